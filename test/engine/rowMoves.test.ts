import { findRowMoves, followRows, readWorkbook, type SheetRecipe } from "../../src/engine/index.ts";
import { nodePlatform } from "../../src/node/platform.ts";
import { buildWorkbook } from "../support/build.ts";

/** "a b|c d" is two rows of two cells. */
async function sheetOf(text: string) {
  const rows = text.split("|").map((row) => row.split(" ").filter(Boolean));
  return (await readWorkbook(buildWorkbook({ Data: rows }), nodePlatform)).worksheet("Data");
}

async function followed(before: string, after: string, entry: Partial<SheetRecipe>) {
  const moves = findRowMoves(await sheetOf(before), await sheetOf(after));
  return moves ? followRows({ name: "Data", ...entry }, moves) : { name: "Data", ...entry };
}

const STAFF = "Name Team|Ann x|Bo y|Cy x|Di y";

test.each([
  ["a row is inserted above them", "Name Team|New z|Ann x|Bo y|Cy x|Di y", "4-5"],
  ["an empty row is inserted between them", "Name Team|Ann x|Bo y||Cy x|Di y", "3,5"],
  ["a row above them is deleted", "Name Team|Bo y|Cy x|Di y", "2-3"],
  ["one of them is deleted", "Name Team|Ann x|Cy x|Di y", "3"],
  ["one of them is deleted, and another row added", "Name Team|Ann x|Cy x|Di y|Ed y", "3"],
  ["the list is sorted", "Name Team|Cy x|Ann x|Di y|Bo y", "2,5"],
  ["one of them is typed over", "Name Team|Ann x|Bob w|Cy x|Di y", "3-4"],
  ["they are edited and moved at once", "Title|Name Team Pay|Ann x 1|Bo w 2|Cy x 3|Di y 4", "4-5"],
])("picked rows are followed when %s", async (_, after, rows) => {
  expect((await followed(STAFF, after, { keep: { not: { rows: "3-4" } } })).keep).toEqual({ not: { rows } });
});

test("rows that are alike are told apart by their places", async () => {
  const entry = { protectedRows: "2,5" };
  expect(await followed("Item|Tea|Jam|Tea|Tea", "Item|Tea|Tea|Jam|Tea|Tea", entry)).toMatchObject({
    protectedRows: "2,6",
  });
});

test("every row number of an entry follows, and a list that is still being typed stays", async () => {
  const groups = [{ key: "Mine", keep: { any: [{ rows: "2-900", exceptHidden: "3" }, { rows: "4-" }] } }];
  expect(
    await followed(STAFF, `Title||${STAFF}`, { headerRow: 1, firstRow: 2, lastRow: 5, splitBy: { groups } }),
  ).toEqual({
    name: "Data",
    headerRow: 3,
    firstRow: 4,
    lastRow: 7,
    splitBy: {
      groups: [{ key: "Mine", keep: { any: [{ rows: "4-902", exceptHidden: "5" }, { rows: "4-" }] } }],
    },
  });
});

test("the ends of the data stay where they are when it is sorted, or a note is typed under it", async () => {
  const ends = { firstRow: 2, lastRow: 5 };
  expect(await followed(STAFF, "Name Team|Di y|Cy x|Bo y|Ann x", ends)).toMatchObject(ends);
  expect(await followed(STAFF, `${STAFF}|Draft`, ends)).toMatchObject(ends);
});
