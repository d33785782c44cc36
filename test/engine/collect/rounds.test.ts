import { unzipSync, zipSync } from "fflate";
import { ADD_IN_ID } from "../../../src/engine/common/addIn.ts";
import { digest } from "../../../src/engine/common/digest.ts";
import { updateMemory } from "../../../src/engine/collect/memory/memory.ts";
import {
  MEMORY_SETTING,
  memoryAfter,
  readWorkbook,
  roundStatus,
  writeCollectLog,
  writeStatusList,
} from "../../../src/engine/index.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { buildWorkbook, escape } from "../../support/build.ts";
import { ReadBook } from "../../support/read.ts";
import { run } from "../../support/run.ts";
import { collectInto, day, reply, roundOf } from "./support.ts";

const HEADER = ["Id", "Name", "Team", "Salary", "Raise"];
const ada = (raise?, salary = 100) => ["E1", "Ada Quill", "a", salary, raise];
const bo = (raise?) => ["E2", "Bo Tarn", "a", 200, raise];
const cy = (raise?) => ["E3", "Cy Umber", "b", 300, raise];
const di = (raise?) => ["E4", "Di Voss", "c", 400, raise];
const HIRE = ["E9", "Ed Wren", "a", 900];
const book = (...rows) => buildWorkbook({ Data: [HEADER, ...rows] });
const master = book(ada(), bo(), cy(), di());
const states = ({ files }) => files.map(({ state }) => state);

let copies, sent, round;
beforeAll(async () => ({ copies, sent, round } = await roundOf(master)));
const fromA = (saved, ...rows) => reply([HEADER, ...rows], copies.a, saved && day(saved));

/** Collects into the result of an earlier collection, or into other rows that have its memory as a setting. */
const again = ({ book: { bytes }, workbook, accepted }, returned, { rows, ...options } = {}) =>
  collectInto(rows ? book(...rows) : bytes, returned, {
    sent,
    addRows: true,
    memory: rows && memoryAfter(workbook, accepted),
    ...options,
  });

describe("the wrong sent copies", () => {
  const corrected = book(ada(null, 110), bo(), cy(), di());

  test("a file is compared only with the copy that has its stamp", async () => {
    const second = await roundOf(corrected, day(5));
    const returned = { x: fromA(2, ada(3), bo()) };
    const wrong = await collectInto(corrected, returned, { sent: second.sent });
    expect([wrong.kinds, wrong.review.files[0].error]).toEqual([{}, expect.stringContaining("another time")]);

    const both = await collectInto(corrected, returned, {
      sent: { "1.zip": zipSync(sent), "2.zip": zipSync(second.sent) },
    });
    expect(both.sheet.rows[1]).toEqual(ada(3, 110));
    expect(both.review.status.map(({ state }) => state)).toEqual(["returned", "notReturned", "notReturned"]);
  });

  test("a file without a stamp that is older than the round is a question", async () => {
    const second = await roundOf(corrected, day(5));
    const returned = { x: reply([HEADER, ada(3), bo()], {}, day(2)) };
    const { review, doubts, sheet } = await collectInto(corrected, returned, { sent: second.sent });
    expect(review.files[0]).toMatchObject({
      state: "unsure",
      message: expect.stringContaining("before that copy was made"),
    });
    expect([doubts, sheet.value("D2")]).toEqual([{ D2: "weakMatch", E2: "weakMatch" }, 110]);
  });

  test("a file without a stamp that has the master's newer values is a question", async () => {
    const newer = [ada(null, 110), bo(1).with(3, 220)];
    const returned = { x: book(newer[0].with(4, 3), newer[1]) };
    const { review, doubts } = await collectInto(book(...newer, cy(), di()), returned, { sent });
    expect([review.files[0].message, doubts]).toEqual([
      expect.stringContaining("later round"),
      { E2: "weakMatch" },
    ]);
  });

  test("a stray workbook offers nothing and is nobody's answer, until the user says that it is", async () => {
    const rows = Array.from({ length: 15 }, (_, i) => [`X${i}`, `Other Person${i}`, "a", i]);
    const returned = { stray: book(ada(), ...rows) };
    const { review, accepted } = await collectInto(master, returned, { sent, addRows: true });
    expect([states(review), accepted.rows, accepted.remembered]).toEqual([["unsure"], [], {}]);
    expect(review.notReturned).toContain("a.xlsx");
    expect(
      (await collectInto(master, returned, { sent, addRows: true, use: ["stray"] })).accepted.rows,
    ).toHaveLength(15);
  });

  test("the master itself among the returns is a question", async () => {
    const { review, accepted } = await collectInto(master, { master }, { sent, addRows: true });
    expect([states(review), accepted.rows]).toEqual([["unsure"], []]);
  });

  test("copies that were made without stamps still collect, and are remembered", async () => {
    const old = { "old.zip": zipSync({ "a.xlsx": book(ada(), bo()), "b.xlsx": book(cy()) }) };
    const returned = { x: book(ada(3), bo()) };
    const first = await collectInto(master, returned, { sent: old });
    expect(first.sheet.value("E2")).toBe(3);
    const second = await again(first, returned, { sent: old, rows: [ada(), bo(), cy(), di()] });
    expect([second.kinds, second.review.notReturned]).toEqual([{}, ["old.zip/b.xlsx"]]);
  });
});

