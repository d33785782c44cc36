// A round of collecting as it really goes: in several visits, with late, repeated and wrong files.
import { unzipSync, zipSync } from "fflate";
import { answered, inHours } from "../../support/answers.ts";
import { ReadBook } from "../../support/read.ts";
import { staffList } from "../../support/staff.ts";
import { ERROR, type StandInExcel } from "./host/standInExcel.ts";
import { desk, excelWith, openFile, openPane, Pane, until, type Upload, withBrowser } from "./pane.ts";
import { compare, openCollect, typeInto } from "./returned.ts";

withBrowser();

const raisesIn = (bytes: Uint8Array) => new ReadBook(bytes).sheet().column("E").slice(1);
const raisesOf = async (excel: StandInExcel) => raisesIn(await excel.workbook.bytes());

async function editMaster(excel: StandInExcel, cells: Parameters<typeof typeInto>[0]): Promise<void> {
  await excel.workbook.loadCells();
  typeInto(cells)(excel.workbook.edit("Staff"));
}

/** Splits by team and downloads the round. `answer` gives a team's copy back with some cells filled. */
async function sendOut(pane: Pane, count = 3) {
  await pane.choose("Split by", "Team");
  await pane.press(`Create ${count} copies`);
  const zip = await pane.download("Download all as ZIP");
  const files = unzipSync(zip.bytes);
  async function answer(team: string, cells, { name = `${team}.xlsx`, hours = 1 } = {}): Promise<Upload> {
    const copy = Object.keys(files).find((file) => file.endsWith(` - ${team}.xlsx`));
    return { name, bytes: await answered(files[copy], cells, inHours(hours)) };
  }
  return { zip, answer };
}

async function inExcel(platform: "windows" | "web" = "windows") {
  const excel = excelWith(staffList());
  const pane = await openPane(excel, platform);
  return { excel, pane, ...(await sendOut(pane)) };
}

test.each(["windows", "web"] as const)(
  "in Excel on %s, a second visit goes on where the first stopped",
  async (platform) => {
    const { excel, pane, zip, answer } = await inExcel(platform);
    const design = await answer("Design", { E2: 0.02, E3: 0.03, F2: "Promote", F3: "Well done" });
    const sales = await answer("Sales", { E2: 0.04, E3: 3.5 });
    await editMaster(excel, { E3: 0.01 });
    await openCollect(pane);
    expect(await pane.rows("Who has answered")).toEqual(
      ["Design", "Legal", "Sales"].map((team) => `${team} Not returned`),
    );

    await compare(pane, design, sales);
    expect(await pane.rows("To check")).toEqual([
      expect.stringMatching(/^Eva Lind \(E105\): Raise E6 \(empty\) → 3.5 .*between.* Sales.xlsx$/),
    ]);
    await pane.tick("Put Promote in F2");
    await pane.press("Reject, and do not ask again: 0.04 (E3)");
    await pane.press("Write 3 cells into the master");
    expect(await pane.rows("Still open")).toEqual([expect.stringMatching(/^Eva Lind .* 3.5 .*between/)]);
    const log = new ReadBook((await pane.download("Save the log of this collection")).bytes);
    expect([log.sheet("Collected").column("C"), log.sheet("Still open").column("C")]).toEqual([
      ["Cell", "E2", "E4", "F4"],
      ["Cell", "E6"],
    ]);
    await desk.closePages();

    await editMaster(excel, { F4: null });
    const later = await openPane(excel, platform);
    await openCollect(later);
    await later.upload("Add the sent ZIP", zip);
    await later.shows("2 of 3 copies returned");
    expect(await later.rows("Who has answered")).toEqual([
      "Legal Not returned",
      expect.stringMatching(/^Design Collected [^,]*(, \d{4})?$/),
      expect.stringMatching(/^Sales Collected .*, 1 still open$/),
    ]);
    await compare(later, design, sales, await answer("Legal", { E2: 0.05 }));
    expect(await later.rows("New entries")).toEqual([
      "Dev Okafor (E104): Raise E5 (empty) → 0.05 Legal.xlsx",
    ]);
    expect(await later.rows("To check")).toHaveLength(1);
    expect(await later.scope.getByRole("list", { name: "Conflicts" }).count()).toBe(0);

    await later.press("Show them");
    await later.tick("Put Promote in F2");
    await later.press("Write 2 cells into the master");
    await later.shows("Wrote 2 cells");
    const sheet = new ReadBook(await excel.workbook.bytes()).sheet();
    expect(sheet.column("E").slice(1)).toEqual([0.02, 0.01, 0.03, 0.05, null]);
    expect([sheet.value("F2"), sheet.value("F4")]).toEqual(["Promote", null]);
  },
);

