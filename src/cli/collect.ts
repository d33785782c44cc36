import { Option, type Command } from "commander";
import { basename, extname, resolve } from "node:path";
import {
  accept,
  CopyCullError,
  decisionsOn,
  reviewReturned,
  writeCollected,
  writeCollectLog,
  writeStatusList,
  type Password,
} from "../engine/index.ts";
import { columnList, headerPair, repeated } from "./collectFlags.ts";
import { earlierOutputs, namesInReview, returnedFiles, sentFiles } from "./collectInputs.ts";
import { reviewAsJson } from "./collectJson.ts";
import { describeReview, describeWritten } from "./collectReport.ts";
import { readPasswordList, readWorkbookFile } from "./files.ts";
import { writeAllOrNothing } from "./output.ts";
import { freeTarget } from "./target.ts";
import type { Terminal } from "./terminal.ts";

interface CollectFlags {
  readonly sent?: readonly string[];
  readonly id?: readonly string[];
  readonly sheet?: string;
  readonly columns?: readonly string[];
  readonly header?: Readonly<Record<string, string>>;
  readonly list?: readonly string[];
  readonly use?: readonly string[];
  readonly prefer?: "latest" | "master";
  readonly take?: readonly string[];
  readonly reject?: readonly string[];
  readonly overwrite?: boolean;
  readonly addRows?: boolean;
  readonly notes?: boolean;
  readonly out: string;
  readonly log?: string;
  readonly status?: string;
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
    .option(
      "--id <column>",
      "the column that identifies a row (needed without --sent); repeat it if several do so together",
      repeated,
    )
    .option("--sheet <name>", "the master's sheet (default: those that were split)")
    .option("--columns <list>", "the columns to take, with commas between them (default: all)", columnList)
    .option("--header <old=new>", "a header in the copies, and what the master calls it now", headerPair)
    .option(
      "--list <file>",
      "the sender's list, whose passwords open encrypted files; repeat it for each batch",
      repeated,
    )
    .option("--use <file>", "a returned file to use, though it is an older version or a weak match", repeated)
    .addOption(new Option("--prefer <side>", "settle every conflict").choices(["latest", "master"]))
    .option("--take <key>", "apply an edit that is held back, by its key in the report", repeated)
    .option("--reject <key>", "reject an edit, so that it is not offered again", repeated)
    .option("--add-rows", "add the rows that people added")
    .option("--notes", "bring along the notes and comments that people added")
    .option("--overwrite", "without --sent: also apply changes to cells that the master has filled")
    .requiredOption("--out <file>", "the new master")
    .option("--log <file>", "write a workbook that lists what was applied and what is still open")
    .option("--status <file>", "with --sent: write a workbook that lists who has answered")
    .option("--json", "print the review as JSON")
    .option("--force", "overwrite files of those names")
    .action((master: string, returned: string[], flags: CollectFlags, command: Command) => {
      if (flags.sent === undefined && flags.id === undefined)
        command.error("error: say how rows are matched, with --sent or --id");
      if (flags.sent === undefined && flags.status !== undefined)
        command.error("error: --status needs --sent, which says who got a copy");
      return collect(master, returned, flags, terminal);
    });
}

async function collect(
  master: string,
  paths: readonly string[],
  flags: CollectFlags,
  terminal: Terminal,
): Promise<void> {
  const { id, sheet, columns, header: headers, prefer, addRows, notes, force } = flags;
  const outputs = outputPaths(flags);
  terminal.progress("Reading the master…");
  const workbook = await readWorkbookFile(master, terminal);

  const lists = flags.list ?? [];
  const others = [master, ...lists, ...(await earlierOutputs(outputs, workbook))];
  const returned = returnedFiles(paths, [...others, ...(flags.sent ?? [])]);
  const sent = flags.sent && sentFiles(flags.sent, others);
  const inputs = [master, ...lists, ...[...returned, ...(sent ?? [])].map(({ name }) => name)];
  const out = freeTarget(resolve(flags.out), inputs, force);
  const log = flags.log && freeTarget(resolve(flags.log), inputs, force);
  const status = flags.status && freeTarget(resolve(flags.status), inputs, force);
  if (extname(out.path).toLowerCase() !== `.${workbook.extension}`) {
    throw new CopyCullError(
      `Excel would not open "${flags.out}", since the master is an .${workbook.extension} file. End --out with .${workbook.extension}.`,
    );
  }

  const passwords: Password[] = [];
  for (const list of lists) passwords.push(...(await readPasswordList(list, terminal)));
  if (workbook.password !== null) passwords.push({ file: master, password: workbook.password });
  const use = namesInReview(flags.use ?? [], returned);
  const options = { sent, id, sheet, columns, headers, use, passwords };
  const review = await reviewReturned(workbook, returned, options, (name) =>
    terminal.progress(`Read ${basename(name)}`),
  );
  for (const { name, error } of review.files) if (error) terminal.error(`${name}: ${error}`);
  if (review.files.every(({ error }) => error))
    throw new CopyCullError("No returned file could be read, so nothing was written.");

  terminal.progress("Writing the new master…");
  const items = decisionsOn(review, { use, take: flags.take, reject: flags.reject });
  const choice = { changes: sent !== undefined || flags.overwrite, addRows, notes, prefer, items };
  const accepted = accept(review, choice);
  const { bytes, ...report } = await writeCollected(workbook, accepted);
  await writeAllOrNothing(async (write) => {
    if (log) await write(log, await writeCollectLog(workbook, accepted));
    if (status) await write(status, await writeStatusList(accepted.status, workbook.platform));
    await write(out, bytes);
  });

  if (flags.json) return terminal.json({ file: out.path, ...reviewAsJson(review, accepted), ...report });
  terminal.report(report);
  for (const line of describeReview(review, accepted, choice)) terminal.say(line);
  terminal.say(describeWritten(flags.out, accepted));
}

/** The new master's path, and those of the reports that were asked for. */
function outputPaths({ out, log, status }: CollectFlags): string[] {
  const paths = [resolve(out)];
  const reports = [
    { path: log, flag: "--log", name: "log" },
    { path: status, flag: "--status", name: "status list" },
  ];
  for (const { path, flag, name } of reports) {
    if (!path) continue;
    if (paths.includes(resolve(path)) || extname(path).toLowerCase() !== ".xlsx")
      throw new CopyCullError(
        `The ${name} is a workbook of its own. Give ${flag} another name, which ends with .xlsx.`,
      );
    paths.push(resolve(path));
  }
  return paths;
}