describe("versions", () => {
  const versions = (early, late) => ({
    late: fromA(late, ada(), bo(4), HIRE),
    early: fromA(early, ada(3), bo(4), HIRE),
  });

  test("the one that was saved later is used, and they are never merged", async () => {
    const { review, sheet } = await collectInto(master, versions(2, 3), { sent, addRows: true });
    expect(review.files).toMatchObject([
      { state: "used", versions: ["early", "late"] },
      { state: "otherVersion" },
    ]);
    expect(sheet.rows.slice(1)).toEqual(
      new ReadBook(book(ada(), bo(4), cy(), di(), HIRE)).sheet().rows.slice(1),
    );
  });

  test("the user can choose the other, and that is remembered", async () => {
    const first = await collectInto(master, versions(2, 3), { sent, use: ["early"] });
    expect(first.sheet.value("E2")).toBe(3);
    const second = await again(first, versions(2, 3));
    expect([states(second.review), second.kinds]).toEqual([["otherVersion", "used"], {}]);
  });

  test("where nothing tells their order, only what they agree on is ticked", async () => {
    const { doubts, review } = await collectInto(master, versions(), { sent });
    expect([doubts, review.newRows[0].ticked]).toEqual([{ E2: "version", E3: undefined }, true]);
  });

  test("without the sent copies, the stamp still tells versions", async () => {
    expect((await collectInto(master, versions(2, 3), { id: "Id" })).kinds).toEqual({ E3: "fill" });
  });

  test("a later one changes or withdraws what an earlier one brought, and an earlier one brings nothing back", async () => {
    const early = fromA(2, ada(3), bo(4), HIRE);
    const first = await collectInto(master, { early }, { sent, addRows: true });
    const second = await again(first, { late: fromA(3, ada(), bo(5)) });
    expect(second.review.differences).toMatchObject([
      { address: "E2", ticked: true, offers: [{ value: null, withdraws: true }] },
      { address: "E3", ticked: true, kind: "change" },
    ]);
    expect(second.review.deletedRows).toMatchObject([{ label: "Ed Wren (E9)" }]);
    const third = await again(second, { early, untouched: copies.a.bytes, unseen: fromA(2.5, ada(9), bo()) });
    expect([third.kinds, new Set(states(third.review))]).toEqual([{}, new Set(["otherVersion"])]);
  });

  test("withdrawing an answer that won a conflict is a conflict again", async () => {
    const edited = book(ada(7), bo(), cy(), di());
    const first = await collectInto(
      edited,
      { x: fromA(2, ada(3), bo()) },
      { sent, choices: { prefer: "latest" } },
    );
    expect(first.sheet.value("E2")).toBe(3);
    expect((await again(first, { x: fromA(3, ada(), bo()) })).kinds).toEqual({ E2: "conflict" });
  });
});