test("in a browser, the page goes on with the new master, and that file remembers in the next visit", async () => {
  const pane = await openFile(staffList());
  const { zip, answer } = await sendOut(pane);
  const design = await answer("Design", { E2: 0.02, E3: 0.03 });
  await compare(pane, design);
  await pane.tick("Put 0.03 in E4");
  await pane.download("Get the master with 1 cell added");
  await pane.press("Back");
  await pane.shows("1 of 3 copies returned");
  await compare(pane, await answer("Sales", { E2: 0.04 }));
  const second = await pane.download("Get the master with 1 cell added");
  expect(raisesIn(second.bytes)).toEqual([0.02, 0.04, null, null, null]);

  const later = new Pane(await desk.inBrowser());
  await later.upload("Choose a workbook file", second);
  await openCollect(later);
  await later.upload("Add the sent ZIP", zip);
  await later.shows("2 of 3 copies returned");
  await compare(later, design, await answer("Legal", {}));
  await later.shows("There is nothing new to collect.");
  expect((await later.download("Get the master with no cell changed")).name).toBe("Book - collected.xlsx");
  await later.press("Back");
  expect((await later.rows("Who has answered"))[0]).toBe("Legal Returned unchanged");
});

test("creating the copies again leaves each returned file with the run that it came from", async () => {
  const { excel, pane, answer } = await inExcel();
  await editMaster(excel, { D2: 52_500, D3: 48_000 });
  await pane.press("Back");
  const again = await sendOut(pane);
  await compare(pane, await answer("Design", { E2: 0.02 }), await again.answer("Sales", { E2: 0.04 }));
  await pane.shows("2 of 3 copies returned");
  await pane.press("Write 2 cells into the master");
  await pane.shows("Wrote 2 cells");
  expect(
    new ReadBook(await excel.workbook.bytes())
      .sheet()
      .rows.slice(1, 3)
      .map((row) => row.slice(3, 5)),
  ).toEqual([
    [52_500, 0.02],
    [48_000, 0.04],
  ]);
});

test("the status list has every recipient, can be searched and saved, and comes from an older ZIP too", async () => {
  const master = staffList(
    Array.from({ length: 30 }, (_, n) => [`E${n + 100}`, `Person ${n}`, `Team ${n + 10}`, n]),
  );
  const pane = await openFile(master);
  const { zip } = await sendOut(pane, 30);
  await openCollect(pane);
  await pane.fill("Search names or “not returned”", "team 39");
  expect(await pane.rows("Who has answered")).toEqual(["Team 39 Not returned"]);
  const list = await pane.download("Save this list");
  expect([list.name, new ReadBook(list.bytes).sheet().rows.length]).toEqual(["Book - status.xlsx", 31]);

  await pane.press(/^Remove 30 copies made here/);
  const { "round.json": round, ...copies } = unzipSync(zip.bytes);
  expect(JSON.parse(Buffer.from(round).toString()).copies).toHaveLength(30);
  await pane.upload("Add the sent ZIP", { name: "Old.zip", bytes: zipSync(copies) });
  await pane.shows("0 of 30 copies returned");
});

