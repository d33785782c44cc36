import { readZip } from "../../../src/engine/package/zipReader.ts";
import { writeZip } from "../../../src/engine/package/zipWriter.ts";
import { buildWorkbook, f } from "../../support/build.ts";
import { ReadBook } from "../../support/read.ts";
import { defects } from "../../support/soundness.ts";
import { ERROR } from "./host/standInExcel.ts";
import {
  desk,
  excelWith,
  openPane,
  openWithout,
  Pane,
  PLATFORMS,
  SAMPLE,
  until,
  withBrowser,
} from "./pane.ts";

withBrowser();

const PURCHASES = buildWorkbook({
  Purchases: [
    ["Item", "Team", "Price", "Units", "Total"],
    ["Example", 0, 1, 1],
    ["Lamp", 7, 20, 2],
    ["Pencil", 7, 1, 50],
    ["Chair", 12, 150, 3],
    ["Shelf", 7, 45.5, 4],
    ["Eraser", 3, 2, 9],
  ],
});

describe.each(PLATFORMS)("in Excel on %s", (platform) => {
  test("a job with a condition, a protected row, a split, a formula and names", async () => {
    const excel = excelWith(PURCHASES);
    const pane = await openPane(excel, platform);
    await pane.choose("Split by", "Team");

    await pane.section("Keep only some rows");
    await pane.addCondition("Price", "is at least", "10");
    await pane.option("Header and rows in every copy");
    await excel.select("2:2");
    await pane.press("Add the selected rows");

    await pane.option("Add formulas");
    await pane.press("Add a formula");
    await pane.choose("In column", "Total");
    await pane.fill("Formula", "=[@Price]*D{row}");
    await pane.choose("Number format", "Accounting: $1,234.50");
    await pane.shows("In E3, =C3*D3 gives $40.00");

    await pane.option("Names and titles");
    await pane.fill("File name", "Team {key:00} report");
    await pane.fill("Sheet name in the copies", "{key:00}_check");
    await pane.button("Look at Team 12 report.xlsx").waitFor();
    await pane.shows("6 rows: 3 in copies, 1 in every copy, 2 left out");
    expect(await pane.rows("Copies")).toEqual(["7 2 rows", "12 1 row"]);
    await pane.press("Create 2 copies");

    const seven = await pane.openInExcel(excel, "Team 07 report.xlsx");
    expect(defects(seven)).toEqual([]);
    expect(seven.sheetNames).toEqual(["07_check"]);
    expect(seven.sheet().column("A")).toEqual(["Item", "Example", "Lamp", "Shelf"]);
    expect(seven.sheet().formulas).toEqual({ E3: "C3*D3", E4: "C4*D4" });
    expect([seven.sheet().value("E3"), seven.sheet().value("E4")]).toEqual([40, 182]);
    expect(seven.partsHolding("Chair")).toEqual([]);
    await pane.shows("Sent to Excel as a new, unnamed workbook.");

    if (platform === "mac") {
      await pane.shows("It may have opened behind this window.");
      expect(await pane.button(/Download/).count()).toBe(0);
    } else {
      const zip = await pane.downloadZip();
      expect(Object.keys(zip)).toEqual(["Team 07 report.xlsx", "Team 12 report.xlsx"]);
      expect(zip["Team 12 report.xlsx"]!.sheet().column("A")).toEqual(["Item", "Example", "Chair"]);
      expect(zip["Team 12 report.xlsx"]!.sheet().value("E3")).toBe(450);
    }
    expect(await pane.scope.innerText()).not.toMatch(/saved/i);
    expect(await excel.workbook.bytes()).toBe(PURCHASES);
    expect(excel.received("saveSettings")).toEqual([]);
  });

  test("three clicks split the sheet, with an edit made just before them", async () => {
    const excel = excelWith();
    const pane = await openPane(excel, platform);
    await pane.shows("Headers in row 3, data in rows 4–63, totals in row 64");
    await excel.type("I6", "Rush order", { quietly: true });

    await pane.press("Region");
    await pane.press("Create 4 copies");
    const east = (await pane.openInExcel(excel, "Orders - East.xlsx")).sheet("Orders");
    expect(new Set(east.column("B").slice(3, 20))).toEqual(new Set(["East"]));
    expect(east.value("I4")).toBe("Rush order");
    expect(east.formula("G21")).toBe("SUM(G4:G20)");
    expect(excel.openFiles.size).toBe(0);
  });

  test("the pane follows the active sheet and its edits, and loses nothing on the way", async () => {
    const excel = excelWith();
    const pane = await openPane(excel, platform);
    await pane.press("Region");
    await excel.type("B4", "Central");
    await excel.activate("Summary");
    await until(async () => (await pane.chosen("Sheet")) === "Summary");

    await excel.activate("Orders");
    await pane.shows("Central");
    expect(await pane.chosen("Split by")).toBe("Region");
  });

  test("a refused read offers the file instead, whose copies still open in Excel", async () => {
    const excel = excelWith();
    excel.failNext("openFile", ERROR.permission);
    const pane = await openPane(excel, platform);
    await pane.shows("Excel would not hand over the workbook.");

    await pane.upload("Choose a workbook file", { name: "Saved.xlsx", bytes: SAMPLE });
    await pane.choose("Split by", "Status");
    await pane.press("Create 3 copies");
    expect((await pane.openInExcel(excel, "Saved - Overdue.xlsx")).sheet("Orders").value("H4")).toBe(
      "Overdue",
    );
  });

  test("a failed slice, a payload too large and a cancelled run each leave a way on", async () => {
    const excel = excelWith();
    const pane = await openPane(excel, platform);
    await pane.press("Region");

    excel.failNext("slice", ERROR.network);
    await pane.press("Create 4 copies");
    await pane.shows("Excel stopped part-way through handing over the workbook.");
    expect(excel.openFiles.size).toBe(0);

    const release = excel.hold("slice");
    await pane.press("Create 4 copies");
    await pane.press("Cancel");
    release();
    await pane.press("Product");
    await pane.press("Create 5 copies");
    await pane.shows("5 copies ready");

    excel.failNext("batch", ERROR.tooLarge);
    await pane.press("Open in Excel: Orders - Stapler.xlsx");
    await pane.shows(
      platform === "mac" ? /too large.*Continue in your browser/ : /too large.*Download the copy/,
    );
    expect(excel.opened).toEqual([]);
  });

  test("an old Excel is told apart, and works on a chosen file", async () => {
    const excel = excelWith();
    const pane = await openPane(excel, platform, { sets: { ExcelApi: "1.7", CompressedFile: undefined } });
    await pane.shows("This version of Excel cannot hand the open workbook to an add-in.");
    await pane.press("Try a sample");
    await pane.press("Region");
    await pane.press("Create 4 copies");
    await pane.shows(platform === "mac" ? "continue in your browser" : "Download all as ZIP");
    expect(await pane.button(/Open in Excel/).count()).toBe(0);
    expect(excel.received("openFile")).toEqual([]);
  });
});

