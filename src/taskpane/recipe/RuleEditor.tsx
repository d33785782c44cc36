import { Input, Text } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import type { Column, FormulaRule } from "../../engine/index.ts";
import { formulaInRow, formulaTemplate } from "../../worker/formulaText.ts";
import { RemoveButton } from "../controls/buttons.tsx";
import { Choice } from "../controls/Choice.tsx";
import { Card, Columns, Fill, Row } from "../controls/layout.tsx";
import { text } from "../text.ts";
import { useEngine } from "../useEngine.ts";
import { ColumnSelect } from "./ColumnSelect.tsx";
import { unlessEmpty } from "./edits.ts";
import { ProblemAt, RecipeField } from "./problems.tsx";
import { useSheet } from "./sheetContext.ts";
import { findUnfinished } from "./unfinished.ts";

const words = text.formulas;

interface RuleEditorProps {
  readonly index: number;
  readonly rule: FormulaRule;
  readonly newColumns: readonly Column[];
  readonly onChange: (patch: Partial<FormulaRule>) => void;
  readonly onRemove: () => void;
}

/** One formula rule, with what it gives in the first row of the first copy. */
export function RuleEditor({ index, rule, newColumns, onChange, onRemove }: RuleEditorProps): ReactNode {
  const { intent, index: entry, summary, path: sheetPath } = useSheet();
  const path = [...sheetPath, "formulas", index];
  const { value: example } = useEngine(
    "ruleExample",
    findUnfinished(intent.recipe) ? null : [intent, entry, index],
    { afterMs: 250 },
  );

  // The recipe has the formula for any row. The field has it as Excel would in the first.
  const rowOf = (rows: string | undefined): number => Number.parseInt(rows ?? "") || (summary?.firstRow ?? 2);
  const ruleFor = (formula: string, rows: string | undefined): string =>
    summary ? formulaTemplate(formula, rowOf(rows), summary) : formula;
  const [typing, setTyping] = useState<{ typed: string; formula: string }>();
  const typed =
    typing?.formula === rule.formula
      ? typing.typed
      : summary
        ? formulaInRow(rule.formula, rowOf(rule.rows), summary)
        : rule.formula;

  function type(next: string, rows: string | undefined): void {
    const formula = ruleFor(next, rows);
    setTyping({ typed: next, formula });
    onChange({ formula, rows });
  }

  function setRows(rows: string | undefined): void {
    // A stored formula that is the same in every row stays so.
    if (ruleFor(typed, rule.rows) === rule.formula) type(typed, rows);
    else onChange({ rows });
  }

  return (
    <Card label={words.rule(index + 1)}>
      <Row>
        <Fill>
          <ColumnSelect
            label={words.column}
            columns={summary?.columns}
            value={rule.column}
            onChange={({ column }) => onChange({ column })}
            after={newColumns.map((column) => ({
              label: words.newColumn(column.slice(1)),
              chosen: column === rule.column,
              onChoose: () => onChange({ column }),
            }))}
          />
        </Fill>
        <RemoveButton label={words.remove} onClick={onRemove} />
      </Row>
      <ProblemAt path={[...path, "column"]} />
      <RecipeField label={words.formula} hint={words.hint(rowOf(rule.rows))} path={[...path, "formula"]}>
        <Input
          placeholder={words.placeholder}
          spellCheck={false}
          value={typed}
          onChange={(_, { value }) => type(value, rule.rows)}
        />
      </RecipeField>
      {example && (
        <Text size={200} role="status" style={{ overflowWrap: "anywhere" }}>
          {words.example(example.address, example.formula)}{" "}
          <Text size={200} weight="semibold">
            {example.result ?? words.noResult}
          </Text>
          {example.next && <div>{words.next(example.next.address, example.next.formula)}</div>}
        </Text>
      )}
      <FormatField
        path={[...path, "numberFormat"]}
        format={rule.numberFormat}
        onChange={(numberFormat) => onChange({ numberFormat })}
      />
      <Columns>
        <RecipeField label={words.header} path={[...path, "header"]}>
          <Input
            value={rule.header ?? ""}
            onChange={(_, { value }) => onChange({ header: unlessEmpty(value) })}
          />
        </RecipeField>
        <RecipeField label={words.rows} path={[...path, "rows"]}>
          <Input
            placeholder={words.everyRow}
            value={rule.rows ?? ""}
            onChange={(_, { value }) => setRows(unlessEmpty(value))}
          />
        </RecipeField>
      </Columns>
    </Card>
  );
}

interface FormatFieldProps {
  readonly path: (string | number)[];
  readonly format: string | undefined;
  readonly onChange: (format: string | undefined) => void;
}

const CUSTOM = "custom";

function FormatField({ path, format, onChange }: FormatFieldProps): ReactNode {
  const { value: named } = useEngine("numberFormats", []);
  const [typing, setTyping] = useState(false);
  if (!named) return null;
  const custom = typing || (format !== undefined && !named.some(({ name }) => name === format));

  function choose(choice: string): void {
    setTyping(choice === CUSTOM);
    // A custom format starts from the code of the one before it.
    onChange(choice === CUSTOM ? named?.find(({ name }) => name === format)?.code : unlessEmpty(choice));
  }

  return (
    <>
      <RecipeField label={words.format} path={custom ? undefined : path}>
        <Choice
          value={custom ? CUSTOM : (format ?? "")}
          options={[
            ["", words.keepFormat],
            ...named.map(({ name, sample }) => [name, words.formatOption(name, sample)] as const),
            [CUSTOM, words.customFormat],
          ]}
          onChange={choose}
        />
      </RecipeField>
      {custom && (
        <RecipeField label={words.formatCode} path={path}>
          <Input
            spellCheck={false}
            value={format ?? ""}
            onFocus={() => setTyping(true)}
            onChange={(_, { value }) => onChange(unlessEmpty(value))}
          />
        </RecipeField>
      )}
    </>
  );
}
