import { changeRecipe, findRecipients, readWorkbook } from "../../../src/engine/index.ts";
import { parseAddresses } from "../../../src/engine/recipients/addresses.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { buildWorkbook } from "../../support/build.ts";
import { fixed } from "../../support/fixed.ts";
import { codes, plan, run } from "../../support/run.ts";
import { ADDRESSED, DATA, MAIL, PEOPLE, withPeople } from "../../support/sending.ts";

const addresses = ({ sending }) =>
  sending.recipients.map(({ to }) => to.map(({ address }) => address).join());
const finding = (job, kind) => job.findings.list().find((one) => one.kind === kind);
const people = (...rows) => withPeople([["Region", "Email", "Cc"], ...rows]);
const ON_DATA = { ...ADDRESSED, recipients: { sheet: "Data", key: "Region", to: "Email" } };

test.each([
  [" A@Example.COM\u00a0", ["A@example.com"]],
  [
    "a@example.com; b@example.com,c@example.com\nd@example.com;",
    ["a", "b", "c", "d"].map((name) => `${name}@example.com`),
  ],
  ['Office, North <a@example.com>; "A; B" <b@example.com>', ["a@example.com", "b@example.com"]],
  ["mailto:o'neil+x@bücher.example", ["o'neil+x@xn--bcher-kva.example"]],
  ["a@example.com a@example.com", ["a@example.com"]],
  ...[
    "none",
    "a@example",
    "a@@example.com",
    "a b@example.com",
    "a@example..com",
    "a@example.com (old)",
    "<a@example.com",
    "a@example.com\r\nBcc: b@example.com",
    "a@10.0.0.1",
  ].map((text) => [text, undefined]),
])("the cell %j has the addresses %j", (cell, expected) => {
  expect(parseAddresses(cell)?.map(({ address }) => address)).toEqual(expected);
});

describe("the recipients' sheet", () => {
  test("is in no copy, and no fix brings it back", async () => {
    expect(await fixed(withPeople(), ADDRESSED)).toEqual(ADDRESSED);
    const copies = await run(withPeople(), ADDRESSED);
    expect(copies.map(({ to }) => to)).toEqual(PEOPLE.slice(1).map((row) => [row[2]]));
    for (const copy of copies)
      expect([copy.sheetNames, copy.partsHolding("example.com"), copy.warnings]).toEqual([["Data"], [], []]);
  });

  test("can be split instead", async () => {
    const [fix] = finding(await plan(withPeople(), ADDRESSED), "recipientsLeftOut").fixes;
    const [north] = await run(withPeople(), changeRecipe(ADDRESSED, fix.change));
    expect(north.sheet("People").column("C")).toEqual(["Email", "north@example.com"]);
  });

  test("stays where another sheet reads it", async () => {
    const data = DATA.map((row, i) => [
      ...row,
      i === 0 ? "Office" : { f: `VLOOKUP(A${i + 1},People!A:B,2,FALSE)` },
    ]);
    const [north] = await run(withPeople(PEOPLE, data), ADDRESSED);
    expect(north.sheet().formula("D2")).toContain("People!A:B");
  });
});

test("keys are matched as a split matches them, under titles and in any order", async () => {
  const master = withPeople([
    ["Who gets what"],
    [],
    ["Email", "Region"],
    ["w@example.com", "WEST "],
    [],
    ["n@example.com", "north"],
    ["x@example.com", "East"],
    ["s@example.com", "South"],
  ]);
  expect(addresses(await plan(master, ADDRESSED))).toEqual([
    "n@example.com",
    "s@example.com",
    "w@example.com",
  ]);
  expect(addresses(await plan(master, { ...ADDRESSED, keys: ["West"] }))).toEqual(["w@example.com"]);
});

test("the split sheet may be the list, with its keys filled down and its address on one row", async () => {
  const master = buildWorkbook({
    Data: [
      ["Region", "Email", "Amount"],
      ["North", null, 1],
      [null, "n@example.com", 2],
      ["South", "s@example.com", 3],
      [null, "S@example.com", 4],
    ],
  });
  const job = await plan(master, {
    ...ON_DATA,
    sheets: [{ name: "Data", splitBy: "Region", fillDown: true }],
  });
  expect([addresses(job).map((to) => to.toLowerCase()), job.warnings]).toEqual([
    ["n@example.com", "s@example.com"],
    [],
  ]);
});