test("on Mac the job continues in the browser, recipe and all", async () => {
  const excel = excelWith();
  const pane = await openPane(excel, "mac");
  await pane.choose("Split by", "Status");
  await pane.press("Create 3 copies");
  await pane.press("continue in your browser");

  const browser = new Pane(await desk.inBrowser((await until(() => excel.received("openBrowser")[0])).url));
  await browser.shows("Your recipe came along.");
  await browser.upload("Choose a workbook file", { name: "Orders.xlsx", bytes: SAMPLE });
  await browser.press("Create 3 copies");
  expect(Object.keys(await browser.downloadZip())).toEqual([
    "Orders - Open.xlsx",
    "Orders - Overdue.xlsx",
    "Orders - Paid.xlsx",
  ]);
});

describe("outside Excel", () => {
  test.each([
    ["the site's own page", "", false],
    ["the add-in's page without office.js", "taskpane.html", false],
    ["the add-in's page with office.js", "taskpane.html", true],
  ])("%s splits the sample", async (_, address, officeJs) => {
    const pane = new Pane(await desk.inBrowser(address, { officeJs }));
    await pane.press("Try a sample");
    await pane.press("Region");
    await pane.tick("North");
    await pane.shows("62 rows: 43 in copies, 2 in every copy, 17 left out");
    await pane.press("Create 3 copies");

    const { name, bytes } = await pane.download("Download Sample orders - West.xlsx");
    expect(name).toBe("Sample orders - West.xlsx");
    expect(new ReadBook(bytes).sheet("Summary").value("B1")).toBe(9);
  });

  test("a file that is no workbook gets one sentence, and another can be chosen", async () => {
    const pane = new Pane(await desk.inBrowser());
    await pane.upload("Choose a workbook file", { name: "list.xlsx", bytes: "Team,Hours\nSales,6\n" });
    expect(await pane.scope.getByRole("alert").innerText()).toMatch(/CSV/i);
    await pane.upload("Choose a workbook file", { name: "Orders.xlsx", bytes: SAMPLE });
    await pane.shows("Headers in row 3");
  });

  test("markup in a cell stays text in the page and in the file's name", async () => {
    const key = '<img src=x onerror="alert(1)">';
    const master = buildWorkbook({
      Data: [
        ["<b>Team</b>", "Double"],
        [key, f("1+1", 2)],
        ["Sales", 4],
      ],
    });
    const pane = new Pane(await desk.inBrowser());
    await pane.upload("Choose a workbook file", { name: "a.xlsx", bytes: master });
    await pane.choose("Split by", "<b>Team</b>");
    await pane.press(/^Look at .*img/);
    await pane.scope.getByRole("cell", { name: key }).waitFor();
    expect(await pane.scope.locator("img, b").count()).toBe(0);
    expect(await pane.scope.getByRole("dialog").getByRole("heading").innerText()).not.toMatch(/[<>"]/);
  });

  test("the calculation engine is fetched only when a result needs it", async () => {
    desk.fetched.length = 0;
    const fetchedCalculator = (): boolean => desk.fetched.some((url) => url.endsWith(".wasm"));
    const pane = new Pane(await desk.inBrowser());
    await pane.press("Try a sample");
    await pane.option("Add formulas");
    await pane.press("Add a formula");
    expect(fetchedCalculator()).toBe(false);
    await pane.fill("Formula", "=ROMAN([@Order])");
    await pane.shows("gives MI");
    expect(fetchedCalculator()).toBe(true);
  });

  test("an engine that cannot be fetched is reported, not waited for", async () => {
    const pane = await openWithout("engine");
    await pane.press("Try a sample");
    await pane.shows("CopyCull could not load its engine.");
  });

  describe("a sheet large enough for the helper threads", () => {
    const rows = Array.from({ length: 30_000 }, (_, at) => [at % 2 === 0 ? "Even" : "Odd", at]);
    const master = buildWorkbook({ Data: [["Kind", "Number"], ...rows] });
    const fetchedLibdeflate = (): boolean => desk.fetched.some((url) => url.includes("/libdeflate."));

    async function open(bytes: Uint8Array, unreachable?: string): Promise<Pane> {
      desk.fetched.length = 0;
      const pane = unreachable ? await openWithout(unreachable) : new Pane(await desk.inBrowser());
      await pane.upload("Choose a workbook file", { name: "a.xlsx", bytes });
      return pane;
    }

    /** The size of a copy, which is checked to be whole. */
    async function split(unreachable?: string): Promise<number> {
      const pane = await open(master, unreachable);
      await pane.press("Kind");
      await pane.shows("Create 2 copies");
      expect(fetchedLibdeflate()).toBe(false);
      await pane.press("Create 2 copies");
      const { bytes } = await pane.download("Download a - Odd.xlsx");
      const odd = new ReadBook(bytes);
      expect(defects(odd)).toEqual([]);
      expect(odd.sheet().column("B").slice(1)).toEqual(
        rows.filter(([kind]) => kind === "Odd").map(([, at]) => at),
      );
      return bytes.length;
    }

    test("is packed by libdeflate, nearly as tightly as by the browser, which steps in without it", async () => {
      const fast = await split();
      expect(fetchedLibdeflate()).toBe(true);
      const tight = await split("libdeflate");
      expect(fast).not.toBe(tight);
      expect(fast / tight).toBeLessThan(1.3);
    });

    test("is unpacked and packed on the engine's thread when they cannot start", async () => {
      await split("helper");
      expect(fetchedLibdeflate()).toBe(false);
    });

    test("is refused if its checksum is wrong", async () => {
      const entries = readZip(master).map((entry) =>
        entry.size > 2 ** 20 ? { ...entry, crc: entry.crc ^ 1 } : entry,
      );
      const pane = await open(writeZip(entries));
      await pane.shows("does not unpack to the size and checksum that it declares");
    });
  });

  test("the page cannot reach another site", async () => {
    const { frame } = await desk.inBrowser();
    const other = desk.site.webExcelUrl;
    expect(
      await frame.evaluate(
        (url) =>
          fetch(url, { mode: "no-cors" }).then(
            () => "reached",
            () => "blocked",
          ),
        other,
      ),
    ).toBe("blocked");
    await until(() => desk.mishaps.length > 0);
    await desk.closePages();
    for (const mishap of desk.mishaps.splice(0)) expect(mishap).toContain("Content Security Policy");
  });
});
