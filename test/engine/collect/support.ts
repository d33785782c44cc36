import { accept, readWorkbook, reviewReturned, writeCollected } from "../../../src/engine/index.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { ReadBook } from "../../support/read.ts";
import { run } from "../../support/run.ts";
import { defects } from "../../support/soundness.ts";

const toRead = (files) =>
  Object.entries<Uint8Array>(files).map(([name, bytes]) => ({ name, read: () => bytes }));

/** Collects as the command line does, and checks the new master for soundness. Files are given by their names. */
export async function collectInto(master, returned, { sent, overwrite, addRows, notes, ...options } = {}) {
  const workbook = await readWorkbook(master, nodePlatform);
  const review = await reviewReturned(workbook, toRead(returned), { sent: sent && toRead(sent), ...options });
  const accepted = accept(review, { changes: Boolean(sent ?? overwrite), addRows, notes });
  const book = new ReadBook((await writeCollected(workbook, accepted)).bytes);
  expect(defects(book)).toEqual([]);
  return {
    review,
    book,
    sheet: book.sheet(review.sheet),
    kinds: Object.fromEntries(review.differences.map(({ address, kind }) => [address, kind])),
    refused: review.notTaken.map(({ address, reason }) => [address, reason]),
  };
}

/** A recipe's copies, by their keys. */
export async function copiesOf(master, recipe) {
  return Object.fromEntries((await run(master, recipe)).map(({ key, bytes }) => [key, bytes]));
}
