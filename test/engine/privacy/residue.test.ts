import type { Recipe } from "../../../src/engine/index.ts";
import { buildWorkbook, f, type BookSpec, type SheetSpec } from "../../support/build.ts";
import { attach } from "../../support/parts/attach.ts";
import { customProperties } from "../../support/parts/properties.ts";
import { runFixed } from "../../support/fixed.ts";
import { plan } from "../../support/run.ts";

const ROWS = [
  ["Team", "Customer", "Status"],
  ["North Coast", "Acme & Co", "Open"],
  ["South", "Globex", "Open"],
  ["South", "Initech", "Paid"],
];
const SPLIT = { sheets: [{ name: "Data", splitBy: "Team", lastRow: 4 }] };
const CULL = { sheets: [{ name: "Data", lastRow: 4, keep: { rows: "3-4" } }] };

interface Setup {
  data?: Partial<SheetSpec>;
  other?: SheetSpec | SheetSpec["rows"];
  book?: BookSpec;
}

type Job = Omit<Recipe, "version">;

const build = ({ data, other = [], book }: Setup) =>
  buildWorkbook({ Data: { rows: ROWS, ...data }, Other: other }, book);
const messages = (said: readonly { code: string; message: string }[]) =>
  said.filter(({ code }) => code === "residue").map(({ message }) => message);

/** The plan alone gives them, before any copy is built. */
const residue = async (setup: Setup, recipe: Job = SPLIT) =>
  messages((await plan(build(setup), recipe)).warnings);
const noted = async (setup: Setup, recipe: Job = SPLIT) => messages((await plan(build(setup), recipe)).notes);

const dropDown = (items: string) =>
  `<dataValidations><dataValidation type="list" sqref="A2:A4"><formula1>"${items}"</formula1></dataValidation></dataValidations>`;
const customXml = (content: string | Uint8Array): BookSpec => ({
  parts: [{ id: "custom", type: "customXml", name: "customXml/item1.xml", content }],
});
const MODEL = {
  parts: [{ id: "model", type: "powerPivotData", name: "xl/model/item.data", content: "rows" }],
};
const EMBEDDED = { rows: [], ...attach({ controls: [{ from: "B2", to: "C3", embedded: "file" }] }) };

test.each<[string, Setup]>([
  ["data model", { book: MODEL }],
  ["Power Query", { book: customXml(Buffer.from("\ufeff<DataMashup>AAAA</DataMashup>", "utf16le")) }],
  [
    'Sheet "Other" also has the values that you split by',
    { other: [["Budget"], ["Sum", " team"], [5, "south"]] },
  ],
  ['Sheet "Other" has an embedded file', { other: EMBEDDED }],
  [
    '"Acme & Co", in the workbook\'s part customXml/item1.xml',
    { book: customXml("<a><b>Acme &amp; Co</b>") },
  ],
])("a split warns, and has a fix: %s", async (words, setup) => {
  expect(await residue(setup)).toEqual([expect.stringContaining(words)]);
  expect((await runFixed(build(setup), SPLIT))[0].warnings).toEqual([]);
});

test.each<[string, Setup]>([
  ['A1:B1 on sheet "Other" ("Best, GLOBEX")', { other: [["Best", "GLOBEX "]] }],
  ['A1 on sheet "Other" ("Acme & Co")', { other: [[{ v: "Acme & Co", inline: true }]] }],
  ['A6:B6 on sheet "Data" ("Best, Initech")', { data: { rows: [...ROWS, [], ["Best", "Initech"]] } }],
  [
    'A drop-down list or input rule on sheet "Data" spells out "South"',
    { data: { after: dropDown("West, South") } },
  ],
  ['A formula on sheet "Other" spells out "South"', { other: [[f('COUNTIF(Data!A:A,"South")', 2)]] }],
  ['A defined name spells out "South"', { book: { names: { South_total: "Data!$C$1" } } }],
  [
    'The page header or footer on sheet "Data" spells out "North Coast"',
    { data: { after: "<headerFooter><oddHeader>&amp;CNorth Coast and others</oddHeader></headerFooter>" } },
  ],
  [
    'A text box on sheet "Other" spells out "South"',
    { other: { rows: [], ...attach({ drawings: [{ from: "B2", shape: "Ask South, please" }] }) } },
  ],
  ['A document property spells out "South"', { book: { rootParts: [customProperties({ Lead: "South" })] } }],
])("a split only notes: %s", async (words, setup) => {
  expect(await residue(setup)).toEqual([]);
  expect(await noted(setup)).toEqual([expect.stringContaining(words)]);
});

