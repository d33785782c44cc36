// The pane's steps for changing the open workbook, replayed in LibreOffice Calc, beside the file that the engine writes.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  accept,
  planJob,
  readWorkbook,
  reviewReturned,
  writeCollected,
  writeCopies,
  type SheetRecipe,
} from "../../../src/engine/index.ts";
import { editSheets, type Edited } from "../../../src/excel/editSheet.ts";
import { BROWSER } from "../../../src/excel/host.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { collectedEdits } from "../../../src/worker/collectEdits.ts";
import { planInPlace } from "../../../src/worker/inPlace.ts";
import { Jobs } from "../../../src/worker/jobs.ts";
import type { SheetEdit } from "../../../src/worker/sheetEdit.ts";
import { buildWorkbook, f } from "../../support/build.ts";
import { all, ReadBook } from "../../support/read.ts";
import { Dice } from "../../support/sharing/dice.ts";
import { Calc } from "./calcAsExcel.ts";
import { seededMaster, TRAITS } from "./masters.ts";

const SEEDS = Array.from(
  { length: Number(process.env.FUZZ_RUNS ?? 16) },
  (_, at) => `${process.env.FUZZ_SEED ?? 1}.${at}`,
);
const HOST = { ...BROWSER, canResizeTables: true, canReadCharts: true };

const folder = mkdtempSync(join(tmpdir(), "copycull-"));
let calc: Calc;
beforeAll(async () => {
  calc = new Calc(folder);
  await calc.ask([]);
}, 180_000);
afterAll(async () => {
  await calc.stop();
  rmSync(folder, { recursive: true, force: true });
});

/** All that is compared. Both routes are saved by Calc, so that they are spelled alike. */
function contents(bytes: Uint8Array) {
  const book = new ReadBook(bytes);
  const facts: Record<string, unknown> = {};
  for (const name of book.sheetNames) {
    const sheet = book.sheet(name);
    for (const [address, { value, formula }] of sheet.cells)
      if (value !== null) facts[`${name}!${address}`] = formula ? `=${formula} → ${value}` : value;
    facts[`tables on ${name}`] = sheet.related("table").map(({ attributes }) => attributes.ref);
    facts[`notes on ${name}`] = sheet
      .related("comments")
      .flatMap((part) => all(part, "comment").map((note) => note.attributes.ref));
  }
  const charts = Object.keys(book.files).filter((part) => /charts\/chart\d+\.xml$/.test(part));
  facts.charts = charts.flatMap((part) => all(book.xml(part), "f").map(({ text }) => text));
  const names = Object.entries(book.names).filter(([name]) => !name.includes("_FilterDatabase"));
  // Calc spells a broken reference, and the error that it gives, one way when it breaks it and another when it reads it.
  const alike = JSON.stringify({ ...facts, ...Object.fromEntries(names) }).replace(
    /(data!)?#(ref!|value!|name\?)/gi,
    "#REF!",
  );
  return JSON.parse(alike);
}

async function replay(master: Uint8Array, edits: SheetEdit[], byFile: Uint8Array) {
  let edited: Edited | undefined;
  const byPane = await calc.saved(master, async () => {
    edited = await editSheets(HOST, edits).catch((fault) => {
      throw new Error(`${fault.kind}: ${fault.message} ${JSON.stringify(fault.differences)}`);
    });
  });
  return { pane: contents(byPane), file: contents(await calc.saved(byFile)), toCheck: edited!.toCheck };
}

/** The master is first saved by Calc, as Excel hands over a file with results. */
async function cull(built: Uint8Array, entry: Partial<SheetRecipe>) {
  const master = await calc.saved(built);
  const jobs = new Jobs(await readWorkbook(master, nodePlatform), "Master");
  const intent = {
    recipe: { version: 2, sheets: [{ name: "Data", ...entry }] },
    autoFix: { through: "layout", staysMaster: true },
  } as const;
  const { edit } = await planInPlace(jobs, intent, 0);
  const recipe = { ...(await jobs.fix(intent)).recipe, lostReferences: "error" } as const;
  const { value: copy } = await writeCopies(
    await planJob(jobs.workbook, recipe, { staysMaster: true }),
  ).next();
  return { edit, ...(await replay(master, [edit], copy.bytes)) };
}

async function collect(built: Uint8Array, returned: Uint8Array) {
  const master = await calc.saved(built);
  const workbook = await readWorkbook(master, nodePlatform);
  const review = await reviewReturned(workbook, [{ name: "Back.xlsx", read: () => returned }], {
    sheet: "Data",
    id: "Id",
  });
  const accepted = accept(review, { changes: true, addRows: true });
  const edits = collectedEdits(workbook, accepted);
  return {
    edits,
    accepted,
    ...(await replay(master, edits, (await writeCollected(workbook, accepted)).bytes)),
  };
}

test("the seeds give masters with each trait and without it", () => {
  const masters = SEEDS.map((seed) => seededMaster(new Dice(seed)));
  for (const trait of TRAITS)
    expect(new Set(masters.map(({ traits }) => traits.includes(trait))).size).toBe(2);
});

