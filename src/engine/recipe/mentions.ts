// The columns and rows that an entry of a recipe speaks of.
import { foldName } from "../common/text.ts";
import { headersIn } from "./formulaTemplate.ts";
import type { Column, Comparison, Condition, PickedRows, RowList, SheetRecipe, SplitBy } from "./types.ts";

type Leaf = Comparison | PickedRows;

export function splitColumns(splitBy: SplitBy | undefined): Column[] {
  return typeof splitBy === "string" ? [splitBy] : Array.isArray(splitBy) ? splitBy : [];
}

/** The columns whose values decide where a row goes. */
export function readColumns(entry: SheetRecipe): Column[] {
  const compared = leavesIn(entry).flatMap((leaf) => ("column" in leaf ? [leaf.column] : []));
  return [...splitColumns(entry.splitBy), ...(entry.follows ? [entry.follows.column] : []), ...compared];
}

/** The columns that a condition picks values of, as in Region = "North". */
export function pickedColumns(entry: SheetRecipe): Column[] {
  return leavesIn(entry).flatMap((leaf) =>
    "op" in leaf && ["=", "!=", "in"].includes(leaf.op) ? leaf.column : [],
  );
}

/** Every column that the entry expects the master to have. */
export function namedColumns(entry: SheetRecipe): Column[] {
  const rules = entry.formulas ?? [];
  const added = rules.flatMap(({ header }) => (header === undefined ? [] : [foldName(header)]));
  const inFormulas = rules
    .flatMap(({ formula }) => headersIn(formula))
    .filter((name) => !added.includes(foldName(name)));
  const { headers = [], dropColumns = [] } = entry;
  const written = rules.map(({ column }) => column);
  return [...new Set([...readColumns(entry), ...headers, ...dropColumns, ...written, ...inFormulas])];
}

/** Whether an entry can remove rows. */
export function picksRows({ keep, splitBy, follows }: SheetRecipe): boolean {
  return (keep ?? splitBy ?? follows) !== undefined;
}

export function rowListsOf(entry: SheetRecipe): RowList[] {
  return leavesIn(entry).flatMap((leaf) => ("rows" in leaf ? [leaf.rows] : []));
}

function leavesIn({ keep, splitBy }: SheetRecipe): Leaf[] {
  const groups = typeof splitBy === "object" && "groups" in splitBy ? splitBy.groups : [];
  return [...(keep ? [keep] : []), ...groups.map((group) => group.keep)].flatMap(leavesOf);
}

/** The comparisons and row lists of a condition, however they are nested. */
export function leavesOf(condition: Condition): Leaf[] {
  if ("not" in condition) return leavesOf(condition.not);
  if ("column" in condition || "rows" in condition) return [condition];
  return ("all" in condition ? condition.all : "any" in condition ? condition.any : condition.xor).flatMap(
    leavesOf,
  );
}
