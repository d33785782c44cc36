import { realpathSync } from "node:fs";
import { basename, dirname, parse, resolve } from "node:path";
import {
  applyFixes,
  CopyCullError,
  counted,
  draftCopy,
  Findings,
  planJob,
  quickSplit,
  readRecipe,
  suggestRecipe,
  toFixed,
  toReport,
  writeCopies,
  type Recipe,
  type Suggestion,
  type Workbook,
} from "../engine/index.ts";
import { readAs, readWorkbookFile } from "./files.ts";
import { checkFree, writeAllOrNothing } from "./output.ts";
import type { Terminal } from "./terminal.ts";

export interface RunOptions {
  readonly recipe?: string;
  readonly splitBy?: string;
  readonly sheet?: string;
  readonly fix?: boolean;
  readonly out?: string;
  readonly inPlace?: boolean;
  readonly json?: boolean;
  readonly force?: boolean;
  readonly dryRun?: boolean;
  readonly strict?: boolean;
}

export async function run(master: string, options: RunOptions, terminal: Terminal): Promise<void> {
  const stored = options.recipe === undefined ? null : await readAs(options.recipe, readRecipe);
  terminal.progress("Reading the workbook…");
  const workbook = await readWorkbookFile(master, terminal);
  const { recipe, decisions } = await recipeFor(workbook, stored, options);
  if (options.inPlace && recipe.sheets.some(({ splitBy }) => splitBy !== undefined)) {
    throw new CopyCullError(
      "The recipe splits a sheet, so its copies cannot all take the master's place. Use --out.",
    );
  }
  const job = await planJob(workbook, recipe, {
    workbookName: parse(master).name,
    staysMaster: options.inPlace,
  });

  const paths = job.copies.map(({ fileName }) =>
    options.inPlace ? realpathSync(master) : resolve(options.out!, fileName),
  );
  if (!options.inPlace) for (const path of paths) checkFree(path, [master], options.force ?? false);

  const findings = new Findings(job.findings);
  const settle = (): void => {
    const report = toReport(findings.list());
    const fails = options.strict && report.warnings.length > 0;
    if (!options.json || fails) {
      terminal.decisions(decisions);
      terminal.report(report);
    }
    if (fails) throw new CopyCullError("Nothing was written, because --strict makes a warning a failure.");
  };

  if (options.dryRun || paths.length === 0) {
    for (const [i, { plan }] of job.copies.entries()) {
      terminal.progress(`Checking copy ${i + 1} of ${paths.length}…`);
      findings.addAll((await draftCopy(workbook, plan)).findings);
    }
    settle();
  } else {
    await writeAllOrNothing(dirname(paths[0]!), async (write) => {
      let done = 0;
      for await (const { bytes } of writeCopies(job, job.copies, findings)) {
        await write(basename(paths[done++]!), bytes);
        terminal.progress(`Writing copy ${done} of ${paths.length}…`);
      }
      settle();
    });
  }

  const copies = job.copies.map(({ key, rows }, i) => ({ key, file: paths[i]!, rows }));
  if (options.json)
    return terminal.json({ copies, ...toReport(findings.list()), fixed: decisions.map(toFixed) });
  for (const { file, rows } of copies) {
    terminal.say(
      `${basename(file)}: ${counted(
        Object.values(rows).reduce((sum, count) => sum + count, 0),
        "row",
      )}`,
    );
  }
  const what = options.inPlace ? master : `${counted(copies.length, "copy", "copies")} to ${options.out}`;
  terminal.say(`${options.dryRun ? "Would write" : "Wrote"} ${what}.`);
}

async function recipeFor(
  workbook: Workbook,
  stored: Recipe | null,
  options: RunOptions,
): Promise<Suggestion> {
  // What is left out for the reader of a copy would be lost from the master.
  const through = options.inPlace ? "layout" : undefined;
  if (stored)
    return options.fix ? applyFixes(workbook, stored, { through }) : { recipe: stored, decisions: [] };
  return options.fix ? suggestRecipe(workbook, options) : quickSplit(workbook, options);
}
