// Random edits to a small sheet, and what they do when carried out cell by cell.
import fc from "fast-check";
import type { BlockCut } from "../../src/engine/map/addressMap.ts";

export const [HEIGHT, WIDTH] = [16, 7];

export interface Edit {
  cuts: BlockCut[];
  removedColumns: number[];
}

export const upTo = (last: number, first = 1) =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i);

/** A block within some rows and columns; without columns, of whole rows. */
function block(
  top: number,
  bottom: number,
  columns?: [number, number],
  adds = false,
): fc.Arbitrary<BlockCut> {
  const span = (min: number, max: number) =>
    fc
      .tuple(fc.integer({ min, max }), fc.integer({ min, max }))
      .map((ends) => ({ first: Math.min(...ends), last: Math.max(...ends) }));
  return span(top, bottom).chain((rows) =>
    fc.record({
      rows: fc.constant(rows),
      kept: fc.subarray(upTo(rows.last, rows.first)),
      columns: columns ? span(...columns) : fc.constant(undefined),
      added: fc.array(
        fc.record({
          after: fc.integer({ min: rows.first, max: rows.last }),
          count: fc.integer({ min: 1, max: 2 }),
        }),
        {
          minLength: Number(adds),
          maxLength: adds ? 2 : 0,
        },
      ),
    }),
  );
}

const someColumns = fc.subarray(upTo(WIDTH), { minLength: 1, maxLength: 3 });
const edit = (
  blocks: fc.Arbitrary<BlockCut>[],
  removedColumns = fc.constant<number[]>([]),
): fc.Arbitrary<Edit> => fc.record({ cuts: fc.tuple(...blocks), removedColumns });

export const EDITS: Record<string, fc.Arbitrary<Edit>> = {
  "whole rows": edit([block(1, 12)]),
  "a block shifted up": edit([block(1, 12, [1, WIDTH])]),
  "several blocks": edit([
    block(1, 6, [1, 3]),
    block(1, 6, [4, WIDTH]),
    block(7, 10),
    block(11, 14, [1, WIDTH]),
  ]),
  "removed columns": edit([], someColumns),
  "added rows": edit([block(1, 6, undefined, true), block(7, 12, [1, WIDTH], true)]),
  "all at once": edit(
    [block(1, 6, [1, 3], true), block(1, 6, [4, WIDTH]), block(7, 12, undefined, true)],
    someColumns,
  ),
};

/** For each column of the result, from the top, the row and column that each cell came from; null for a new one. */
export function carryOut({ cuts, removedColumns }: Edit): ([number, number] | null)[][] {
  return upTo(WIDTH + 1)
    .filter((column) => !removedColumns.includes(column))
    .map((column) => {
      const own = cuts.filter(
        ({ columns }) => !columns || (column >= columns.first && column <= columns.last),
      );
      return upTo(HEIGHT).flatMap((row) => {
        const isGone = own.some(
          ({ rows, kept }) => row >= rows.first && row <= rows.last && !kept.includes(row),
        );
        const added = own.flatMap(({ added = [] }) => added).filter(({ after }) => after === row);
        const news = added.flatMap(({ count }) => Array<null>(count).fill(null));
        return isGone ? news : [[row, column] as [number, number], ...news];
      });
    });
}
