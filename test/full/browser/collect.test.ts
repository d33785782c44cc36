import { zipSync } from "fflate";
import { buildWorkbook } from "../../support/build.ts";
import { ReadBook } from "../../support/read.ts";
import { desk, excelWith, openPane, Pane, PLATFORMS, SAMPLE, type Upload, withBrowser } from "./pane.ts";
import { sentBack, typeInto } from "./returned.ts";

withBrowser();

async function compare(pane: Pane, ...files: Upload[]): Promise<void> {
  await pane.scope.getByRole("tab", { name: "Collect" }).click();
  await pane.upload("Add returned files or a ZIP", ...files);
  await pane.press("Compare with the master");
}

test.each(PLATFORMS)(
  "in Excel on %s, split copies come back with exactly the accepted edits",
  async (platform) => {
    const excel = excelWith();
    const pane = await openPane(excel, platform);
    await pane.press("Region");
    await pane.press("Create 4 copies");
    // East's first orders are 1003 and 1007, in the master's rows 6 and 10; West's is 1004, in row 7.
    const east = await pane.openInExcel(excel, "Orders - East.xlsx");
    const west = await pane.openInExcel(excel, "Orders - West.xlsx");
    const files = [
      await sentBack("East.xlsx", east.bytes, typeInto({ I4: "=1+1", I5: "007", E4: 99, H5: "Lost" })),
      await sentBack("West.xlsx", west.bytes, (sheet) => {
        typeInto({ I4: "Call first", A5: 4242 })(sheet);
        sheet.name = "Mine";
      }),
      await sentBack("West again.xlsx", west.bytes, typeInto({ I4: "Do not call" })),
      { name: "Notes.xlsx", bytes: "not a workbook" },
    ];

    await excel.activate("Summary");
    await compare(pane, ...files);
    await pane.shows("1 file could not be used");
    await pane.shows(/West\.xlsx: rows that the master lacks: 4242/);
    await pane.shows(/Rows that no file has: 1001, 1002, 1005/);
    expect(await pane.rows("Changes")).toEqual([
      "Units of 1003 E6 11 → 99 East.xlsx",
      "Status of 1007 H10 Paid → Lost East.xlsx",
    ]);
    await pane.shows("Write 2 cells into the master");

    await pane.tick("Put 99 in E6");
    await pane.tick("Put Call first in I7");
    await pane.choose("Show", "West again.xlsx (1 cell)");
    expect(await pane.rows("Conflicts")).toEqual([
      "Comment of 1004 I7 (empty) → Do not call West again.xlsx",
    ]);
    await pane.tick("Put Do not call in I7");
    await pane.press("Write 4 cells into the master");
    await pane.shows("Wrote 4 cells into “Orders”.");

    const [before, after] = [SAMPLE, await excel.workbook.bytes()].map((bytes) =>
      new ReadBook(bytes).sheet("Orders"),
    );
    const addresses = [..."ABCDEFGHI"].flatMap((letter) =>
      Array.from({ length: 70 }, (_, row) => letter + (row + 1)),
    );
    const changed = addresses.filter((address) => before!.value(address) !== after!.value(address));
    expect(changed.map((address) => [address, after!.value(address)])).toEqual([
      ["E6", 99],
      ["I6", "=1+1"],
      ["I7", "Do not call"],
      ["I10", "007"],
    ]);
    expect(after!.formula("I6")).toBeUndefined();

    await pane.press("Back");
    await pane.press("Compare with the master");
    await pane.shows("Write 0 cells into the master");
  },
);

test("nothing is written once the rows have moved", async () => {
  const excel = excelWith();
  const pane = await openPane(excel, "windows");
  await compare(pane, await sentBack("All.xlsx", SAMPLE, typeInto({ I6: "Checked" })));
  await pane.shows("Write 1 cell");

  await excel.workbook.loadCells();
  excel.workbook.edit("Orders").spliceRows(4, 1);
  await pane.press("Write 1 cell into the master");
  await pane.shows("The master has changed at I6 since the comparison, so nothing was written.");
  expect(new ReadBook(await excel.workbook.bytes()).partsHolding("Checked")).toEqual([]);
});

test("on the web, more than one request can hold is written in several", async () => {
  const remark = "Checked. ".repeat(300);
  const rows = (comment: string | null) => [
    ["Id", "Comment"],
    ...Array.from({ length: 2_000 }, (_, id) => [id, comment]),
  ];
  const excel = excelWith(buildWorkbook({ Data: rows(null) }));
  const pane = await openPane(excel, "web");
  await compare(pane, { name: "Back.xlsx", bytes: buildWorkbook({ Data: rows(remark) }) });
  await pane.press("Write 2,000 cells into the master");
  await pane.shows("Wrote 2,000 cells");
  expect(
    excel.workbook
      .sheet("Data")
      .getColumn("B")
      .values.filter((value) => value === remark),
  ).toHaveLength(2_000);
});

test("outside Excel, some columns of a ZIP go into a new file", async () => {
  const pane = new Pane(await desk.inBrowser());
  await pane.press("Try a sample");
  const { bytes } = await sentBack("All.xlsx", SAMPLE, typeInto({ I4: "Checked", E4: 2, H4: "Lost" }));
  await pane.scope.getByRole("tab", { name: "Collect" }).click();
  await pane.upload("Add returned files or a ZIP", {
    name: "Back.zip",
    bytes: zipSync({ "All.xlsx": bytes as Uint8Array }),
  });
  await pane.tick("Take only some columns");
  await pane.tick("Units");
  await pane.tick("Comment");
  await pane.press("Compare with the master");
  await pane.tick("Put 2 in E4");

  const updated = await pane.download("Get the master with 2 cells added");
  expect(updated.name).toBe("Sample orders - collected.xlsx");
  const orders = new ReadBook(updated.bytes).sheet("Orders");
  expect(["E4", "G4", "H4", "I4"].map((address) => orders.value(address))).toEqual([
    2,
    49,
    "Paid",
    "Checked",
  ]);
});
