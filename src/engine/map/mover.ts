import { LAST_COLUMN, LAST_ROW, type Position } from "../common/address.ts";
import { finderOf } from "../common/text.ts";
import { Formula } from "../formula/formula.ts";
import {
  BROKEN,
  formatPrefix,
  formatRange,
  slide,
  type Edge,
  type Prefix,
  type RangeReference,
  type Reference,
} from "../formula/reference.ts";
import { formatStructured, parseStructured } from "../formula/structured.ts";
import { AddressMap } from "./addressMap.ts";
import type { LineMap } from "./lineMap.ts";

export interface SheetChange {
  readonly oldName: string;
  /** Null for a deleted sheet. */
  readonly name: string | null;
  readonly map: AddressMap;
}

export interface TableChange {
  readonly name: string;
  readonly deleted: boolean;
  /** From the left, each column's new name by its old one in lower case. Null for one that is dropped. */
  readonly columns: ReadonlyMap<string, string | null>;
}

/** Where a formula stands before the change. */
export interface FormulaPlace extends Position {
  /** The sheet that its references without a sheet mean. */
  readonly sheet: string | null;
  /** Its relative edges count from whichever cell uses it, as in a defined name, and so do not follow cells. */
  readonly floating?: boolean;
}

export interface Moved {
  readonly text: string;
  /** A reference became #REF!. */
  readonly lost: boolean;
}

/** Rewrites formulas as Excel does when cells are deleted or inserted and sheets are renamed or deleted. */
export class Mover {
  private readonly byName = new Map<string | null, SheetChange | undefined>();
  private findSheet: ((oldName: string) => SheetChange | undefined) | undefined;
  private readonly tables: ReadonlyMap<string, TableChange>;

  /** `sheets` is every sheet, in tab order; `tables` only those that change. `isGone` knows the names that go. */
  constructor(
    private readonly sheets: readonly SheetChange[],
    tables: readonly TableChange[] = [],
    private readonly isGone?: (name: Reference, sheet: string | null) => boolean,
  ) {
    this.tables = new Map(tables.map((table) => [table.name.toLowerCase(), table]));
  }

  /** The old names of the sheets that stay. */
  get keptNames(): string[] {
    return this.sheets.filter(({ name }) => name !== null).map(({ oldName }) => oldName);
  }

  sheet(oldName: string | null): SheetChange | undefined {
    if (!this.byName.has(oldName)) {
      this.findSheet ??= finderOf(this.sheets, (sheet) => sheet.oldName);
      this.byName.set(oldName, oldName === null ? undefined : this.findSheet(oldName));
    }
    return this.byName.get(oldName);
  }

  /** The sheets that a prefix names: one, the run of a 3-D reference, or none if it is external or unknown. */
  sheetsOf({ sheet, lastSheet, external }: Prefix): SheetChange[] {
    const [first, last] = [this.sheet(sheet), this.sheet(lastSheet ?? sheet)];
    if (external || !first || !last) return [];
    if (first === last) return [first];
    const ends = [this.sheets.indexOf(first), this.sheets.indexOf(last)];
    return this.sheets.slice(Math.min(...ends), Math.max(...ends) + 1);
  }

  /** Whether the formula can read differently afterwards, wherever on `sheet` it stands. */
  reaches(formula: Formula, sheet: string | null): boolean {
    return formula.references.some(({ kind, prefix }) => {
      if (kind !== "range" && (this.tables.size > 0 || this.isGone)) return true;
      if (!prefix) return kind === "range" && !!this.sheet(sheet)?.map.movesCells;
      return this.sheetsOf(prefix).some((change) => change.name !== change.oldName || change.map.movesCells);
    });
  }

  move(formula: Formula, place: FormulaPlace): Moved {
    let text = "";
    let lost = false;
    for (const piece of formula.pieces) {
      if (typeof piece === "string") {
        text += piece;
        continue;
      }
      const prefix = piece.prefix ? this.movePrefix(piece.prefix) : "";
      const rest = prefix === null ? null : this.moveRest(piece, formula, place);
      text += (prefix ?? "") + (rest ?? BROKEN);
      lost ||= rest === null && piece.kind !== "broken";
    }
    return { text, lost };
  }

  /** Moves a formula that stands in no cell, such as a chart's. Text that nothing reaches comes back as it was. */
  moveText(text: string, sheet: string | null, floating: boolean = false): Moved {
    const formula = Formula.parse(text);
    return this.reaches(formula, sheet)
      ? this.move(formula, { ...formula.home, sheet, floating })
      : { text, lost: false };
  }

