import { randomPassword } from "../../../src/engine/encryption/index.ts";
import { readSenderList, readWorkbook } from "../../../src/engine/index.ts";
import { writeSenderList } from "../../../src/engine/send/senderList.ts";
import { openWorkbook, prepareMailing, suggestRecipe } from "../../../src/library/index.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { buildWorkbook } from "../../support/build.ts";
import { agile } from "../../support/encrypted.ts";
import { fixed } from "../../support/fixed.ts";
import { ReadBook } from "../../support/read.ts";
import { codes, plan } from "../../support/run.ts";
import {
  ADDRESSED,
  DATA,
  foundIn,
  MAIL,
  opened,
  PASSWORDS,
  PEOPLE,
  withPeople,
} from "../../support/sending.ts";
import { defects } from "../../support/soundness.ts";

const FROM_COLUMN = { ...ADDRESSED, passwords: { column: "Password" }, mail: MAIL };
const personOf = ([key]) => PEOPLE.find((row) => row[0] === key);
const lookingUp = (column: number) =>
  DATA.map((row, i) => [
    ...row,
    i === 0
      ? "Looked up"
      : {
          f: `VLOOKUP(A${i + 1},People!A:${"ABCD"[column - 1]},${column},FALSE)`,
          v: personOf(row)[column - 1],
        },
  ]);

test("the search for passwords can fire", async () => {
  const { drafts } = await prepareMailing(withPeople(), {
    ...ADDRESSED,
    sheets: [...ADDRESSED.sheets, { name: "People" }],
    mail: MAIL,
  });
  expect(await foundIn(drafts[0].bytes, PASSWORDS)).toEqual(PASSWORDS);
});

test.each([
  ["on their own sheet", withPeople(), FROM_COLUMN],
  [
    "in a table on the split sheet",
    buildWorkbook({
      Data: {
        rows: DATA.map((row) => [...personOf(row).slice(1).reverse(), ...row]),
        tables: [{ name: "Sales", ref: "A1:F5" }],
      },
    }),
    { ...FROM_COLUMN, recipients: { ...ADDRESSED.recipients, sheet: "Data" } },
  ],
  [
    "on a sheet that stays",
    withPeople(),
    { ...FROM_COLUMN, sheets: [...ADDRESSED.sheets, { name: "People" }] },
  ],
  [
    "that a merged title over their column has",
    buildWorkbook({
      Data: {
        rows: [
          [`North opens with ${PASSWORDS[0]}`],
          [],
          ...DATA.map((row) => [...personOf(row).slice(1).reverse(), ...row]),
        ],
        after: '<mergeCells><mergeCell ref="A1:F1"/></mergeCells>',
      },
    }),
    { ...FROM_COLUMN, recipients: { ...ADDRESSED.recipients, sheet: "Data" } },
  ],
  ["that a formula looks up", withPeople(PEOPLE, lookingUp(4)), FROM_COLUMN],
  ["that a formula looks up, after the fixes", withPeople(PEOPLE, lookingUp(4)), FROM_COLUMN, true],
  [
    "that a typed column repeats, after the fixes",
    withPeople(
      PEOPLE,
      DATA.map((row, i) => [...row, i ? `Use ${personOf(row)[3]}` : "Hint"]),
    ),
    FROM_COLUMN,
    true,
  ],
])("passwords %s are in nothing but the list", async (_, master, recipe, fixes = false) => {
  const { copies, drafts, list } = await prepareMailing(master, fixes ? await fixed(master, recipe) : recipe);
  expect(copies.map(({ password }) => password)).toEqual(PASSWORDS);
  const books = await Promise.all(copies.map(opened));
  const said = JSON.stringify([
    copies.map(({ fileName, warnings, notes }) => [fileName, warnings, notes]),
    await suggestRecipe(master, recipe),
  ]);
  for (const output of [said, ...[...books, ...copies, ...drafts].map(({ bytes }) => bytes)])
    expect(await foundIn(output, PASSWORDS)).toEqual([]);
  expect(books.flatMap(defects)).toEqual([]);
  expect(await foundIn(books[0].bytes, ["Anvil", "Bolt"])).toEqual(["Anvil"]);
  expect(await foundIn(list, PASSWORDS)).toEqual(PASSWORDS);
});

test("a password that another sheet repeats is a warning, which does not quote it", async () => {
  const Notes = [[`Tell North that it is ${PASSWORDS[0]}`], [PASSWORDS[1]]];
  const job = await plan(buildWorkbook({ Data: DATA, People: PEOPLE, Notes }), FROM_COLUMN);
  expect(job.warnings[0].message).toContain('A password also stands in A1 on sheet "Notes"');
  expect(await foundIn(JSON.stringify(job.findings.list()), PASSWORDS)).toEqual([]);
});

