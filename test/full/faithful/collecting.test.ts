// Whole rounds in which LibreOffice Calc has saved every returned file.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { collectInto, day, reply, roundOf } from "../../engine/collect/support.ts";
import { playRounds, prepareRounds } from "../../engine/collect/wholeRound.ts";
import { buildWorkbook } from "../../support/build.ts";
import { ReadBook } from "../../support/read.ts";
import { recalculate } from "./checkers.ts";

const folder = mkdtempSync(join(tmpdir(), "copycull-collecting-"));
afterAll(() => rmSync(folder, { recursive: true }));

function savedByCalc(files: Uint8Array[]) {
  const paths = files.map((bytes, i) => {
    writeFileSync(join(folder, `${i}.xlsx`), bytes);
    return join(folder, `${i}.xlsx`);
  });
  return recalculate(paths, folder);
}

test("the default choices never undo the master's edit, apply a withdrawn answer or double a row", async () => {
  const rounds = await prepareRounds(8);
  const files = [...rounds.values()].flatMap((round) => round.files);
  savedByCalc(files.map(({ bytes }) => bytes)).forEach((book, i) => {
    // Calc has written the real time, and the story has its own.
    const core = book.text("docProps/core.xml").replace(/(?<=<dcterms:modified[^>]*>)[^<]*/, files[i].saved);
    files[i].bytes = zipSync({ ...book.files, "docProps/core.xml": strToU8(core) });
  });
  await playRounds(rounds);
}, 600_000);

test("Calc keeps a copy's stamp, and the master's memory", async () => {
  const header = ["Team", "Item", "Answer"];
  const master = buildWorkbook({ Data: [header, ["a", "Bolts"], ["b", "Rope"]] });
  const { copies, sent } = await roundOf(master);
  const returned = { a: reply([header, ["a", "Bolts", "no"]], copies.a, day(2)) };
  const first = await collectInto(master, returned, { sent, choices: { items: { "Data!C2": "reject" } } });

  const [collected, b] = savedByCalc([first.book.bytes, copies.b.bytes]);
  const { review } = await collectInto(collected.bytes, { ...returned, b: b.bytes }, { sent });
  expect(review.files).toMatchObject([{ settled: 1 }, { hasStamp: true, state: "used" }]);
  expect(review.status.map(({ state }) => state)).toEqual(["collected", "unchanged"]);
  const { a } = (await roundOf(collected.bytes)).copies;
  expect([collected, new ReadBook(a.bytes)].map((book) => book.partsHolding("outcomes").length)).toEqual([
    1, 0,
  ]);
}, 300_000);
