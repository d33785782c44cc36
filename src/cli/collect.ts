import type { Command } from "commander";
import { basename, dirname, extname, resolve } from "node:path";
import {
  acceptOffer,
  CopyCullError,
  counted,
  isApplied,
  listed,
  quoted,
  reviewReturned,
  writeCollected,
  type CollectReview,
  type Content,
  type Difference,
  type FileReport,
  type RowId,
} from "../engine/index.ts";
import { readFile, readWorkbookFile } from "./files.ts";
import { checkFree, writeAllOrNothing } from "./output.ts";
import type { Terminal } from "./terminal.ts";

/** How many items of a list are printed. `--json` has them all. */
const SHOWN = 20;

interface CollectFlags {
  readonly id: string;
  readonly sheet?: string;
  readonly columns?: string;
  readonly overwrite?: boolean;
  readonly out: string;
  readonly json?: boolean;
  readonly force?: boolean;
}

export function addCollectCommand(root: Command, terminal: Terminal): void {
  root
    .command("collect")
    .description("bring what people filled into their copies back into a new master")
    .argument("<master>")
    .argument("<returned...>", "the returned copies, or ZIP files of them")
    .requiredOption("--id <column>", "the column that identifies a row")
    .option("--sheet <name>", "the master's sheet (default: the one whose headers match)")
    .option("--columns <list>", "the columns to take, with commas between them (default: all)")
    .option("--overwrite", "also apply changes to cells that the master has filled")
    .requiredOption("--out <file>", "the new master")
    .option("--json", "print the review as JSON")
    .option("--force", "overwrite a file of that name")
    .action((master: string, returned: string[], options: CollectFlags) =>
      collect(master, returned, options, terminal),
    );
}

async function collect(
  master: string,
  returned: readonly string[],
  flags: CollectFlags,
  terminal: Terminal,
): Promise<void> {
  const { id, sheet, overwrite = false } = flags;
  const out = resolve(flags.out);
  checkFree(out, [master, ...returned], flags.force ?? false);
  terminal.progress("Reading the master…");
  const workbook = await readWorkbookFile(master);
  if (extname(out).toLowerCase() !== `.${workbook.extension}`) {
    throw new CopyCullError(
      `Excel would not open "${flags.out}", since the master is an .${workbook.extension} file. End --out with .${workbook.extension}.`,
    );
  }

  const files = returned.map((name) => ({ name, read: () => readFile(name) }));
  const columns = flags.columns
    ?.match(/"[^"]*"|[^,]+/g)
    ?.map((column) => column.trim().replace(/^"(.*)"$/, "$1"));
  const review = await reviewReturned(workbook, files, { id, sheet, columns }, ({ name }) =>
    terminal.progress(`Read ${basename(name)}`),
  );
  for (const { name, error } of review.files) if (error) terminal.error(`${name}: ${error}`);
  if (review.files.every(({ error }) => error))
    throw new CopyCullError("No returned file could be read, so nothing was written.");

  terminal.progress("Writing the new master…");
  const applied = review.differences.filter((difference) => isApplied(difference, overwrite));
  const edits = applied.map((difference) => acceptOffer(difference, difference.offers[0]!));
  const { bytes, ...report } = await writeCollected(workbook, review.sheet, edits);
  await writeAllOrNothing(dirname(out), (write) => write(basename(out), bytes));

  if (flags.json) {
    const differences = review.differences.map((difference) => ({
      ...difference,
      applied: isApplied(difference, overwrite),
    }));
    return terminal.json({ file: out, ...review, differences, ...report });
  }
  terminal.report(report);
  for (const line of describe(review, overwrite)) terminal.say(line);
  terminal.say(`Wrote ${flags.out} with ${counted(edits.length, "cell")} collected.`);
}

function* describe(
  { files, differences, missingIds, repeatedIds }: CollectReview,
  overwrite: boolean,
): Generator<string> {
  const byFile = new Map(files.map(({ name }): [string, Difference[]] => [name, []]));
  for (const difference of differences.filter(({ kind }) => kind !== "conflict")) {
    for (const name of difference.offers[0]!.files) byFile.get(name)!.push(difference);
  }
  for (const file of files.filter(({ error }) => !error)) yield* describeFile(file, byFile.get(file.name)!);

  const conflicts = differences.filter(({ kind }) => kind === "conflict");
  if (conflicts.length > 0) yield `${counted(conflicts.length, "conflict")}, left as in the master:`;
  yield* firstOf(conflicts, ({ offers }) =>
    offers
      .map((offer) => `${show(offer)} in ${listed(offer.files.slice(0, 2), offer.files.length)}`)
      .join(" or "),
  );
  if (repeatedIds.length > 0) yield `Repeated in the master, so not collected: ${idList(repeatedIds)}.`;
  if (missingIds.length > 0) yield `Missing from the returned files: ${idList(missingIds)}.`;
  if (!overwrite && differences.some(({ kind }) => kind === "change"))
    yield "Changes were not applied. Add --overwrite to apply them.";
}

function* describeFile(file: FileReport, differences: readonly Difference[]): Generator<string> {
  const fills = differences.filter(({ kind }) => kind === "fill");
  const changes = differences.filter(({ kind }) => kind === "change");
  yield `${file.name}: ${counted(file.matchedRows, "row")}, ${counted(fills.length, "fill")}, ${counted(changes.length, "change")}`;
  yield* firstOf([...changes, ...fills], ({ offers }) => show(offers[0]!));
  if (file.unknownIds.length > 0) yield `  Unknown ids: ${idList(file.unknownIds)}.`;
  if (file.repeatedIds.length > 0) yield `  Repeated ids: ${idList(file.repeatedIds)}.`;
  if (file.rowsWithoutId.length > 0) yield `  Rows without an id: ${someOf(file.rowsWithoutId, String)}.`;
  if (file.unknownColumns.length > 0)
    yield `  Columns that the master does not have: ${someOf(file.unknownColumns, quoted)}.`;
  if (file.missingColumns.length > 0) yield `  Columns not found: ${someOf(file.missingColumns, quoted)}.`;
}

function* firstOf(
  differences: readonly Difference[],
  offered: (difference: Difference) => string,
): Generator<string> {
  for (const difference of differences.slice(0, SHOWN)) {
    const { kind, address, id, header, old } = difference;
    yield `  ${kind} ${address} (${id}, ${header}): ${show(old)} -> ${offered(difference)}`;
  }
  if (differences.length > SHOWN) yield `  and ${differences.length - SHOWN} more; --json lists them all`;
}

function show({ value, text }: Content): string {
  return value === null ? "empty" : typeof value === "string" ? quoted(text) : text;
}

function idList(ids: readonly RowId[]): string {
  return someOf(ids, ({ id, row }) => `${quoted(id)} (row ${row})`);
}

function someOf<T>(items: readonly T[], name: (item: T) => string): string {
  return listed(items.slice(0, SHOWN).map(name), items.length);
}
