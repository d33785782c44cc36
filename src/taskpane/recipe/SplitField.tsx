import { Field, Input, makeStyles, ToggleButton } from "@fluentui/react-components";
import { CursorClick20Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import {
  columnLetter,
  CopyCullError,
  type Column,
  type Group,
  type Recipe,
  type SplitBy,
} from "../../engine/index.ts";
import { activeCell } from "../../excel/selection.ts";
import { AddButton, RemoveButton, SmallButton } from "../controls/buttons.tsx";
import { Choice, optionsOf } from "../controls/Choice.tsx";
import { Card, Fill, Row, Stack } from "../controls/layout.tsx";
import { Notice } from "../controls/Notice.tsx";
import { useMaster } from "../master/context.ts";
import { text } from "../text.ts";
import { useAction } from "../useAction.ts";
import { useEngine } from "../useEngine.ts";
import { columnName, ColumnSelect } from "./ColumnSelect.tsx";
import { ConditionEditor } from "./ConditionEditor.tsx";
import { UNCHOSEN } from "./conditions.ts";
import { findColumn, removeAt, replaceAt, withSplit } from "./edits.ts";
import { withoutOtherSplits } from "./intents.ts";
import { ProblemAt, RecipeField } from "./problems.tsx";
import { useSheet } from "./sheetContext.ts";

const words = text.split;
const NEW_GROUP: Group = { key: "", keep: UNCHOSEN };

const useStyles = makeStyles({ suggestion: { minWidth: 0, maxWidth: "100%" } });

/** What makes one copy: a column's value, several columns' values, a number of rows, or a named group. */
export function SplitField(): ReactNode {
  const { intent, recipe, index, entry, layout, path, summary, change, setIntent } = useSheet();
  const { live } = useMaster();
  const selecting = useAction();
  const { value: otherSplits = [] } = useEngine("otherSplits", [layout]);
  const { splitBy } = entry;
  const isDate = (name: Column): boolean => findColumn(summary?.columns ?? [], name)?.type === "date";
  const hasDate = (by: SplitBy | undefined): boolean =>
    [by].flat().some((name) => typeof name === "string" && isDate(name));

  function set(next: SplitBy | undefined): void {
    // A column that has gone is being replaced, so the rest of the recipe stays.
    if (column && !findColumn(summary?.columns ?? [], column) && typeof next === "string")
      return change({ splitBy: next });
    const period = !hasDate(next) ? undefined : hasDate(splitBy) ? entry.period : "month";
    resplit(recipe, { splitBy: next, period });
  }

  function resplit(from: Recipe, split: Parameters<typeof withSplit>[2]): void {
    const edited = { ...intent, recipe: withSplit(from, index, split) };
    setIntent(index === 0 ? withoutOtherSplits(edited) : edited);
  }

  const column = typeof splitBy === "string" ? splitBy : "";
  const several = Array.isArray(splitBy) ? splitBy : undefined;
  const every =
    typeof splitBy === "object" && !Array.isArray(splitBy) && "every" in splitBy ? splitBy.every : undefined;
  const groups = typeof splitBy === "object" && "groups" in splitBy ? splitBy.groups : undefined;

  async function takeSelection(): Promise<void> {
    const cell = await activeCell();
    const selected =
      cell.sheet === entry.name && findColumn(summary?.columns ?? [], `$${columnLetter(cell.column)}`);
    if (!selected) throw new CopyCullError(words.notAColumn);
    set(selected.column);
  }

  return (
    <Stack tabIndex={-1} data-keeps-focus>
      {/* Groups show their own faults. */}
      <RecipeField label={words.label} path={groups ? undefined : [...path, "splitBy"]}>
        <Row>
          <Fill>
            <ColumnSelect
              columns={summary?.columns}
              value={column}
              onChange={(next) => set(next.column)}
              before={[{ label: words.none, chosen: splitBy === undefined, onChoose: () => set(undefined) }]}
              after={[
                ...otherSplits.map((other) => ({
                  label: words.inOtherList(columnName(other.column), other.address),
                  chosen: false,
                  onChoose: () =>
                    resplit({ ...recipe, sheets: replaceAt(recipe.sheets, index, other.entry) }, other.entry),
                })),
                { label: words.several, chosen: !!several, onChoose: () => set([column, ""]) },
                { label: words.every, chosen: every !== undefined, onChoose: () => set({ every: 500 }) },
                { label: words.groups, chosen: !!groups, onChoose: () => set({ groups: [NEW_GROUP] }) },
              ]}
            />
          </Fill>
          {live && (
            <SmallButton
              label={words.useSelection}
              icon={<CursorClick20Regular />}
              onClick={() => selecting.start(takeSelection)}
            />
          )}
        </Row>
      </RecipeField>
      <Notice intent="error">{selecting.problem}</Notice>
      {typeof splitBy !== "object" && <Suggestions chosen={column} onChange={set} />}
      {several && <SeveralColumns columns={several} onChange={set} />}
      {(hasDate(splitBy) || entry.period) && (
        <Field label={words.period}>
          <Choice
            value={entry.period ?? ""}
            options={[...optionsOf(words.periods), ["", words.exactDate]]}
            onChange={(period) => resplit(recipe, { ...entry, period: period || undefined })}
          />
        </Field>
      )}
      {every !== undefined && (
        <Field label={words.rowsEach}>
          <Input
            type="number"
            min={1}
            value={every === 0 ? "" : String(every)}
            onChange={(_, { value }) => set({ every: Number(value) })}
          />
        </Field>
      )}
      {groups && (
        <NamedGroups
          groups={groups}
          onChange={(next) => set(next.length > 0 ? { groups: next } : undefined)}
        />
      )}
    </Stack>
  );
}

/** The likeliest columns, one click each. */
function Suggestions({
  chosen,
  onChange,
}: {
  chosen: Column;
  onChange: (column: Column | undefined) => void;
}): ReactNode {
  const styles = useStyles();
  const { value: columns = [] } = useEngine("suggestSplits", [useSheet().layout]);
  if (columns.length === 0) return null;
  return (
    <Row wrap role="group" aria-label={words.suggestions}>
      {columns.map((column) => {
        const checked = column === findColumn(columns, chosen);
        return (
          <ToggleButton
            key={column.letter}
            size="small"
            shape="circular"
            appearance={checked ? "primary" : "secondary"}
            className={styles.suggestion}
            checked={checked}
            title={words.makes(column.copies)}
            onClick={() => onChange(checked ? undefined : column.column)}
          >
            {columnName(column)}
          </ToggleButton>
        );
      })}
    </Row>
  );
}

function SeveralColumns({
  columns,
  onChange,
}: {
  columns: Column[];
  onChange: (splitBy: SplitBy) => void;
}): ReactNode {
  const { summary } = useSheet();
  return (
    <>
      {columns.map((column, index) => (
        <Row key={index}>
          <Fill>
            <ColumnSelect
              label={words.nthColumn(index + 1)}
              columns={summary?.columns}
              value={column}
              onChange={(next) => onChange(replaceAt(columns, index, next.column))}
            />
          </Fill>
          <RemoveButton
            label={words.removeColumn}
            disabled={columns.length === 1}
            onClick={() => onChange(removeAt(columns, index))}
          />
        </Row>
      ))}
      <Row>
        <AddButton label={words.addColumn} onClick={() => onChange([...columns, ""])}>
          {words.addColumn}
        </AddButton>
      </Row>
    </>
  );
}

function NamedGroups({
  groups,
  onChange,
}: {
  groups: Group[];
  onChange: (groups: Group[]) => void;
}): ReactNode {
  const path = [...useSheet().path, "splitBy", "groups"];
  return (
    <>
      {groups.map((group, index) => (
        <Card key={index} label={words.group(index + 1)}>
          <Row>
            <Fill>
              <Input
                aria-label={words.groupName}
                placeholder={words.groupName}
                value={group.key}
                onChange={(_, { value }) => onChange(replaceAt(groups, index, { ...group, key: value }))}
              />
            </Fill>
            <RemoveButton label={words.removeGroup} onClick={() => onChange(removeAt(groups, index))} />
          </Row>
          <ProblemAt path={[...path, index, "key"]} />
          <ConditionEditor
            path={[...path, index, "keep"]}
            condition={group.keep}
            onChange={(keep = UNCHOSEN) => onChange(replaceAt(groups, index, { ...group, keep }))}
          />
        </Card>
      ))}
      <Row>
        <AddButton label={words.addGroup} onClick={() => onChange([...groups, NEW_GROUP])}>
          {words.addGroup}
        </AddButton>
      </Row>
    </>
  );
}
