import { realpathSync } from "node:fs";
import { basename, dirname, parse, resolve } from "node:path";
import {
  applyFixes,
  CopyCullError,
  counted,
  HeldBack,
  listed,
  planJob,
  quickSplit,
  quoted,
  readRecipe,
  runJob,
  sparingHiddenRows,
  suggestRecipe,
  toFixed,
  toReport,
  type Finding,
  type Job,
  type Recipe,
  type Suggestion,
  type Workbook,
} from "../engine/index.ts";
import { onFile, readAs, readWorkbookFile } from "./files.ts";
import { describeLeftovers, findLeftovers } from "./leftovers.ts";
import { writeAllOrNothing, type WriteFile } from "./output.ts";
import { inPlacePaths, runPaths, type PathFlags, type RunPaths } from "./runPaths.ts";
import { freeTarget, targetAt } from "./target.ts";
import type { Terminal } from "./terminal.ts";

/** Who may read a list that has passwords. */
const OWNER_ONLY = 0o600;

export interface RunOptions extends PathFlags {
  readonly recipe?: string;
  readonly splitBy?: string;
  readonly sheet?: string;
  readonly fix?: boolean;
  readonly inPlace?: boolean;
  readonly json?: boolean;
  readonly force?: boolean;
  readonly strict?: boolean;
  readonly explain?: boolean;
}

export async function run(master: string, options: RunOptions, terminal: Terminal): Promise<void> {
  const stored = options.recipe === undefined ? null : await readAs(options.recipe, readRecipe);
  // Noted before the master is read, so that any later save of it is noticed.
  const replaced = options.inPlace ? targetAt(onFile("read", master, () => realpathSync(master))) : undefined;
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

  const paths = replaced ? inPlacePaths(job, replaced.path) : runPaths(job, options);
  const { written } = paths;
  const inputs = [master, options.recipe ?? []].flat();
  const targets = new Map(written.map((path) => [path, replaced ?? freeTarget(path, inputs, options.force)]));

  function tell(findings: readonly Finding[]): void {
    terminal.decisions(decisions);
    terminal.report(toReport(findings));
  }
  let findings: readonly Finding[] = [];
  /** Without `write`, the copies are only checked. */
  async function make(write?: WriteFile): Promise<void> {
    async function put(path: string | undefined, bytes: Uint8Array, mode?: number): Promise<void> {
      // A copy that only goes into the round has no target.
      const target = path && targets.get(path);
      if (target) await write?.(target, bytes, mode);
    }
    const steps = runJob(job, {
      handOver: options.strict ? "withoutWarnings" : "always",
      makes: !write ? "nothing" : paths.drafts.length > 0 ? "copiesAndDrafts" : "copies",
      withList: write && paths.list !== undefined,
      withRound: write && paths.round !== undefined,
    });
    const { length } = job.copies;
    for await (const step of steps) {
      if (step.type === "checked") terminal.progress(`Checking copy ${step.index + 1} of ${length}…`);
      if (step.type === "copy") {
        await put(paths.copies[step.index], step.copy.bytes);
        terminal.progress(`Writing copy ${step.index + 1} of ${length}…`);
      }
      if (step.type === "draft") await put(paths.drafts[step.index]?.file, step.draft.bytes);
      if (step.type === "cleared") {
        findings = step.findings;
        if (!options.json) tell(findings);
      }
      if (step.type === "list") await put(paths.list, step.bytes, recipe.passwords && OWNER_ONLY);
      if (step.type === "round") await put(paths.round, step.bytes);
    }
  }

  try {
    await (options.dryRun ? make() : writeAllOrNothing(make));
  } catch (error) {
    if (!(error instanceof HeldBack)) throw error;
    tell(error.findings);
    throw new CopyCullError("Nothing was written, because --strict makes a warning a failure.");
  }

  const copies = job.copies.map(({ key, rows }, i) => ({
    key,
    file: paths.copies[i]!,
    rows,
    to: job.sending.recipients?.[i]!.to.map(({ address }) => address),
  }));
  const everyoneGets = options.explain ? job.readers.sharedWithAll() : undefined;
  const leftovers = options.out === undefined ? [] : findLeftovers(options.out, [...inputs, ...written]);
  if (options.json) {
    const sent = {
      drafts: recipe.mail && paths.drafts,
      list: paths.list,
      round: paths.round,
      leftovers: leftovers.length > 0 ? leftovers : undefined,
    };
    return terminal.json({
      copies,
      ...sent,
      everyoneGets,
      ...toReport(findings),
      fixed: decisions.map(toFixed),
    });
  }
  for (const { file, rows, to } of copies) {
    const count = Object.values(rows).reduce((sum, count) => sum + count, 0);
    terminal.say(`${basename(file)}: ${counted(count, "row")}${to ? `, for ${listed(to) || "nobody"}` : ""}`);
  }
  for (const { sheet, cells, text } of everyoneGets ?? [])
    terminal.error(`Everyone gets ${cells} of sheet ${quoted(sheet)}${text && ` (${quoted(text)})`}.`);
  terminal.say(
    `${options.dryRun ? "Would write" : "Wrote"} ${replaced ? master : describeFiles(job, paths, options)}.`,
  );
  if (leftovers.length > 0) terminal.error(describeLeftovers(options.out!, leftovers));
  if (paths.list && recipe.passwords && options.out && dirname(paths.list) === resolve(options.out))
    terminal.error(
      "The list has the passwords, and is in the copies' folder. Move it before you pass that on.",
    );
}

/** "3 copies and 2 drafts to reports, and their list to passwords.xlsx" */
function describeFiles({ recipe }: Job, paths: RunPaths, { out, list, round }: PathFlags): string {
  const drafts = out && recipe.mail ? ` and ${counted(paths.drafts.length, "draft")}` : "";
  const copies = `${counted(paths.copies.length, "copy", "copies")}${drafts} to ${out ?? round}`;
  const more = [out && paths.round && `their round to ${round}`, paths.list && `their list to ${list}`];
  return [copies, ...more].filter(Boolean).join(", and ");
}

async function recipeFor(
  workbook: Workbook,
  stored: Recipe | null,
  options: RunOptions,
): Promise<Suggestion> {
  if (stored) {
    // What is left out for the reader of a copy would be lost from the master.
    const through = options.inPlace ? "layout" : undefined;
    const recipe = options.inPlace ? { ...stored, sheets: stored.sheets.map(sparingHiddenRows) } : stored;
    return options.fix
      ? applyFixes(workbook, recipe, { through, staysMaster: options.inPlace })
      : { recipe, decisions: [] };
  }
  return options.fix ? suggestRecipe(workbook, options) : quickSplit(workbook, options);
}
