// Tells a list's records from its headers, headings, totals and notes. `ListRows.counts` decides which guesses hold.
import { onceWith } from "../../common/once.ts";
import type { Block } from "../block.ts";
import type { Role } from "../roles.ts";
import { shapeOf } from "../shape.ts";
import { findClosingFigures } from "./closingFigures.ts";
import { findHeadings } from "./headings.ts";
import { ListRows, type Finder } from "./listRows.ts";
import { findNotes, findRemarks, findRules } from "./notes.ts";
import { findRepeatedHeaders } from "./repeatedHeaders.ts";
import { findSubheaders } from "./subheaders.ts";
import { findTitleTotals } from "./titleTotals.ts";
import { findTotals } from "./totals.ts";
import type { OtherRow, RowGuesses } from "./types.ts";

export { workOut } from "./figures.ts";
export type { OtherRow, RowGuesses, TypedFigure } from "./types.ts";

/** Each of these sees as records only the rows that those before it have left. */
const FINDERS: readonly Finder[] = [
  findSubheaders,
  findRepeatedHeaders,
  findTotals,
  findClosingFigures,
  findRules,
  findNotes,
  findTitleTotals,
  findHeadings,
  findRemarks,
];

/** The rows of a block that are not records, from the top. Doubtful rows count as records. */
export function otherRowsOf(block: Block, keyColumn?: number): readonly OtherRow[] {
  return guessRows(block, keyColumn).others;
}

export function guessRows(
  block: Block,
  keyColumn: number | undefined,
  roles: ReadonlyMap<number, Role> = new Map(),
): RowGuesses {
  const labelColumn = keyColumn ?? shapeOf(block.sheet, block.body).textColumns[0] ?? block.body.left;
  return runFinders(block, { labelColumn, roles: [...roles] });
}

const runFinders = onceWith(
  (block: Block, { labelColumn, roles }: { labelColumn: number; roles: [number, Role][] }): RowGuesses => {
    const list = new ListRows(block, labelColumn, new Map(roles));
    for (const find of FINDERS) list.add(find(list));
    const fromTop = (rows: Map<number, OtherRow>): OtherRow[] =>
      [...rows.values()].sort((a, b) => a.row - b.row);
    return { others: fromTop(list.others), doubtful: fromTop(list.doubtful) };
  },
);

/** Whether a row stands above its group, and so may name it. */
export function headsGroup({ row, covers, repeatsHeader }: OtherRow): boolean {
  return covers !== undefined && covers.first > row && !repeatsHeader;
}