describe.each(SEEDS)("the master of seed %s", (seed) => {
  const dice = new Dice(seed);
  const { bytes, first, last, rate, traits } = seededMaster(dice);

  test(`is culled as its file is (${traits})`, async () => {
    const formula = `=C{row}*D{row}*(1+{master:${rate}})`;
    const formulas = dice.oneIn(2) ? [{ column: "Amount", formula }] : undefined;
    const { edit, pane, file } = await cull(bytes, {
      keep: { column: "Units", op: ">", value: 0 },
      formulas,
    });
    expect(edit.deleteRows).not.toEqual([]);
    expect(pane.Duty).toMatch(/^Data!\$B\$\d+$/);
    expect(pane).toEqual(file);
  });

  test(`takes answers and new rows as its file does (${traits})`, async () => {
    const added = Array.from({ length: dice.between(1, 3) }, (_, at) => [
      `N-${at}`,
      "Dale",
      3 + at,
      8.25,
      "New",
    ]);
    const sent = new ReadBook(bytes).sheet().rows.slice(first - 1, last);
    const answered = sent.map((row, at) => [
      ...row.slice(0, 4),
      at === 1 || at === sent.length - 1 ? "=Seen" : null,
    ]);
    const returned = buildWorkbook({
      Data: [["Id", "Team", "Units", "Price", "Remark"], ...answered, ...added],
    });
    const { accepted, pane, file, toCheck } = await collect(bytes, returned);
    expect([accepted.edits.length, accepted.rows.length]).toEqual([2, added.length]);

    // An array formula cannot be typed again, so it is named where Excel does not extend it.
    const isLeft = traits.includes("array") && traits.includes("note on the last row");
    expect(toCheck).toEqual(isLeft ? [{ kind: "formula", sheet: "Summary", name: "B7" }] : []);
    expect(pane).toEqual(isLeft ? { ...file, "Summary!B7": pane["Summary!B7"] } : file);
  });
});

test("two groups grow at once, each with its subtotal", async () => {
  const Data = [
    ["Id", "Team", "Units", "Share"],
    ...[2, 3, 4].map((row) => [`H${row}`, "Harbour", row * 3, f(`C${row}/$C$10`)]),
    ["Harbour total", null, f("SUBTOTAL(9,C2:C4)")],
    ...[6, 7, 8].map((row) => [`L${row}`, "Hill", row * 5, f(`C${row}/$C$10`)]),
    ["Hill total", null, f("SUBTOTAL(9,C6:C8)")],
    ["Total", null, f("SUBTOTAL(9,C2:C8)")],
  ];
  const records = Data.map((row) => row.slice(0, 3));
  const returned = [
    ...records.slice(0, 4),
    ["H9", "Harbour", 1],
    ["H10", "Harbour", 2],
    ...records.slice(5, 8),
    ["L9", "Hill", 4],
  ];
  const { edits, pane, file } = await collect(buildWorkbook({ Data }), buildWorkbook({ Data: returned }));
  expect(edits[0].addRows).toMatchObject([
    { after: 4, count: 2 },
    { after: 8, count: 1 },
  ]);
  expect(pane).toEqual(file);
});

test.each([
  ["one record", [["a", 1, f("SUM($B$2:B2)")]]],
  [
    "two records, of which the second builds on the first",
    [
      ["a", 1, f("B2")],
      ["b", 2, f("C2+B3")],
    ],
  ],
  [
    "records that each read the next",
    [
      ["a", 1, f("B3-B2")],
      ["b", 2, f("B4-B3")],
      ["c", 4, f("B5-B4")],
    ],
  ],
])("a list of %s grows, under ranges that reach past it or begin at its end", async (_, records) => {
  const header = ["Id", "Units", "Extra"];
  const last = records.length + 1;
  const Notes = [
    [
      f("SUM(Data!B2:B100)"),
      f(`SUM(Data!B1:B${last})`),
      f(`SUM(Data!B${last}:B50)`),
      f(`SUM(Data!${last}:${last})`),
    ],
  ];
  const returned = [header, ...records, ["y", 8], ["z", 16]].map((row) => row.slice(0, 2));
  const { accepted, pane, file } = await collect(
    buildWorkbook({ Data: [header, ...records], Notes }),
    buildWorkbook({ Data: returned }),
  );
  expect(accepted.rows).toHaveLength(2);
  expect(pane).toEqual(file);
});

test("merged labels and figures, and labels on a group's first row, outlast that row", async () => {
  const rows = [
    ["Depot", "Part", "Units", "Depot's units", "Keeper"],
    ["Leeds", "Bolt", 0, f("SUM(C2:C4)"), "Ola"],
    [null, "Nut", 4],
    [null, "Pin", 2],
    ["York", "Rope", 0, f("SUM(C5:C7)"), "Tam"],
    [null, "Wire", 9],
    [null, "Tape", 1],
  ];
  const after = `<mergeCells>${["D2:D4", "E2:E4", "D5:D7", "E5:E7"].map((ref) => `<mergeCell ref="${ref}"/>`).join("")}</mergeCells>`;
  const { pane, file } = await cull(buildWorkbook({ Data: { rows, after } }), {
    keep: { column: "Units", op: ">", value: 0 },
  });
  expect(pane).toMatchObject({ "Data!A4": "York", "Data!D4": "=SUM(C4:C5) → 10", "Data!E4": "Tam" });
  expect(pane).toEqual(file);
});
