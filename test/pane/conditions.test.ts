import fc from "fast-check";
import type { Condition, Recipe } from "../../src/engine/index.ts";
import {
  asGroup,
  asTest,
  fromGroup,
  fromTest,
  newTest,
  offersFor,
  readOffer,
  toOffer,
  UNCHOSEN,
} from "../../src/taskpane/recipe/conditions.ts";
import { findUnfinished } from "../../src/taskpane/recipe/unfinished.ts";

const { condition } = fc.letrec<{ condition: Condition }>((tie) => ({
  condition: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom("1", "2", "3").map((rows) => ({ rows })),
    tie("condition").map((not) => ({ not })),
    fc
      .tuple(fc.constantFrom("all", "any", "xor"), fc.array(tie("condition"), { maxLength: 3 }))
      .map(([join, members]) => ({ [join]: members }) as Condition),
  ),
}));

function holds(test: Condition, row: string): boolean {
  if ("rows" in test) return test.rows === row;
  if ("not" in test) return !holds(test.not, row);
  const members = Object.values(test)[0] as Condition[];
  const count = members.filter((member) => holds(member, row)).length;
  return "all" in test ? count === members.length : "any" in test ? count > 0 : count % 2 === 1;
}

/** As if every control of the builder were touched and left as it was. */
function throughBuilder(original: Condition): Condition {
  const { mode, members } = asGroup(original);
  return fromGroup(
    mode,
    members.map((member) => (asTest(member) ? fromTest(asTest(member)!) : throughBuilder(member))),
  );
}

test("any condition means the same after the builder has shown and rewritten it", () => {
  fc.assert(
    fc.property(condition, fc.constantFrom("1", "2", "3"), (original, row) => {
      expect(holds(throughBuilder(original), row)).toBe(holds(original, row));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a group knows the way to each member, which is how an error finds its control", () => {
  fc.assert(
    fc.property(condition, (original) => {
      const { members, pathTo } = asGroup(original);
      const found = members.map((_, index) =>
        pathTo(index).reduce((at, step) => at[step as never], original),
      );
      expect(found).toEqual(members);
    }),
    { seed: 1 },
  );
});

test.each([...new Set([...offersFor("text"), ...offersFor("number")])])(
  "the test %s reads back as itself",
  (offer) => {
    const { op, negated } = readOffer(offer);
    expect(toOffer(op, negated)).toBe(offer);
  },
);

test("a typed value outlasts a change of test", () => {
  const between = newTest("Price", "between", { column: "Price", op: ">", value: 10 });
  expect(fromTest(between)).toEqual({ column: "Price", op: "between", value: [10, ""] });
});

test.each<[Partial<Recipe["sheets"][0]>, string | undefined]>([
  [{}, "nothing"],
  [{ splitBy: "Team" }, undefined],
  [{ splitBy: ["Team", ""] }, "split"],
  [{ splitBy: { every: 0 } }, "split"],
  [{ splitBy: { groups: [{ key: "", keep: { rows: "2" } }] } }, "split"],
  [{ splitBy: "Team", keep: UNCHOSEN }, "condition"],
  [
    { keep: { any: [{ rows: "2" }, { not: { column: "Price", op: "between", value: [1, ""] } }] } },
    "condition",
  ],
  [{ keep: { column: "Price", op: "=", value: 0 } }, undefined],
  [{ keep: { column: "Price", op: "in", value: [""] } }, undefined],
  [{ formulas: [{ column: "$C", formula: "=" }] }, "formula"],
])("in %j, what is unfinished is: %s", (entry, what) => {
  expect(findUnfinished({ version: 1, sheets: [{ name: "Data", ...entry }] })?.what).toBe(what);
});
