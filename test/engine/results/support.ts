import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { WorkingCopy } from "../../../src/engine/copy/workingCopy.ts";
import { CopyWriter, readWorkbook } from "../../../src/engine/index.ts";
import { planWith } from "../../../src/engine/plan/copyPlan.ts";
import { storeResults } from "../../../src/engine/results/index.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import {
  buildWorkbook,
  f,
  type BookSpec,
  type CellSpec,
  type SheetSpec,
  type Value,
} from "../../support/build.ts";
import { ReadBook } from "../../support/read.ts";
import { drop, run } from "../../support/run.ts";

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

/** What each of some formulas gives on a sheet of their own, beside a sheet "Data". */
export async function resultsOf(formulas: string[], data: Rows = SALES, book?: BookSpec) {
  const master = buildWorkbook(
    { Data: data, Sums: formulas.map((formula, i) => [array(formula, `A${i + 1}`)]) },
    book,
  );
  const [copy] = await run(master, { flatten: true, sheets: [{ name: "Data" }] });
  return copy.sheet("Sums").column("A");
}

/** Tests formulas and their results, all from one workbook. `undefined` is a result that is left out. */
export function testResults(cases: [formula: string, result: Value][], data?: Rows, book?: BookSpec) {
  let results: Value[];
  beforeAll(async () => {
    results = await resultsOf(
      cases.map(([formula]) => formula),
      data,
      book,
    );
  });
  test.each(cases.map(([formula, expected], i) => [formula, expected, i] as const))(
    "%s gives %p",
    (_, expected, i) => {
      const digits = 10 - Math.log10(Math.max(0.01, Math.abs(Number(expected))));
      expect(results[i]).toEqual(typeof expected === "number" ? expect.closeTo(expected, digits) : expected);
    },
  );
}

/** A workbook with its stored results thrown away, and all calculated again where they stand. */
export async function calculatedAfresh(bytes: Uint8Array) {
  const files = unzipSync(bytes);
  for (const name of Object.keys(files).filter((part) => part.includes("worksheets/sheet")))
    files[name] = strToU8(strFromU8(files[name]).replace(/(<\/f>)<v>[^<]*<\/v>/g, "$1"));
  const workbook = await readWorkbook(zipSync(files, { level: 0 }), nodePlatform);
  // Flattening asks for every result. The formulas stay, since the option is gone when the copy is written.
  const options = { flatten: true };
  const working = new WorkingCopy(workbook, planWith(workbook, [], options));
  await storeResults(working);
  options.flatten = false;
  return new ReadBook(await new CopyWriter(workbook).write(working));
}
