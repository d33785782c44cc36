import { LAST_ROW } from "../address.ts";
import type { RowMap } from "../plan/rowMap.ts";
import { Formula } from "./formula.ts";
import {
  formatPrefix,
  formatRange,
  slide,
  type Prefix,
  type RangeReference,
  type Reference,
} from "./reference.ts";
import { formatStructured, parseStructured } from "./structured.ts";

export const BROKEN = "#REF!";

export interface SheetChange {
  readonly oldName: string;
  /** Null for a deleted sheet. */
  readonly name: string | null;
  readonly rows: RowMap;
}

export interface TableChange {
  readonly name: string;
  readonly deleted: boolean;
  /** New names of columns, by their old names in lower case. */
  readonly columns: ReadonlyMap<string, string>;
}

/** Where a formula stands before the change. */
export interface Place {
  /** The sheet that its references without a sheet mean. */
  readonly sheet: string | null;
  readonly row: number;
  readonly column: number;
  /** Its relative rows count from whichever cell uses it, as in a defined name, and so do not follow rows. */
  readonly floating?: boolean;
}

export interface Moved {
  readonly text: string;
  /** A reference became #REF!. */
  readonly lost: boolean;
}

/** Rewrites formulas as Excel does when rows are deleted and sheets are renamed or deleted. */
export class Mover {
  private readonly byName = new Map<string | null, SheetChange | undefined>();
  private readonly tables: ReadonlyMap<string, TableChange>;

  /** `sheets` is every sheet, in tab order; `tables` only those that change. */
  constructor(
    private readonly sheets: readonly SheetChange[],
    tables: readonly TableChange[] = [],
  ) {
    this.tables = new Map(tables.map((table) => [table.name.toLowerCase(), table]));
  }

  /** The old names of the sheets that stay. */
  get keptNames(): string[] {
    return this.sheets.filter(({ name }) => name !== null).map(({ oldName }) => oldName);
  }

  sheet(oldName: string | null): SheetChange | undefined {
    if (!this.byName.has(oldName)) {
      const wanted = oldName?.toLowerCase();
      this.byName.set(
        oldName,
        this.sheets.find((sheet) => sheet.oldName.toLowerCase() === wanted),
      );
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
      if (kind !== "range" && this.tables.size > 0) return true;
      if (!prefix) return kind === "range" && !!this.sheet(sheet)?.rows.removesAny();
      return this.sheetsOf(prefix).some(
        (change) => change.name !== change.oldName || change.rows.removesAny(),
      );
    });
  }

  move(formula: Formula, place: Place): Moved {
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

  private moveRest(reference: Reference, formula: Formula, place: Place): string | null {
    const { prefix } = reference;
    if (reference.kind === "range") {
      // Excel moves a 3-D reference only when the rows go from all of its sheets in one step.
      const isLocal = !prefix || (!prefix.external && prefix.lastSheet === null);
      const rows = isLocal ? this.sheet(prefix ? prefix.sheet : place.sheet)?.rows : undefined;
      return moveRange(
        reference,
        rows,
        place.row - formula.home.row,
        place.column - formula.home.column,
        place,
      );
    }
    if (this.tables.size === 0 || prefix?.external || reference.kind === "broken") return reference.text;
    const structured = parseStructured(reference.text);
    const table = this.tables.get(structured.table.toLowerCase());
    if (table?.deleted) return null;
    const columns = structured.columns.map((name) => table?.columns.get(name.toLowerCase()) ?? name);
    const isSame = columns.every((name, i) => name === structured.columns[i]);
    return isSame ? reference.text : formatStructured({ ...structured, columns });
  }
}

function moveRange(
  range: RangeReference,
  rows: RowMap | undefined,
  down: number,
  across: number,
  { floating }: Place,
): string | null {
  const top = slide(range.top, down, LAST_ROW);
  const bottom = slide(range.bottom, down, LAST_ROW);
  const [topStays, bottomStays] = [floating && range.top.slides, floating && range.bottom.slides];
  if (!rows || range.shape === "columns" || (topStays && bottomStays))
    return formatRange(range, top, bottom, across);
  if (topStays) return formatRange(range, top, Math.max(1, rows.keptBefore(bottom + 1)), across);
  if (bottomStays) return formatRange(range, rows.keptBefore(top) + 1, bottom, across);

  const moved = rows.moveSpan({ first: Math.min(top, bottom), last: Math.max(top, bottom) });
  if (!moved) return null;
  // Filling can leave a range upside down, as in A$5:A2; each end keeps its own dollar sign.
  return top <= bottom
    ? formatRange(range, moved.first, moved.last, across)
    : formatRange(range, moved.last, moved.first, across);
}
