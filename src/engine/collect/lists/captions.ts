// A header of several rows with merged cells is not always recognized. The list under it is then only as wide as its
// values, and would lack the empty columns that are there for the answers.
import { columnsOf, overlaps, rowsIn } from "../../common/address.ts";
import { cellsOf, type Block } from "../../layout/block.ts";
import { filledIn, lengthOf } from "../../layout/cellKinds.ts";

/** How many rows a header may take. */
const HEADER_ROWS = 5;

/** The nearest text over a column, in a row that has texts over most of the list. */
export function captionOf({ sheet, body }: Block, column: number): string {
  const columns = columnsOf(body);
  for (let row = body.top - 1; row >= Math.max(1, body.top - HEADER_ROWS); row--) {
    const value = sheet.value(row, column);
    if (typeof value === "string" && filledIn(sheet, row, columns).length * 2 >= lengthOf(columns))
      return value;
  }
  return "";
}

/** A block's columns, and those next to it on the right that have a caption and belong to no other list. */
export function columnsWithCaptions(block: Block, blocks: readonly Block[]): number[] {
  const { body, table } = block;
  const columns = [...rowsIn([columnsOf(body)])];
  const isFree = (column: number): boolean => {
    const area = { ...body, left: column, right: column };
    return ![...blocks.map(cellsOf), ...block.beside].some((other) => overlaps(other, area));
  };
  if (table || columns.length < 3) return columns;
  for (let next = body.right + 1; captionOf(block, next) !== "" && isFree(next); next++) columns.push(next);
  return columns;
}
