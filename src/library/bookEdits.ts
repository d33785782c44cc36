import { Draft } from "../engine/copy/draft.ts";
import { draftCopy } from "../engine/copy/draftCopy.ts";
import { reviewJob } from "../engine/features/index.ts";
import { Mover, type SheetChange } from "../engine/formula/mover.ts";
import { CopyPlan } from "../engine/plan/copyPlan.ts";
import { RowMap } from "../engine/plan/rowMap.ts";
import { legalSheetName, UniqueNames } from "../engine/recipe/names.ts";
import type { Result } from "../engine/sheet/values.ts";
import { Warnings } from "../engine/warnings.ts";
import { quoted } from "../engine/wording.ts";
import { chooseSheet, type Workbook } from "../engine/workbook.ts";
import { SheetEdits } from "./sheetEdits.ts";
import type { SaveOptions } from "./types.ts";

/** Functions whose result follows where a cell stands, or reaches cells that the formula does not name. */
const LOOKS_AROUND = /^(ROW|CELL|OFFSET|INDIRECT|SUBTOTAL|AGGREGATE|SHEETS?|FORMULATEXT)$/;

/** All that library calls have done to a workbook so far. The public classes are views of this. */
export class BookEdits {
  private readonly lost = new Warnings();
  private isEdited = false;
  /** The draft with every result worked out, until the next edit. */
  private calculated: Draft | undefined;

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
        rows: RowMap.ALL,
        ...(sheet === changed && change),
      })),
    );
  }

  touch(): void {
    this.isEdited = true;
    this.calculated = undefined;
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
    this.follow(sheet, { rows: sheet.keep(rows) });
  }

  /** A cell at its present address. A result that edits may have changed is unknown until it is calculated. */
  value(sheet: SheetEdits, row: number, column: number): Result {
    if (this.calculated) return this.calculated.sheet(sheet.master)!.value(row, column);
    const write = sheet.writes.get(row, column);
    if (write) return write.formula ? undefined : write.value;
    const origin = sheet.rows.origin(row);
    if (origin === null) return null;
    const isUnsure =
      this.isEdited && sheet.master.formula(origin, column) && !isSelfContained(sheet, origin, row);
    return isUnsure ? undefined : sheet.master.value(origin, column);
  }

  formula(sheet: SheetEdits, row: number, column: number): string | undefined {
    const write = sheet.writes.get(row, column);
    const formula = write
      ? write.formula
      : new Draft(this.workbook, this.plan({})).sheet(sheet.master)!.formula(row, column);
    return formula?.textAt(row, column);
  }

  async calculate(): Promise<void> {
    this.calculated = await draftCopy(this.workbook, this.plan({}));
  }

  async draft(options: SaveOptions): Promise<{ draft: Draft; warnings: Warnings }> {
    const plan = this.plan(options);
    const warnings = new Warnings();
    const cuts = this.sheets.flatMap(({ master, layout, rows }) =>
      layout ? [{ sheet: master, layout, common: rows, keyColumns: [] }] : [],
    );
    reviewJob({ workbook: this.workbook, cuts, deleted: plan.options.deleted, warnings });
    const draft = await draftCopy(this.workbook, plan);
    warnings.addAll(this.lost);
    warnings.addAll(draft.warnings);
    return { draft, warnings };
  }

  private plan({ lostReferences = "value", flatten = false }: SaveOptions): CopyPlan {
    const deleted = new Set(this.all.filter(({ isDeleted }) => isDeleted).map(({ master }) => master));
    return new CopyPlan(new Map(this.all.map((sheet) => [sheet.master, sheet])), {
      deleted,
      lostReferences,
      flatten,
    });
  }

  private follow(changed: SheetEdits, change: Partial<SheetChange>): void {
    const mover = this.mover(changed, change);
    for (const sheet of this.sheets) {
      const cells = this.lost.about(
        "lost-reference",
        (where) =>
          `On sheet ${quoted(sheet.name)}, the formula added in ${where} referred to cells removed later, and will show #REF!. Add formulas after the last cull.`,
      );
      sheet.follow(mover, sheet.name, (row, column) => cells.add(row, column));
    }
    this.touch();
  }
}

/** Whether a row's formulas read only that row, and nothing in it has been written. */
function isSelfContained({ master, writes }: SheetEdits, origin: number, row: number): boolean {
  return master.filledColumns(origin).every((column) => {
    const formula = master.formula(origin, column);
    if (!formula) return true;
    if (!formula.staysInRow || formula.functions.some((name) => LOOKS_AROUND.test(name))) return false;
    return formula.references.every((range) => {
      const { left, right } =
        range.kind === "range" ? formula.areaAt(range, origin, column) : { left: 1, right: 0 };
      for (let read = left; read <= right; read++) if (writes.has(row, read)) return false;
      return true;
    });
  });
}
