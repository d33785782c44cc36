// Returned files, the ZIP of the sent ones, and a master that has changed meanwhile.
import fc from "fast-check";
import { zipSync } from "fflate";
import { accept, reviewReturned, writeCollected, writeCollectLog } from "../../../src/engine/index.ts";
import { buildWorkbook, type SheetSpec } from "../../support/build.ts";
import { everything, ordersOf } from "../../support/everything.ts";
import { grid } from "../../support/suggest.ts";
import { fuzz, mutatedBytes, mutatedFields, mutatedParts, mutatedRows } from "./mutations.ts";
import { expectErrorOrSoundCopies, expectSound, open, unlessRefused } from "./outcomes.ts";

const listOf = (...records: string[]) =>
  grid(
    ...["Stock", "Team|Item|Units|Twice|Answer"],
    ...records.map((record, i) => `${record}|=C${i + 3}*2`),
    `Total||=SUM(C3:C${records.length + 2})`,
  );
const book = (Data: SheetSpec["rows"]) => buildWorkbook({ Data, Rates: grid("Size|Rate", "S|1", "M|2") });
const ROWS = listOf("a|Bolts|1", "b|Bolts|2", "a|Nuts|3", "b|Rope|4", "a|Pins|5");
const SENT_ROWS = listOf("a|Bolts|1", "a|Nuts|3", "a|Pins|5");
const TYPED_ROWS = listOf("a|Bolts|1", "a|Nuts|33", "a|Pins|5");
const [MASTER, RETURNED] = [book(ROWS), book(TYPED_ROWS)];
const zipOf = (a: Uint8Array, more = {}) =>
  zipSync({ "Copies/a.xlsx": a, ...more }, { level: 0, mtime: new Date(2020, 0, 1) });
const SENT = zipOf(book(SENT_ROWS), { "Copies/b.xlsx": book(listOf("b|Bolts|2", "b|Rope|4")) });

/** Without the sent copies, rows go by their item. Gives the cells that are taken. */
async function expectErrorOrSoundMaster(master: Uint8Array, returned: Uint8Array, sent?: Uint8Array) {
  return unlessRefused(async () => {
    const workbook = await open(master);
    const options = sent ? { sent: [{ name: "sent.zip", read: () => sent }] } : { id: "Item" };
    const review = await reviewReturned(workbook, [{ name: "a.xlsx", read: () => returned }], options);
    // That is all that is said of an exception in reading a file.
    expect(review.files.map(({ error }) => error).join()).not.toContain("The file cannot be read");
    const accepted = accept(review, { changes: true, addRows: true, notes: true });
    expectSound((await writeCollected(workbook, accepted)).bytes, master);
    expectSound(await writeCollectLog(workbook, accepted), MASTER);
    return accepted.edits.map(({ difference }) => difference.address);
  });
}

test("an unmutated edit is collected, with the sent copies and without", async () => {
  for (const sent of [SENT, undefined])
    expect(await expectErrorOrSoundMaster(MASTER, RETURNED, sent)).toEqual(["C5"]);
});

test("a mutated ZIP of the sent copies, or of the returned ones", () => {
  const mutated = (zip: Uint8Array) => fc.oneof(mutatedBytes(zip), mutatedFields(zip));
  return fuzz(
    fc.oneof(
      fc.tuple(fc.constant(RETURNED), mutated(SENT)),
      fc.tuple(mutated(zipOf(RETURNED)), fc.constant(SENT)),
    ),
    ([returned, sent]) => expectErrorOrSoundMaster(MASTER, returned, sent),
    30,
  );
});

test("mutated rows in the master, the sent copy and the returned one", () => {
  const maybe = (rows: SheetSpec["rows"]) => fc.oneof(fc.constant(rows), mutatedRows(rows));
  return fuzz(
    fc.tuple(maybe(ROWS), mutatedRows(TYPED_ROWS), fc.option(maybe(SENT_ROWS))),
    ([now, typed, sent]) =>
      expectErrorOrSoundMaster(book(now), book(typed), sent ? zipOf(book(sent)) : undefined),
    50,
  );
});

test("mutated parts of a returned copy with every feature", async () => {
  const master = everything(ordersOf(["a", "b", "a"]));
  const [{ bytes }] = await expectErrorOrSoundCopies(master, { sheets: [{ name: "Data", splitBy: "Team" }] });
  const { edits, apply } = mutatedParts(
    bytes,
    /sheet1\.xml|workbook\.xml|comment|person|table|Strings|styles/i,
  );
  await fuzz(edits, (some) => expectErrorOrSoundMaster(master, apply(some), bytes), 10);
});
