import { LAST_COLUMN, LAST_ROW, type Position } from "../../common/address.ts";
import type { WorkingSheet } from "../../copy/workingCopy.ts";
import type { Formula } from "../../formula/formula.ts";
import { BROKEN, formatRange, slide } from "../../formula/reference.ts";

/**
 * A formula that serves a whole range, stated in the copy for one of the master's kept cells. A relative reference
 * to a removed row of its own sheet keeps its distance: "the row above" still means that, and not #REF! for the
 * whole range.
 */
export function restate(
  formula: Formula,
  { row, column }: Position,
  { copy, master, map }: WorkingSheet,
): string {
  const place = { sheet: master.name, row, column };
  const moved = copy.mover.move(formula, place);
  if (!moved.lost) return moved.text;
  const down = map.nearest(row, column).row - formula.home.row;
  return formula.pieces
    .map((piece) => {
      if (typeof piece === "string") return piece;
      const { text, lost } = copy.mover.move(formula.only(piece), place);
      if (!lost || piece.kind !== "range" || !piece.top.slides || !piece.bottom.slides) return text;
      // On another sheet, the row at that distance would be some other record.
      if (piece.prefix && copy.workbook.findSheet(piece.prefix.sheet) !== master) return text;
      const across = column - formula.home.column;
      const [left, right] = [piece.left, piece.right].map((edge) =>
        map.columns.move(slide(edge, across, LAST_COLUMN)),
      );
      if (!left || !right) return text;
      const range = formatRange(
        piece,
        slide(piece.top, down, LAST_ROW),
        left,
        slide(piece.bottom, down, LAST_ROW),
        right,
      );
      return text.slice(0, -BROKEN.length) + range;
    })
    .join("");
}
