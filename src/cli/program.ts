import { Command, CommanderError, Option } from "commander";
import { version } from "../../package.json";
import { CopyCullError, type SplitChoice } from "../engine/index.ts";
import { addCollectCommand } from "./collect.ts";
import { inspect } from "./inspect.ts";
import { run, type RunOptions } from "./run.ts";
import { suggest } from "./suggest.ts";
import { Terminal, type Streams } from "./terminal.ts";

const DONE = 0;
const BAD_INPUT = 1;
const BAD_USAGE = 2;

/** Carries out a command line, and gives its exit status. */
export async function runCommandLine(args: readonly string[], streams: Streams): Promise<number> {
  const terminal = new Terminal(streams);
  try {
    await program(streams, terminal).parseAsync(args, { from: "user" });
    return DONE;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? DONE : BAD_USAGE;
    const message = error instanceof Error ? error.message : String(error);
    terminal.error(
      error instanceof CopyCullError
        ? message
        : `CopyCull met a fault of its own and wrote nothing: ${message}`,
    );
    return BAD_INPUT;
  }
}

function program(streams: Streams, terminal: Terminal): Command {
  const root = new Command("copycull")
    .description("Turns one master workbook into copies that each hold only their own rows.")
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => streams.out.write(text),
      writeErr: (text) => streams.err.write(text),
    });

  root
    .command("run")
    .description("make the copies that a recipe describes, or split by one column")
    .argument("<workbook>", "the master")
    .option("--recipe <file>", "a recipe, as JSON")
    .addOption(
      new Option(
        "--split-by <column>",
        "in place of a recipe: one copy for each value of a column",
      ).conflicts("recipe"),
    )
    .addOption(
      new Option(
        "--sheet <name>",
        "the sheet for --split-by (default: the one that has the column)",
      ).conflicts("recipe"),
    )
    .option("--fix", "apply the recommended fixes first, and say which")
    .option("--out <dir>", "the folder for the copies")
    .addOption(
      new Option("--in-place", "replace the master by the recipe's one copy").conflicts(["out", "splitBy"]),
    )
    .addOption(
      new Option(
        "--list <file>",
        "write the sender's list: each copy's file, rows, address and password",
      ).conflicts("inPlace"),
    )
    .addOption(
      new Option(
        "--round <file>",
        "write a ZIP of the copies that says who got which, to keep for collecting",
      ).conflicts("inPlace"),
    )
    .option("--json", "print the copies and warnings as JSON")
    .option("--force", "overwrite files of the same name")
    .option("--explain", "also list what every reader gets")
    .option("--dry-run", "report what would be written, and write nothing")
    .option("--strict", "fail, and write nothing, if there is a warning")
    .action((workbook: string, options: RunOptions, command: Command) => {
      if (!options.recipe && !options.splitBy)
        command.error("error: say what to do with --recipe or --split-by");
      if (!options.out && !options.round && !options.inPlace)
        command.error("error: say where the copies go with --out or --round");
      return run(workbook, options, terminal);
    });

  root
    .command("suggest")
    .description("print a recipe that splits a workbook, with every recommended fix")
    .argument("<workbook>", "the master")
    .option("--split-by <column>", "the column to split by (default: the likeliest)")
    .option("--sheet <name>", "the sheet to split (default: the one that has the column, or the main list)")
    .action((workbook: string, choice: SplitChoice) => suggest(workbook, choice, terminal));

  root
    .command("inspect")
    .description("list a workbook's sheets, with their rows and columns")
    .argument("<workbook>")
    .option("--json", "print the list as JSON")
    .action((workbook: string, options: { json?: boolean }) => inspect(workbook, options, terminal));

  addCollectCommand(root, terminal);
  return root;
}
