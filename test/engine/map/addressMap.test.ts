import fc from "fast-check";
import { contains, type Area } from "../../../src/engine/common/address.ts";
import { AddressMap } from "../../../src/engine/map/addressMap.ts";
import { carryOut, EDITS, HEIGHT, upTo, WIDTH } from "../../support/naiveGrid.ts";

const pair = (max: number) => fc.tuple(fc.integer({ min: 1, max }), fc.integer({ min: 1, max }));
const anyArea = fc.tuple(pair(HEIGHT), pair(WIDTH)).map(([rows, columns]) => ({
  top: Math.min(...rows),
  left: Math.min(...columns),
  bottom: Math.max(...rows),
  right: Math.max(...columns),
}));

const cellsOf = ({ top, left, bottom, right }: Area) =>
  upTo(right, left).flatMap((column) => upTo(bottom, top).map((row) => [row, column]));

describe.each(Object.entries(EDITS))("the address map agrees with a naive grid for %s", (_, edits) => {
  test("cell by cell, both ways", () => {
    fc.assert(
      fc.property(edits, (edit) => {
        const map = new AddressMap(edit.cuts, edit.removedColumns);
        const grid = carryOut(edit);
        const origins = grid.map((cells, c) => cells.map((_, r) => map.origin(r + 1, c + 1)));
        expect(origins.map((cells) => cells.map((cell) => cell && [cell.row, cell.column]))).toEqual(grid);

        const landed = new Map(
          grid.flatMap((cells, c) => cells.map((cell, r) => [`${cell}`, { row: r + 1, column: c + 1 }])),
        );
        const all = cellsOf({ top: 1, left: 1, bottom: HEIGHT, right: WIDTH });
        expect(all.map(([row, column]) => map.moveCell(row, column))).toEqual(
          all.map((cell) => landed.get(`${cell}`) ?? null),
        );
        expect(map.removes()).toBe(all.some((cell) => !landed.has(`${cell}`)));
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  test("for any area", () => {
    fc.assert(
      fc.property(edits, anyArea, (edit, area) => {
        const map = new AddressMap(edit.cuts, edit.removedColumns);
        const grid = carryOut(edit);
        const under = (moved: Area | null) =>
          moved ? cellsOf(moved).map(([row, column]) => grid[column - 1][row - 1]) : [];
        const kept = grid.flat().filter((cell) => cell && contains(area, ...cell));

        // Its pieces hold all its kept cells, and none of the master's others.
        const pieces = map.pieces(area);
        expect(pieces.flatMap(cellsOf)).toEqual(cellsOf(area));
        expect(pieces.flatMap((piece) => under(map.moveArea(piece))).filter(Boolean)).toEqual(kept);
        expect(pieces.flatMap((piece) => under(map.moveCells(piece))).filter(Boolean)).toEqual(kept);
        expect(map.keeps(area)).toBe(kept.length > 0);
        expect(map.removes(area)).toBe(kept.length < cellsOf(area).length);
        if (!map.alters(area)) expect(under(map.moveArea(area))).toEqual(cellsOf(area));
        else if (pieces.length === 1) expect(under(map.moveArea(area))).not.toEqual(cellsOf(area));
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});

test("as in Excel, cells that shift under only a part of a range leave it as it is", () => {
  const map = new AddressMap([{ rows: { first: 2, last: 3 }, kept: [], columns: { first: 1, last: 2 } }]);
  const area = { top: 1, left: 1, bottom: 9, right: 3 };
  expect([map.moveArea(area), map.alters(area)]).toEqual([area, true]);
  expect(map.moveArea({ ...area, right: 2 })).toEqual({ ...area, bottom: 7, right: 2 });
});
