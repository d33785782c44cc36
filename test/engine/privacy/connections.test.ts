import { buildWorkbook } from "../../support/build.ts";
import { connections, queryTable } from "../../support/parts/externalLink.ts";
import { all } from "../../support/read.ts";
import { drop, run } from "../../support/run.ts";

const database = (connection: string) => `<dbPr connection="${connection}" command="SELECT 1"/>`;

const master = (contents: Record<string, string>) =>
  buildWorkbook(
    { Data: [["a"], ["b"], ["c"]], Import: { rows: [["x"]], parts: [queryTable(1)] } },
    { parts: [connections(contents)] },
  );
const withoutImport = async (contents: Record<string, string>) =>
  (await run(master(contents), { sheets: [{ name: "Data" }], deleteSheets: ["Import"] }))[0];

test("a deleted sheet takes its query table and the connection that only it used", async () => {
  const copy = await withoutImport({ Payroll: database("DSN=Payroll") });
  expect(Object.keys(copy.files).filter((part) => /query|connection/.test(part))).toEqual([]);
  expect(copy.warnings).toEqual([]);
});

test("other connections stay, and are warned of", async () => {
  const copy = await withoutImport({ Payroll: database("DSN=Payroll"), Stock: database("DSN=Stock") });
  expect(copy.partsHolding("Payroll")).toEqual([]);
  expect(copy.warnings).toMatchObject([
    { code: "residue", message: expect.stringContaining('connection "Stock"') },
  ]);
});

test("Power Query's connection stays with its query", async () => {
  const copy = await withoutImport({ Orders: database("Provider=Microsoft.Mashup.OleDb.1") });
  expect(copy.partsHolding("Mashup")).toEqual(["xl/connections.xml"]);
});

test("a cut query table is kept, with notice that a refresh brings its rows back", async () => {
  const [copy] = await run(master({ Orders: database("DSN=Orders") }), {
    sheets: [{ name: "Import", firstRow: 1, keep: { rows: "9" } }],
  });
  expect(copy.sheet("Import").related("queryTable")).toHaveLength(1);
  expect(copy.warnings).toContainEqual(
    expect.objectContaining({ code: "residue", message: expect.stringContaining("Refreshing") }),
  );
});

test("a parameter follows its cell, or asks for its value", async () => {
  const parameters = [1, 3].map((row) => `<parameter parameterType="cell" cell="Data!$A$${row}"/>`).join("");
  const book = master({
    Orders: `${database("DSN=Orders")}<parameters count="2">${parameters}</parameters>`,
  });
  const copy = await drop(book, "1", {}, { rename: "Mine" });
  expect(
    all(copy.xml("xl/connections.xml"), "parameter").map(({ attributes }) => ({ ...attributes })),
  ).toEqual([{}, { parameterType: "cell", cell: "Mine!$A$2" }]);
});
