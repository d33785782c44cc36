import type { WorkingSheet } from "../copy/workingCopy.ts";
import type { Formula } from "../formula/formula.ts";
import type { Cells } from "../master/cells.ts";
import { FormulaBytes } from "../master/formulaBytes.ts";
import type { StringNumbering } from "../master/sharedStrings.ts";
import { CELL, CellType, FILL_SHIFT, HAS_METADATA, IS_VERBATIM, ROW } from "../master/sheetIndex.ts";
import type { ByteWriter } from "../package/bytes.ts";
import { movedCell } from "./cellMaker.ts";
import { cellXml } from "./cellXml.ts";
import { PlainCellWriter } from "./plainCellWriter.ts";
import { VerbatimWriter } from "./verbatimWriter.ts";

/** Writes the master's cells as they were, but for addresses, string indexes and locks. Only formulas are built. */
export class CellWriter {
  private readonly cells: Cells;
  private readonly plain: PlainCellWriter;
  private readonly verbatim: VerbatimWriter;
  /** The formula last written in each of the master's columns; without bytes if it must be built for each cell. */
  private readonly formulas: ({ formula: Formula; bytes: FormulaBytes | null } | undefined)[] = [];

  constructor(
    private readonly sheet: WorkingSheet,
    private readonly prefix: string,
    strings: StringNumbering,
    private readonly out: ByteWriter,
  ) {
    this.cells = sheet.master.cells;
    this.plain = new PlainCellWriter(this.cells.index, strings, out);
    this.verbatim = new VerbatimWriter(this.cells, strings, out);
  }

  /** A whole row with its tags, by its record in the index. Its cells keep their columns. */
  spliceRow(record: number, masterRow: number, copyRow: number): void {
    const { cells, verbatim } = this;
    verbatim.openRow(record, copyRow);
    const end = cells.endOf(masterRow);
    for (let cell = cells.index.rows.get(record, ROW.firstCell); cell < end; cell++)
      this.spliceCell(cell, masterRow, copyRow, cells.column(cell));
    verbatim.closeRow(record);
  }

  spliceCell(cell: number, masterRow: number, row: number, column: number): void {
    const { cells, sheet } = this;
    const kind = cells.index.cells.get(cell, CELL.kind);
    const hasFormula = kind >>> FILL_SHIFT !== 0;
    const formula =
      hasFormula && this.keepsResult(cell, row, column) ? this.formulaBytes(cell, row, column) : null;
    if (kind & HAS_METADATA || (hasFormula && !formula))
      return this.out.text(cellXml(this.prefix, movedCell(sheet, cell, masterRow, { row, column })));
    const style = sheet.locks?.styleAt(row, column, cells.style(cell)) ?? cells.style(cell);
    if (kind & IS_VERBATIM) this.verbatim.write(cell, row, column, style, formula);
    else this.plain.write(cell, row, column, style, formula);
  }

  /** Then a formula that moves with its inputs keeps all its bytes but those of the `<f>`. */
  private keepsResult(cell: number, row: number, column: number): boolean {
    const { cells, sheet } = this;
    if (!cells.storesResult(cell) || sheet.results.has(row, column) || sheet.copy.options.flatten)
      return false;
    if (cells.type(cell) === CellType.shared) return false;
    const isVerbatim = cells.index.cells.get(cell, CELL.kind) & IS_VERBATIM;
    return !isVerbatim || (!cells.index.arrays.has(cell) && this.verbatim.canRestate(cell));
  }

  private formulaBytes(cell: number, copyRow: number, copyColumn: number): FormulaBytes | null {
    const { cells, sheet } = this;
    const formula = cells.formula(cell)!;
    const masterColumn = cells.column(cell);
    if (this.formulas[masterColumn]?.formula !== formula) {
      const moved = sheet.map.columns.movesAny ? sheet.formula(copyRow, copyColumn)! : formula;
      const bytes = sheet.movesWithInputs(formula, masterColumn) ? FormulaBytes.of(moved, copyColumn) : null;
      this.formulas[masterColumn] = { formula, bytes };
    }
    return this.formulas[masterColumn].bytes;
  }
}
