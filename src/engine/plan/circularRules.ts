// Refuses a formula that needs its own result, which Excel calls a circular reference.
import { contains, formatAddress, type Area, type Position } from "../common/address.ts";
import type { CellMap } from "../common/cellMap.ts";
import { CopyCullError } from "../common/errors.ts";
import { once } from "../common/once.ts";
import { quoted } from "../common/wording.ts";
import type { Formula } from "../formula/formula.ts";
import type { Reference } from "../formula/reference.ts";
import type { AddressMap } from "../map/addressMap.ts";
import { areasRead } from "../map/areasRead.ts";
import type { Sheet } from "../master/workbook.ts";
import type { CellWrite } from "./copyPlan.ts";

/** One sheet of a copy, with all that is written into it. */
export interface WrittenSheet {
  readonly master: Sheet;
  /** Its name in the copy. */
  readonly name: string;
  readonly map: AddressMap;
  readonly writes: CellMap<CellWrite>;
}

/** These take a place, and do not read every cell in it, so `=ROWS(D$2:D2)` may stand in D2. */
const ASKS_FOR_PLACE =
  /(?:\b(?:ROWS?|COLUMNS?|AREAS|INDEX|OFFSET|ISREF|ISFORMULA|FORMULATEXT|SHEETS?)\(|\bCELL\("\w+",)\s*$/i;

/** The references whose cells a formula reads. */
const valueReferences = once(({ pieces }: Formula): Reference[] =>
  pieces.flatMap((piece, i) => {
    const before = pieces[i - 1];
    return typeof piece === "string" || (typeof before === "string" && ASKS_FOR_PLACE.test(before))
      ? []
      : piece;
  }),
);

/** Throws if the formula that a rule has written into one of some rows reads its own cell. `shown` is the rule. */
export function refuseCircular(
  sheet: WrittenSheet,
  column: number,
  rows: readonly number[],
  shown: string,
): void {
  for (const row of rows) {
    const formula = sheet.writes.get(row, column)?.formula;
    if (!formula || !rangesRead(sheet, formula, { row, column }).some((area) => contains(area, row, column)))
      continue;
    throw circular(shown, { row, column }, "reads that very cell");
  }
  // A circle through other columns is the same in every row, so two rows show it.
  for (const row of new Set([...rows.slice(0, 1), ...rows.slice(-1)])) {
    const through = wayBack(sheet, { row, column });
    if (through === undefined) continue;
    const other = `reads ${formatAddress(row, through)}, which is calculated from it`;
    throw circular(shown, { row, column }, through === column ? "reads that very cell" : other);
  }
}

function circular(shown: string, { row, column }: Position, cause: string): CopyCullError {
  return new CopyCullError(
    `The formula ${quoted(shown)} would go into ${formatAddress(row, column)}, and ${cause}. ` +
      "That is a circular reference, and the cell's present value would be lost. Put the formula in a new column.",
  );
}

function rangesRead({ name }: WrittenSheet, formula: Formula, { row, column }: Position): Area[] {
  return valueReferences(formula).flatMap((reference) => {
    const { prefix } = reference;
    const isOwnSheet = !prefix || (!prefix.external && prefix.sheet.toLowerCase() === name.toLowerCase());
    return reference.kind === "range" && isOwnSheet ? formula.areaAt(reference, row, column) : [];
  });
}

/** The first column on a way that leads from a cell along its row back to it, if there is such a way. */
function wayBack(sheet: WrittenSheet, { row, column: start }: Position): number | undefined {
  const firstSteps = new Map(columnsRead(sheet, { row, column: start }).map((column) => [column, column]));
  for (const [column, first] of firstSteps) {
    if (column === start) return first;
    for (const next of columnsRead(sheet, { row, column }))
      if (!firstSteps.has(next)) firstSteps.set(next, first);
  }
  return undefined;
}

/** The columns of its own row that a cell of the copy reads by address, or as a table's `[@Column]`. */
function columnsRead(sheet: WrittenSheet, { row, column }: Position): number[] {
  const { master, map, writes } = sheet;
  const masterRow = map.rowsIn(column).origin(row);
  const write = writes.get(row, column);
  const formula = write ? write.formula : masterRow ? master.formula(masterRow, column) : undefined;
  if (!formula) return [];
  const inRow = (areas: Area[], line: number): number[] =>
    areas
      .filter(({ top, bottom }) => top <= line && line <= bottom)
      .flatMap(({ left, right }) => Array.from({ length: right - left + 1 }, (_, i) => left + i));
  const written = write ? inRow(rangesRead(sheet, formula, { row, column }), row) : [];
  if (!masterRow) return written;

  // The master's own formulas count in the master's rows, and so do its tables.
  const place = { workbook: master.workbook, sheet: master, row: masterRow, column };
  const areas = valueReferences(formula)
    .filter(({ kind }) => kind === "table" || (kind === "range" && !write))
    .flatMap((reference) => areasRead(formula.only(reference), place))
    .flatMap((read) => (read.sheet === master ? read.area : []));
  return [...written, ...inRow(areas, masterRow)];
}
