import { columnLetter, formatAddress } from "../../common/address.ts";
import { CopyCullError } from "../../common/errors.ts";
import { once } from "../../common/once.ts";
import { quoted } from "../../common/wording.ts";
import { shiftedColumns, type Block } from "../../layout/block.ts";
import { blocksOf } from "../../layout/blocksOf.ts";
import type { Header, Headers } from "../../layout/headers.ts";
import { headersOf } from "../../layout/pickBlock.ts";
import { otherRowsOf, type OtherRow } from "../../layout/rowKinds/index.ts";
import type { Sheet } from "../../master/workbook.ts";
import { Codes } from "../cells/codes.ts";
import type { ListPlace, MasterCell } from "../types.ts";
import { BaseList, type ListCells } from "./baseList.ts";
import { captionOf, columnsWithCaptions } from "./captions.ts";
import { findEvidentId, findPersonFields } from "./identity.ts";
import { countsRows } from "./listColumn.ts";

/** The name that tells a column from the others, where its header has several. */
export function headerName(headers: Headers, { names }: Header): string {
  return names.find((name) => headers.matches(name).length === 1) ?? names[0]!;
}

/** Every list of a sheet. Each runs on to the next, so that it has its totals and notes. */
export function listsOn(sheet: Sheet): MasterList[] {
  const blocks = sheet.isWorksheet ? blocksOf(sheet) : [];
  return blocks.map((block) => {
    const { headerRow, body } = block;
    const under = blocks.filter(
      (other) => other.body.top > body.top && other.body.left <= body.right && other.body.right >= body.left,
    );
    const lastRow = Math.min(
      sheet.cells.lastRow,
      ...under.map((other) => other.headerRow - Number(other.hasHeader)),
    );
    const columns = columnsWithCaptions(block, blocks);
    return new MasterList(block, headersOf(block), {
      sheet,
      headerRow,
      firstRow: body.top,
      lastRow,
      columns,
    });
  });
}

