import { Checkbox, Field } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Column, ColumnSummary } from "../../engine/index.ts";
import { AddButton, RemoveButton } from "../controls/buttons.tsx";
import { Choice } from "../controls/Choice.tsx";
import { Fill, Row, Stack } from "../controls/layout.tsx";
import { LongList } from "../controls/LongList.tsx";
import { Tick } from "../controls/Tick.tsx";
import { useMaster } from "../master/context.ts";
import { columnName, ColumnSelect } from "../recipe/ColumnSelect.tsx";
import { sheetOptions } from "../recipe/SheetField.tsx";
import { words } from "../text/collect.ts";
import type { Choices } from "./choices.ts";

const SPLIT_SHEETS = "";

interface MatchingProps {
  readonly knowsSent: boolean;
  /** The sheet whose `columns` are offered. */
  readonly sheet: string;
  readonly columns: readonly ColumnSummary[];
  readonly suggestedId: Column;
  readonly choices: Choices;
  readonly onChange: (change: Partial<Choices>) => void;
}

/** Which sheet and which columns are collected, and what identifies a row. */
export function Matching(props: MatchingProps): ReactNode {
  const { knowsSent, sheet, columns, suggestedId, choices, onChange } = props;
  const { ids, columns: taken, onlySheet } = choices;
  const sheets = sheetOptions(useMaster().sheets);

  function chooseSheet(name: string): void {
    const chosen = knowsSent ? { onlySheet: name || undefined } : { sheet: name };
    onChange({ ids: undefined, columns: undefined, ...chosen });
  }

  return (
    <>
      <Field label={words.sheet}>
        <Choice
          value={knowsSent ? (onlySheet ?? SPLIT_SHEETS) : sheet}
          options={knowsSent ? [[SPLIT_SHEETS, words.splitSheets], ...sheets] : sheets}
          onChange={chooseSheet}
        />
      </Field>
      {knowsSent && (
        <Checkbox
          label={words.choosesId}
          checked={ids !== undefined}
          onChange={() => onChange({ ids: ids ? undefined : [suggestedId] })}
        />
      )}
      {ids && <IdColumns columns={columns} ids={ids} onChange={(next) => onChange({ sheet, ids: next })} />}
      <div>
        <Checkbox
          label={words.someColumns}
          checked={taken !== undefined}
          onChange={(_, { checked }) => onChange({ sheet, columns: checked ? [] : undefined })}
        />
        {taken && (
          <LongList
            label={words.columns}
            items={columns.filter(({ column }) => !ids?.includes(column))}
            rows={8}
          >
            {(item, tabIndex) => (
              <Tick
                label={columnName(item)}
                ticked={taken.includes(item.column)}
                tabIndex={tabIndex}
                onChange={(on) =>
                  onChange({
                    columns: on ? [...taken, item.column] : taken.filter((other) => other !== item.column),
                  })
                }
              />
            )}
          </LongList>
        )}
      </div>
    </>
  );
}

interface IdColumnsProps {
  readonly columns: readonly ColumnSummary[];
  readonly ids: readonly Column[];
  readonly onChange: (ids: readonly Column[]) => void;
}

function IdColumns({ columns, ids, onChange }: IdColumnsProps): ReactNode {
  const select = (index: number, label?: string): ReactNode => (
    <ColumnSelect
      label={label}
      columns={columns.filter(({ column }) => column === ids[index] || !ids.includes(column))}
      value={ids[index] ?? ""}
      onChange={({ column }) => onChange(ids.with(index, column))}
    />
  );
  return (
    <Stack tabIndex={-1} data-keeps-focus>
      <Field label={words.id} hint={ids.length === 1 ? words.idHint : undefined}>
        {select(0)}
      </Field>
      {ids.slice(1).map((_, at) => (
        <Row key={at}>
          <Fill>{select(at + 1, words.idPart(at + 2))}</Fill>
          <RemoveButton
            label={words.removeIdPart(at + 2)}
            onClick={() => onChange(ids.toSpliced(at + 1, 1))}
          />
        </Row>
      ))}
      <Row>
        <AddButton label={words.addIdPart} onClick={() => onChange([...ids, ""])}>
          {words.addIdPart}
        </AddButton>
      </Row>
    </Stack>
  );
}
