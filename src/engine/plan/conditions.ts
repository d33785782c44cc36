import { rowTest } from "../common/address.ts";
import { inField, type FieldPath } from "../common/errors.ts";
import type { Findings } from "../findings/findings.ts";
import type { ColumnReader } from "../master/columnReader.ts";
import { compileComparison } from "../recipe/comparisons.ts";
import { parseRowList } from "../recipe/rowList.ts";
import type { Column, Comparison, Condition } from "../recipe/types.ts";
import type { List } from "./list.ts";

export type RowTest = (row: number) => boolean;

export interface ConditionScope {
  column(column: Column): ColumnReader;
  readonly pickedRows: List["pickedRows"];
  readonly findings: Findings;
}

export function compileCondition(condition: Condition, field: FieldPath, scope: ConditionScope): RowTest {
  const each = (word: string, list: readonly Condition[]): RowTest[] =>
    list.map((inner, i) => compileCondition(inner, [...field, word, i], scope));

  if ("all" in condition) {
    const tests = each("all", condition.all);
    return (row) => tests.every((test) => test(row));
  }
  if ("any" in condition) {
    const tests = each("any", condition.any);
    return (row) => tests.some((test) => test(row));
  }
  if ("xor" in condition) {
    const tests = each("xor", condition.xor);
    return (row) => tests.reduce((odd, test) => odd !== test(row), false);
  }
  if ("not" in condition) {
    const test = compileCondition(condition.not, [...field, "not"], scope);
    return (row) => !test(row);
  }
  if ("rows" in condition) {
    const { rows, exceptHidden = "" } = condition;
    const isPicked = rowTest(
      scope.pickedRows.get(rows) ?? inField([...field, "rows"], () => parseRowList(rows)),
    );
    const wasHidden = rowTest(inField([...field, "exceptHidden"], () => parseRowList(exceptHidden)));
    return (row) => isPicked(row) && !wasHidden(row);
  }
  return compareColumn(condition, field, scope);
}

function compareColumn(comparison: Comparison, field: FieldPath, scope: ConditionScope): RowTest {
  const reader = inField([...field, "column"], () => scope.column(comparison.column));
  const { name, workbook } = reader.sheet;
  const test = inField([...field, "value"], () => compileComparison(comparison, workbook.date1904));
  const uncompared = scope.findings.cells("notComparable", { sheet: name, column: comparison.column });
  const byText = new Map<string, boolean | null>();

  return (row) => {
    const value = reader.value(row);
    let passes = typeof value === "string" ? byText.get(value) : undefined;
    if (passes === undefined) {
      passes = test(value, () => reader.text(row));
      if (typeof value === "string" && byText.size < 20_000) byText.set(value, passes);
    }
    if (passes === null) uncompared.add(row, reader.column);
    return passes === true;
  };
}
