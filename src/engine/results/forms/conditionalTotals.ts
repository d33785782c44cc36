import { CellError, compareNumbers, type CellValue } from "../../master/values.ts";
import type { Evaluator } from "../evaluator.ts";
import { callLibrary } from "../library.ts";
import { Grid, Range, UNSUPPORTED, VALUE, type Values } from "../operands.ts";
import { mayBeNumber, NUMERAL } from "../operators.ts";
import type { Form } from "./form.ts";
import { fold, GridIndex } from "./gridIndex.ts";

/** A criterion that has only one reading. */
interface Test {
  passes(position: number): boolean;
  /** All that pass, where the index knows them. */
  readonly positions?: readonly number[];
}

const ORDERS: Record<string, readonly number[]> = { "<": [-1], "<=": [-1, 0], ">": [1], ">=": [0, 1] };

/** Undefined for wildcards, blanks, and text that may stand for a number or a date: those are IronCalc's. */
function plainTest({ budget }: Evaluator, grid: Grid, criterion: CellValue): Test | undefined {
  if (typeof criterion !== "number" && typeof criterion !== "string") return undefined;
  const [, sign = "=", text = ""] = /^(<>|[<>]=?|=)?(.*)$/s.exec(String(criterion))!;
  const wanted = typeof criterion === "number" ? criterion : NUMERAL.test(text) ? Number(text) : text;
  const { values } = grid;
  const orders = ORDERS[sign];
  if (orders) {
    if (typeof wanted !== "number") return undefined;
    return {
      passes: (at) => typeof values[at] === "number" && orders.includes(compareNumbers(values[at], wanted)),
    };
  }

  const index = GridIndex.of(grid, budget);
  const isPlain =
    typeof wanted === "number"
      ? !index.holds("numeral")
      : !/[*?~]|^#|^(true|false|)$/i.test(text) && !(mayBeNumber(text) && index.holds("number"));
  if (!isPlain) return undefined;
  const key = fold(wanted);
  if (sign === "<>") return { passes: (at) => fold(values[at] ?? null) !== key };
  return { passes: (at) => fold(values[at] ?? null) === key, positions: index.find(wanted) };
}

/** A plain total of the cells that pass every test. */
function totalWhere(
  evaluator: Evaluator,
  name: string,
  tests: readonly Test[],
  shape: Grid,
  added?: Grid,
): CellValue {
  const fewest = tests
    .map(({ positions }) => positions)
    .sort((a, b) => (a?.length ?? Infinity) - (b?.length ?? Infinity))[0];
  const count = fewest?.length ?? shape.values.length;
  evaluator.budget.spend((count * tests.length) / 2);
  const values: CellValue[] = [];
  for (let i = 0; i < count; i++) {
    const at = fewest?.[i] ?? i;
    if (tests.every((test) => test.passes(at))) values.push(added?.values[at] ?? null);
  }
  if (added) return evaluator.totals.total(name.replace(/IFS?$/, ""), [new Grid(values.length, 1, values)]);
  // The empty rows that end a whole column pass or fail together.
  const unread = (shape.height - shape.heldRows) * shape.width;
  return values.length + (unread > 0 && tests.every((test) => test.passes(shape.values.length)) ? unread : 0);
}

/** SUMIF and its kin. IronCalc takes seconds to be handed a long column, so plain criteria are answered here. */
const conditionalTotal: Form = (evaluator, args, scope, name) => {
  const operands = evaluator.operands(name, args, scope);
  const isCount = name.startsWith("COUNT");
  if (!isCount && name.endsWith("IF")) {
    // In the order of SUMIFS. The range to add takes its size from the one that is tested.
    const [tested, criterion, added = tested] = operands;
    const isRanges = tested instanceof Range && added instanceof Range;
    operands.splice(
      0,
      3,
      isRanges ? added.part(0, 0, tested.height, tested.width) : added,
      tested,
      criterion,
    );
  }
  const first = isCount ? 0 : 1;
  const isCriterion = (i: number): boolean => i > first && (i - first) % 2 === 1;
  const given = operands.filter((_, i) => !isCriterion(i));
  const error = given.find((operand) => operand instanceof CellError);
  if (error) return error;
  if (
    operands.length < 2 ||
    (operands.length - first) % 2 !== 0 ||
    !given.every((range) => range instanceof Range)
  )
    throw UNSUPPORTED;
  if (given.some(({ height, width }) => height !== given[0]!.height || width !== given[0]!.width))
    return VALUE;

  const grids = given.map((range) => evaluator.reader.grid(range));
  const [added, tested] = isCount ? [undefined, grids] : [grids[0]!, grids.slice(1)];
  const longest = grids.reduce((a, b) => (b.heldRows > a.heldRows ? b : a));
  const criteria = operands
    .filter((_, i) => isCriterion(i))
    .map((criterion) => (criterion ?? null) as Values);
  return evaluator.lift(criteria, (values) => {
    // An empty cell as a criterion means 0.
    const pairs = tested.map((grid, i) => [grid, values[i] ?? 0] as const);
    const tests = pairs.map(([grid, criterion]) => plainTest(evaluator, grid, criterion));
    if (tests.every((test) => test !== undefined)) return totalWhere(evaluator, name, tests, longest, added);
    return callLibrary(evaluator, name.replace(/IF$/, "IFS"), [...(added ? [added] : []), ...pairs.flat()]);
  });
};

export const CONDITIONAL_TOTALS: Record<string, Form> = Object.fromEntries(
  "AVERAGEIF AVERAGEIFS COUNTIF COUNTIFS MAXIFS MINIFS SUMIF SUMIFS"
    .split(" ")
    .map((name) => [name, conditionalTotal]),
);
