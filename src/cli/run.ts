import { realpathSync } from "node:fs";
import { basename, dirname, parse, resolve } from "node:path";
import {
  applyFixes,
  CopyCullError,
  counted,
  HeldBack,
  listDrafts,
  listed,
  planJob,
  quickSplit,
  readRecipe,
  runJob,
  sparingHiddenRows,
  suggestRecipe,
  toFixed,
  toReport,
  type Finding,
  type Recipe,
  type Suggestion,
  type Workbook,
} from "../engine/index.ts";
import { onFile, readAs, readWorkbookFile } from "./files.ts";
import { describeLeftovers, findLeftovers } from "./leftovers.ts";
import { writeAllOrNothing, type WriteFile } from "./output.ts";
import { checkListPath, listMode } from "./senderList.ts";
import { freeTarget, targetAt, type Target } from "./target.ts";
import type { Terminal } from "./terminal.ts";

export interface RunOptions {
  readonly recipe?: string;
  readonly splitBy?: string;
  readonly sheet?: string;
  readonly fix?: boolean;
  readonly out?: string;
  readonly list?: string;
  readonly inPlace?: boolean;
  readonly json?: boolean;
  readonly force?: boolean;
  readonly dryRun?: boolean;
  readonly strict?: boolean;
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

  const paths = job.copies.map(({ fileName }) => replaced?.path ?? resolve(options.out!, fileName));
  const drafts = listDrafts(job).map(({ fileName, ...draft }) => ({
    file: resolve(options.out!, fileName),
    ...draft,
  }));
  const list = checkListPath(job, paths, options);
  const written = [...paths, ...drafts.map(({ file }) => file), ...(list ? [list] : [])];
  const inputs = [master, options.recipe ?? []].flat();
  const targets = new Map(written.map((path) => [path, replaced ?? freeTarget(path, inputs, options.force)]));
  const targetOf = (path: string | undefined): Target => targets.get(path!)!;

  function tell(findings: readonly Finding[]): void {
    terminal.decisions(decisions);
    terminal.report(toReport(findings));
  }
  let findings: readonly Finding[] = [];
  /** Without `write`, the copies are only checked. */
  async function make(write?: WriteFile): Promise<void> {
    const steps = runJob(job, {
      handOver: options.strict ? "withoutWarnings" : "always",
      makes: write ? "copiesAndDrafts" : "nothing",
      withList: write !== undefined && list !== undefined,
    });
    for await (const step of steps) {
      if (step.type === "checked") terminal.progress(`Checking copy ${step.index + 1} of ${paths.length}…`);
      if (step.type === "copy") {
        await write?.(targetOf(paths[step.index]), step.copy.bytes);
        terminal.progress(`Writing copy ${step.index + 1} of ${paths.length}…`);
      }
      if (step.type === "draft") await write?.(targetOf(drafts[step.index]?.file), step.draft.bytes);
      if (step.type === "cleared") {
        findings = step.findings;
        if (!options.json) tell(findings);
      }
      if (step.type === "list") await write?.(targetOf(list), step.bytes, listMode(job));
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
    file: paths[i]!,
    rows,
    to: job.sending.recipients?.[i]!.to.map(({ address }) => address),
  }));
  const leftovers = options.out === undefined ? [] : findLeftovers(options.out, [...inputs, ...written]);
  if (options.json) {
    const sent = {
      drafts: recipe.mail && drafts,
      list,
      leftovers: leftovers.length > 0 ? leftovers : undefined,
    };
    return terminal.json({ copies, ...sent, ...toReport(findings), fixed: decisions.map(toFixed) });
  }
  for (const { file, rows, to } of copies) {
    const count = Object.values(rows).reduce((sum, count) => sum + count, 0);
    terminal.say(`${basename(file)}: ${counted(count, "row")}${to ? `, for ${listed(to) || "nobody"}` : ""}`);
  }
  const files =
    counted(copies.length, "copy", "copies") + (recipe.mail ? ` and ${counted(drafts.length, "draft")}` : "");
  const what = options.inPlace ? master : `${files} to ${options.out}`;
  terminal.say(
    `${options.dryRun ? "Would write" : "Wrote"} ${what}${list ? `, and their list to ${options.list}` : ""}.`,
  );
  if (leftovers.length > 0) terminal.error(describeLeftovers(options.out!, leftovers));
  if (list && recipe.passwords && dirname(list) === resolve(options.out!))
    terminal.error(
      "The list has the passwords, and is in the copies' folder. Move it before you pass that on.",
    );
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
    return options.fix ? applyFixes(workbook, recipe, { through }) : { recipe, decisions: [] };
  }
  return options.fix ? suggestRecipe(workbook, options) : quickSplit(workbook, options);
}
