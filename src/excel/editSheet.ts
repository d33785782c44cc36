import type { Thing } from "../engine/index.ts";
import type { SheetEdit } from "../worker/sheetEdit.ts";
import { changedFormulas, nameSteps } from "./changedRanges.ts";
import { chartSteps } from "./charts.ts";
import { differingCells, expectedAfter } from "./checkCells.ts";
import { type Difference, ExcelFault, run, toFault } from "./faults.ts";
import type { Host } from "./host.ts";
import { contentBatches, inGroups, rowBatches, type Step } from "./steps.ts";

export interface Edited {
  /** Whether one Undo takes it all back. */
  readonly canUndo: boolean;
  /** What may miss the added rows. */
  readonly toCheck: readonly Thing[];
}

/** How many of the cells that are not as planned a fault names. */
const NAMED = 3;

/** Asked when Excel will not make the change one undo step. `partly`: some of it is made already. */
export type MayGoOn = (partly: boolean) => Promise<boolean>;

/**
 * Changes the open workbook, as one undo step where the host has those. Checks every sheet before it changes any, and
 * rejects afterwards if a cell is not as planned.
 */
export async function editSheets(
  host: Host,
  edits: readonly SheetEdit[],
  mayGoOn: MayGoOn = async () => false,
): Promise<Edited> {
  if (!host.canAddNotes && edits.some(({ notes }) => notes?.length)) throw new ExcelFault("noNotes");
  const charts = await run((context) => chartSteps(host, context, edits));
  const names = await run((context) => nameSteps(context, edits));
  const formulas = await run((context) => changedFormulas(context, edits));
  const filtered = await check(edits);
  // The rows of all sheets come first, since a formula on one names cells of another at their new addresses.
  const work = new Work([
    ...edits.flatMap((edit) => rowBatches(edit, host)),
    ...edits.flatMap((edit, at) =>
      contentBatches({ ...edit, cells: [...formulas[at]!, ...edit.cells] }, filtered.has(edit.sheet)),
    ),
    ...inGroups([...names.steps, ...charts.steps]),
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
  await readBack(edits).catch((error: unknown) => {
    throw work.fault(error);
  });

  const unresized = edits.flatMap(({ sheet, addRows = [] }) =>
    addRows.flatMap(({ table }): Thing[] =>
      table && !host.canResizeTables ? [{ kind: "table", sheet, name: table.name }] : [],
    ),
  );
  const leftBehind = edits.flatMap((edit) => edit.leftBehind ?? []);
  return {
    canUndo,
    toCheck: [...leftBehind, ...unresized, ...names.unread, ...charts.unread, ...work.refused],
  };
}

/** Reads cells and not the file, which would cost the Undo. If the user is typing by now, it waits. */
function readBack(edits: readonly SheetEdit[]): Promise<void> {
  return run(
    async (context) => {
      const first: Difference[] = [];
      let count = 0;
      for (const { sheet, outcome } of edits) {
        if (!outcome) continue;
        for await (const difference of differingCells(context, sheet, outcome)) {
          if (count++ < NAMED) first.push(difference);
        }
      }
      if (count > 0) throw new ExcelFault("notAsPlanned", { differences: { count, first } });
    },
    { delayForCellEdit: true },
  );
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
      if (expected && !(await differingCells(context, name, expected).next()).done)
        throw new ExcelFault("staleFile");
    }
    return filtered;
  });
}

/** Batches of steps, and how far Excel has got with them. */
class Work {
  /** What the steps were for that Excel refused, and that the work could do without. */
  readonly refused: Thing[] = [];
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
    const { kind, message, code, location, differences } = toFault(error);
    return new ExcelFault(kind, { message, code, location, differences, partly });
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
      formulas: isWriting ? edit.formulas : [],
    });
    return { ...edit, expected };
  }

  async #send(context: Excel.RequestContext): Promise<void> {
    for (let batch; (batch = this.#batches[0]);) {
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
        this.#batches.shift();
      } catch (error) {
        const passed = (error as Partial<OfficeExtension.Error>).traceMessages?.length ?? 0;
        this.#done.push(...batch.splice(0, passed));
        const orTell = batch[0]?.orTell;
        if (!orTell || ["undoRefused", "editingCell"].includes(toFault(error).kind)) throw error;
        this.refused.push(orTell);
        batch.shift();
      }
    }
  }
}