test.each<[string, Setup]>([
  [
    "a summary",
    {
      other: [
        ["Orders", f("COUNTA(Data!A2:A4)", 3)],
        ["Team", f("INDEX(Data!A2:A4,1)", "North Coast")],
        ["Status"],
      ],
    },
  ],
  ["a drop-down of other values than keys", { data: { after: dropDown("Open,Paid") } }],
  ["text that every copy has in its own rows", { other: [["Open"]] }],
  ["a word that only contains a key", { book: { names: { Southampton: "Data!$C$1" } } }],
  ["SharePoint's own description of its columns", { book: customXml('<ct:contentTypeSchema name="Paid"/>') }],
])("a split says nothing of %s", async (_, setup) => {
  expect([...(await residue(setup)), ...(await noted(setup))]).toEqual([]);
});

test("a hidden twin is no residue once it is split too, or left out", async () => {
  const other = { rows: ROWS, state: "hidden" as const };
  expect(await residue({ other })).toContainEqual(expect.stringContaining('Hidden sheet "Other"'));
  expect(await residue({ other }, { sheets: [...SPLIT.sheets, { name: "Other", splitBy: "Team" }] })).toEqual(
    [],
  );
  expect(await residue({ other }, { ...SPLIT, deleteSheets: ["Other"] })).toEqual([]);
});

test("a split column of numbers is found too", async () => {
  const rows = [["Team"], [7], [8], [8]];
  expect(
    await residue({
      data: { rows },
      other: [
        ["Team", "Pay"],
        ["8", 5],
      ],
    }),
  ).toEqual([expect.stringContaining('in column "Team"')]);
});

test("a cull warns only of names that no kept row has", async () => {
  expect(await residue({ other: [["Globex", "Open"]] }, CULL)).toEqual([]);
  expect(await residue({ other: [["Globex", "Acme & Co"]] }, CULL)).toEqual([
    expect.stringContaining("A1:B1"),
  ]);
});

test("text of a deleted sheet counts where no visible sheet has it", async () => {
  const recipe = { sheets: [{ name: "Data" }], deleteSheets: ["Other"] };
  expect(await residue({ other: [["Globex"]], book: customXml("<a>Globex</a>") }, recipe)).toEqual([]);
  expect(await residue({ other: [["Umbrella"]], book: customXml("<a>Umbrella</a>") }, recipe)).toHaveLength(
    1,
  );
});

test("one repeat is found among thousands of texts that differ little", async () => {
  const numbered = (from: number) => Array.from({ length: 3000 }, (_, i) => [`order ${from + i}`]);
  const recipe = { sheets: [{ name: "Data", keep: { rows: "2" } }] };
  const warnings = await residue(
    { data: { rows: numbered(0) }, other: [...numbered(3000), ["ORDER 1234"]] },
    recipe,
  );
  expect(warnings).toEqual([expect.stringContaining('A3001 on sheet "Other" ("ORDER 1234")')]);
});

test("nothing is warned of when nothing is removed", async () => {
  const setup = { other: { ...EMBEDDED, rows: ROWS }, book: MODEL };
  expect(await residue(setup, { sheets: [{ name: "Data", rename: "Mine" }] })).toEqual([]);
});
