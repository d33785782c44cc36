import { CopyCullError } from "../engine/index.ts";
import { openAsNewWorkbook } from "../excel/file.ts";
import type { Host } from "../excel/host.ts";
import { activeSheet, visibleRows } from "../excel/selection.ts";
import { explain } from "../taskpane/explain.ts";
import { readMaster } from "../taskpane/master/read.ts";
import { toRowList } from "../taskpane/recipe/edits.ts";
import { text } from "../taskpane/text.ts";
import { engine } from "../worker/client.ts";
import { showMessage } from "./message.ts";

/** Opens a copy of the workbook in which the active sheet has only the rows that show. */
export async function copyVisibleRows(host: Host, timeIsUp: AbortSignal): Promise<void> {
  try {
    if (!host.canRead) throw new CopyCullError(text.visibleRows.oldExcel);
    const name = await activeSheet();
    const { lostMacros } = await readMaster("excel");
    const sheet = await engine.inspectSheet({ name });

    const data = { first: sheet.firstRow, last: sheet.lastRow };
    const rows = toRowList(await visibleRows(name, data), data);
    if (!rows) throw new CopyCullError(text.visibleRows.noRows(name));
    const { copies, findings } = await engine.createCopies(
      {
        version: 1,
        sheets: [{ name, headerRow: sheet.headerRow, firstRow: sheet.firstRow, keep: { rows } }],
      },
      [],
    );

    const warnings = findings.filter(({ isNote }) => !isNote);
    if (warnings.length > 0 || lostMacros) {
      const title = warnings.some(({ code }) => code === "residue")
        ? text.warnings.residue
        : text.warnings.others;
      const lines = warnings.map(({ message }) => message);
      if (lostMacros) lines.push(text.master.lostMacros);
      if (!(await showMessage({ title, lines, confirm: text.visibleRows.confirm }, timeIsUp))) return;
    }
    await openAsNewWorkbook(copies[0]!.file);
  } catch (error) {
    await showMessage({ title: text.visibleRows.failed, lines: [explain(error)] }, timeIsUp);
  }
}
