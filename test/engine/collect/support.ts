import ExcelJS from "exceljs";
import {
  accept,
  readWorkbook,
  reviewReturned,
  roundFile,
  runJob,
  writeCollected,
} from "../../../src/engine/index.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { buildWorkbook } from "../../support/build.ts";
import { customProperties } from "../../support/parts/properties.ts";
import { ReadBook } from "../../support/read.ts";
import { plan, run } from "../../support/run.ts";
import { defects } from "../../support/soundness.ts";

const toRead = (files) =>
  Object.entries<Uint8Array>(files).map(([name, bytes]) => ({ name, read: () => bytes }));

/** Collects as the command line does, and checks the new master for soundness. Files are given by their names. */
export async function collectInto(
  master,
  returned,
  { sent, overwrite, addRows, notes, choices, ...options } = {},
) {
  const workbook = await readWorkbook(master, nodePlatform);
  const review = await reviewReturned(workbook, toRead(returned), { sent: sent && toRead(sent), ...options });
  const accepted = accept(review, { changes: Boolean(sent ?? overwrite), addRows, notes, ...choices });
  const book = new ReadBook((await writeCollected(workbook, accepted)).bytes);
  expect(defects(book)).toEqual([]);
  return {
    workbook,
    review,
    accepted,
    book,
    sheet: book.sheet(review.sheet),
    kinds: Object.fromEntries(review.differences.map(({ address, kind }) => [address, kind])),
    doubts: Object.fromEntries(review.differences.map(({ address, doubt }) => [address, doubt?.reason])),
    refused: review.notTaken.map(({ address, reason }) => [address, reason]),
  };
}

/** A recipe's copies, by their keys. */
export async function copiesOf(master, recipe) {
  return Object.fromEntries((await run(master, recipe)).map(({ key, bytes }) => [key, bytes]));
}

/** A time on a day of January 2025, in ISO form. */
export const day = (number: number) =>
  new Date(Date.UTC(2025, 0, 1) + (number - 1) * 86_400_000).toISOString();

/** A split of the sheet "Data" by "Team" as if it were made at some time: its files, and each key's copy. */
export async function roundOf(master, date = day(1), entry = {}) {
  const job = await plan(master, {
    fileName: "{key}",
    sheets: [{ name: "Data", splitBy: "Team", ...entry }],
  });
  const copies = {};
  const sent = {};
  let round;
  for await (const step of runJob(job, { handOver: "always", makes: "copies" })) {
    if (step.type === "copy") sent[step.copy.fileName] = (copies[step.copy.key] = step.copy).bytes;
    if (step.type === "cleared") round = { ...step.round, date };
  }
  return { copies, round, sent: { ...sent, "round.json": roundFile(round).bytes } };
}

/** A returned file with these rows on the sheet "Data", the stamp of a copy, and the time at which it was saved. */
export function reply(rows, { stamp }: { stamp?: string } = {}, saved?: string) {
  const core = {
    id: "core",
    type: "http://schemas.openxmlformats.org/package/2006/relationships/metadata/core-properties",
    name: "docProps/core.xml",
    contentType: "application/vnd.openxmlformats-package.core-properties+xml",
    content:
      '<coreProperties xmlns="http://schemas.openxmlformats.org/package/2006/metadata/core-properties" xmlns:dcterms="http://purl.org/dc/terms/">' +
      `<dcterms:modified>${saved}</dcterms:modified></coreProperties>`,
  };
  const rootParts = [
    ...(stamp ? [customProperties({ "CopyCull copy": stamp })] : []),
    ...(saved ? [core] : []),
  ];
  return buildWorkbook({ Data: rows }, { rootParts });
}

/** A copy as another program saves it, without its stamp and with some cells typed in. */
export async function typed(bytes, cells, edit?) {
  const workbook = await new ExcelJS.Workbook().xlsx.load(Buffer.from(bytes));
  for (const [place, value] of Object.entries(cells)) {
    const [address, sheet] = place.split("!").reverse();
    (sheet ? workbook.getWorksheet(sheet) : workbook.worksheets[0]).getCell(address).value = value;
  }
  edit?.(workbook);
  return new Uint8Array(await workbook.xlsx.writeBuffer());
}
