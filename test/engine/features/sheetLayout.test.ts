import { buildWorkbook, f } from "../../support/build.ts";
import { drop } from "../../support/run.ts";

const rows = Array.from({ length: 9 }, (_, i) => [`row ${i + 1}`]);
const without = async (removed, spec) =>
  (await drop(buildWorkbook({ Data: { rows, ...spec } }), removed)).sheet();

describe("merges", () => {
  const merge = (ref) => ({ after: `<mergeCells count="1"><mergeCell ref="${ref}"/></mergeCells>` });

  test.each([
    ["A2:C2", "1", ["A1:C1"]],
    ["A1:D1", "1", []],
    ["A2:A5", "3", ["A2:A4"]],
    ["A2:A3", "3", []],
  ])("%s without row %s is %j", async (ref, removed, merges) => {
    expect((await without(removed, merge(ref))).list("mergeCell", "ref")).toEqual(merges);
  });

  test("a block that loses its top row keeps its text and format", async () => {
    const sheet = await without("1", {
      rows: [
        [{ v: "Block", format: "@" }, 1],
        [null, 2],
        [null, 3],
      ],
      ...merge("A1:A3"),
    });
    expect([sheet.rows, sheet.cells.get("A1")!.format]).toEqual([
      [
        ["Block", 2],
        [null, 3],
      ],
      "@",
    ]);
  });

  test("a merged total that loses its top row totals the rows that remain", async () => {
    const sheet = await without("1", {
      rows: [
        [f("SUM(B1:B3)", 6), 1],
        [null, 2],
        [null, 3],
      ],
      ...merge("A1:A3"),
    });
    expect([sheet.formula("A1"), sheet.value("A1")]).toEqual(["SUM(B1:B2)", 5]);
  });
});

describe("views", () => {
  const view = (content) => ({
    before: `<sheetViews><sheetView workbookViewId="0">${content}</sheetView></sheetViews>`,
  });

  test.each([
    ["B2", "B2:C2 B4:C4", ["B2", "B2:C2"]],
    ["B4", "B2:C2 B4:C4", ["B4", "B4"]],
    ["A9", "A9", ["A8", "A8"]],
  ])("a selection at %s of %s stays valid without row 4", async (active, sqref, expected) => {
    const sheet = await without("4", view(`<selection activeCell="${active}" sqref="${sqref}"/>`));
    expect([...sheet.list("selection", "activeCell"), ...sheet.list("selection", "sqref")]).toEqual(expected);
  });

  test("frozen rows and the scroll position follow", async () => {
    const sheet = await without("2,5-8", view('<pane ySplit="3" topLeftCell="A7" state="frozen"/>'));
    expect([...sheet.list("pane", "ySplit"), ...sheet.list("pane", "topLeftCell")]).toEqual(["2", "A4"]);
  });
});

test("a page break moves with the row under it", async () => {
  const breaks = [2, 4, 7].map((id) => `<brk id="${id}" max="16383" man="1"/>`).join("");
  const sheet = await without("2,5", {
    after: `<rowBreaks count="3" manualBreakCount="3">${breaks}</rowBreaks>`,
  });
  expect([sheet.list("brk", "id"), sheet.list("rowBreaks", "manualBreakCount")]).toEqual([["1", "5"], ["2"]]);
});

test("the extent, protected ranges, scenarios, watches and ignored errors follow", async () => {
  const sheet = await without("2", {
    before: '<dimension ref="A1:A9"/>',
    after:
      '<protectedRanges><protectedRange name="p" sqref="A2 A5:A6"/></protectedRanges>' +
      '<scenarios><scenario name="s" count="1"><inputCells r="A2" val="secret"/></scenario></scenarios>' +
      '<cellWatches><cellWatch r="A3"/></cellWatches><ignoredErrors><ignoredError sqref="A2" formula="1"/></ignoredErrors>',
  });
  expect([
    sheet.list("dimension", "ref"),
    sheet.list("protectedRange", "sqref"),
    sheet.list("cellWatch", "r"),
  ]).toEqual([["A1:A8"], ["A4:A5"], ["A2"]]);
  expect([...sheet.list("scenarios"), ...sheet.list("ignoredErrors")]).toEqual([]);
});
