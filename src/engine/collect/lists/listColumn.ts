import type { Formula } from "../../formula/formula.ts";
import { ownRanges } from "../../layout/totalRows.ts";
import type { Sheet } from "../../master/workbook.ts";
import { append } from "../append.ts";
import { placesByCode, type Codes } from "../cells/codes.ts";
import { outlineOf } from "../cells/edit.ts";
import { SideColumn } from "../cells/sideColumn.ts";

/** Functions that number rows by where they stand, and so number a copy's rows afresh. */
const COUNTS_ROWS = /^(ROWS?|RAND\w*|SEQUENCE|SUBTOTAL|AGGREGATE|COUNT\w*|MAX|OFFSET|INDIRECT)$/;

export function countsRows(formula: Formula | undefined): boolean {
  return formula?.functions.some((name) => COUNTS_ROWS.test(name)) ?? false;
}

/** What a column needs of the list that it stands in. */
export interface ColumnOwner {
  readonly sheet: Sheet;
  readonly rows: readonly number[];
  /** The same list in the master, with its columns and the codes of their values by field. */
  readonly master: {
    readonly sheet: Sheet;
    readonly columns: readonly (ListColumn | undefined)[];
    readonly codes: readonly Codes[];
  };
  isMostly(rows: readonly number[], column: ListColumn): boolean;
}

/** One column of a list. What it knows of the list's rows is worked out when it is first asked for. */
export class ListColumn extends SideColumn {
  #codes: Int32Array | undefined;
  #places: Map<number, number[]> | undefined;
  #formulaRows: number[] | undefined;
  #filledOutlines: Set<string> | undefined;
  #isFilledDown: boolean | undefined;
  #isSteady: boolean | undefined;

  constructor(
    private readonly list: ColumnOwner,
    private readonly field: number,
    column: number,
  ) {
    super(list.sheet, column, list.master.sheet.workbook.date1904);
  }

  /** By place. */
  get codes(): Int32Array {
    if (this.#codes) return this.#codes;
    const { list, field } = this;
    const { master, rows } = list;
    // The master's values are numbered first, since a copy's may be damaged forms of them.
    const isMaster = master.columns[field]! === this;
    if (!isMaster) void master.columns[field]!.codes;
    const [known, codes] = [master.codes[field]!, new Int32Array(rows.length)];
    for (let place = 0; place < rows.length; place++) {
      const value = this.result(rows[place]!);
      codes[place] = isMaster ? known.exact(value) : known.of(value);
    }
    return (this.#codes = codes);
  }

  codeAt(row: number): number {
    const { master } = this.list;
    void this.codes;
    return master.codes[this.field]!.of(this.result(row));
  }

  /** The places of the rows that have each code, empty cells aside. */
  get places(): ReadonlyMap<number, readonly number[]> {
    return (this.#places ??= placesByCode(this.codes));
  }

  /** The rows that have a formula. */
  get formulaRows(): readonly number[] {
    const { sheet, list, column } = this;
    return (this.#formulaRows ??= sheet.fills.some(({ area }) => area.left <= column && area.right >= column)
      ? list.rows.filter((row) => this.formula(row))
      : []);
  }

  /** Whether most records have a formula here. */
  get isFilledDown(): boolean {
    return (this.#isFilledDown ??= this.formulaRows.length > 0 && this.list.isMostly(this.formulaRows, this));
  }

  /** Whether a cell's formula is one that is filled down the column, and not a sum that was typed for this row alone. */
  isFilledAt(row: number): boolean {
    const formula = this.formula(row);
    return formula !== undefined && this.filledOutlines.has(outlineOf(formula));
  }

  private get filledOutlines(): ReadonlySet<string> {
    if (this.#filledOutlines) return this.#filledOutlines;
    const rowsWith = new Map<string, number[]>();
    for (const row of this.formulaRows) append(rowsWith, outlineOf(this.formula(row)!), row);
    const isFilled = (rows: readonly number[]): boolean => {
      const readsCells = this.formula(rows[0]!)!.references.length > 0;
      if (rows.length > 1) return readsCells || this.list.isMostly(rows, this);
      // A copy may have just one record.
      return readsCells && this.list.isMostly(rows, this);
    };
    return (this.#filledOutlines = new Set(
      [...rowsWith].flatMap(([outline, rows]) => (isFilled(rows) ? outline : [])),
    ));
  }

  /** Whether a row has the same value here in any workbook, as long as nobody edits it. */
  get isSteady(): boolean {
    const isLabel = (row: number): boolean =>
      typeof this.result(row) === "string" && !countsRows(this.formula(row));
    return (this.#isSteady ??= !this.isFilledDown || this.formulaRows.every(isLabel));
  }

  /** Whether a cell's formula adds up several rows above it in its own column. */
  isTotal(row: number): boolean {
    const formula = this.formula(row);
    return formula !== undefined && !formula.staysInRow && totals(this.sheet, formula, row, this.column);
  }
}

function totals(sheet: Sheet, formula: Formula, row: number, column: number): boolean {
  const above = ownRanges(sheet, formula, row, column).filter(
    ({ left, right, bottom }) => left === column && right === column && bottom < row,
  );
  const isSum = formula.functions.some((name) => /^(SUM|SUBTOTAL|AGGREGATE)$/.test(name));
  return above.length > 1 || above.some(({ top, bottom }) => top < bottom || isSum);
}
