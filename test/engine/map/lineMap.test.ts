import fc from "fast-check";
import { LAST_ROW, rowsIn } from "../../../src/engine/common/address.ts";
import { LineMap } from "../../../src/engine/map/lineMap.ts";

const rows = (first: number, last: number) => [...rowsIn([{ first, last }])];

test("a line map agrees with deleting items from a list", () => {
  const row = fc.integer({ min: 1, max: 25 });
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 5 }),
      fc.array(fc.boolean(), { maxLength: 15 }),
      row,
      row,
      (first, keeps, a, b) => {
        const cut = { first, last: first + keeps.length - 1 };
        const remaining = rows(1, 60).filter((number) => keeps[number - first] ?? true);
        const kept = rows(cut.first, cut.last).filter((number) => remaining.includes(number));
        const map = LineMap.of(LAST_ROW, [{ span: cut, kept }]);
        const span = { first: Math.min(a, b), last: Math.max(a, b) };
        const inSpan = remaining.filter((number) => number >= span.first && number <= span.last);
        const visited: number[][] = [];
        map.forEachKept(span, (...pair) => visited.push(pair));
        const pairs = inSpan.map((number) => [number, remaining.indexOf(number) + 1]);

        expect(map.move(a)).toBe(remaining.indexOf(a) + 1 || null);
        expect(map.origin(a)).toBe(remaining[a - 1]);
        expect(visited).toEqual(pairs);
        expect(map.countKept(span)).toBe(inSpan.length);
        expect(map.trim(span)).toEqual(pairs.length > 0 ? { first: inSpan[0], last: inSpan.at(-1) } : null);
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

test("a line added in place of removed ones holds a place for ranges, but is no kept line", () => {
  const map = LineMap.of(LAST_ROW, [{ span: { first: 2, last: 5 }, kept: [] }], [{ after: 2, count: 1 }]);
  expect([map.move(2), map.origin(2), map.move(6)]).toEqual([null, null, 3]);
  expect(map.moveSpan({ first: 2, last: 5 })).toEqual({ first: 2, last: 2 });
});
