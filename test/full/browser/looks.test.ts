// Walks through every state of the pane at 320 px. With SCREENSHOTS set to a folder, it leaves a picture of each there.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { AxeResults } from "axe-core";
import { unzipSync } from "fflate";
import { answered, inHours } from "../../support/answers.ts";
import { buildWorkbook, f } from "../../support/build.ts";
import { agile } from "../../support/encrypted.ts";
import { PEOPLE, withPeople } from "../../support/sending.ts";
import { grid } from "../../support/suggest.ts";
import { STAFF, staffList } from "../../support/staff.ts";
import type { Look } from "./host/desk.ts";
import { ERROR } from "./host/standInExcel.ts";
import { desk, excelWith, openPane, Pane, SAMPLE, withBrowser } from "./pane.ts";
import { sentBack, typeInto } from "./returned.ts";

withBrowser();

const AXE = readFileSync("node_modules/axe-core/axe.min.js", "utf8");
// Fluent UI moves the focus with invisible guards that pass it on at once. axe-core takes them for hidden controls.
const FOCUS_GUARDS = "[data-tabster-dummy]";
const THEMES: [string, Look][] = [
  ["light", {}],
  ["dark", { dark: true }],
  ["contrast", { dark: true, highContrast: true }],
];

describe.each(THEMES)("in the %s theme", (theme, look) => {
  /** No serious axe-core finding, nothing wider than the pane, and no text that spills out of its notice. */
  async function inspect({ opened: { page, frame } }: Pane, state: string): Promise<void> {
    await page.mouse.move(0, 0);
    await frame.evaluate(() =>
      document
        .getAnimations()
        .forEach((animation) => animation.effect?.getTiming().iterations === 1 && animation.finish()),
    );
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${state}-${theme}.png`) });

    // Under forced colours the system chooses the contrast, and axe-core reads the colours that it overrides.
    const options = JSON.stringify({
      resultTypes: ["violations"],
      rules: { "color-contrast": { enabled: !look.highContrast } },
    });
    if (!(await frame.evaluate("window.axe !== undefined"))) await frame.evaluate(AXE);
    const { violations } = await frame.evaluate<AxeResults>(
      `axe.run({ exclude: "${FOCUS_GUARDS}" }, ${options})`,
    );
    const serious = violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) =>
        nodes.map(({ html }) => `${id}: ${html.replace(/ class="[^"]*"/g, "").slice(0, 200)}`),
      );

    const tooWide = await frame.evaluate(() =>
      [...document.querySelectorAll("html, div:not([role=region])")]
        .filter((element) => element.matches("html") || getComputedStyle(element).overflowY === "auto")
        .filter((element) => element.scrollWidth > element.clientWidth)
        .map((element) => element.textContent?.slice(0, 60)),
    );
    const spilled = await frame.evaluate(() =>
      [...document.querySelectorAll(".fui-MessageBar")]
        .filter((notice) => notice.scrollHeight > notice.clientHeight + 1)
        .map((notice) => notice.textContent?.slice(0, 60)),
    );
    expect({ state, serious, tooWide, spilled }).toEqual({ state, serious: [], tooWide: [], spilled: [] });
  }

  test("protecting and sending", async () => {
    const pane = new Pane(await desk.inBrowser("", look));
    await pane.upload("Choose a workbook file", {
      name: "Orders.xlsx",
      bytes: agile(withPeople(PEOPLE.slice(0, 3)), "open"),
    });
    await pane.fill("Password", "open");
    await inspect(pane, "send-unlock");
    await pane.press("Open");
    await pane.choose("Split by", "Region");
    await pane.section("Protect and send");
    await pane.tick("Lock the sheet, except some columns");
    await pane.choose("Password to open", "A random one for each copy");
    await pane.tick("Write a mail draft for each recipient");
    await pane.rows("Who gets what");
    await inspect(pane, "send-recipients");
    await pane.within("First draft").scope.scrollIntoViewIfNeeded();
    await inspect(pane, "send-mail");
    await pane.press("Create 3 copies");
    await pane.shows("Download the passwords first");
    await inspect(pane, "send-results");
  });

  test("setting up and running a job", async () => {
    const excel = excelWith();
    const pane = await openPane(excel, "windows", look);
    await pane.button("Region").waitFor();
    await inspect(pane, "start");

    await pane.press("Region");
    await pane.shows("Create 4 copies");
    await inspect(pane, "preview");

    await pane.press("Look at Orders - East.xlsx");
    await pane.shows("Only values are shown here.");
    await inspect(pane, "first-rows");
    await pane.press("Close");

    const release = excel.hold("openFile");
    await pane.press("Create 4 copies");
    await pane.shows("Creating copies");
    await inspect(pane, "progress");
    release();
    await pane.openInExcel(excel, "Orders - East.xlsx");
    await pane.shows("Sent to Excel");
    await inspect(pane, "results");
  });

  test("what is kept from readers", async () => {
    const pane = new Pane(await desk.inBrowser("", look));
    const bytes = buildWorkbook({
      Staff: grid(
        "Name|Team|Salary",
        "Ada Quill|Blue|41000",
        "Bo Tarn|Red|52500",
        "Cy Umber|Blue|38250",
        "Zoe Quinn",
      ),
      Budgets: grid("Line|Blue|Red", "Travel|12400|9150", "Training|3300|4725"),
      Payouts: grid("Name|Amount", "Xi Moor|12345", "Yu Nash|23456"),
    });
    await pane.upload("Choose a workbook file", { name: "Pay.xlsx", bytes });
    await pane.press("Team");
    await pane.press("Give to everyone: Zoe Quinn");
    await pane.shows("Everyone gets");
    await inspect(pane, "withheld");
  });

  test("every section of the recipe", async () => {
    const pane = await openPane(excelWith(), "windows", { ...look, height: 1000 });
    const dated = { column: "Date", op: "between", value: ["2025-01-01", "2025-02-28"] };
    const listed = { column: "Status", op: "in", value: ["Open", "Overdue"] };
    await pane.importRecipe({
      version: 1,
      sheets: [
        {
          name: "Orders",
          protectedRows: "4",
          splitBy: "Region",
          keep: { all: [listed, { any: [dated, { rows: "60-63" }] }] },
          formulas: [{ column: "$J", formula: "=[@Amount]*0.2", header: "Tax", numberFormat: "number" }],
          cells: { A2: "For {key}" },
        },
      ],
    });
    // Row 4 is one region's order, and goes to every copy.
    await pane.shows("Review the warning first");
    await pane.goOnAnyway();
    await pane.shows("Create 4 copies");
    const sections = {
      conditions: ["Keep only some rows", "2 of 3"],
      columns: ["Keep only some columns", "Untick a column"],
      layout: ["Header and rows in every copy", "My data has headers"],
      formulas: ["Add formulas", "In J5"],
      names: ["Names and titles", "Cell A2"],
      contents: ["Leave out and clean up", "Embedded files"],
    } as const;
    await pane.section("More options");
    for (const [state, [title, sign]] of Object.entries(sections)) {
      await pane.section(title);
      await pane.shows(sign);
      await inspect(pane, state);
      await pane.section(title);
    }

    await pane.press("Change what becomes of each sheet");
    await pane.field("Summary").waitFor();
    await inspect(pane, "sheets");
    await pane.press("Close");

    await pane.choose("Split by", "Named groups");
    await pane.shows("Finish choosing what to split by");
    await inspect(pane, "groups");
  });

  test("faults, warnings and dialogs", async () => {
    const rows = [
      ["Team", "Hours"],
      ["Design", 4],
      ["Sales", 6],
      ["Sales", "n/a"],
    ];
    const excel = excelWith(buildWorkbook({ Hours: rows, Notes: [["First", f("Hours!B2", 4)]] }));
    const pane = await openPane(excel, "mac", look);
    await pane.importRecipe({
      version: 1,
      sheets: [{ name: "Hours", keep: { column: "Huors", op: ">", value: 5 } }],
    });
    await pane.shows('Did you mean "Hours"?');
    await inspect(pane, "fault");

    await pane.choose("Column", "Hours");
    await pane.press("Cull this sheet in place…");
    await pane.shows("This deletes 2 rows");
    await pane.shows("Check before you go on");
    await inspect(pane, "in-place");
    await pane.press("Cancel");

    await pane.press("Recipes");
    await pane.fill("Save this recipe as", "Long days");
    await pane.press("Save");
    await pane.shows("In this workbook");
    await pane.press("Export");
    await pane.shows("Recipe as JSON");
    await inspect(pane, "recipes");
    await pane.press("Close");

    // Two warnings have this fix, which is offered once.
    await pane.shows("would keep a figure that comes from removed rows");
    await pane.shows("the master's result stands there as a value");
    await pane.press(/^Repair/);
    await pane.press("Create 1 copy");
    await pane.shows("1 copy ready");
    await inspect(pane, "results-mac");
  });

  test("a warning to acknowledge", async () => {
    const rows = [
      ["Team", "Hours"],
      ["Design", 4],
      ["Sales", 6],
    ];
    const pane = await openPane(excelWith(buildWorkbook({ Hours: rows, Rates: rows })), "windows", {
      ...look,
      height: 1000,
    });
    await pane.importRecipe({ version: 1, sheets: [{ name: "Hours", splitBy: "Team" }] });
    await pane.shows("Other rows’ data may remain");
    await inspect(pane, "residue");
  });

  test("at a browser's width", async () => {
    const pane = new Pane(await desk.inBrowser("", { ...look, width: 1280 }));
    await pane.press("Try a sample");
    await pane.shows("Office supply orders");
    await inspect(pane, "wide-start");
    await pane.press("Region");
    await pane.press("Look at Sample orders - West.xlsx");
    await pane.scope.getByRole("row", { name: /^13 Total/ }).waitFor();
    expect(await pane.scope.getByRole("dialog").count()).toBe(0);
    await inspect(pane, "wide");
  });

  test("collecting", async () => {
    const pane = await openPane(excelWith(), "windows", { ...look, height: 1000 });
    await pane.scope.getByRole("tab", { name: "Collect" }).click();
    await pane.upload(
      "Add returned files or a ZIP",
      await sentBack(
        "Orders - East.xlsx",
        SAMPLE,
        typeInto({ I4: "Send by courier", I5: "Paid twice", A9: 4242, E9: 1 }),
      ),
      await sentBack("Orders - West.xlsx", SAMPLE, typeInto({ I4: "Collected in person", E9: 12 })),
    );
    await pane.tick("Take only some columns");
    for (const column of ["Units", "Comment"]) await pane.tick(column);
    await inspect(pane, "collect");
    await pane.press("Compare with the master");
    await pane.shows("Conflicts (1)");
    await inspect(pane, "review");
    await pane.press("Write 1 cell into the master");
    await pane.shows("Wrote 1 cell");
    await inspect(pane, "collected");
  });

  test("collecting against the sent copies", async () => {
    const excel = excelWith();
    const pane = await openPane(excel, "windows", { ...look, height: 1500 });
    await pane.press("Region");
    await pane.press("Create 4 copies");
    const { bytes } = await pane.openInExcel(excel, "Orders - East.xlsx");
    const east = await sentBack("From East.xlsx", bytes, (sheet) => {
      typeInto({ I4: "Send by courier", E4: 3, E5: 8, G5: 1, A6: 4242, D6: "Hooks", E6: 1 })(sheet);
      sheet.getCell("H4").note = "Paid twice";
    });
    await excel.workbook.loadCells();
    typeInto({ E6: 12 })(excel.workbook.edit("Orders"));
    await pane.scope.getByRole("tab", { name: "Collect" }).click();
    await pane.upload("Add returned files or a ZIP", east);
    await inspect(pane, "collect-sent");
    await pane.press("Compare with the master");
    await pane.shows("1 of 4 copies returned");
    await inspect(pane, "review-sent");
  });

  test("a round with questions, doubts and open items", async () => {
    const extra = Array.from({ length: 12 }, (_, n) => [
      `E${200 + n}`,
      `Person ${n}`,
      `Workshop ${(n % 6) + 1}`,
      40_000,
    ]);
    const guests = [1, 2, 3, 4].map((n) => [`E90${n}`, `Guest Number${n}`, "Workshop 5", 30_000 + n]);
    const excel = excelWith(staffList([...STAFF, ...extra]));
    const pane = await openPane(excel, "windows", { ...look, height: 700 });
    await pane.choose("Split by", "Team");
    await pane.press("Create 9 copies");
    const copies = unzipSync((await pane.download("Download all as ZIP")).bytes);
    const answer = async (name: string, team: string, cells, hours = 1) => ({
      name,
      bytes: await answered(copies[`Orders - ${team}.xlsx`], cells, inHours(hours)),
    });
    await excel.workbook.loadCells();
    typeInto({ E3: 0.01, E6: 0.01, F1: "Checked", G1: "Remark" })(excel.workbook.edit("Staff"));
    await pane.scope.getByRole("tab", { name: "Collect" }).click();
    await pane.shows("0 of 9 copies returned");
    await inspect(pane, "round-status");

    await pane.upload(
      "Add returned files or a ZIP",
      await answer("Design.xlsx", "Design", { E2: 0.02 }),
      await answer("Design, final.xlsx", "Design", { E2: 3.5, E3: 0.03, F2: "Promote", H8: "Cleo moves" }, 2),
      await answer("Sales.xlsx", "Sales", { E2: 0.04, E3: 0.05 }),
      { name: "Stray.xlsx", bytes: "Not a workbook" },
      {
        name: "Other.xlsx",
        bytes: staffList([[...extra[4], 0.02], ...guests]),
      },
    );
    await pane.press("Compare with the master");
    await pane.shows("2 versions of");
    await inspect(pane, "round-questions");
    await pane.within("Other.xlsx").scope.scrollIntoViewIfNeeded();
    await inspect(pane, "round-weak-match");
    await pane.tick("Put 0.03 in E4");
    for (const section of ["Conflicts", "To check", "Not taken"]) {
      await pane.within(section).scope.evaluate((group) => group.scrollIntoView());
      await inspect(pane, `round-${section.toLowerCase().replace(" ", "-")}`);
    }
    await pane.press("Place by hand: Cleo moves (Staff!H8)");
    await pane.fill("Cell", "G4");
    await inspect(pane, "round-place");
    await pane.press("Place");
    await pane.press("Write 1 cell into the master");
    await pane.rows("Still open");
    await inspect(pane, "round-open");
    await pane.press("Back");
    await pane.shows("2 of 9 copies returned");
    await inspect(pane, "round-status-after");
    await pane.section("More options");
    await pane.tick("Choose what identifies a row");
    await pane.press("Together with another column");
    await inspect(pane, "round-id");
  });

  test("without the open workbook", async () => {
    const browser = new Pane(await desk.inBrowser("", look));
    await browser.shows("Try a sample");
    await inspect(browser, "welcome");
    await browser.press("Try a sample");
    await browser.press("Region");
    await browser.shows("Create 4 copies");
    await inspect(browser, "file");

    const excel = excelWith();
    excel.failNext("openFile", ERROR.network);
    const refused = await openPane(excel, "web", look);
    await refused.shows("Excel would not hand over the workbook.");
    await inspect(refused, "refused");
  });
});