  private movePrefix(prefix: Prefix): string | null {
    const sheets = this.sheetsOf(prefix);
    if (sheets.every((sheet) => sheet.name === sheet.oldName)) return prefix.text;
    // A 3-D reference that loses an end closes in on the sheets that remain.
    const names = sheets.flatMap((sheet) => sheet.name ?? []);
    return names.length === 0 ? null : formatPrefix(names[0]!, names.length > 1 ? names.at(-1) : null);
  }

  private moveRest(reference: Reference, formula: Formula, place: FormulaPlace): string | null {
    const { prefix } = reference;
    if (reference.kind === "range") {
      // Excel moves a 3-D reference only when the rows go from all of its sheets in one step.
      const isLocal = !prefix || (!prefix.external && prefix.lastSheet === null);
      const map = isLocal ? this.sheet(prefix ? prefix.sheet : place.sheet)?.map : undefined;
      return moveRange(reference, map ?? AddressMap.SAME, formula.home, place);
    }
    if (this.isGone?.(reference, place.sheet)) return null;
    if (this.tables.size === 0 || prefix?.external || reference.kind === "broken") return reference.text;
    const structured = parseStructured(reference.text);
    const table = this.tables.get(structured.table.toLowerCase());
    if (table?.deleted) return null;
    const columns = table ? moveColumns(structured.columns, table) : structured.columns;
    if (!columns) return null;
    const isSame = columns.every((name, i) => name === structured.columns[i]);
    return isSame ? reference.text : formatStructured({ ...structured, columns });
  }
}

/** One column of a table, or the ends of a run, which closes in on those that remain. Null if none does. */
function moveColumns(ends: readonly string[], { columns }: TableChange): readonly string[] | null {
  const moved = ends.map((name) => {
    const now = columns.get(name.toLowerCase());
    return now === undefined || now?.toLowerCase() === name.toLowerCase() ? name : now;
  });
  if (moved.every((name) => name !== null)) return moved;
  const places = ends.map((name) => [...columns.keys()].indexOf(name.toLowerCase()));
  const run = [...columns.values()].slice(Math.min(...places), Math.max(...places) + 1);
  const kept = run.filter((name) => name !== null);
  return kept.length > 0 ? [kept[0]!, kept.at(-1)!] : null;
}

type Ends = readonly [start: number, end: number];

function moveRange(
  range: RangeReference,
  map: AddressMap,
  home: Position,
  place: FormulaPlace,
): string | null {
  const [down, across] = [place.row - home.row, place.column - home.column];
  const rows: Ends = [slide(range.top, down, LAST_ROW), slide(range.bottom, down, LAST_ROW)];
  const columns: Ends = [slide(range.left, across, LAST_COLUMN), slide(range.right, across, LAST_COLUMN)];
  const stays = (edge: Edge): boolean => !!place.floating && edge.slides;
  const rowMap =
    stays(range.left) || stays(range.right)
      ? map.rows
      : map.rowsAcross(Math.min(...columns), Math.max(...columns));
  // A running total ends in its own row, and does not take in rows that are added under that.
  const ownRow =
    !range.prefix && range.bottom.slides && rows[1] === place.row ? rowMap.move(place.row) : null;

  const newRows =
    range.shape === "columns" ? rows : moveEnds(rows, rowMap, stays(range.top), stays(range.bottom));
  const newColumns =
    range.shape === "rows" ? columns : moveEnds(columns, map.columns, stays(range.left), stays(range.right));
  if (!newRows || !newColumns) return null;
  const bottom = place.floating ? newRows[1] : (ownRow ?? newRows[1]);
  return formatRange(range, newRows[0], newColumns[0], bottom, newColumns[1]);
}

function moveEnds(ends: Ends, lines: LineMap, startStays: boolean, endStays: boolean): Ends | null {
  const [start, end] = ends;
  if (!lines.movesAny || (startStays && endStays)) return ends;
  if (startStays) return [start, Math.max(1, lines.countBefore(end + 1))];
  if (endStays) return [lines.nearest(start), end];
  const moved = lines.moveSpan({ first: Math.min(start, end), last: Math.max(start, end) });
  // Filling can leave a range upside down, as in A$5:A2; each end keeps its own dollar sign.
  return moved && (start <= end ? [moved.first, moved.last] : [moved.last, moved.first]);
}