test("the later of two versions is proposed, and the ticks outlast choosing the other", async () => {
  const { excel, pane, answer } = await inExcel();
  await compare(
    pane,
    await answer("Design", { E2: 0.04 }, { name: "Second.xlsx", hours: 2 }),
    await answer("Design", { E2: 0.02, E3: 0.03 }, { name: "First.xlsx" }),
    await answer("Sales", { E2: 0.01, E3: 0.06 }),
  );
  await pane.shows("2 versions of Orders - Design.xlsx");
  expect(await pane.chosen("Version to use")).toMatch(/^Second.xlsx, /);
  await pane.tick("Put 0.06 in E6");
  await pane.shows("Write 2 cells into the master");
  await pane.field("Version to use").selectOption("First.xlsx");
  await pane.press("Write 3 cells into the master");
  await pane.shows("Wrote 3 cells");
  expect(await raisesOf(excel)).toEqual([0.02, 0.01, 0.03, null, null]);
});

test("nothing of a weak match is ticked until the user says that it is that copy", async () => {
  const { pane } = await inExcel();
  const guests = [1, 2, 3, 4].map((n) => [`E90${n}`, `Guest Number${n}`, "Design", 40_000 + n]);
  const rows = [["E101", "Ada Quill", "Design", 51_000, 0.05], ...guests];
  await compare(pane, { name: "Stray.xlsx", bytes: staffList(rows) });
  await pane.shows("It may not come from");
  await pane.shows("To check (5)");
  expect(await pane.button("Write 0 cells into the master").isDisabled()).toBe(true);
  await pane.press("Use this file");
  await pane.shows("Write 1 cell and 4 rows into the master");
});

test("the conflicts of a whole file are settled at once, and not asked again", async () => {
  const { excel, pane, answer } = await inExcel();
  const files = [
    await answer("Design", { E2: 0.02, E3: 0.03 }),
    await answer("Sales", { E2: 0.04, E3: 0.05 }),
  ];
  await editMaster(excel, { E2: 0.01, E3: 0.01, E4: 0.01, E6: 0.01 });
  await compare(pane, ...files);
  await pane.choose("Show", "Design.xlsx (2)");
  await pane.press("Take all from this file");
  await pane.choose("Show", "Sales.xlsx (2)");
  await pane.press("Reject all");
  await pane.press("Write 2 cells into the master");
  await pane.shows("Wrote 2 cells");
  expect(await raisesOf(excel)).toEqual([0.02, 0.01, 0.03, null, 0.01]);

  await pane.press("Back");
  await pane.press("Compare with the master");
  await pane.shows("There is nothing new to collect.");
});

test("answers under a renamed header are mapped, and one beside the list is placed by hand", async () => {
  const { excel, pane, answer } = await inExcel();
  const design = await answer("Design", { F2: "Promote", H8: "Cleo moves in May" });
  await editMaster(excel, { F1: "Checked", G1: "Remark" });
  await compare(pane, design);
  await pane.choose("Where do the answers under “Comment” go?", "Remark");
  await pane.shows("Write 1 cell into the master");

  await pane.press("Place by hand: Cleo moves in May (Staff!H8)");
  await pane.fill("Cell", "g4");
  await pane.press("Place");
  await pane.shows("You placed 1 answer by hand.");
  await pane.press("Write 2 cells into the master");
  await pane.shows("Wrote 2 cells");
  expect(new ReadBook(await excel.workbook.bytes()).sheet().column("G").slice(0, 4)).toEqual([
    "Remark",
    "Promote",
    null,
    "Cleo moves in May",
  ]);
});

test("a place that has a formula is refused, and the review stays", async () => {
  const { excel, pane, answer } = await inExcel();
  await editMaster(excel, { H9: { formula: "SUM(D2:D6)", result: 271_000 } });
  await compare(pane, await answer("Design", { E2: 0.02, J8: "Later" }));
  await pane.press("Place by hand: Later (Staff!J8)");
  await pane.fill("Cell", "H9");
  await pane.press("Place");
  await pane.shows(/Cell H9 of sheet "Staff" has a formula/);
  await pane.press("Cancel");
  await pane.press("Write 1 cell into the master");
  expect(await pane.rows("Still open")).toEqual([expect.stringContaining("Later")]);
});

