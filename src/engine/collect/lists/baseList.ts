import type { Sheet } from "../../master/workbook.ts";
import { supplyResults } from "../../results/index.ts";
import { NONE, placesByCode } from "../cells/codes.ts";
import type { RowNames } from "../types.ts";
import { ListColumn, type ColumnOwner } from "./listColumn.ts";

/** How many texts name a row that has no id. */
const LABEL_PARTS = 3;

export interface ListCells {
  readonly sheet: Sheet;
  /** The header's first row; without a header, the row above the first. */
  readonly headerRow: number;
  readonly firstRow: number;
  readonly lastRow: number;
  /** By field; undefined for one that the sheet lacks. */
  readonly columns: readonly (number | undefined)[];
}

/** The id of each row as a code, and the places of the rows that have each. */
export type RowIds = Pick<ListColumn, "codes" | "places">;

/** Which fields tell a list's rows apart. `MasterList` describes each of these. */
interface FieldRoles {
  readonly idFields: readonly number[];
  readonly idCodes: Map<string, number>;
  readonly personFields: readonly number[];
  readonly nameFields: readonly number[];
  readonly keyField: number | undefined;
  readonly unspokenKey: number | undefined;
}

/**
 * One of the master's lists, as the master or a copy has it. A *field* is one of the master's columns, counted from 0,
 * wherever it stands here. A *place* is an index into `rows`.
 */
export abstract class BaseList implements ColumnOwner {
  abstract readonly master: ColumnOwner["master"] & FieldRoles;
  readonly sheet: Sheet;
  /** Every row with something in it, totals and notes too: a copy is too short to tell those from records. */
  readonly rows: readonly number[];
  /** The fields that it has. */
  readonly fields: readonly number[];
  #columns: readonly (ListColumn | undefined)[] | undefined;
  #ids: RowIds | undefined;

  constructor(readonly cells: ListCells) {
    this.sheet = cells.sheet;
    this.rows = filledRows(cells);
    this.fields = cells.columns.flatMap((column, field) => (column === undefined ? [] : field));
  }

  /** By field. */
  get columns(): readonly (ListColumn | undefined)[] {
    return (this.#columns ??= this.cells.columns.map((column, field) =>
      column === undefined ? undefined : new ListColumn(this, field, column),
    ));
  }

  /** Undefined if the list has no id, or lacks one of its columns. */
  get ids(): RowIds | undefined {
    const { idFields, idCodes } = this.master;
    const columns = idFields.flatMap((field) => this.columns[field] ?? []);
    if (columns.length < idFields.length) return undefined;
    if (columns.length <= 1) return columns[0];
    if (this.#ids) return this.#ids;
    const codes = Int32Array.from(this.rows, (_, place) => {
      const parts = columns.map((column) => column.codes[place]);
      const id = parts.join();
      if (!idCodes.has(id)) idCodes.set(id, parts.every((part) => part === NONE) ? NONE : idCodes.size + 1);
      return idCodes.get(id)!;
    });
    return (this.#ids = { codes, places: placesByCode(codes) });
  }

  /** Those that people type in, and the id. */
  get typedFields(): number[] {
    const { idFields, columns } = this.master;
    return this.fields.filter((field) => idFields.includes(field) || !columns[field]!.isFilledDown);
  }

  /** Those that a new row has just as they are once it is collected. */
  get givenFields(): number[] {
    return this.typedFields.filter((field) => field !== this.master.unspokenKey);
  }

  /** Whether some rows are more than half of the records. */
  isMostly(rows: readonly number[], column: ListColumn): boolean {
    const totals = rows.filter((row) => column.isTotal(row)).length;
    return (rows.length - totals) * 2 > this.rows.length - totals;
  }

  /** Works out the results that the file does not store, where they can be answers or ids. */
  async supplyResults(): Promise<void> {
    const { sheet } = this;
    const columns = this.typedFields
      .map((field) => this.columns[field]!)
      .filter((column) => column.formulaRows.some((row) => column.result(row) === undefined))
      .map(({ column }) => column);
    if (columns.length > 0) await supplyResults(sheet.workbook, { sheet, columns });
  }

  namesOf(row: number): RowNames {
    const { idFields, personFields, nameFields } = this.master;
    const id = this.idOf(row);
    const code = this.shown(row, idFields);
    const others = nameFields.filter((field) => !idFields.includes(field) && !personFields.includes(field));
    const person = this.shown(row, personFields, " ");
    const name = person || (code && (this.shown(row, others) || this.firstText(row)));
    const detail = code || (person && this.shown(row, others));
    return { id, label: name && detail ? `${name} (${detail})` : name || id };
  }

  private shown(row: number, fields: readonly number[], separator: string = ", "): string {
    return fields.flatMap((field) => this.columns[field]?.shown(row) || []).join(separator);
  }

  /** What the row is about, where no column has people's names: an item or an account. */
  private firstText(row: number): string {
    const { idFields, keyField, columns } = this.master;
    const field = this.fields.find((each) => each !== keyField && !idFields.includes(each));
    const value = this.columns[field ?? -1]?.result(row);
    const own = columns[field ?? -1];
    return typeof value === "string" && own && own.places.size * 2 > own.codes.length ? value : "";
  }

  /** A row's id or its name, or else its first few texts. */
  private idOf(row: number): string {
    const { nameFields, keyField } = this.master;
    const name = this.shown(row, nameFields);
    if (name) return name;
    const filled = this.fields
      .filter((field) => field !== keyField)
      .map((field) => this.columns[field]!)
      .filter((column) => (column.result(row) ?? null) !== null);
    const texts = filled.filter(
      (column) => typeof column.result(row) === "string" || column.numberFormat(row).showsDate,
    );
    const parts = new Set((texts.length > 0 ? texts : filled).map((column) => column.text(row)));
    return [...parts].slice(0, LABEL_PARTS).join(", ") || `row ${row}`;
  }
}

function filledRows({ sheet: { cells }, firstRow, lastRow, columns }: ListCells): number[] {
  const own = new Set(columns);
  const rows: number[] = [];
  for (let row = firstRow; row <= Math.min(lastRow, cells.lastRow); row++) {
    for (let cell = cells.firstIn(row), end = cells.endOf(row); cell < end; cell++) {
      if (!cells.isFilled(cell) || !own.has(cells.column(cell))) continue;
      rows.push(row);
      break;
    }
  }
  return rows;
}