describe("a second collection", () => {
  test("offers neither what was rejected nor what was cleared or deleted since, unless it is asked to", async () => {
    const returned = { x: fromA(2, ada(3), bo(4), HIRE) };
    const first = await collectInto(master, returned, {
      sent,
      addRows: true,
      choices: { items: { "Data!E3": "reject" } },
    });
    expect(first.sheet.column("E").slice(1, 3)).toEqual([3, null]);
    const rows = [ada(), bo(), cy(), di()];
    const { review } = await again(first, returned, { rows });
    expect([review.differences, review.newRows, review.files[0].settled]).toEqual([[], [], 3]);
    expect((await again(first, returned, { rows, again: true })).doubts).toEqual({
      E2: "conflict",
      E3: "settled",
    });
  });

  test("asks again what was left open, and not what was settled", async () => {
    const edited = book(ada(7), bo(8), cy(9), di());
    const returned = { x: fromA(2, ada(3), bo(4), HIRE), y: reply([HEADER, cy(5)], copies.b) };
    const first = await collectInto(edited, returned, { sent, choices: { conflicts: { x: "reject" } } });
    expect(first.accepted.open.map(({ label }) => label)).toEqual(["Cy Umber (E3)", "Ed Wren (E9)"]);
    const second = await again(first, returned, { choices: { conflicts: { y: "take" } } });
    expect([second.kinds, second.sheet.column("E"), second.accepted.open]).toEqual([
      { E4: "conflict" },
      ["Raise", 7, 8, 5, null, null],
      [],
    ]);
  });

  test("knows who has answered, also before any file is compared, but not in next month's round", async () => {
    const returned = { x: fromA(2, ada(3), bo()), y: copies.b.bytes };
    const first = await collectInto(master, returned, { sent, choices: { now: new Date(day(4)) } });
    const expected = ["collected", "unchanged", "notReturned"];
    expect(first.review.status.map(({ state }) => state)).toEqual(["returned", "unchanged", "notReturned"]);
    expect(first.accepted.status.map(({ state }) => state)).toEqual(expected);
    expect((await again(first, {})).review.notReturned).toEqual(["c.xlsx"]);

    const collected = await readWorkbook(first.book.bytes, nodePlatform);
    const status = roundStatus(collected, round);
    expect(status.map(({ state }) => state)).toEqual(expected);
    expect(new ReadBook(await writeStatusList(status, nodePlatform)).sheet().column("D")).toEqual([
      "Status",
      "Collected",
      "Returned unchanged",
      "Not returned",
    ]);
    const next = await roundOf(book(ada(3), bo(), cy(), di()), day(31));
    expect(next.copies.b.stamp).toBe(copies.b.stamp);
    expect(roundStatus(collected, next.round).map(({ state }) => state)).toEqual(
      Array(3).fill("notReturned"),
    );
  });

  test("reads the setting that the pane saved in the workbook", async () => {
    const returned = { x: fromA(2, ada(3), bo()) };
    const { workbook, accepted } = await collectInto(master, returned, { sent });
    const value = escape(JSON.stringify(memoryAfter(workbook, accepted)));
    const settings = {
      id: "settings",
      type: "webextension",
      name: "xl/webextensions/webextension1.xml",
      contentType: "application/vnd.ms-office.webextension+xml",
      content: `<webextension><reference id="${ADD_IN_ID}"/><properties><property name="${MEMORY_SETTING}" value="${value}"/></properties></webextension>`,
    };
    const saved = buildWorkbook({ Data: [HEADER, ada(), bo(), cy(), di()] }, { rootParts: [settings] });
    expect((await collectInto(saved, returned, { sent })).kinds).toEqual({});
  });
});

describe("the memory", () => {
  test("holds no answer, and is in no copy", async () => {
    const { book: collected } = await collectInto(
      master,
      { x: fromA(2, ada("generous"), bo()) },
      { sent, choices: { items: { "Data!E2": "reject" } } },
    );
    expect(["outcomes", "generous"].map((text) => collected.partsHolding(text))).toEqual([
      ["customXml/item1.xml"],
      [],
    ]);
    for (const entry of [{ splitBy: "Team" }, {}]) {
      const [copy] = await run(collected.bytes, { sheets: [{ name: "Data", ...entry }] });
      expect([
        Object.keys(unzipSync(copy.bytes)).filter((part) => part.includes("customXml")),
        copy.warnings,
      ]).toEqual([[], []]);
    }
  });

  test("stays small enough for a setting, and what it had to forget is not ticked", async () => {
    const returned = { x: fromA(2, ada(3), bo()) };
    const { accepted } = await collectInto(master, returned, { sent });
    const [[id, copy]] = Object.entries(accepted.remembered);
    const memory = updateMemory(
      { version: 1, copies: {} },
      { [id]: { ...copy, outcomes: copy.outcomes.repeat(50_000) } },
    );
    expect(JSON.stringify(memory).length).toBeLessThan(500_000);
    expect((await collectInto(master, returned, { sent, memory })).doubts).toEqual({ E2: "forgotten" });
  });

  test("of a newer CopyCull is refused, and rubbish is passed over", async () => {
    await expect(collectInto(master, {}, { sent, memory: { version: 2 } })).rejects.toThrow("newer CopyCull");
    const memory = { version: 1, copies: { [copies.a.stamp]: { date: "soon" }, other: null } };
    expect((await collectInto(master, {}, { sent, memory })).review.notReturned).toHaveLength(3);
  });

  test("has digests that never change, since users' files hold them", () => {
    expect(digest("CopyCull", 20)).toBe("2IMDdGUsTxjxlYMrevPI");
  });
});

test("the log has what was taken, what is still open, and each file's dates", async () => {
  const edited = book(ada(7), bo(), cy(), di());
  const { workbook, accepted } = await collectInto(
    edited,
    { x: fromA(2.5, ada(3), bo(4)) },
    { sent, choices: { now: new Date(2025, 0, 4, 9, 30) } },
  );
  const log = new ReadBook(await writeCollectLog(workbook, accepted));
  expect(log.sheet("Collected").rows[1]).toEqual(["x", "Data", "E3", "Bo Tarn (E2)", "Raise", null, 4]);
  expect(log.sheet("Still open").rows[1]).toEqual([
    "x",
    "Data",
    "E2",
    "Ada Quill (E1)",
    "Raise",
    "3",
    expect.stringContaining("changed too"),
    "2025-01-04 09:30",
  ]);
  expect(log.sheet("Files").rows[1]).toEqual([
    "x",
    "a.xlsx",
    expect.stringMatching(/^2025-01-0[23] /),
    "2025-01-04 09:30",
  ]);
});
