import type { CellMap } from "../common/cellMap.ts";
import type { WorkingCopy } from "../copy/workingCopy.ts";
import { moverOf } from "../copy/moverOf.ts";
import { Findings } from "../findings/findings.ts";
import { buildCopy } from "../job/buildCopy.ts";
import { planJob } from "../job/planJob.ts";
import { planRecipe } from "../job/planRecipe.ts";
import { AddressMap } from "../map/addressMap.ts";
import { Mover, type SheetChange } from "../map/mover.ts";
import type { Result } from "../master/values.ts";
import { chooseSheet, type Sheet, type Workbook } from "../master/workbook.ts";
import type { CellWrite } from "../plan/copyPlan.ts";
import { legalSheetName, UniqueNames } from "../recipe/names.ts";
import type { Recipe } from "../recipe/types.ts";
import { SheetEdits } from "./sheetEdits.ts";

type SaveFields = Pick<Recipe, "lostReferences" | "flatten">;

/** Functions whose result follows where a cell stands, or reaches cells that the formula does not name. */
const LOOKS_AROUND = /^(ROW|CELL|OFFSET|INDIRECT|SUBTOTAL|AGGREGATE|SHEETS?|FORMULATEXT)$/;

/** All that library calls have done to a workbook so far. It comes down to a recipe and some cells, for the planner. */
export class BookEdits {
  private readonly lost = new Findings();
  private isEdited = false;
  /** The copy with every result worked out, until the next edit. */
  private calculated: WorkingCopy | undefined;
  /** Takes the master's formulas to the present addresses, until the next edit. */
  private fromMaster: Mover | undefined;

  constructor(
    readonly workbook: Workbook,
    private readonly all: readonly SheetEdits[] = workbook.sheets.map((sheet) => new SheetEdits(sheet)),
  ) {}

  get sheets(): SheetEdits[] {
    return this.all.filter((sheet) => !sheet.isDeleted);
  }

  fork(): BookEdits {
    const twin = new BookEdits(
      this.workbook,
      this.all.map((sheet) => sheet.fork()),
    );
    twin.lost.addAll(this.lost);
    twin.isEdited = this.isEdited;
    twin.calculated = this.calculated;
    return twin;
  }

  /** By its present name. */
  sheet(name: string): SheetEdits {
    return chooseSheet(name, this.sheets);
  }

  /** Knows the sheets by their present names, and changes one of them if asked. */
  mover(changed?: SheetEdits, change: Partial<SheetChange> = {}): Mover {
    return new Mover(
      this.sheets.map((sheet) => ({
        oldName: sheet.name,
        name: sheet.name,
        map: AddressMap.SAME,
        ...(sheet === changed && change),
      })),
    );
  }

  touch(): void {
    this.isEdited = true;
    this.calculated = this.fromMaster = undefined;
  }

  rename(sheet: SheetEdits, wanted: string): void {
    const others = this.sheets.filter((other) => other !== sheet).map(({ name }) => name);
    const name = new UniqueNames(legalSheetName, others).take(wanted);
    this.follow(sheet, { name });
    sheet.name = name;
  }

  delete(sheet: SheetEdits): void {
    this.follow(sheet, { name: null });
    sheet.isDeleted = true;
  }

  keep(sheet: SheetEdits, rows: readonly number[]): void {
    this.follow(sheet, { map: sheet.keep(rows) });
  }

  /** A cell at its present address. A result that edits may have changed is unknown until it is calculated. */
  value(sheet: SheetEdits, row: number, column: number): Result {
    if (this.calculated) return this.calculated.sheet(sheet.master)!.value(row, column);
    const write = sheet.writes.get(row, column);
    if (write) return write.formula ? undefined : write.value;
    const masterRow = sheet.map.rows.origin(row);
    if (masterRow === null) return null;
    const isUnsure =
      this.isEdited && sheet.master.formula(masterRow, column) && !isSelfContained(sheet, masterRow, row);
    return isUnsure ? undefined : sheet.master.value(masterRow, column);
  }

  formula(sheet: SheetEdits, row: number, column: number): string | undefined {
    const write = sheet.writes.get(row, column);
    if (write) return write.formula?.textAt(row, column);
    const origin = sheet.map.origin(row, column);
    const formula = origin && sheet.master.formula(origin.row, origin.column);
    if (!formula) return undefined;
    this.fromMaster ??= moverOf(this.workbook, this.sheets);
    return this.fromMaster.move(formula, { ...origin, sheet: sheet.master.name }).text;
  }

  async calculate(): Promise<void> {
    const { planFor } = await planRecipe(this.workbook, this.recipe({}), { writes: this.writes });
    this.calculated = await buildCopy(this.workbook, planFor(null));
  }

  async build(options: SaveFields): Promise<{ copy: WorkingCopy; findings: Findings }> {
    const job = await planJob(this.workbook, this.recipe(options), { writes: this.writes });
    const copy = await buildCopy(this.workbook, job.copies[0]!.plan);
    return { copy, findings: new Findings(job.findings, this.lost, copy.findings) };
  }

  private recipe({ lostReferences, flatten }: SaveFields): Recipe {
    return {
      version: 1,
      sheets: this.sheets.filter(({ layout }) => layout).map(({ entry }) => entry),
      deleteSheets: this.all.filter(({ isDeleted }) => isDeleted).map(({ master }) => master.name),
      lostReferences,
      flatten,
    };
  }

  /** As they are now, whatever is called while a plan is being made. */
  private get writes(): Map<Sheet, CellMap<CellWrite>> {
    return new Map(this.sheets.map(({ master, writes }) => [master, writes.clone()]));
  }

  private follow(changed: SheetEdits, change: Partial<SheetChange>): void {
    const mover = this.mover(changed, change);
    for (const sheet of this.sheets)
      sheet.follow(mover, this.lost.cells("addedFormulaLost", { sheet: sheet.name }));
    this.touch();
  }
}

/** Whether a row's formulas read only that row, and nothing in it has been written. */
function isSelfContained({ master, writes }: SheetEdits, masterRow: number, row: number): boolean {
  return master.filledColumns(masterRow).every((column) => {
    const formula = master.formula(masterRow, column);
    if (!formula) return true;
    if (!formula.staysInRow || formula.functions.some((name) => LOOKS_AROUND.test(name))) return false;
    return formula.references.every((range) => {
      const { left, right } =
        range.kind === "range" ? formula.areaAt(range, masterRow, column) : { left: 1, right: 0 };
      for (let read = left; read <= right; read++) if (writes.has(row, read)) return false;
      return true;
    });
  });
}
