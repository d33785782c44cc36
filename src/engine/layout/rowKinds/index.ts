import { onceWith } from "../../common/once.ts";
import type { Block } from "../block.ts";
import { shapeOf } from "../shape.ts";
import { findClosingFigures } from "./closingFigures.ts";
import { findHeadings } from "./headings.ts";
import { ListRows, type OtherRow } from "./listRows.ts";
import { findNotes, findRemarks, findRules } from "./notes.ts";
import { findRepeatedHeaders } from "./repeatedHeaders.ts";
import { findSubheaders } from "./subheaders.ts";
import { findTextTotal } from "./textTotal.ts";
import { findTitleTotals } from "./titleTotals.ts";
import { findTotals } from "./totals.ts";

export { workOut } from "./figures.ts";
export type { OtherRow } from "./listRows.ts";

/** Each of these sees as records only the rows that those before it have left. */
const FINDERS = [
  findSubheaders,
  findRepeatedHeaders,
  findTotals,
  findTextTotal,
  findClosingFigures,
  findRules,
  findNotes,
  findTitleTotals,
  findHeadings,
  findRemarks,
];

/** The rows of a block that are not records, from the top. They are told by structure and formulas, never by words. */
export function otherRowsOf(block: Block, keyColumn?: number): OtherRow[] {
  return findOtherRows(
    block,
    keyColumn ?? shapeOf(block.sheet, block.body).textColumns[0] ?? block.body.left,
  );
}

const findOtherRows = onceWith((block: Block, labelColumn: number): OtherRow[] => {
  const list = new ListRows(block, labelColumn);
  for (const find of FINDERS) list.add(find(list));
  const all = [...list.others.values()].sort((a, b) => a.row - b.row);
  // A weak guess counts only where nothing of its kind is sure, lest it ride along with what is.
  const sure = new Set(all.filter(({ isDoubtful }) => !isDoubtful).map(({ kind }) => kind));
  return all.filter(({ kind, isDoubtful }) => !isDoubtful || !sure.has(kind));
});

/** Whether a row stands above its group, and so may name it. */
export function headsGroup({ row, covers, repeatsHeader }: OtherRow): boolean {
  return covers !== undefined && covers.first > row && !repeatsHeader;
}
