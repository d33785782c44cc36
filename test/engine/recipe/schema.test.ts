import { parseRecipe, readRecipe } from "../../../src/engine/index.ts";

const withSheet = (entry: object) => ({ version: 1, sheets: [{ name: "Data", ...entry }] });
const nested = (depth: number): object =>
  depth === 0 ? { rows: "2" } : depth % 2 ? { not: nested(depth - 1) } : { all: [nested(depth - 1)] };

const EVERY_FIELD = {
  version: 1,
  fileName: "{workbook} {key:00}",
  keys: ["North", 7, true],
  deleteSheets: ["Notes"],
  lostReferences: "error",
  flatten: true,
  sheets: [
    {
      name: "Données",
      headerRow: 2,
      firstRow: 3,
      lastRow: 90,
      protectedRows: "3-4,9",
      keep: {
        xor: [
          { column: "A", op: "between", value: [1, 2] },
          { any: [{ not: { column: "$B", op: "blank" } }, { rows: "5" }] },
        ],
      },
      splitBy: { groups: [{ key: "Late", keep: { all: [{ column: "C", op: "in", value: ["x", 1] }] } }] },
      rename: "{key}",
      formulas: [{ column: "$G", formula: "=1", numberFormat: "accounting", header: "G", rows: "2" }],
      cells: { B1: "text", C1: 3, D1: null },
    },
    { name: "Two", splitBy: ["A", "B"] },
    { name: "Three", splitBy: { every: 5 } },
  ],
};

test("a version 1 recipe with every field opens whole", () => {
  expect(parseRecipe(structuredClone(EVERY_FIELD))).toEqual(EVERY_FIELD);
});

test.each([
  [[], "A recipe must be a set of fields in curly brackets."],
  [
    { sheets: [] },
    'The recipe\'s "version" is missing. It must be 1 or 2, the versions that this CopyCull reads.',
  ],
  [{ version: 3, sheets: [], novelty: 1 }, '"version" must be 1'],
  [{ version: 1, shets: [] }, 'The recipe has an unknown field "shets". Did you mean "sheets"?'],
  [withSheet({ splitby: "A" }), 'unknown field "sheets[0].splitby". Did you mean "splitBy"?'],
  [withSheet({ headerRow: 0 }), '"sheets[0].headerRow" must be a row number from 1 to 1,048,576.'],
  [withSheet({ protectedRows: [2] }), 'must be rows in quotes, such as "2-3,9".'],
  [withSheet({ splitBy: { every: 0 } }), '"sheets[0].splitBy.every" must be a whole number'],
  [withSheet({ splitBy: 3 }), "must be a column, a list of columns"],
  [withSheet({ keep: { column: "A", op: "==", value: 1 } }), '"sheets[0].keep.op" must be one of "=", "!="'],
  [withSheet({ keep: { all: [{ column: "A", op: "<" }] } }), '"sheets[0].keep.all[0].value" is missing.'],
  [withSheet({ keep: { column: "A", op: "between", value: [1] } }), "a list of two values"],
  [withSheet({ keep: { column: "A", op: "blank", value: 1 } }), 'unknown field "sheets[0].keep.value"'],
  [withSheet({ keep: { not: { rows: "1", colum: "A" } } }), 'unknown field "sheets[0].keep.not.colum"'],
  [withSheet({ keep: { all: [], any: [] } }), 'unknown field "sheets[0].keep.any"'],
  [withSheet({ keep: nested(33) }), "nested more than 32 deep"],
  [withSheet({ keep: nested(5000) }), "nested more than 32 deep"],
])("faulty recipe %# is refused in a sentence", (recipe, message) => {
  expect(() => parseRecipe(recipe)).toThrow(message);
});

test("conditions may nest 32 deep", () => {
  expect(parseRecipe(withSheet({ keep: nested(32) })).sheets).toHaveLength(1);
});

test("a fault names its field for the pane", () => {
  expect(() => parseRecipe(withSheet({ formulas: [{ column: "A" }] }))).toThrow(
    expect.objectContaining({ field: ["sheets", 0, "formulas", 0, "formula"] }),
  );
});

const json = JSON.stringify(EVERY_FIELD);
test.each([
  ["UTF-8", Buffer.from(json)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${json}`)],
  ["UTF-16", Buffer.from(`\ufeff${json}`, "utf16le")],
  ["UTF-16 without a mark", Buffer.from(json, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${json}`, "utf16le").swap16()],
])("a recipe file in %s is read", (_, file) => {
  expect(readRecipe(file)).toEqual(EVERY_FIELD);
});

test("a recipe file in a code page is refused, not misread", () => {
  expect(() => readRecipe(Buffer.from(json, "latin1"))).toThrow("Save it as UTF-8");
});

test("broken JSON is refused with its line", () => {
  expect(() => readRecipe(Buffer.from('{\n"version": 1\n"sheets": []}'))).toThrow("not valid JSON at line 3");
});
