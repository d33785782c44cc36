// What a record is. Whatever asks whether a row is one asks here.
import { columnsOf, overlaps, type Area } from "../common/address.ts";
import type { Sheet } from "../master/workbook.ts";
import { filledIn, hasNumber, labelAt } from "./cellKinds.ts";
import { shapeOf, type Shape } from "./shape.ts";

/** How many rows at the top of a list show which columns its records fill. */
export const PATTERN_ROWS = 300;

/** How many rows at either end show which values recur. */
const VALUE_ROWS = 2000;

/** How many rows at the top show how ids are written. */
const ID_ROWS = 50;

/** A column of labels that fewer rows than this share fill may have each label only on its group's first row. */
const LABELLED_SHARE = 0.75;

/** A column names its records if its distinct values are at least this share of its cells. */
const DISTINCT_SHARE = 0.7;

/** What the records in some rows of a list have in common. Rows outside those can be compared with them too. */
export class RecordPattern {
  readonly shape: Shape;
  /** The columns that most records fill. */
  readonly columns: readonly number[];
  private readonly tableBodies: readonly Area[];
  private readonly counts = new Map<number, Map<string, number>>();
  private ids: Map<number, string> | undefined;

  constructor(
    readonly sheet: Sheet,
    private readonly area: Area,
    /** The column that names a row's group. */
    private readonly labelColumn: number = area.left,
  ) {
    this.shape = shapeOf(sheet, area);
    this.tableBodies = sheet.tables.map(({ body }) => body).filter((body) => overlaps(body, area));
    this.columns = this.findColumns();
  }

  /** A row is a record if it lies in a table's body, fills the columns that records fill, or has an id as they do. */
  isRecord(row: number): boolean {
    const isInTable = this.tableBodies.some(({ top, bottom }) => row >= top && row <= bottom);
    return isInTable || this.fillsColumns(row) || this.hasId(row);
  }

  fillsColumns(row: number): boolean {
    const { cells } = this.sheet;
    return this.columns.every((column) => cells.isFilled(cells.find(row, column)));
  }

  /** Whether a row has an id of its own, written as most rows write theirs: "INV-7" among "INV-1004". */
  hasId(row: number): boolean {
    this.ids ??= this.findIds();
    return [...this.ids].some(
      ([column, form]) => this.formAt(row, column) === form && !this.recurs(row, column),
    );
  }

  /** Whether a row has a number in a column where the records have only text. */
  hasStrayNumber(row: number): boolean {
    const { sheet, shape } = this;
    const rows = shape.filledRows.slice(0, PATTERN_ROWS);
    return filledIn(sheet, row, columnsOf(this.area)).some(
      (column) =>
        shape.textColumns.includes(column) &&
        hasNumber(sheet, row, column) &&
        !rows.some((line) => hasNumber(sheet, line, column)),
    );
  }

  /** Whether a row has a number among the records' text, or has a new one among their keys and lacks their last figure. */
  hasMisplacedNumber(row: number): boolean {
    const { sheet, shape } = this;
    const isNewKey = (column: number): boolean =>
      hasNumber(sheet, row, column) && !this.namesRecords(column) && !this.recurs(row, column);
    const lacksFigure = !hasNumber(sheet, row, shape.numberColumns.at(-1) ?? 0);
    return this.hasStrayNumber(row) || (lacksFigure && !this.isRecord(row) && this.columns.some(isNewKey));
  }

  /** Whether a cell's value also stands in another row of its column. Long lists are judged by their two ends. */
  recurs(row: number, column: number): boolean {
    const label = labelAt(this.sheet, row, column);
    if (label === "") return false;
    const { area, shape } = this;
    const isNearEnd =
      row <= (shape.filledRows[VALUE_ROWS - 1] ?? Infinity) || row >= (shape.filledRows.at(-VALUE_ROWS) ?? 0);
    const isCounted = isNearEnd && row >= area.top && row <= area.bottom;
    return (this.countsIn(column).get(label) ?? 0) > Number(isCounted);
  }

  /** Whether a column tells records apart, as names do, and does not put them into groups. */
  namesRecords(column: number): boolean {
    const counts = this.countsIn(column);
    const cells = [...counts.values()].reduce((sum, count) => sum + count, 0);
    return this.columns.includes(column) && counts.size >= cells * DISTINCT_SHARE;
  }

  private findColumns(): number[] {
    const { sheet, shape } = this;
    const first = shape.filledRows.slice(0, PATTERN_ROWS);
    const withFigures = first.filter((row) => shape.numbers(row) > 0);
    const rows = withFigures.length > 0 && shape.numberColumns.length > 0 ? withFigures : first;
    return [...shape.textColumns, ...shape.numberColumns].filter((column) => {
      const filled = rows.filter((row) => sheet.value(row, column) !== null);
      const mayBeLabel = column === this.labelColumn || column === this.area.left;
      const standsOnce =
        mayBeLabel &&
        filled.length < rows.length * LABELLED_SHARE &&
        !filled.some((row) => this.recurs(row, column));
      return filled.length * 2 >= rows.length && !standsOnce;
    });
  }

  /** The columns of ids, each with the form that most of its cells have. */
  private findIds(): Map<number, string> {
    const rows = this.shape.filledRows.slice(0, ID_ROWS);
    const ids = new Map<number, string>();
    for (const column of this.shape.textColumns) {
      const forms = rows.map((row) => this.formAt(row, column));
      const isUsual = (form: string): boolean =>
        forms.filter((other) => other === form).length * 2 > forms.length;
      // Amounts that are stored as text are no ids.
      const usual = forms.find((form) => form.includes("0") && !/0[.,]0/.test(form) && isUsual(form));
      if (usual && this.namesRecords(column)) ids.set(column, usual);
    }
    return ids;
  }

  /** "INV-1004" → "inv-0". */
  private formAt(row: number, column: number): string {
    return labelAt(this.sheet, row, column).replace(/\d+/g, "0");
  }

  private countsIn(column: number): Map<string, number> {
    const known = this.counts.get(column);
    if (known) return known;
    const all = this.shape.filledRows;
    const rows =
      all.length <= 2 * VALUE_ROWS ? all : [...all.slice(0, VALUE_ROWS), ...all.slice(-VALUE_ROWS)];
    const counts = new Map<string, number>();
    for (const row of rows) {
      const label = labelAt(this.sheet, row, column);
      if (label !== "") counts.set(label, (counts.get(label) ?? 0) + 1);
    }
    this.counts.set(column, counts);
    return counts;
  }
}

/** The pattern of the records in the first rows of an area, which costs the same however long the list is. */
export function patternAtTop(sheet: Sheet, area: Area): RecordPattern {
  return new RecordPattern(sheet, { ...area, bottom: Math.min(area.bottom, area.top + PATTERN_ROWS) });
}
