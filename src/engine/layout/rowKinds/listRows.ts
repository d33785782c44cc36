import { columnsOf, type Span } from "../../common/address.ts";
import type { Sheet } from "../../master/sheet.ts";
import type { RowKind } from "../../recipe/types.ts";
import type { Block } from "../block.ts";
import { filledIn, labelAt } from "../cellKinds.ts";
import { widthAt } from "../merges.ts";
import { shapeOf, type Shape } from "../shape.ts";

/** How many rows at either end show which values recur, and how many at the top which columns are filled. */
const [SAMPLE, USUAL_SAMPLE] = [2000, 300];

/** How many rows at the top show how ids are written. */
const ID_SAMPLE = 50;

export type Statistic = "sum" | "average" | "count" | "min" | "max";

/** How a figure that was typed into a total row follows from the rows that it covers. */
export interface TypedFigure {
  readonly column: number;
  /** Undefined if that could not be found out. */
  readonly is: Statistic | undefined;
  /** The column that it is worked out from, if not its own. */
  readonly of?: number;
  /** Whether numbers that are stored as text count. */
  readonly readsText?: boolean;
  /** For a tax or a gross sum: what the sum is multiplied by, and what is added then. */
  readonly times?: number;
  readonly plus?: number;
}

/** A row of a list that is not one of its records. */
export interface OtherRow {
  readonly row: number;
  readonly kind: RowKind;
  /** The rows that it belongs with. Left out, it belongs to the whole list. */
  readonly covers?: Span;
  /** It is the header, where that stands under each heading. */
  readonly repeatsHeader?: boolean;
  readonly typed?: readonly TypedFigure[];
  /** The evidence is weak: it may as well be a record. */
  readonly isDoubtful?: boolean;
}

/** The rows of a block while they are being told apart, and the questions that are asked of them. */
export class ListRows {
  readonly sheet: Sheet;
  readonly shape: Shape;
  readonly others = new Map<number, OtherRow>();
  /** The filled rows that are not yet known to be anything else. */
  records: readonly number[];
  private readonly filledRows: readonly number[];
  private usualColumns: readonly number[] | undefined;
  private readonly counts = new Map<number, Map<string, number>>();

  constructor(
    readonly block: Block,
    /** The column that names a row's group: the key, if there is one. */
    readonly labelColumn: number,
  ) {
    this.sheet = block.sheet;
    this.shape = shapeOf(block.sheet, block.body);
    this.records = this.filledRows = this.shape.filledRows;
  }

  add(rows: readonly OtherRow[]): void {
    for (const other of rows) this.others.set(other.row, other);
    if (rows.length > 0) this.records = this.records.filter((row) => !this.others.has(row));
  }

  filled(row: number): number[] {
    return filledIn(this.sheet, row, columnsOf(this.block.body));
  }

  label(row: number, column: number = this.labelColumn): string {
    return labelAt(this.sheet, row, column);
  }

  /** Whether a row lacks a cell that records have. */
  isSparse(row: number): boolean {
    const { cells } = this.sheet;
    return (this.usualColumns ??= this.findUsualColumns()).some(
      (column) => !cells.isFilled(cells.find(row, column)),
    );
  }

  /** Whether a cell's value also stands in another row of its column. Long lists are judged by their two ends. */
  recurs(row: number, column: number): boolean {
    const label = this.label(row, column);
    if (label === "") return false;
    if (!this.counts.has(column)) {
      const counts = new Map<string, number>();
      for (const line of this.sample()) {
        const other = this.label(line, column);
        counts.set(other, (counts.get(other) ?? 0) + 1);
      }
      this.counts.set(column, counts);
    }
    const { filledRows } = this;
    const isSampled = row <= (filledRows[SAMPLE - 1] ?? Infinity) || row >= filledRows.at(-SAMPLE)!;
    return (this.counts.get(column)!.get(label) ?? 0) > Number(isSampled);
  }

  /** Whether a row has an id of its own, written as most rows write theirs: "INV-7" among "INV-1004". */
  hasId(row: number): boolean {
    const others = this.filledRows.slice(0, ID_SAMPLE).filter((line) => line !== row);
    return this.shape.textColumns.some((column) => {
      const patternAt = (line: number): string => this.label(line, column).replace(/\d+/g, "0");
      const pattern = patternAt(row);
      return (
        column !== this.labelColumn &&
        pattern.includes("0") &&
        !this.recurs(row, column) &&
        others.filter((line) => patternAt(line) === pattern).length * 2 > others.length
      );
    });
  }

  /** Whether a row's first cell is formatted or merged as none of some records is. */
  standsOut(row: number, records: readonly number[]): boolean {
    const { sheet } = this;
    const [column = 0] = this.filled(row);
    const others = records.slice(0, 50).filter((line) => line !== row && sheet.value(line, column) !== null);
    const isMerged = (line: number): boolean => widthAt(sheet, line, column) > 1;
    if (others.length === 0) return isMerged(row) || sheet.style(row, column) !== 0;
    return (
      others.every((line) => sheet.style(line, column) !== sheet.style(row, column)) ||
      (isMerged(row) && !isMerged(others[0]!))
    );
  }

  /** Those that most rows with figures fill, but for labels that stand only on a group's first row. */
  private findUsualColumns(): number[] {
    const { sheet, shape } = this;
    const first = this.filledRows.slice(0, USUAL_SAMPLE);
    const withFigures = first.filter((row) => shape.numbers(row) > 0);
    const rows = withFigures.length > 0 ? withFigures : first;
    return [...shape.textColumns, ...shape.numberColumns].filter((column) => {
      const filled = rows.filter((row) => sheet.value(row, column) !== null);
      const mayBeLabel = column === this.labelColumn || column === this.block.body.left;
      const standsOnce =
        mayBeLabel && filled.length < rows.length * 0.75 && !filled.some((row) => this.recurs(row, column));
      return filled.length >= rows.length / 2 && !standsOnce;
    });
  }

  private sample(): readonly number[] {
    const { filledRows: rows } = this;
    return rows.length <= 2 * SAMPLE ? rows : [...rows.slice(0, SAMPLE), ...rows.slice(-SAMPLE)];
  }
}
