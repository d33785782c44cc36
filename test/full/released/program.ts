// A caller's program, which uses every released type. types.test.ts compiles it; nothing runs it.
import { CopyCullError, openWorkbook, runRecipe } from "copycull";
import type * as api from "copycull";

const small: api.Comparison = { column: "Units", op: "between", value: [1, 9] };
const keep: api.Condition = {
  all: [small, { not: { rows: "2" } }, { any: [{ xor: [{ column: "$A", op: "blank" }] }] }],
};
const splits: api.SplitBy[] = [
  "Region",
  ["Region", "Status"],
  { every: 5 },
  { groups: [{ key: "a", keep }] },
];
const rule: api.FormulaRule = { column: "$J", formula: "=1", numberFormat: "0", header: "One", rows: "2" };
const entry: api.SheetRecipe = {
  name: "Orders",
  headerRow: 1,
  firstRow: 2,
  lastRow: 7,
  protectedRows: "2",
  keep,
  splitBy: splits[0],
  rename: "{key}",
  formulas: [rule],
  cells: { A1: "a", B1: 1, C1: true, D1: null },
};
const recipe: api.Recipe = {
  version: 1,
  sheets: [entry],
  fileName: "{key}",
  keys: ["a", 1, true],
  deleteSheets: ["Codes"],
  lostReferences: "error",
  flatten: true,
};

export const CODES: api.WarningCode[] = [
  "residue",
  "not-comparable",
  "lost-reference",
  "3d-reference",
  "array-cut",
  "beside-data",
  "not-calculated",
  "pivot-refresh",
  "removed",
  "no-rows",
];

const describe = ({ code, message }: api.Warning): [api.WarningCode, string] => [code, message];

export async function run(master: ArrayBuffer): Promise<void> {
  const options: api.JobOptions = { workbookName: "Sales", today: new Date() };
  const copies: AsyncGenerator<api.Copy> = runRecipe(master, recipe, options);
  for await (const { key, fileName, rows, bytes, warnings } of copies) {
    use<[string | null, string, Record<string, number>, Uint8Array]>([key, fileName, rows, bytes]);
    warnings.map(describe);
  }
}

export async function edit(master: Uint8Array): Promise<Uint8Array> {
  const rows: api.Rows[] = [[2], new Set([2]), "2-3"];
  const stage: api.StageOptions = { headerRow: 1, firstRow: 2, lastRow: 7, protectedRows: [2], rename: "a" };
  const cull: api.CullOptions = { operator: "XOR", protectedRows: rows[1] };
  const add: api.FormulaOptions = { numberFormats: { J: "0" }, rows: rows[2], protectedRows: rows[0] };
  const save: api.SaveOptions = { lostReferences: "value", flatten: false };
  const passes: api.CellTest = (value: api.Value, row: number) => value ?? row;
  const formula: api.FormulaGenerator = (row: number) => `=A${row}`;

  const book: api.Book = (await openWorkbook(master)).copy().deleteSheet("Codes");
  const sheet: api.StagedSheet = book.stage("Orders", stage).rename("b").cull({ Id: passes }, cull);
  for (const value of ["a", 1, true, new Date(), null]) book.sheet("b").set("A1", value);
  await book.calculate();
  use<string[][]>([sheet.addFormulas({ J: formula }, add).J, book.sheetNames]);
  use<string[]>([sheet.name, sheet.findColumn("Id"), sheet.getFormula("A1") ?? "", book.extension]);
  use<number[][]>([
    [sheet.headerRow],
    sheet.protectedRows,
    sheet.lastProtectedRows,
    sheet.modifiableRows("2"),
  ]);
  use<string | number | boolean | Date | null | undefined>(sheet.get("A1"));
  book.warnings.map(describe);
  return book.save(save);
}

export function fieldOf(error: unknown): readonly (string | number)[] | undefined {
  return (error instanceof CopyCullError ? error : new CopyCullError("Other.", ["sheets", 0])).field;
}

declare function use<T>(value: T): void;