test("a lookup of another column goes on working once the fixes keep the sheet", async () => {
  const master = withPeople(PEOPLE, lookingUp(2));
  const { copies } = await prepareMailing(master, { ...(await fixed(master, FROM_COLUMN)), keys: ["South"] });
  const south = await opened(copies[0]);
  expect([south.sheet().formula("D2"), south.sheet().value("D2")]).toEqual([
    expect.stringContaining("VLOOKUP"),
    "Southern office",
  ]);
});

test("no copy is made while one lacks its password", async () => {
  const master = withPeople([
    ...PEOPLE.slice(0, 3),
    ["West", "", "west@example.com"],
    ["South", "", "south@example.com", "another"],
  ]);
  expect(codes(await plan(master, FROM_COLUMN))).toEqual(["passwords"]);
  await expect(prepareMailing(master, FROM_COLUMN)).rejects.toThrow(
    '"South" has differing passwords and "West" has no password',
  );
});

test("a password is what its cell shows, and a shared one is named", async () => {
  const master = withPeople(
    PEOPLE.map((row, i) => (i === 0 ? row : [...row.slice(0, 3), i < 3 ? { v: 42, format: "0000" } : " x "])),
  );
  const { sending, notes } = await plan(master, FROM_COLUMN);
  expect(sending.recipients.map(({ password }) => password)).toEqual(["0042", "0042", "x"]);
  expect(notes.map(({ message }) => message).join()).toContain('"North" and "South" share passwords');
});

test("random passwords open their own copy and no other, and are in the list", async () => {
  const { copies, list } = await prepareMailing(withPeople(), { ...ADDRESSED, passwords: "random" });
  expect((await opened(copies[1])).sheet().column("B")).toEqual(["Item", "Bolt"]);
  await expect(opened({ ...copies[1], password: copies[0].password })).rejects.toThrow("does not open");
  expect(readSenderList(await readWorkbook(list, nodePlatform))).toEqual(
    copies.map(({ key, fileName, rows, to, password }) => ({
      key,
      file: fileName,
      rows: rows.Data,
      to: to[0],
      password,
    })),
  );
});

test("random passwords use all of an alphabet without look-alikes", () => {
  const passwords = Array.from({ length: 200 }, () => randomPassword(nodePlatform));
  expect(
    passwords.filter((password) => !/^([a-hjkmnp-z2-9]{4}-){3}[a-hjkmnp-z2-9]{4}$/.test(password)),
  ).toEqual([]);
  expect([new Set(passwords).size, new Set(passwords.join("")).size]).toEqual([200, 32]);
});

test("the list keeps text as text", async () => {
  const copy = {
    key: "=1+1",
    fileName: "<a>&_x0041_.xlsx",
    rows: { A: 1, B: 2 },
    to: ["a@example.com", "b@example.com"],
    password: "007",
  };
  const list = new ReadBook(await writeSenderList([copy], nodePlatform));
  expect([..."ABCDE"].map((column) => list.sheet().column(column))).toEqual([
    ["Key", "=1+1"],
    ["File", copy.fileName],
    ["Rows", 3],
    ["To", "a@example.com; b@example.com"],
    ["Password", "007"],
  ]);
  expect([defects(list), list.sheet().formula("A2")]).toEqual([[], undefined]);
});

test("copies of an encrypted master warn unless they have a password", async () => {
  const master = agile(buildWorkbook({ Data: DATA }), "open");
  const recipe = { version: 1, sheets: ADDRESSED.sheets, keys: ["North"] };
  const warned = async (fields) =>
    codes((await prepareMailing(master, { ...recipe, ...fields }, { password: "open" })).copies[0]).includes(
      "passwords",
    );
  expect([await warned({}), await warned({ passwords: "random" })]).toEqual([true, false]);

  const book = await openWorkbook(master, { password: "open" });
  await book.save();
  expect(codes(book)).toEqual(["passwords"]);
  const bytes = await book.save({ password: "new" });
  expect([book.warnings, (await openWorkbook(bytes, { password: "new" })).sheetNames]).toEqual([
    [],
    ["Data"],
  ]);
  await expect(openWorkbook(bytes)).rejects.toMatchObject({ reason: "missing" });
  await expect(book.save({ password: "" })).rejects.toThrow("1 to 255 characters");
});

test("a formula with no stored result is searched by what it will show", async () => {
  const Notes = [[{ f: '"pine-"&"Cone-71"' }]];
  const { warnings } = await plan(buildWorkbook({ Data: DATA, People: PEOPLE, Notes }), FROM_COLUMN);
  expect(warnings[0].message).toContain('A password also stands in A1 on sheet "Notes"');
});
