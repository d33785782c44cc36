import type { Command } from "commander";
import { basename, extname, resolve } from "node:path";
import {
  accept,
  CopyCullError,
  reviewReturned,
  writeCollected,
  writeCollectLog,
  type Password,
} from "../engine/index.ts";
import { returnedFiles, sentFiles } from "./collectInputs.ts";
import { describeReview, describeWritten } from "./collectReport.ts";
import { readPasswordList, readWorkbookFile } from "./files.ts";
import { writeAllOrNothing } from "./output.ts";
import { freeTarget } from "./target.ts";
import type { Terminal } from "./terminal.ts";

interface CollectFlags {
  readonly sent?: readonly string[];
  readonly id?: string;
  readonly sheet?: string;
  readonly columns?: string;
  readonly list?: readonly string[];
  readonly overwrite?: boolean;
  readonly addRows?: boolean;
  readonly notes?: boolean;
  readonly log?: string;
  readonly out: string;
  readonly json?: boolean;
  readonly force?: boolean;
}

export function addCollectCommand(root: Command, terminal: Terminal): void {
  root
    .command("collect")
    .description("bring what people typed into their copies back into a new master")
    .argument("<master>")
    .argument("<returned...>", "the returned copies, or folders, ZIP files or saved mails that hold them")
    .option(
      "--sent <path>",
      "the round, or a folder or ZIP of the copies as they went out; repeat it for each batch",
      repeated,
    )
    .option("--id <column>", "the column that identifies a row (needed without --sent)")
    .option("--sheet <name>", "the master's sheet (default: those that were split)")
    .option("--columns <list>", "the columns to take, with commas between them (default: all)")
    .option(
      "--list <file>",
      "the sender's list, whose passwords open encrypted files; repeat it for each batch",
      repeated,
    )
    .option("--add-rows", "add the rows that people added")
    .option("--notes", "bring along the notes and comments that people added")
    .option("--overwrite", "without --sent: also apply changes to cells that the master has filled")
    .requiredOption("--out <file>", "the new master")
    .option("--log <file>", "write a workbook that lists every cell that was applied")
    .option("--json", "print the review as JSON")
    .option("--force", "overwrite files of those names")
    .action((master: string, returned: string[], flags: CollectFlags, command: Command) => {
      if (flags.sent === undefined && flags.id === undefined)
        command.error("error: say how rows are matched, with --sent or --id");
      return collect(master, returned, flags, terminal);
    });
}

async function collect(
  master: string,
  paths: readonly string[],
  flags: CollectFlags,
  terminal: Terminal,
): Promise<void> {
  const { id, sheet, addRows, notes } = flags;
  const [out, log] = [resolve(flags.out), flags.log && resolve(flags.log)];
  const lists = flags.list ?? [];
  const returned = returnedFiles(paths, [master, ...lists, ...(flags.sent ?? [])]);
  const sent = flags.sent && sentFiles(flags.sent, [master, ...lists]);
  const inputs = [master, ...lists, ...[...returned, ...(sent ?? [])].map(({ name }) => name)];
  const outTarget = freeTarget(out, inputs, flags.force);
  const logTarget = log && freeTarget(log, inputs, flags.force);
  if (log === out || (log && extname(log).toLowerCase() !== ".xlsx"))
    throw new CopyCullError(
      "The log is a workbook of its own. Give --log another name, which ends with .xlsx.",
    );

  terminal.progress("Reading the master…");
  const workbook = await readWorkbookFile(master, terminal);
  if (extname(out).toLowerCase() !== `.${workbook.extension}`) {
    throw new CopyCullError(
      `Excel would not open "${flags.out}", since the master is an .${workbook.extension} file. End --out with .${workbook.extension}.`,
    );
  }
  const passwords: Password[] = [];
  for (const list of lists) passwords.push(...(await readPasswordList(list, terminal)));
  if (workbook.password !== null) passwords.push({ file: master, password: workbook.password });
  const columns = flags.columns
    ?.match(/"[^"]*"|[^,]+/g)
    ?.map((column) => column.trim().replace(/^"(.*)"$/, "$1"));
  const review = await reviewReturned(workbook, returned, { sent, id, sheet, columns, passwords }, (name) =>
    terminal.progress(`Read ${basename(name)}`),
  );
  for (const { name, error } of review.files) if (error) terminal.error(`${name}: ${error}`);
  if (review.files.every(({ error }) => error))
    throw new CopyCullError("No returned file could be read, so nothing was written.");

  terminal.progress("Writing the new master…");
  const choice = { changes: sent !== undefined || flags.overwrite, addRows, notes };
  const accepted = accept(review, choice);
  const { bytes, ...report } = await writeCollected(workbook, accepted);
  await writeAllOrNothing(async (write) => {
    if (logTarget) await write(logTarget, await writeCollectLog(workbook, accepted));
    await write(outTarget, bytes);
  });

  if (flags.json) {
    const applied = new Set([
      ...accepted.edits.map(({ difference }) => difference),
      ...accepted.rows,
      ...accepted.notes,
    ]);
    return terminal.json({
      file: out,
      ...review,
      answers: undefined,
      notReturned: review.notReturned.map((name) => basename(name)),
      differences: review.differences.map((each) => ({ ...each, applied: applied.has(each) })),
      newRows: review.newRows.map((row) => ({
        ...row,
        into: row.into.sheet,
        applied: applied.has(row),
      })),
      addedNotes: review.addedNotes.map((note) => ({ ...note, applied: applied.has(note) })),
      ...report,
    });
  }
  terminal.report(report);
  for (const line of describeReview(review, choice)) terminal.say(line);
  terminal.say(describeWritten(flags.out, accepted));
}

/** Gathers the values of a flag that may be given several times. */
function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}
