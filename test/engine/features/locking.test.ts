import { buildWorkbook } from "../../support/build.ts";
import { all } from "../../support/read.ts";
import { plan, run } from "../../support/run.ts";
import { grid } from "../../support/suggest.ts";

const ROWS = grid(
  "Region|Amount|Twice|Answer",
  "North|1|=B2*2→2|yes",
  "South|2|=B3*2→4",
  "North|4|=B4*2→8",
  "Sum|=SUM(B2:B4)→7",
);

async function north(entry, sheet = {}, book = {}) {
  const master = buildWorkbook({ Data: { rows: ROWS, ...sheet }, Other: [["x"]] }, book);
  const [copy] = await run(master, { sheets: [{ name: "Data", splitBy: "Region", ...entry }] });
  const styles = all(all(copy.xml("xl/styles.xml"), "cellXfs")[0], "xf");
  const isOpen = (style = "0") => all(styles[Number(style)], "protection")[0]?.attributes.locked === "0";
  const root = copy.xml(copy.sheet().part);
  const open = (name) => all(root, name).filter(({ attributes: { s, style } }) => isOpen(s ?? style));
  return { copy, root, open, cells: open("c").map(({ attributes }) => attributes.r) };
}

test("only the data cells of the editable columns are open, whether or not the master has them", async () => {
  const { copy, root, cells } = await north({ editable: ["Answer", "Twice"] });
  expect(cells).toEqual(["C2", "D2", "C3", "D3"]);
  expect([copy.sheet().column("D"), copy.sheet().formula("C3"), copy.sheet().value("B4")]).toEqual([
    ["Answer", "yes", null, null],
    "B3*2",
    5,
  ]);
  expect(all(root, "sheetProtection")[0].attributes).toMatchObject({
    sheet: "1",
    autoFilter: "0",
    formatColumns: "0",
    formatRows: "0",
  });
  expect(copy.text(copy.sheet("Other").part)).not.toContain("sheetProtection");
});

test("a reader can filter, use slicers and add notes", async () => {
  const filters = async (entry, sheet = {}) =>
    (await north({ editable: ["Answer"], ...entry }, sheet)).copy.sheet().list("autoFilter", "ref");
  expect(await filters({})).toEqual(["A1:D3"]);
  expect(await filters({ dropColumns: ["Twice"], formulas: [{ column: "$E", formula: "=1" }] })).toEqual([
    "A1:D3",
  ]);
  expect(await filters({}, { after: '<autoFilter ref="A1:B4"/>' })).toEqual(["A1:B3"]);
  expect(await filters({}, { tables: [{ name: "Answers", ref: "A1:D4" }] })).toEqual([]);
  const { root } = await north({ editable: ["Answer"] });
  expect(all(root, "sheetProtection")[0].attributes.objects).toBe("0");
});

test("open cells follow dropped columns, and may be in a column that a rule adds", async () => {
  const formulas = [{ column: "$E", header: "Plan", formula: "=[@Twice]" }];
  expect((await north({ dropColumns: ["Amount"], editable: ["Answer", "Plan"], formulas })).cells).toEqual([
    "C2",
    "D2",
    "C3",
    "D3",
  ]);
});

test("what the master left open is locked, and its password stays", async () => {
  const unlockAll = (xml, name) =>
    name.endsWith("styles.xml")
      ? xml.replace(/(<cellXfs[^>]*><xf[^>]*)\/>/, '$1><protection locked="0"/></xf>')
      : xml;
  const sheet = {
    before: '<cols><col min="2" max="2" width="20"/></cols>',
    rowAttributes: { 1: 's="0" customFormat="1"' },
    after:
      '<sheetProtection password="CC1A" sheet="1" insertRows="0"/><protectedRanges><protectedRange name="r" sqref="A1:D9"/></protectedRanges>',
  };
  const { root, open, cells } = await north({ editable: ["Answer"] }, sheet, { edit: unlockAll });
  expect([cells, open("col"), all(root, "protectedRange")]).toEqual([["D2", "D3"], [], []]);
  expect(all(root, "col").map(({ attributes: { min, max } }) => `${min}-${max}`)).toEqual([
    "1-1",
    "2-2",
    "3-16384",
  ]);
  expect(open("row").map(({ attributes }) => attributes.r)).not.toContain("1");
  const [{ attributes }] = all(root, "sheetProtection");
  expect([attributes.password, attributes.insertRows]).toEqual(["CC1A", undefined]);
});

test.each([
  ["a style before the address", (xml) => xml.replace(/<c r="(\w+)"/g, "<c s='0' r=\"$1\"")],
  ["no addresses", (xml) => xml.replace(/<c r="\w+"/g, "<c")],
])("cells with %s are restyled", async (_, edit) => {
  const { copy, cells } = await north({ editable: ["Amount"] }, {}, { edit });
  expect([cells, copy.sheet().column("B")]).toEqual([
    ["B2", "B3"],
    ["Amount", 1, 4, 5],
  ]);
});

test.each([
  [{ editable: ["Anser"] }, 'Did you mean "Answer"?'],
  [{ editable: ["Answer"], dropColumns: ["Answer"] }, "both left out and open for typing"],
])("%j is refused", async (entry, message) => {
  await expect(plan(buildWorkbook({ Data: ROWS }), { sheets: [{ name: "Data", ...entry }] })).rejects.toThrow(
    message,
  );
});
