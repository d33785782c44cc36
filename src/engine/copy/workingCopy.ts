// A copy in the making and its sheets. Each holds the other, so they share a file.
import {
  intersection,
  rowsOf,
  rowTest,
  spannedArea,
  WHOLE_SHEET,
  type Area,
  type Position,
  type Span,
} from "../common/address.ts";
import { CellMap } from "../common/cellMap.ts";
import { once } from "../common/once.ts";
import { finderOf } from "../common/text.ts";
import type { Findings } from "../findings/findings.ts";
import { Formula } from "../formula/formula.ts";
import type { AddressMap } from "../map/addressMap.ts";
import type { Mover } from "../map/mover.ts";
import { lastRowIn } from "../master/lastRows.ts";
import { describeFormat, displayText, type NumberFormat } from "../master/styles.ts";
import type { Result } from "../master/values.ts";
import type { DefinedName, Sheet, Workbook } from "../master/workbook.ts";
import { WorkingPackage } from "../package/workingPackage.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import {
  EMPTY,
  type CellWrite,
  type CopyOptions,
  type CopyPlan,
  type Redaction,
  type SheetPlan,
} from "../plan/copyPlan.ts";
import { findingsFor } from "../repeats/findings.ts";
import { CellLocks } from "./cellLocks.ts";
import { droppedNames, readsDropped, type MapOf } from "./droppedColumns.ts";
import { moverOf } from "./moverOf.ts";
import { WorkingStyles } from "./workingStyles.ts";

/** A copy in the making: the master, and all that differs from it. Features work on this. */
export class WorkingCopy {
  readonly options: CopyOptions;
  readonly parts: WorkingPackage;
  readonly styles: WorkingStyles;
  /** The sheets that stay, in tab order. */
  readonly sheets: readonly WorkingSheet[];
  /** The master's sheets that are left out. */
  readonly deleted: ReadonlySet<Sheet>;
  readonly dropsColumns: boolean;
  /** The defined names that go with dropped columns. */
  readonly droppedNames: ReadonlySet<DefinedName>;
  readonly mover: Mover;
  readonly findings: Findings;
  /** Whether any cell or sheet of the master is left out. */
  readonly removesData: boolean;
  /** Whether any reference can read differently in the copy. */
  readonly movesReferences: boolean;
  /** New `vm` numbers by the master's, once rich values that no kept cell uses have been taken out. */
  valueMetadata: ReadonlyMap<number, number> | undefined;
  private readonly byMaster: ReadonlyMap<Sheet | undefined, WorkingSheet>;
  private byName: ((name: string) => WorkingSheet | undefined) | undefined;

  /** The plan has each sheet at most once, and its writes in the copy's columns: see `buildCopy`. */
  constructor(
    readonly workbook: Workbook,
    plan: CopyPlan,
  ) {
    this.options = plan.options;
    this.findings = findingsFor(workbook);
    this.parts = new WorkingPackage(workbook.parts);
    this.styles = new WorkingStyles(workbook, this.parts);
    this.sheets = plan.sheets.map((sheet) => new WorkingSheet(this, sheet));
    this.byMaster = new Map(this.sheets.map((sheet) => [sheet.master, sheet]));
    this.deleted = new Set(workbook.sheets.filter((sheet) => !this.sheet(sheet)));
    this.removesData = this.deleted.size > 0 || this.sheets.some(({ map }) => map.removes());
    this.movesReferences =
      this.deleted.size > 0 ||
      this.sheets.some(({ map, name, master }) => map.movesCells || name !== master.name || master.original);
    this.dropsColumns = this.sheets.some(({ map }) => map.columns.movesAny);
    this.droppedNames = this.dropsColumns ? droppedNames(workbook, this.mapOf) : new Set();
    this.mover = moverOf(workbook, plan.sheets, this.droppedNames);
  }

  readonly mapOf: MapOf = (master) => this.sheet(master)?.map;

  /** The copy's own tree of the workbook part. */
  get xml(): XmlElement {
    return this.parts.xml(this.workbook.part);
  }

  /** The sheets on which cells are removed or moved. */
  get movedSheets(): WorkingSheet[] {
    return this.sheets.filter(({ map }) => map.movesCells);
  }

  /** Whether any reference, or any cell's value, can differ from the master's. */
  get changesCells(): boolean {
    return this.movesReferences || this.sheets.some((sheet) => sheet.hasNewValues);
  }

  /** The copy of one of the master's sheets, unless it is left out. */
  sheet(master: Sheet | undefined): WorkingSheet | undefined {
    return this.byMaster.get(master);
  }

