import {
  buildWorkbook,
  f,
  type BookSpec,
  type CellSpec,
  type SheetSpec,
  type Value,
} from "../../support/build.ts";
import { drop } from "../../support/run.ts";

export type Rows = (Value | CellSpec)[][];

/** Without row 3, the amounts are 10, 30 and 40. */
export const SALES: Rows = [
  ["Team", "Amount"],
  ["North", 10],
  ["South", 20],
  ["North", 30],
  ["West", 40],
];

/** A formula whose results fill `ref`. */
export const array = (formula: string, ref: string, v?: Value): CellSpec => ({
  f: formula,
  v,
  fAttributes: `t="array" ref="${ref}"`,
});
export const spill = (formula: string, ref: string, v?: Value): CellSpec => ({
  ...array(formula, ref, v),
  attributes: 'cm="1"',
});

/** A copy without row 3 of "Data", in which a sheet "Sums" has these rows. */
export function withSums(rows: Rows, data: SheetSpec | Rows = SALES, book?: BookSpec) {
  return drop(buildWorkbook({ Data: data, Sums: rows }, book), "3", { lostReferences: "error" });
}

/** What that copy stores for one formula on "Sums". */
export async function resultOf(formula: string, stored: Value, data?: SheetSpec | Rows, book?: BookSpec) {
  return (await withSums([[f(formula, stored)]], data, book)).sheet("Sums").value("A1");
}

/** What a rule stores in row 2 of a sheet that has these cells there. */
export async function ruleResult(formula: string, cells: Rows[number] = [1], book?: BookSpec) {
  const master = buildWorkbook({ Data: [["Head"], cells] }, book);
  const copy = await drop(master, "9", {}, { formulas: [{ column: "$Z", formula, rows: "2" }] });
  return copy.sheet().value("Z2");
}
