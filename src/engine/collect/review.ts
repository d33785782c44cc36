import { CopyCullError } from "../common/errors.ts";
import type { Workbook } from "../master/workbook.ts";
import { emptyReport, type Collection } from "./collection.ts";
import { chooseColumns, mapHeaders } from "./lists/chooseColumns.ts";
import { listsOn } from "./lists/masterList.ts";
import type { Memory } from "./memory/memory.ts";
import { readMemory } from "./memory/storage.ts";
import { openReturned } from "./returnedFiles.ts";
import { traitsOf } from "./round/traits.ts";
import { chooseVersions, type Arrival } from "./round/versions.ts";
import { SentCollection } from "./sent/collection.ts";
import { readSent } from "./sent/readSent.ts";
import { SentCopies } from "./sent/sentCopies.ts";
import type { CollectOptions, CollectReview, FileReport, ReturnedFile } from "./types.ts";
import { IdCollection } from "./unsent/collection.ts";
import { chooseMasterSide, masterSides } from "./unsent/matchSheets.ts";

/** Compares returned copies with the master. `onFile` hears of each file once it is read, and may throw to stop. */
export async function reviewReturned(
  master: Workbook,
  files: readonly ReturnedFile[],
  options: CollectOptions,
  onFile?: (name: string) => void | Promise<void>,
): Promise<CollectReview> {
  const memory = readMemory(master, options.memory);
  const start = options.sent
    ? await withSent(master, options.sent, options, memory, onFile)
    : byId(master, options, memory);
  const reports: FileReport[] = [];
  const arrivals: Arrival[] = [];
  let collection: Collection | undefined;
  for await (const file of openReturned(files, master.platform, options.passwords)) {
    const { name, modified } = file;
    let outcome: Arrival | string;
    if ("workbook" in file) {
      const { workbook } = file;
      collection ??= await start(workbook);
      outcome = await collection.take({ name, modified, workbook, traits: traitsOf(workbook) });
    } else outcome = file.error;
    if (typeof outcome !== "string") arrivals.push(outcome);
    reports.push(typeof outcome === "string" ? emptyReport(name, outcome) : outcome.report);
    await onFile?.(name);
  }
  collection ??= await start();

  const versions = chooseVersions(arrivals, options.use);
  const used = new Set(versions.chosen.map(({ arrival }) => arrival.ledger));
  const ledgers = arrivals.map(({ ledger }) => ledger);
  // A weak match comes last, so that it keeps no sure file from adding a row.
  const sureFirst = arrivals.toSorted((a, b) => Number(!!a.weakness) - Number(!!b.weakness));
  collection.enterNewRows(sureFirst.map(({ ledger }) => ledger).filter((ledger) => used.has(ledger)));
  for (const ledger of ledgers) if (!used.has(ledger)) collection.enterNewRows([ledger]);

  const settled = new Map(ledgers.map((ledger) => [ledger.file, ledger.settled]));
  const finished = reports.map((report) => ({
    ...(versions.reports.get(report.name) ?? report),
    settled: settled.get(report.name) ?? 0,
  }));
  const unmatchedHeaders = [...new Map([...used].flatMap((ledger) => [...ledger.unmatchedHeaders])).values()];
  return { ...collection.close(versions.chosen, finished), files: finished, unmatchedHeaders };
}

/** Begins a collection, given the first returned file that can be read. */
type Start = (first?: Workbook) => Collection | Promise<Collection>;

async function withSent(
  master: Workbook,
  files: readonly ReturnedFile[],
  options: CollectOptions,
  memory: Memory,
  onFile?: (name: string) => void | Promise<void>,
): Promise<Start> {
  const only = options.sheet === undefined ? undefined : master.worksheet(options.sheet);
  const sheets = master.sheets.map((sheet) => ({ sheet, lists: listsOn(sheet) }));
  const lists = sheets.flatMap((sheet) => sheet.lists);
  chooseColumns(
    lists.filter(({ sheet }) => sheet === (only ?? sheet)),
    options,
  );
  mapHeaders(lists, options.headers);
  for (const list of lists) {
    await list.supplyResults();
    list.findIdentity();
  }
  const sent = await SentCopies.read(
    sheets,
    await readSent(files, master.platform, options.passwords, onFile),
  );
  return () => new SentCollection(sent, { ...options, only, memory });
}

function byId(master: Workbook, options: CollectOptions, memory: Memory): Start {
  const ids = [options.id ?? []].flat();
  const [id] = ids;
  if (id === undefined)
    throw new CopyCullError(
      "Rows cannot be matched. Give the copies as they were sent, or a column that identifies a row.",
    );
  const sides = masterSides(master, { ...options, id });
  return (first) =>
    IdCollection.start(first && sides.length > 1 ? chooseMasterSide(sides, first) : sides[0]!, {
      ...options,
      ids,
      memory,
    });
}
