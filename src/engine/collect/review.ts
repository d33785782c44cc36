import { CopyCullError } from "../common/errors.ts";
import type { Workbook } from "../master/workbook.ts";
import { emptyReport, type Collection } from "./collection.ts";
import { listsOn } from "./lists/masterList.ts";
import { openReturned, openSent } from "./returnedFiles.ts";
import { chooseColumns } from "./sent/chooseColumns.ts";
import { SentCollection } from "./sent/collection.ts";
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
  const start = options.sent ? await withSent(master, options.sent, options, onFile) : byId(master, options);
  const reports: FileReport[] = [];
  let collection: Collection | undefined;
  for await (const file of openReturned(files, master.platform, options.passwords)) {
    if ("workbook" in file) {
      collection ??= await start(file.workbook);
      reports.push(await collection.take(file.name, file.workbook));
    } else reports.push(emptyReport(file.name, file.error));
    await onFile?.(file.name);
  }
  return (collection ?? (await start())).close(reports);
}

/** Begins a collection, given the first returned file that can be read. */
type Start = (first?: Workbook) => Collection | Promise<Collection>;

async function withSent(
  master: Workbook,
  files: readonly ReturnedFile[],
  options: CollectOptions,
  onFile?: (name: string) => void | Promise<void>,
): Promise<Start> {
  const only = options.sheet === undefined ? undefined : master.worksheet(options.sheet);
  const sheets = master.sheets.map((sheet) => ({ sheet, lists: listsOn(sheet) }));
  chooseColumns(
    sheets.filter(({ sheet }) => sheet === (only ?? sheet)).flatMap(({ lists }) => lists),
    options,
  );
  for (const list of sheets.flatMap(({ lists }) => lists)) await list.supplyResults();
  const sent = await SentCopies.read(sheets, openSent(files, master.platform, options.passwords), onFile);
  return () => new SentCollection(sent, only);
}

function byId(master: Workbook, { id, ...options }: CollectOptions): Start {
  if (id === undefined)
    throw new CopyCullError(
      "Rows cannot be matched. Give the copies as they were sent, or a column that identifies a row.",
    );
  const sides = masterSides(master, { ...options, id });
  return (first) =>
    IdCollection.start(
      first && sides.length > 1 ? chooseMasterSide(sides, first) : sides[0]!,
      options.columns,
    );
}