test("a key with differing addresses goes to nobody, until the user says all", async () => {
  const master = buildWorkbook({
    Data: [
      ["Region", "Email"],
      ["North", "a@example.com"],
      ["North", "b@example.com"],
    ],
  });
  const job = await plan(master, ON_DATA);
  const { message, fixes } = finding(job, "addressesDiffer");
  expect(message).toContain('"North" have differing addresses, such as "a@example.com" and "b@example.com"');
  expect([addresses(job), fixes.some(({ recommended }) => recommended)]).toEqual([[""], false]);
  const all = await plan(master, changeRecipe(ON_DATA, fixes[0].change));
  expect([addresses(all), all.warnings]).toEqual([["a@example.com,b@example.com"], []]);
});

test("missing and bad addresses are warnings, which making no copy settles", async () => {
  const master = people(["North", "n@example.com", "boss"], ["South", "south.example.com"]);
  const recipe = { ...ADDRESSED, recipients: { ...ADDRESSED.recipients, cc: "Cc" } };
  const job = await plan(master, recipe);
  expect(addresses(job)).toEqual(["n@example.com", "", ""]);
  expect(job.warnings.map(({ message }) => message)).toEqual([
    'On sheet "People", "boss" in C2 and "south.example.com" in B3 are no mail addresses. Nothing is addressed for "South". There is no Cc for "North".',
    '"West" has no address, so its copy goes to nobody.',
  ]);
  const without = changeRecipe(recipe, finding(job, "noAddress").fixes[0].change);
  expect(finding(await plan(master, without), "noAddress")).toBeUndefined();
});

test("a domain that differs from the rest is named, unless they all differ", async () => {
  const at = (...domains) =>
    plan(people(...["North", "South", "West"].map((key, i) => [key, `${key}@${domains[i]}`])), ADDRESSED);
  expect(finding(await at("example.com", "exmaple.com", "example.com"), "otherDomain").message).toContain(
    '"South@exmaple.com" is not at example.com',
  );
  expect(finding(await at("a.example", "b.example", "c.example"), "otherDomain")).toBeUndefined();
});

test.each([
  [{ recipients: undefined, mail: MAIL }, '"mail" needs "recipients"'],
  [{ recipients: undefined, passwords: { column: "Password" } }, 'needs "recipients"'],
  [{ output: "sheets" }, "holds everyone's rows"],
  [{ sheets: [{ name: "Data" }] }, "no sheet is split"],
  [{ recipients: { sheet: "People", key: "Region", to: "Emial" } }, 'Did you mean "Email"?'],
  [{ passwords: { column: "Region" } }, "everyone would see the passwords"],
  [{ mail: { subject: "{Nmae}", body: "" } }, 'Did you mean "{Name}"?'],
  [
    { passwords: { column: "Password" }, mail: { subject: "", body: "{$D}" } },
    "would put a password into the mail",
  ],
])("%j is refused", async (fields, message) => {
  await expect(plan(withPeople(), { ...ADDRESSED, ...fields })).rejects.toThrow(message);
});

test("one workbook of sheets can have a random password", async () => {
  expect(
    codes(
      await plan(buildWorkbook({ Data: DATA }), {
        sheets: ADDRESSED.sheets,
        output: "sheets",
        passwords: "random",
      }),
    ),
  ).toEqual([]);
});

describe("finding the recipients", () => {
  const find = async (sheets) =>
    findRecipients(await readWorkbook(buildWorkbook(sheets), nodePlatform), ["North", "South", "West"]);
  const withColumn = (header, cell) => DATA.map((row, i) => [...row, i === 0 ? header : cell(row)]);

  test("goes by the cells, whatever the headers are", async () => {
    const Verteiler = [
      ["Adresse", "CC", "Gebiet"],
      ["n@example.com", "c@example.com", "north"],
      ["s@example.com", null, "South"],
    ];
    expect(await find({ Data: DATA, Verteiler })).toEqual({
      sheet: "Verteiler",
      key: "Gebiet",
      to: "Adresse",
      cc: "CC",
    });
    expect(await find({ Data: withColumn("Contact", ([key]) => `${key}@example.com`) })).toEqual({
      sheet: "Data",
      key: "Region",
      to: "Contact",
    });
    expect(await find({ Data: DATA })).toBeUndefined();
  });

  test("does not take each row's customer for a recipient", async () => {
    const Data = withColumn("Email", ([, item]) => `${item}@example.com`);
    expect(await find({ Data, People: PEOPLE })).toMatchObject({ sheet: "People" });
    expect(await find({ Data: Data.filter(([key]) => key === "Region" || key === "North") })).toBeUndefined();
  });
});