test("without the sent copies, several columns make the id", async () => {
  const rows = (...raise) => [
    ["E1", "Ada Quill", "Design", 1, raise[0]],
    ["E1", "Ada Quill", "Sales", 1, raise[1]],
    ["E2", "Ben Marsh", "Sales", 1],
  ];
  const pane = await openFile(staffList(rows()));
  await openCollect(pane);
  await pane.choose("Column that identifies a row", "Staff ID");
  await pane.press("Together with another column");
  await pane.choose("Column 2 of the id", "Team");
  await compare(pane, { name: "Back.xlsx", bytes: staffList(rows(0.01, 0.02).reverse()) });
  expect(raisesIn((await pane.download("Get the master with 2 cells added")).bytes)).toEqual([
    0.01,
    0.02,
    null,
  ]);
});

test("a link that a reader added is set in Excel", async () => {
  const { excel, pane, answer } = await inExcel();
  const link = { text: "Review", hyperlink: "https://example.com/reviews/101" };
  await compare(pane, await answer("Design", { F2: link }));
  await pane.shows("Links to https://example.com/reviews/101");
  await pane.press("Write 1 cell into the master");
  await pane.shows("Wrote 1 cell");
  expect([excel.workbook.sheet("Staff").getCell("F2").value, [...excel.links]]).toEqual([
    "Review",
    [["F2:F2", link.hyperlink]],
  ]);
});

test("on Mac, the lists open in Excel, and saving a recipe keeps the memory as it keeps a co-author's recipe", async () => {
  const excel = excelWith(staffList());
  const pane = await openPane(excel, "mac");
  await pane.choose("Split by", "Team");
  await pane.press("Create 3 copies");
  const { bytes } = await pane.openInExcel(excel, "Orders - Design.xlsx");
  await compare(pane, { name: "Design.xlsx", bytes: await answered(bytes, { E2: 0.02 }) });
  await excel.saveAsCoAuthor({ "copycull.recipes": JSON.stringify([{ name: "Theirs", recipe: {} }]) });
  await pane.press("Write 1 cell into the master");
  await pane.press("Save the log of this collection");
  expect(new ReadBook(await until(() => excel.opened[1])).sheet("Collected").value("C2")).toBe("E2");
  const memory = excel.settings["copycull.collected"];
  expect(memory).toContain("collected");

  await pane.scope.getByRole("tab", { name: "Split" }).click();
  await pane.press("Recipes");
  await pane.fill("Save this recipe as", "Mine");
  await pane.press("Save");
  await until(() => excel.settings["copycull.recipes"].includes("Mine"));
  expect(excel.settings).toMatchObject({
    "copycull.collected": memory,
    "copycull.recipes": expect.stringContaining("Theirs"),
  });
});

test("if Excel will not store the memory, the cells stay written and the user is told", async () => {
  const { excel, pane, answer } = await inExcel("web");
  await compare(pane, await answer("Design", { E2: 0.02 }));
  excel.failNext("saveSettings", ERROR.permission);
  await pane.press("Write 1 cell into the master");
  await pane.shows("Excel would not store which answers were collected.");
  expect((await raisesOf(excel))[0]).toBe(0.02);
  await pane.press("Back");
  await pane.shows("0 of 3 copies returned");
});

test("the Collect tab's code is fetched only when it is opened, and again if that fails", async () => {
  desk.site.missing.add("collect");
  const pane = await openFile(staffList());
  await sendOut(pane);
  await openCollect(pane);
  await pane.shows("The Collect tab could not be loaded.");
  desk.site.missing.clear();
  await pane.press("Try again");
  await pane.shows("0 of 3 copies returned");
});
