import { rowTest } from "../address.ts";
import type { ColumnReader } from "../plan/columnReader.ts";
import { inField, type FieldPath } from "../problems.ts";
import type { Warnings } from "../warnings.ts";
import { quoted } from "../wording.ts";
import { compileComparison } from "./comparisons.ts";
import { parseRowList } from "./rowList.ts";
import type { Column, Comparison, Condition } from "./types.ts";

export type RowTest = (row: number) => boolean;
type Leaf = Comparison | { rows: string };

export interface ConditionScope {
  column(column: Column): ColumnReader;
  readonly warnings: Warnings;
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
  if ("rows" in condition) return rowTest(inField([...field, "rows"], () => parseRowList(condition.rows)));
  return compareColumn(condition, field, scope);
}

/** The comparisons and row lists of a condition, however they are nested. */
export function leavesOf(condition: Condition): Leaf[] {
  if ("not" in condition) return leavesOf(condition.not);
  if ("column" in condition || "rows" in condition) return [condition];
  return ("all" in condition ? condition.all : "any" in condition ? condition.any : condition.xor).flatMap(
    leavesOf,
  );
}

function compareColumn(comparison: Comparison, field: FieldPath, scope: ConditionScope): RowTest {
  const reader = inField([...field, "column"], () => scope.column(comparison.column));
  const { name, workbook } = reader.sheet;
  const test = inField([...field, "value"], () => compileComparison(comparison, workbook.date1904));
  const uncompared = scope.warnings.about(
    "not-comparable",
    (cells) =>
      `On sheet ${quoted(name)}, ${cells} in column ${quoted(comparison.column)} could not be compared and failed the condition. ` +
      "Look there for errors, words among numbers, and numbers or dates typed in a way that has two readings.",
  );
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
