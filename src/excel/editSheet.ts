import type { SheetEdit } from "../worker/sheetEdit.ts";
import { chartSteps } from "./charts.ts";
import { checkCells, expectedAfter } from "./checkCells.ts";
import { ExcelFault, run, toFault } from "./faults.ts";
import type { Host } from "./host.ts";
import { contentBatches, inGroups, rowBatches, type Step } from "./steps.ts";

export interface Edited {
  /** Whether one Undo takes it all back. */
  readonly canUndo: boolean;
  /** The names of charts that may lack the added rows. */
  readonly unreadCharts: readonly string[];
}

/** Asked when Excel will not make the change one undo step. `partly`: some of it is made already. */
export type MayGoOn = (partly: boolean) => Promise<boolean>;

/** Changes the open workbook, as one undo step where the host has those. Checks every sheet before it changes any. */
export async function editSheets(
  host: Host,
  edits: readonly SheetEdit[],
  mayGoOn: MayGoOn = async () => false,
): Promise<Edited> {
  if (!host.canAddNotes && edits.some(({ notes }) => notes?.length)) throw new ExcelFault("noNotes");
  const charts = await run((context) => chartSteps(host, context, edits));
  const filtered = await check(edits);
  // The rows of all sheets come first, since a formula on one names cells of another at their new addresses.
  const work = new Work([
    ...edits.flatMap(rowBatches),
    ...edits.flatMap((edit) => contentBatches(edit, filtered.has(edit.sheet))),
    ...inGroups(charts.steps),
  ]);

  const canUndo = host.canUndo && (await work.tryAsOneUndo());
  if (host.canUndo && !canUndo) {
    if (!(await mayGoOn(work.isBegun))) throw new ExcelFault("undoRefused", { partly: work.isBegun });
    // The user has had time to change the sheet, and Excel may not have stopped where it said.
    await check(edits.map((edit) => work.restOf(edit))).catch((error: unknown) => {
      throw work.fault(error);
    });
  }
  if (!canUndo) await work.finish();
  return { canUndo, unreadCharts: charts.unread };
}

/** Rejects if a sheet cannot take its edit. Gives the names of those where a filter hides rows. */
function check(edits: readonly SheetEdit[]): Promise<Set<string>> {
  return run(async (context) => {
    const filtered = new Set<string>();
    for (const { sheet: name, deleteRows, addRows = [], expected } of edits) {
      const sheet = context.workbook.worksheets.getItem(name);
      sheet.protection.load("protected");
      sheet.tables.load("items/id");
      await context.sync();
      if (sheet.protection.protected) throw new ExcelFault("protectedSheet");

      const filters = [sheet, ...sheet.tables.items].map((owner) => owner.autoFilter.load("isDataFiltered"));
      await context.sync();
      if (filters.some((filter) => filter.isDataFiltered)) filtered.add(name);
      // Under a filter, Excel deletes only the rows that show, and shifts no cells down.
      if (filtered.has(name) && deleteRows.length + addRows.length > 0) throw new ExcelFault("filteredSheet");
      if (expected) await checkCells(sheet, expected);
    }
    return filtered;
  });
}

/** Batches of steps, and how far Excel has got with them. */
class Work {
  readonly #batches: Step[][];
  readonly #done: Step[] = [];

  constructor(batches: Step[][]) {
    this.#batches = batches;
  }

  get isBegun(): boolean {
    return this.#done.length > 0;
  }

  /** False if Excel refuses the undo group, at its start or part-way. */
  async tryAsOneUndo(): Promise<boolean> {
    let isAccepted = false;
    try {
      await Excel.run({ mergeUndoGroup: true }, async (context) => {
        // Excel on the web has refused the option itself, which a harmless request brings out.
        context.workbook.load("name");
        await context.sync();
        isAccepted = true;
        await this.#send(context);
      });
      return true;
    } catch (error) {
      const { kind } = toFault(error);
      if (kind === "undoRefused" || (kind === "other" && !isAccepted)) return false;
      throw this.fault(error, isAccepted);
    }
  }

  async finish(): Promise<void> {
    await Excel.run({}, (context) => this.#send(context)).catch((error: unknown) => {
      throw this.fault(error, true);
    });
  }

  fault(error: unknown, partly = this.isBegun): ExcelFault {
    const { kind, message, code, location } = toFault(error);
    return new ExcelFault(kind, { message, code, location, partly });
  }

  /** The edit, expecting its sheet as the steps so far have left it. */
  restOf(edit: SheetEdit): SheetEdit {
    if (!edit.expected || !this.isBegun) return edit;
    const done = this.#done.filter(({ sheet }) => sheet === edit.sheet);
    const isWriting = !this.#batches.flat().some(({ deletes, adds }) => deletes ?? adds);
    const expected = expectedAfter(edit.expected, {
      ...edit,
      deleteRows: done.flatMap(({ deletes }) => deletes ?? []),
      addRows: done.flatMap(({ adds }) => adds ?? []),
      cells: isWriting ? edit.cells : [],
    });
    return { ...edit, expected };
  }

  async #send(context: Excel.RequestContext): Promise<void> {
    for (let batch; (batch = this.#batches[0]); this.#batches.shift()) {
      const sheets = new Map<string, Excel.Worksheet>();
      context.application.suspendApiCalculationUntilNextSync();
      for (const { sheet, queue } of batch) {
        if (!sheets.has(sheet)) sheets.set(sheet, context.workbook.worksheets.getItem(sheet));
        queue(sheets.get(sheet)!);
        // An error lists the traces that Excel passed, which tells where it stopped.
        context.trace("step");
      }
      try {
        await context.sync();
        this.#done.push(...batch);
      } catch (error) {
        const passed = (error as Partial<OfficeExtension.Error>).traceMessages?.length ?? 0;
        this.#done.push(...batch.splice(0, passed));
        throw error;
      }
    }
  }
}
