// What the pane keeps from readers, and how the user gives it to them after all.
import { buildWorkbook } from "../../support/build.ts";
import { grid } from "../../support/suggest.ts";
import { openFile, withBrowser } from "./pane.ts";

withBrowser();

const STAFF = [
  "Name|Team|Salary",
  "Ada Quill|Blue|41000",
  "Bo Tarn|Red|52500",
  "Cy Umber|Blue|38250",
  "Di Voss|Red|47100",
];
const LIST = "Kept from other readers";

test("a list that nothing explains is a line with its cells, and one click gives it to everyone", async () => {
  const prices = grid("Item|Price", "Laptop|1249.95", "Screen|310", "Dock|185");
  const pane = await openFile(buildWorkbook({ Staff: grid(...STAFF), Prices: prices }));
  await pane.press("Team");
  await pane.shows("Nothing of Prices");
  expect(await pane.rows(LIST)).toEqual([
    "Nobody gets A2:B4 on “Prices”: “Laptop, 1249.95”. Give to everyone",
  ]);

  await pane.press(/^Give to everyone/);
  await pane.shows("All of Prices");
  expect(await pane.rows(LIST)).toEqual(["Everyone gets all of “Prices”. Undo"]);
  expect(await pane.exportRecipe()).toEqual({
    version: 2,
    sheets: [{ name: "Staff", splitBy: "Team" }],
    shared: ["Prices"],
  });

  await pane.press(/^Undo: Everyone/);
  await pane.shows("Nothing of Prices");
  await pane.press("Create 2 copies");
  expect((await pane.downloadZip())["Book - Red.xlsx"]!.partsHolding("Laptop")).toEqual([]);
});

test("sentences and unclear rows are given out one by one, and every filled row is counted", async () => {
  const staff = grid("Pay review", "", ...STAFF, "Zoe Quinn");
  const remarks = grid("Check each row.", "", "Ada Quill is on leave.", "", "Ask Cy Umber for help.");
  const pane = await openFile(buildWorkbook({ Staff: staff, Remarks: remarks }));
  await pane.press("Team");
  await pane.shows("6 rows: 4 in copies, 1 in every copy, 1 left out");
  expect(await pane.rows(LIST)).toHaveLength(3);

  await pane.press("Give to everyone: Ask Cy Umber for help.");
  await pane.press("Give to everyone: Zoe Quinn");
  await pane.shows("6 rows: 4 in copies, 2 in every copy");
  await pane.press("Create 2 copies");
  const red = (await pane.downloadZip())["Book - Red.xlsx"]!;
  const texts = ["Zoe Quinn", "Ask Cy Umber", "Ada Quill"];
  expect(texts.filter((text) => red.partsHolding(text).length > 0)).toEqual(texts.slice(0, 2));
});