  /** The sheet that has this name in the copy. */
  findSheet(name: string): WorkingSheet | undefined {
    return (this.byName ??= finderOf(this.sheets, (sheet) => sheet.name))(name);
  }
}

/** Hears of one of the master's cells that the copy keeps, with its address in both. */
export type Visitor<Content> = (
  content: Content,
  masterRow: number,
  masterColumn: number,
  copyRow: number,
  copyColumn: number,
) => void;

/** The rows of a sheet that have a formula which reads beyond its own row. */
const farRowsOf = once(({ fills }: Sheet) =>
  rowTest(fills.filter(({ formula }) => !formula.staysInRow).map(({ area }) => rowsOf(area))),
);

/** A sheet of a copy in the making. Rows and columns are the copy's, unless their names say otherwise. */
export class WorkingSheet {
  readonly master: Sheet;
  readonly name: string;
  readonly map: AddressMap;
  readonly clearsFilter: boolean;
  readonly keyColumns: readonly number[];
  readonly totalRows: SheetPlan["totalRows"];
  /** Only on a sheet that is locked. */
  readonly locks: CellLocks | undefined;
  /** Cells whose content is not the master's. */
  readonly writes: CellMap<CellWrite>;
  /** Results of formula cells, where they are not the master's. `undefined` stores none. */
  readonly results = new CellMap<Result>();
  /** The areas of spills that have changed size, by their formula's cell. */
  readonly spills = new CellMap<Area>();
  /** Spans of the master's rows in which hidden rows are shown again. */
  readonly unhidden: Span[] = [];

  constructor(
    readonly copy: WorkingCopy,
    plan: SheetPlan,
  ) {
    this.master = plan.master;
    this.name = plan.name;
    this.map = plan.map;
    this.clearsFilter = plan.clearsFilter;
    this.keyColumns = plan.keyColumns ?? [];
    this.totalRows = plan.totalRows;
    this.locks = plan.editable && new CellLocks(plan.editable, plan.map, copy.styles);
    this.writes = plan.writes.clone();
  }

  /** The copy's own tree of the sheet without its rows. Its addresses are the master's until a feature moves them. */
  get xml(): XmlElement {
    return this.master.part ? this.copy.parts.xml(this.master.part) : this.master.xml.clone();
  }

  /** What this copy leaves out of the sheet, because it is other readers' data. */
  get redaction(): Redaction | undefined {
    return this.copy.options.redactions?.get(this.master.original ?? this.master);
  }

  /** The parts of these kinds that belong to the sheet. */
  related(...kinds: string[]): string[] {
    return this.master.part ? this.copy.parts.related(this.master.part, ...kinds) : [];
  }

  /** Whether any of the master's formulas on this sheet can read differently in the copy. */
  get hasMovedFormulas(): boolean {
    return this.master.fills.some(({ formula }) => this.copy.mover.reaches(formula, this.master.name));
  }

  /** No cell of the master stands under this row. */
  get lastRow(): number {
    return Math.max(...this.map.lanes.map(({ rows }) => rows.countBefore(this.master.cells.lastRow + 1)));
  }

  get hasNewValues(): boolean {
    return this.writes.size + this.results.size > 0;
  }

  /** Whether one of the master's rows is hidden, and is not shown again. */
  staysHidden(masterRow: number): boolean {
    return this.master.isHidden(masterRow) && !this.showsAgain({ first: masterRow, last: masterRow });
  }

  /** Whether any of some rows of the master would be shown again, if it were hidden. */
  showsAgain(masterRows: Span): boolean {
    return this.unhidden.some(({ first, last }) => first <= masterRows.last && last >= masterRows.first);
  }

  isHidden(row: number): boolean {
    return this.staysHidden(this.map.rows.origin(row) ?? 0);
  }

  /** The number in the master's index of the cell that stands here, or -1. */
  masterCell(row: number, column: number): number {
    const origin = this.map.origin(row, column);
    return origin ? this.master.cells.find(origin.row, origin.column) : -1;
  }

  value(row: number, column: number): Result {
    const write = this.writes.get(row, column);
    if (write && !write.formula) return write.value;
    if (write || this.results.has(row, column)) return this.results.get(row, column);
    return this.master.cells.value(this.masterCell(row, column));
  }

