import { CopyCullError, type Decision, type Finding, type KindName } from "../engine/index.ts";
import { openAsNewWorkbook } from "../excel/file.ts";
import type { Host } from "../excel/host.ts";
import { activeSheet, hiddenRows } from "../excel/selection.ts";
import { explain } from "../taskpane/explain.ts";
import { readMaster } from "../taskpane/master/read.ts";
import { text } from "../taskpane/text.ts";
import { engine } from "../worker/client.ts";
import { showMessage, type Message } from "./message.ts";

const words = text.visibleRows;

/** That these are left out is what the user asked for. */
const ASKED_FOR: readonly KindName[] = ["hiddenRows", "hiddenColumn"];

/** Opens a copy of the workbook in which the active sheet has only what shows. */
export async function copyVisibleRows(host: Host, timeIsUp: AbortSignal): Promise<void> {
  try {
    if (!host.canRead) throw new CopyCullError(words.oldExcel);
    const name = await activeSheet();
    const { lostMacros } = await readMaster("excel");
    const hidden = await hiddenRows(name, { first: 1, last: await engine.lastUsedRow(name) });
    const { recipe, decisions } = await engine.suggestVisibleRows(name, hidden);
    let made = await engine.createCopies(recipe, []);

    const message = messageFor(decisions, made.findings, lostMacros);
    if (message && !(await showMessage(message, timeIsUp))) return;
    if (made.isHeldBack) {
      const shown = made.findings.map(({ id }) => id);
      made = await engine.createCopies(recipe, shown);
    }
    const [copy] = made.copies;
    if (!copy) throw new CopyCullError(words.heldBack);
    await openAsNewWorkbook(copy.file);
  } catch (error) {
    await showMessage({ title: words.failed, lines: [explain(error)] }, timeIsUp);
  }
}

/** Undefined if nothing had to be withheld, and there is no warning. */
function messageFor(
  decisions: readonly Decision[],
  findings: readonly Finding[],
  lostMacros: boolean,
): Message | undefined {
  const warnings = findings.filter(({ isNote }) => !isNote);
  const lines = [...warnings.map(({ message }) => message), ...(lostMacros ? [text.master.lostMacros] : [])];
  const withheld = decisions
    .filter(({ finding }) => finding.leaks && finding.stage !== "layout" && !ASKED_FOR.includes(finding.kind))
    .map(({ fix }) => `${fix.outcome}.`);
  const emptied = findings.filter(({ isNote, code }) => isNote && code === "lost-reference");
  withheld.push(...emptied.map(({ message }) => message));

  if (warnings.some(({ leaks }) => leaks)) {
    const all = [...lines, ...withheld, words.usePane];
    return { title: text.warnings.residue, lines: all, confirm: words.confirmLeak, isRisky: true };
  }
  if (withheld.length > 0)
    return { title: words.withheld, lines: [...withheld, ...lines, words.usePane], confirm: words.confirm };
  return lines.length > 0 ? { title: text.warnings.others, lines, confirm: words.confirm } : undefined;
}
