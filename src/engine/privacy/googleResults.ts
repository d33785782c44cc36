// Google Sheets exports a function that Excel lacks as `IFERROR(__xludf.DUMMYFUNCTION("QUERY(…)"), result)`, and each
// cell of its spill as the same with "COMPUTED_VALUE". In Excel they all show the master's results for ever.
import {
  cellArea,
  contains,
  formatArea,
  intersection,
  overlaps,
  spannedArea,
  type Area,
  type Position,
} from "../common/address.ts";
import { once } from "../common/once.ts";
import { Formula } from "../formula/formula.ts";
import type { Sheet } from "../master/workbook.ts";
import type { Review } from "../copy/feature.ts";
import { areasInReach } from "./reach.ts";
import type { SheetArea } from "../features/tools/sources.ts";
import type { Holders } from "./holders.ts";

/** A long formula is given in several texts, joined by "&". */
const CALL = /DUMMYFUNCTION\(((?:"(?:[^"]|"")*"&?)+)\)/i;
const SPILLED = '"COMPUTED_VALUE"';

interface Export {
  /** What the function reads in Google Sheets. */
  readonly reads: readonly SheetArea[];
  /** The formula's cell first. */
  readonly cells: Position[];
}

/** The cells of a sheet whose literals were worked out from cells that some copy lacks. */
export function staleExports(sheet: Sheet, job: Review, holders: Holders): Position[] {
  const exports = exportsOn(sheet);
  if (exports.length === 0) return [];
  const readsRemoved = removalTest(job);
  const lists = holders.dividedLists.filter((list) => list.sheet === sheet);
  const own = lists.map(({ layout: { headerRow, lastRow, columns } }) =>
    spannedArea({ first: headerRow, last: lastRow }, columns),
  );
  const isOwn = ({ row, column }: Position): boolean => own.some((area) => contains(area, row, column));
  const { columns } = job.commonTo(sheet);

  return exports.flatMap(({ reads, cells }) => {
    const [{ row }] = cells as [Position];
    // A list that is itself such a result has each row's own values. One cell in a list may be a figure of all rows.
    const exposed = cells.length > 1 ? cells.filter((cell) => !isOwn(cell)) : cells;
    const isInRow = (read: SheetArea): boolean =>
      read.sheet === sheet && read.area.top === row && read.area.bottom === row;
    const isStale = reads.some((read) => (isInRow(read) && isOwn(cells[0]!) ? false : readsRemoved(read)));
    return isStale ? exposed.filter(({ column }) => columns.has(column)) : [];
  });
}

const exportsOn = once((sheet: Sheet): Export[] => {
  const { cells, fills } = sheet;
  if (!fills.some(({ formula }) => isExport(formula))) return [];
  const exports: Export[] = [];
  const lastIn = new Map<number, Export>();
  for (let row = 1; row <= cells.lastRow; row++) {
    for (const column of sheet.filledColumns(row)) {
      const formula = sheet.formula(row, column);
      const call = formula && isExport(formula) && CALL.exec(formula.textAt(row, column))?.[1];
      if (!call) continue;
      const source = call.slice(1, -1).replace(/""|"&"/g, (quotes) => (quotes === '""' ? '"' : ""));
      if (source === SPILLED)
        for (const owner of possibleOwners(lastIn, column)) owner.cells.push({ row, column });
      else {
        const reads = areasInReach(
          Formula.parse(closeRanges(source), { row, column }),
          cellArea(row, column),
          sheet,
        );
        lastIn.set(column, exports[exports.push({ reads, cells: [{ row, column }] }) - 1]!);
      }
    }
  }
  return exports;
});

function isExport({ functions }: Formula): boolean {
  return functions.some((name) => name.endsWith("DUMMYFUNCTION"));
}

/** Google's `A2:C` runs to the end of the sheet. */
function closeRanges(source: string): string {
  return source.replace(/(\$?\b[A-Z]{1,3}\$?\d+:\$?[A-Z]{1,3})(?![\w$(])/g, "$11048576");
}

/** The file does not say how far a spill reaches: it is that of the nearest formula to the left, or of the latest. */
function possibleOwners(lastIn: ReadonlyMap<number, Export>, column: number): Set<Export> {
  const before = [...lastIn]
    .filter(([other]) => other <= column)
    .sort(([a], [b]) => a - b)
    .map(([, owner]) => owner);
  const latest = before.toSorted((a, b) => a.cells[0]!.row - b.cells[0]!.row);
  return new Set([...before.slice(-1), ...latest.slice(-1)]);
}

/** Tells whether an area has removed cells, or formulas that lead to any. */
const removalTest = once((job: Review) => {
  const known = new Map<string, boolean>();
  const seen = new Set<Formula>();
  const test = ({ sheet, area }: SheetArea): boolean => {
    const key = `${sheet.position} ${formatArea(area)}`;
    // Formulas may lead in a circle.
    if (!known.has(key))
      known
        .set(key, false)
        .set(
          key,
          job.deleted.has(sheet) || job.commonTo(sheet).removes(area) || inputsOf(sheet, area).some(test),
        );
    return known.get(key)!;
  };
  const inputsOf = (sheet: Sheet, area: Area): SheetArea[] => [
    ...sheet.fills.flatMap(({ formula, area: filled }) => {
      if (!overlaps(filled, area)) return [];
      // A formula that is met again is followed for all of its cells, so that a running total takes two steps.
      const cells = seen.has(formula) ? filled : intersection(filled, area)!;
      seen.add(formula);
      return areasInReach(formula, cells, sheet);
    }),
    ...exportsOn(sheet).flatMap(({ reads, cells }) =>
      cells.some(({ row, column }) => contains(area, row, column)) ? reads : [],
    ),
  ];
  return test;
});
