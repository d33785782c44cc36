import fc from "fast-check";
import { rowsIn } from "../../../src/engine/address.ts";
import { RowMap } from "../../../src/engine/plan/rowMap.ts";

const rows = (first: number, last: number) => [...rowsIn([{ first, last }])];

test("a row map agrees with deleting rows from a list", () => {
  const row = fc.integer({ min: 1, max: 25 });
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 5 }),
      fc.array(fc.boolean(), { maxLength: 15 }),
      row,
      row,
      (first, keeps, a, b) => {
        const zone = { first, last: first + keeps.length - 1 };
        const remaining = rows(1, 60).filter((number) => keeps[number - first] ?? true);
        const map = RowMap.keeping(
          zone,
          rows(zone.first, zone.last).filter((number) => remaining.includes(number)),
        );
        const span = { first: Math.min(a, b), last: Math.max(a, b) };
        const inSpan = remaining.filter((number) => number >= span.first && number <= span.last);
        const visited: number[][] = [];
        map.forEachKept(span, (...pair) => visited.push(pair));
        const pairs = inSpan.map((number) => [number, remaining.indexOf(number) + 1]);

        expect(map.move(a)).toBe(remaining.indexOf(a) + 1 || null);
        expect(map.origin(a)).toBe(remaining[a - 1]);
        expect(visited).toEqual(pairs);
        expect(map.countKept(span)).toBe(inSpan.length);
        expect(map.moveSpan(span)).toEqual(
          pairs.length > 0 ? { first: pairs[0][1], last: pairs.at(-1)![1] } : null,
        );
        expect([...rowsIn(map.removed())]).toEqual(
          rows(1, 60).filter((number) => !remaining.includes(number)),
        );
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});

test("a placeholder holds a place for ranges, but is no kept row", () => {
  const map = RowMap.keeping({ first: 2, last: 5 }, [], [2]);
  expect([map.move(2), map.origin(2), map.move(6)]).toEqual([null, null, 3]);
  expect(map.moveSpan({ first: 2, last: 5 })).toEqual({ first: 2, last: 2 });
});
