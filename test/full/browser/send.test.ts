import { unzipSync } from "fflate";
import { buildWorkbook } from "../../support/build.ts";
import { agile } from "../../support/encrypted.ts";
import { ReadBook } from "../../support/read.ts";
import {
  ADDRESSED,
  DATA,
  foundIn,
  MAIL,
  opened,
  PASSWORDS,
  PEOPLE,
  readDraft,
  withPeople,
} from "../../support/sending.ts";
import { excelWith, openFile, openPane, type Pane, withBrowser } from "./pane.ts";

withBrowser();

async function splitByRegion(pane: Pane): Promise<void> {
  await pane.choose("Split by", "Region");
  await pane.shows("Create 3 copies");
}

test("from a master to a ZIP of drafts, with the passwords apart", async () => {
  const pane = await openPane(excelWith(withPeople()), "windows");
  await splitByRegion(pane);
  await pane.section("Protect and send");
  await pane.tick("Write a mail draft for each recipient");
  await pane.choose("Password to open", "A random one for each copy");
  await pane.fill("Message", "Dear {Name}");
  await pane.within("First draft").shows("Dear Northern office");
  expect(await pane.rows("Who gets what")).toEqual([
    "north@example.com Orders - North.xlsx 2 rows",
    "south@example.com Orders - South.xlsx 1 row",
    "west@example.com Orders - West.xlsx 1 row",
  ]);
  await pane.shows("Nothing of People");

  await pane.press("Create 3 copies");
  await pane.shows("3 copies and 3 drafts ready");
  for (const way of [
    "Download all as ZIP",
    "Download Orders - North.xlsx",
    "Download the draft with Orders - North.xlsx",
  ])
    expect(await pane.button(way).isDisabled()).toBe(true);
  const list = await pane.download("Download the passwords first");
  const passwords = new ReadBook(list.bytes).sheet().column("E").slice(1);
  const zip = (await pane.download("Download all as ZIP")).bytes;
  const files = unzipSync(zip);
  expect([list.name, Object.keys(files).length]).toEqual(["Orders - passwords.xlsx", 7]);
  expect(await foundIn(zip, passwords)).toEqual([]);
  expect(await foundIn(await pane.scope.innerText(), passwords)).toEqual([]);

  for (const [i, [key, , address]] of PEOPLE.slice(1).entries()) {
    const {
      to,
      subject,
      files: [attached],
    } = await readDraft(files[`${address}.eml`]);
    expect([to[0].address, subject, attached.bytes]).toEqual([
      address,
      `Orders: ${key}`,
      Buffer.from(files[attached.fileName]),
    ]);
    const copy = await opened({ bytes: attached.bytes, password: passwords[i] });
    expect([copy.sheetNames, new Set(copy.sheet().column("A"))]).toEqual([
      ["Data"],
      new Set(["Region", key]),
    ]);
  }
});

test("doubtful addresses are shown before anything is made", async () => {
  const people = [
    ["Region", "Email"],
    ["North", "a@example.com; b@example.com"],
    ["South", "s@exmaple.com"],
  ];
  const pane = await openFile(withPeople(people));
  await splitByRegion(pane);
  await pane.section("Protect and send");
  await pane.tick("Write a mail draft for each recipient");
  await pane.shows('"s@exmaple.com" is not at example.com');
  expect((await pane.rows("Who gets what"))[2]).toBe("No address Book - West.xlsx 1 row");
  await pane.fill("Subject", "{Emial}");
  await pane.shows('Did you mean "{Email}"?');
  await pane.fill("Subject", "Figures");
  await pane.press('Make no copy for "West"');
  await pane.press("Create 2 copies");
  expect((await pane.download("Download the draft with Book - South.xlsx")).name).toBe("s@exmaple.com.eml");
});

test("passwords from a column, and a locked sheet", async () => {
  const pane = await openFile(withPeople());
  await splitByRegion(pane);
  await pane.section("Protect and send");
  await pane.tick("Lock the sheet, except some columns");
  await pane.tick("Amount");
  await pane.choose("Password to open", "From a column");
  await pane.choose("Password column", "Password");
  await pane.shows("Create 3 copies");
  const recipe = await pane.exportRecipe();
  expect(recipe).toEqual({
    ...ADDRESSED,
    version: 2,
    sheets: [{ ...ADDRESSED.sheets[0], editable: ["Amount"] }],
    passwords: { column: "Password" },
  });

  await pane.press("Create 3 copies");
  await pane.download("Download the passwords first");
  const { bytes } = await pane.download("Download Book - South.xlsx");
  const south = await opened({ bytes, password: PASSWORDS[1] });
  expect([south.partsHolding("sheetProtection").length, await foundIn(south.bytes, PASSWORDS)]).toEqual([
    1,
    [],
  ]);
});

test("an encrypted master is opened with its password, and its copies are offered one", async () => {
  const pane = await openFile(agile(buildWorkbook({ Data: DATA }), "sésame"));
  await pane.fill("Password", "sesame");
  await pane.press("Open");
  await pane.shows("That password is wrong.");
  await pane.fill("Password", "sésame");
  await pane.field("Password").press("Enter");
  await splitByRegion(pane);
  await pane.press("Give each copy a password");
  await pane.press("Create 3 copies");
  await pane.shows("Download the passwords first");
});

test("where Excel cannot download, the way to drafts leads to the browser", async () => {
  const pane = await openPane(excelWith(withPeople()), "mac");
  await pane.importRecipe({ ...ADDRESSED, passwords: "random", mail: MAIL });
  await pane.press("Create 3 copies");
  await pane.shows("continue in your browser");
  expect(await pane.button(/Download|Open in Excel/).count()).toBe(0);
});

test("one workbook with a sheet for each, which is said to keep nothing private", async () => {
  const excel = excelWith(buildWorkbook({ Data: DATA }));
  const pane = await openPane(excel, "windows");
  await splitByRegion(pane);
  await pane.option("Files or sheets");
  await pane.field("One workbook, with a sheet for each").click();
  await pane.shows("keeps nobody’s rows private");
  await pane.press("Look at Orders - split.xlsx");
  await pane.scope.getByRole("tab", { name: "South" }).click();
  await pane.scope.getByText("Anvil").waitFor({ state: "detached" });
  await pane.shows("Bolt");
  await pane.press("Close");
  await pane.press("Create 1 copy");
  expect((await pane.openInExcel(excel, "Orders - split.xlsx")).sheetNames).toEqual([
    "Data",
    "North",
    "South",
    "West",
  ]);
});
