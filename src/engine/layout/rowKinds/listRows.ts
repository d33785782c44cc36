import { columnsOf } from "../../common/address.ts";
import type { Sheet } from "../../master/workbook.ts";
import type { RowKind } from "../../recipe/types.ts";
import type { Block } from "../block.ts";
import { filledIn, labelAt } from "../cellKinds.ts";
import { widthAt } from "../merges.ts";
import { RecordPattern } from "../records.ts";
import type { Role } from "../roles.ts";
import type { Shape } from "../shape.ts";
import type { Evidence, Guess, OtherRow } from "./types.ts";

/** How many records a row's look is compared with. */
export const COMPARED_ROWS = 50;

/** Looks for one kind of row among `list.records`. */
export type Finder = (list: ListRows) => Guess[];

/** The kinds that a row with a role can be. With any other role it is none of them. */
const KINDS_OF_ROLE: Partial<Record<Role, readonly RowKind[]>> = {
  header: ["subheaders"],
  heading: ["headings"],
  total: ["totals", "subtotals"],
};

/** The rows of a block while they are being told apart, and the questions that are asked of them. */
export class ListRows {
  readonly sheet: Sheet;
  readonly shape: Shape;
  readonly pattern: RecordPattern;
  readonly others = new Map<number, OtherRow>();
  readonly doubtful = new Map<number, OtherRow>();
  /** The filled rows that are not yet known to be anything else. Doubtful ones are among them. */
  records: readonly number[];

  constructor(
    readonly block: Block,
    /** The column that names a row's group: the key, if there is one. */
    readonly labelColumn: number,
    readonly roles: ReadonlyMap<number, Role>,
  ) {
    this.sheet = block.sheet;
    this.pattern = new RecordPattern(block.sheet, block.body, labelColumn);
    this.shape = this.pattern.shape;
    this.records = this.shape.filledRows;
  }

  /** The one rule for guesses. */
  counts(row: number, evidence: Evidence): boolean {
    return evidence === "stated" || (evidence === "shape" && !this.pattern.isRecord(row));
  }

  /** Whether a row's role, if it has one, lets it be of a kind. */
  mayBe(row: number, kind: RowKind): boolean {
    const role = this.roles.get(row);
    return role === undefined || (KINDS_OF_ROLE[role]?.includes(kind) ?? false);
  }

  add(guesses: readonly Guess[]): void {
    const known = this.others.size;
    for (const { evidence, ...other } of guesses) {
      const { row, kind } = other;
      if (!this.mayBe(row, kind)) continue;
      if (this.counts(row, evidence)) {
        this.others.set(row, other);
        this.doubtful.delete(row);
      } else if (!this.doubtful.has(row) && !this.others.has(row) && !this.looksEmpty(row))
        this.doubtful.set(row, other);
    }
    if (this.others.size > known) this.records = this.records.filter((row) => !this.others.has(row));
  }

  rowsWithRole(role: Role): number[] {
    if (this.roles.size === 0) return [];
    return this.records.filter((row) => this.roles.get(row) === role);
  }

  filled(row: number): number[] {
    return filledIn(this.sheet, row, columnsOf(this.block.body));
  }

  label(row: number, column: number = this.labelColumn): string {
    return labelAt(this.sheet, row, column);
  }

  /** Whether a row has nothing but spaces and empty results. */
  private looksEmpty(row: number): boolean {
    return this.filled(row).every((column) => this.label(row, column) === "");
  }

  /** Whether a row lacks a cell that records have. */
  isSparse(row: number): boolean {
    return !this.pattern.fillsColumns(row);
  }

  recurs(row: number, column: number = this.labelColumn): boolean {
    return this.pattern.recurs(row, column);
  }

  /** Whether a row's first cell is formatted or merged as none of some records is. */
  standsOut(row: number, records: readonly number[]): boolean {
    const { sheet } = this;
    const [column = 0] = this.filled(row);
    const others = records
      .slice(0, COMPARED_ROWS)
      .filter((line) => line !== row && sheet.value(line, column) !== null);
    const isMerged = (line: number): boolean => widthAt(sheet, line, column) > 1;
    const [first] = others;
    if (first === undefined) return isMerged(row) || sheet.style(row, column) !== 0;
    return (
      others.every((line) => sheet.style(line, column) !== sheet.style(row, column)) ||
      (isMerged(row) && !isMerged(first))
    );
  }
}
