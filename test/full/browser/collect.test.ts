import { unzipSync, zipSync } from "fflate";
import { decryptWorkbook, encryptWorkbook } from "../../../src/engine/index.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { buildWorkbook, f } from "../../support/build.ts";
import { ReadBook } from "../../support/read.ts";
import { desk, excelWith, openPane, Pane, PLATFORMS, SAMPLE, type Upload, withBrowser } from "./pane.ts";
import { compare, openCollect, sentBack, typeInto } from "./returned.ts";

withBrowser();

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
    await openCollect(pane);
    await pane.press(/^Remove \d copies made here/);
    await compare(pane, ...files);
    await pane.shows("1 file could not be used");
    await pane.shows(/No file has \d+ of the master’s rows/);
    expect(await pane.rows("New rows")).toEqual([expect.stringMatching(/^4242 .* West.xlsx$/)]);
    expect(await pane.rows("Changes")).toEqual([
      "1003: Units E6 11 → 99 East.xlsx",
      "1007: Status H10 Paid → Lost East.xlsx",
    ]);
    await pane.shows("Write 2 cells into the master");

    await pane.tick("Put 99 in E6");
    await pane.tick("Put Call first in I7");
    await pane.choose("Show", "West again.xlsx (1)");
    expect(await pane.rows("Conflicts")).toEqual(["1004: Comment I7 (empty) → Do not call West again.xlsx"]);
    await pane.tick("Put Do not call in I7");
    await pane.press("Write 4 cells into the master");
    await pane.shows("Wrote 4 cells into the master.");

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

test("encrypted copies of two sheets come back, with the copies at hand and with the sent ZIP", async () => {
  const Orders = [
    ["Team", "Item", "Units", "Twice"],
    ["North", "Bolts", 1, f("C2*2", 2)],
    ["South", "Rope", 2, f("C3*2", 4)],
    ["North", "Nuts", 3, f("C4*2", 6)],
    ["West", "Pins", 4, f("C5*2", 8)],
  ];
  const Budget = [
    ["Team", "Budget", "Asked"],
    ["North", 100],
    ["South", 200],
    ["West", 300],
  ];
  const excel = excelWith(buildWorkbook({ Orders, Budget, Sum: [[f("SUM(Orders!C2:C5)", 10)]] }));
  const pane = await openPane(excel, "windows");
  const sheets = ["Orders", "Budget"].map((name) => ({ name, splitBy: "Team" }));
  await pane.importRecipe({ version: 1, sheets, passwords: "random" });
  await pane.press("Create 3 copies");
  await pane.shows("Keep this ZIP.");
  const list = await pane.download("Download the passwords first");
  const zip = await pane.download("Download all as ZIP");

  async function returned(key: string, orders: object, budget: object, note?: string): Promise<Upload> {
    const [, fileName, , , password] = new ReadBook(list.bytes).sheet().rows.find(([other]) => other === key);
    const { bytes } = await decryptWorkbook(unzipSync(zip.bytes)[fileName], password, nodePlatform);
    const back = await sentBack(`From ${key}.xlsx`, bytes, (sheet) => {
      typeInto(orders)(sheet);
      typeInto(budget)(sheet.workbook.getWorksheet("Budget"));
      if (note) sheet.getCell("B2").note = note;
    });
    return { ...back, bytes: await encryptWorkbook(back.bytes, password, nodePlatform) };
  }
  const files = [
    await returned(
      "North",
      { C2: 10, C3: 30, A4: "North", B4: "Hooks", C4: 7 },
      { C2: { formula: "120+95" } },
    ),
    await returned("South", { D2: 99 }, { C2: 250 }, "Frayed"),
  ];
  await excel.workbook.loadCells();
  typeInto({ C3: 22, C4: 33 })(excel.workbook.edit("Orders"));

  async function checkReview(): Promise<void> {
    await pane.shows("2 of 3 copies returned");
    await pane.section("Who has answered");
    expect(await pane.rows("Who has answered")).toEqual([
      "West Not returned",
      "North Returned",
      "South Returned",
    ]);
    expect(await pane.rows("Conflicts")).toEqual([
      "Nuts: Units Orders!C4 33 → 30 Sent as 3. From North.xlsx",
    ]);
    expect(await pane.rows("Not taken")).toEqual([expect.stringContaining("The master has a formula")]);
    await pane.shows("Write 3 cells, 1 row and 1 note into the master");
  }
  await compare(pane, ...files);
  await checkReview();
  await pane.press("Back");
  await pane.press(/^Remove \d copies made here/);
  await pane.upload("Add the sent ZIP", zip);
  await pane.press("Compare with the master");
  await pane.shows("It has a password.");
  await pane.upload("Add the list of passwords", list);
  await pane.press("Compare with the master");
  await checkReview();
  await pane.press("Write 3 cells, 1 row and 1 note into the master");
  await pane.shows("Wrote 3 cells, 1 row and 1 note");

  const book = new ReadBook(await excel.workbook.bytes());
  expect(book.sheet("Orders").column("C")).toEqual(["Units", 10, 22, 33, 4, 7]);
  expect([book.sheet("Orders").formula("D6"), book.sheet("Sum").formula("A1")]).toEqual([
    "C6*2",
    "SUM(Orders!C2:C6)",
  ]);
  expect(book.sheet("Budget").column("C")).toEqual(["Asked", 215, 250, null]);
  expect(book.partsHolding("Frayed")).toHaveLength(1);

  await pane.press("Back");
  await pane.press("Compare with the master");
  await pane.shows("Write 0 cells into the master");
});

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
  await openCollect(pane);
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

test("a backup is offered first, and again if an answer does not arrive as it was planned", async () => {
  const excel = excelWith();
  const pane = await openPane(excel, "windows");
  await compare(pane, await sentBack("All.xlsx", SAMPLE, typeInto({ I6: "007" })));
  expect(Buffer.compare((await pane.download("Download a backup")).bytes, SAMPLE)).toBe(0);

  excel.mistype = (entry) => entry.slice(1);
  await pane.press("Write 1 cell into the master");
  await pane.shows('On “Orders”, I6 has "7", and should have "007".');
  expect(Buffer.compare((await pane.download("Download it as it was")).bytes, SAMPLE)).toBe(0);
});