  /** The cell's formula in the copy's addresses and sheet names, to be read with `textAt(row, column)`. */
  formula(row: number, column: number): Formula | undefined {
    const write = this.writes.get(row, column);
    if (write) return write.formula;
    const origin = this.map.origin(row, column);
    const formula = origin && this.master.formula(origin.row, origin.column);
    if (!formula) return undefined;
    const { text } = this.copy.mover.move(formula, { ...origin, sheet: this.master.name });
    return Formula.parse(text, { row, column });
  }

  numberFormat(row: number, column: number): NumberFormat {
    const { numberFormat, style } = this.writes.get(row, column) ?? {};
    if (numberFormat) return describeFormat(numberFormat);
    return this.copy.workbook.styles.numberFormat(
      style ?? this.master.cells.style(this.masterCell(row, column)),
    );
  }

  /** What the cell displays. */
  text(row: number, column: number): string {
    return displayText(this.value(row, column), this.numberFormat(row, column), this.copy.workbook.date1904);
  }

  /** Visits the kept cells of an area of the master, each by its number in the master's index. */
  forEachCell(masterArea: Area, visit: Visitor<number>, inRow?: (masterRow: number) => boolean): void {
    const { cells } = this.master;
    const { lanes } = this.map;
    for (const { columns, rows } of lanes) {
      const last = lanes.length > 1 ? lastRowIn(this.master, columns) : cells.lastRow;
      const area = intersection(masterArea, spannedArea({ first: 1, last }, columns));
      if (!area) continue;
      rows.forEachKept(rowsOf(area), (masterRow, copyRow) => {
        if (inRow && !inRow(masterRow)) return;
        for (let cell = cells.firstIn(masterRow), end = cells.endOf(masterRow); cell < end; cell++) {
          const masterColumn = cells.column(cell);
          const copyColumn =
            masterColumn >= area.left && masterColumn <= area.right && this.map.columns.move(masterColumn);
          if (copyColumn) visit(cell, masterRow, masterColumn, copyRow, copyColumn);
        }
      });
    }
  }

  /** Whether one of the master's formulas, as it stands in one of its cells, names a cell of a dropped column. */
  readsDropped(formula: Formula, masterCell: Position): boolean {
    const { dropsColumns, workbook, mapOf } = this.copy;
    return dropsColumns && readsDropped(formula, { ...masterCell, workbook, sheet: this.master }, mapOf);
  }

  /** Empties the kept cells of an area of the master, unless they are written already. */
  clear(masterArea: Area): void {
    this.forEachCell(masterArea, (_cell, _masterRow, _masterColumn, row, column) => {
      if (!this.writes.has(row, column)) this.writes.set(row, column, EMPTY);
    });
  }

  /** Visits the master's formulas that the copy keeps and has not written over. */
  forEachFormula(visit: Visitor<Formula>, inRow?: (masterRow: number) => boolean): void {
    const { cells, fills } = this.master;
    if (fills.length === 0) return;
    const visitCell: Visitor<number> = (cell, masterRow, masterColumn, copyRow, copyColumn) => {
      const formula = cells.formula(cell);
      if (formula && !this.writes.has(copyRow, copyColumn))
        visit(formula, masterRow, masterColumn, copyRow, copyColumn);
    };
    this.forEachCell(WHOLE_SHEET, visitCell, inRow);
  }

  /** As `forEachFormula`, but without those that move as one with all that they read. */
  forEachFarFormula(visit: Visitor<Formula>): void {
    this.forEachFormula(
      (formula, masterRow, masterColumn, copyRow, copyColumn) => {
        if (!this.movesWithInputs(formula, masterColumn))
          visit(formula, masterRow, masterColumn, copyRow, copyColumn);
      },
      this.map.keepsRowsWhole ? farRowsOf(this.master) : undefined,
    );
  }

  /** Whether a formula reads only cells of its own row that are all kept, and that stay in one row with it. */
  movesWithInputs(formula: Formula, masterColumn: number): boolean {
    const { map } = this;
    if (!formula.staysInRow || map.keepsRowsWhole) return formula.staysInRow;
    const known = this.inRowColumns(formula);
    return (known[masterColumn] ??= formula.references.every((range) => {
      if (range.kind !== "range") return false;
      const { left, right } = formula.areaAt(range, formula.home.row, masterColumn);
      const rows = map.rowsIn(masterColumn);
      const isApart = map.lanes.some(
        ({ columns, rows: other }) => other !== rows && columns.first <= right && columns.last >= left,
      );
      return !isApart && !map.columns.removes({ first: left, last: right });
    }));
  }

  private readonly inRowColumns = once<Formula, (boolean | undefined)[]>(() => []);
}
