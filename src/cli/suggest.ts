import { planJob, suggestRecipe, toReport, type SplitChoice } from "../engine/index.ts";
import { readWorkbookFile } from "./files.ts";
import type { Terminal } from "./terminal.ts";

/** Only the recipe goes to standard output, so that it can be saved as it is. */
export async function suggest(master: string, choice: SplitChoice, terminal: Terminal): Promise<void> {
  terminal.progress("Reading the workbook…");
  const workbook = await readWorkbookFile(master, terminal);
  const { recipe, decisions } = await suggestRecipe(workbook, choice);
  terminal.decisions(decisions);
  terminal.report(toReport((await planJob(workbook, recipe)).findings.list()));
  terminal.json(recipe);
}