/** A list in the master, and what is known of how its rows are told apart. */
export class MasterList extends BaseList {
  readonly master = this;
  /** By field; "" for a column without a header. */
  readonly headers: readonly string[];
  readonly codes: readonly Codes[];
  /** The id's columns: those that the user named, or else one that is evidently an id. */
  idFields: readonly number[] = [];
  /** Only then are rows with different ids different rows, whatever else they have in common. */
  isIdNamed = false;
  /** Numbers the ids that have several columns, in the master and in all copies. */
  readonly idCodes = new Map<string, number>();
  /** The columns with the name of the person or the firm that a row is about. */
  personFields: readonly number[] = [];
  /** By field, the headers that the user says a column has in the copies. */
  readonly oldHeaders = new Map<number, string[]>();
  /** The id, or else the first few columns, whose values no two rows of a copy share. */
  nameFields: readonly number[] = [];
  /** Whether no name stands twice in the master either. */
  namesAreUnique = false;
  /** A column that the copies were split by. */
  keyField: number | undefined;
  /** A column that they were split by, and that a reader has no cause to fill: it was left out, or stands once a group. */
  unspokenKey: number | undefined;
  /** The fields to take, if not all. */
  wanted: ReadonlySet<number> | undefined;
  readonly #others = once(
    (block: Block) => new Map(otherRowsOf(block, undefined).map((other) => [other.row, other])),
  );
  #records: readonly number[] | undefined;
  #place: ListPlace | undefined;

  constructor(
    readonly block: Block,
    headers: Headers,
    cells: ListCells,
  ) {
    super(cells);
    this.headers = cells.columns.map((column) => {
      const header = headers.list.find((other) => other.column === column);
      return header ? headerName(headers, header) : "";
    });
    this.codes = cells.columns.map(() => new Codes(this.sheet.workbook.date1904));
  }

  /** Refuses an id that numbers rows by where they stand. */
  useId(fields: readonly number[]): void {
    for (const field of fields) {
      const ids = this.columns[field]!;
      const row = ids.formulaRows.find((line) => countsRows(ids.formula(line)) && this.isRecord(line));
      if (!row) continue;
      throw new CopyCullError(
        `The formula in ${formatAddress(row, ids.column)} of sheet ${quoted(this.sheet.name)} numbers rows by their place, so ${quoted(this.title(field))} differs in each copy. ` +
          "Choose a column whose values stay with their rows.",
      );
    }
    this.idFields = this.nameFields = fields;
    this.isIdNamed = this.namesAreUnique = true;
  }

  /** Looks for an id, unless one is named, and for the column of names. */
  findIdentity(): void {
    const evident = this.isIdNamed ? undefined : findEvidentId(this);
    if (evident !== undefined) this.idFields = [evident];
    this.personFields = findPersonFields(this);
  }

  /** A field's header, or the text above it, or its letter. */
  title(field: number): string {
    const column = this.cells.columns[field]!;
    return this.headers[field] || captionOf(this.block, column) || `column ${columnLetter(column)}`;
  }

  cellAt(row: number, field: number): MasterCell {
    const at = this.columns[field]!.position(row);
    const [sheet, address] = [this.sheet.name, formatAddress(at.row, at.column)];
    return { sheet, address, ...at, ...this.namesOf(row), header: this.title(field) };
  }

  /** What a row is, if it is no record. */
  otherRow(row: number): OtherRow | undefined {
    const other = this.#others(this.block).get(row);
    // An id that happens to be the sum of those above it, as 3 is of 1 and 2, makes no total.
    const ids = this.cells.columns[this.idFields[0] ?? 0];
    const isChance = other?.typed?.length === 1 && other.typed[0]!.column === ids;
    return isChance ? undefined : other;
  }

  isRecord(row: number): boolean {
    return row <= this.block.body.bottom && !this.otherRow(row);
  }

  get records(): readonly number[] {
    return (this.#records ??= this.rows.filter((row) => this.isRecord(row)));
  }

  override isMostly(rows: readonly number[]): boolean {
    return rows.filter((row) => this.isRecord(row)).length * 2 > this.records.length;
  }

  /** Whether a column is a running total, whose every cell adds up those above it. */
  isCumulative(field: number): boolean {
    const column = this.columns[field]!;
    return column.isFilledDown && column.isTotal(this.records.at(-1)!);
  }

  /** The row that a new one follows: the last record, or the last of the group in which a neighbour of its stands. */
  endFor(neighbour: () => number | undefined): number {
    const spans = [...this.#others(this.block).values()].flatMap(({ kind, covers }) =>
      covers && kind !== "notes" ? covers : [],
    );
    const near = (spans.length > 0 && neighbour()) || 0;
    const groups = spans.filter(({ first, last }) => first <= near && near <= last).map(({ last }) => last);
    const { table, body } = this.block;
    const limit = Math.min(...groups, body.bottom);
    const last = this.records.findLast((row) => row <= limit) ?? body.top - 1;
    // A table's empty rows are its own, and new ones go under them.
    return groups.length === 0 && table ? Math.max(last, table.body.bottom) : last;
  }

  /** The first column, if it has a label in the first row of each group and is empty in the rest. */
  get groupField(): number | undefined {
    const labels = this.records.map((row) => this.columns[0]?.result(row) ?? null);
    const filled = labels.filter((label) => label !== null).length;
    const isSparse = filled > 1 && filled * 3 <= labels.length * 2;
    return isSparse && labels[0] !== null && this.fields.length > 1 ? 0 : undefined;
  }

  /** The last record before the next label in a column. */
  endOfGroup(field: number, row: number): number {
    const next = this.records.find((line) => line > row && this.columns[field]!.result(line) !== null);
    return this.records.findLast((line) => line < (next ?? Infinity)) ?? row;
  }

  get place(): ListPlace {
    return (this.#place ??= {
      columns: shiftedColumns(this.block),
      isEmpty: this.records.length === 0,
      formulas: this.columns.flatMap((column) =>
        column!.isFilledDown
          ? { row: column!.formulaRows.findLast((row) => this.isRecord(row))!, column: column!.column }
          : [],
      ),
    });
  }
}
