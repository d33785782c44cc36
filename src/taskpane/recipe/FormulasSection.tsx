import type { ReactNode } from "react";
import { columnLetter, columnNumber, CopyCullError, type FormulaRule } from "../../engine/index.ts";
import { activeCell } from "../../excel/selection.ts";
import { formulaTemplate } from "../../worker/formulaText.ts";
import { AddButton } from "../controls/buttons.tsx";
import { Hint, Row } from "../controls/layout.tsx";
import { Notice } from "../controls/Notice.tsx";
import { useMaster } from "../master/context.ts";
import { text } from "../text.ts";
import { useAction } from "../useAction.ts";
import { findColumn, patched, removeAt, replaceAt, unlessEmpty } from "./edits.ts";
import { RuleEditor } from "./RuleEditor.tsx";
import { useSheet } from "./sheetContext.ts";

const words = text.formulas;

export function FormulasSection(): ReactNode {
  const { entry, summary, change } = useSheet();
  const { live } = useMaster();
  const selecting = useAction();

  const rules = entry.formulas ?? [];
  const set = (next: FormulaRule[]): void => change({ formulas: unlessEmpty(next) });
  const columns = summary?.columns ?? [];
  // One more empty column than there are rules, so that there is always a free one.
  const end = columnNumber(columns.at(-1)?.letter ?? "") ?? 0;
  const newColumns = Array.from(
    { length: rules.length + 1 },
    (_, offset) => `$${columnLetter(end + 1 + offset)}`,
  );
  const free = newColumns.find((column) => !rules.some((rule) => rule.column === column))!;

  async function takeSelection(): Promise<void> {
    const { sheet, row, column, formula, numberFormat } = await activeCell();
    if (!summary || sheet !== entry.name || formula === undefined) throw new CopyCullError(words.noFormula);
    const byLetter = `$${columnLetter(column)}`;
    const rule: FormulaRule = {
      column: findColumn(columns, byLetter)?.column ?? byLetter,
      formula: formulaTemplate(formula, row, summary),
    };
    set([...rules, patched(rule, { numberFormat: numberFormat === "General" ? undefined : numberFormat })]);
  }

  return (
    <>
      {rules.length === 0 && <Hint>{words.empty}</Hint>}
      {rules.map((rule, index) => (
        <RuleEditor
          key={index}
          index={index}
          rule={rule}
          newColumns={newColumns}
          onChange={(patch) => set(replaceAt(rules, index, patched(rule, patch)))}
          onRemove={() => set(removeAt(rules, index))}
        />
      ))}
      <Row wrap>
        <AddButton label={words.addLabel} onClick={() => set([...rules, { column: free, formula: "" }])}>
          {words.add}
        </AddButton>
        {live && (
          <AddButton label={words.addSelection} onClick={() => selecting.start(takeSelection)}>
            {words.addSelection}
          </AddButton>
        )}
      </Row>
      <Notice intent="error">{selecting.problem}</Notice>
    </>
  );
}
