import { once } from "../../common/once.ts";
import { CellError, compareNumbers, type CellValue } from "../../master/values.ts";
import { criterionKey, parseCriterion, regionalKind, type Criterion } from "../criteria.ts";
import type { Evaluator } from "../evaluator.ts";
import { Range, UNSUPPORTED, VALUE, type Operand, type Values } from "../operands.ts";
import { countBefore } from "../order.ts";
import { Tally, type TotalName } from "../tally.ts";
import type { Slice } from "../valueIndex.ts";
import type { Call, ExcelFunction, Family } from "./definition.ts";
import { sortedNumbers } from "./lists.ts";

/** A range, and what its cells must pass. */
interface Condition {
  readonly range: Range;
  readonly cells: Slice;
  readonly given: CellValue;
  readonly criterion: Criterion;
}

/** A range of fewer cells is quicker to go over again than to remember. */
const WORTH_REMEMBERING = 32;
const MOST_REMEMBERED = 200_000;

/** For the same criteria on ranges that begin alike: how many cells have been gone over, and what passed. */
const progressOf = once<Evaluator, Map<string, { count: number; tally: Tally }>>(() => new Map());
/** The ranges in which numbers above or below a bound have been counted. */
const countedIn = once<Evaluator, Set<string>>(() => new Set());

const startOf = ({ sheet, area }: Range): string =>
  `${sheet.master.position} ${area.top} ${area.left} ${area.right}`;

/** Tallies the cells of `added` that pass every condition. Without it, each counts as 1. */
function tallyWhere(evaluator: Evaluator, conditions: readonly Condition[], added?: Range): Tally {
  const values = added && evaluator.reader.slice(added);
  const count = Math.max(values?.length ?? 0, ...conditions.map(({ cells }) => cells.length));
  const progress = progressOf(evaluator);
  const key =
    count >= WORTH_REMEMBERING &&
    JSON.stringify([added && startOf(added), conditions.map(({ range, given }) => [startOf(range), given])]);
  const above = key ? progress.get(key) : undefined;
  // A running total goes on from the one above it.
  const from = above && above.count <= count ? above.count : 0;
  const tally = from > 0 ? new Tally().addAll(above!.tally) : new Tally();

  const [fewest] = conditions
    .filter(({ criterion }) => criterion.key !== undefined)
    .map((condition) => ({
      condition,
      places: condition.cells.find(criterionKey, condition.criterion.key!, from),
    }))
    .sort((a, b) => a.places.count - b.places.count);
  const others = conditions.filter((condition) => condition !== fewest?.condition);
  if (fewest && !values && others.length === 0) tally.add(1, fewest.places.count);
  else {
    const candidates = fewest?.places.count ?? count - from;
    evaluator.budget.spend((candidates * conditions.length) / 2);
    for (let i = 0; i < candidates; i++) {
      const place = fewest ? fewest.places.at(i) : from + i;
      if (others.every(({ cells, criterion }) => criterion.passes(cells.at(place))))
        tally.add(values ? values.at(place) : 1);
    }
  }
  if (progress.size >= MOST_REMEMBERED) progress.clear();
  if (key) progress.set(key, { count, tally });
  return tally;
}

function countWhere(evaluator: Evaluator, conditions: readonly Condition[]): number {
  const { range } = conditions[0]!;
  const counted = conditions.length === 1 ? countInOrder(evaluator, conditions[0]!) : undefined;
  if (counted !== undefined) return counted;
  // The empty rows that end a whole column pass or fail together.
  const unread = range.height * range.width - Math.max(...conditions.map(({ cells }) => cells.length));
  const passesEmpty = conditions.every(({ criterion }) => criterion.passes(null));
  return tallyWhere(evaluator, conditions).count + (passesEmpty ? unread : 0);
}

/** `COUNTIF(B:B,">"&B2)` is a rank, so a range that is asked a second time is sorted. */
function countInOrder(evaluator: Evaluator, { range, criterion: { order } }: Condition): number | undefined {
  if (!order) return undefined;
  const [seen, id] = [countedIn(evaluator), `${startOf(range)} ${range.height}`];
  if (!seen.has(id)) return void seen.add(id);
  const numbers = sortedNumbers(evaluator.reader.grid(range), evaluator.budget);
  if (numbers instanceof CellError) return undefined;
  const upTo = (side: number): number =>
    countBefore(numbers.length, (i) => compareNumbers(numbers[i]!, order.bound) <= side);
  return upTo(order.sides.at(-1)!) - upTo(order.sides[0]! - 1);
}

/** `pairs` are ranges and their criteria by turns. Without `total`, the cells that pass are counted. */
function totalWhere(
  evaluator: Evaluator,
  pairs: readonly (Operand | undefined)[],
  total?: { readonly name: TotalName; readonly of: Operand | undefined },
): Operand {
  const tested = pairs.filter((_, i) => i % 2 === 0);
  const ranges = total ? [...tested, total.of] : tested;
  const error = ranges.find((range) => range instanceof CellError);
  if (error) return error;
  if (pairs.length === 0 || pairs.length % 2 !== 0 || !ranges.every((range) => range instanceof Range))
    throw UNSUPPORTED;
  if (ranges.some(({ height, width }) => height !== ranges[0]!.height || width !== ranges[0]!.width))
    return VALUE;

  const criteria = pairs.filter((_, i) => i % 2 === 1).map((criterion) => (criterion ?? null) as Values);
  return evaluator.lift(criteria, (values) => {
    const conditions = values.map((given, i): Condition => {
      const [range, criterion] = [ranges[i]!, parseCriterion(given, evaluator.date1904)];
      const cells = evaluator.reader.slice(range);
      if (criterion.unsureOf?.some((kind) => cells.find(regionalKind, kind).count > 0)) throw UNSUPPORTED;
      return { range, cells, given, criterion };
    });
    return total
      ? tallyWhere(evaluator, conditions, ranges.at(-1)).total(total.name)
      : countWhere(evaluator, conditions);
  });
}

/** SUMIF and AVERAGEIF. The range to add takes its size from the one that is tested. */
const withOneCriterion = (total: TotalName): ExcelFunction => ({
  takes: ["range", "value", "range"],
  sees: ["wider range"],
  call(evaluator, args, scope, name) {
    const [tested, criterion, added = tested] = evaluator.operands(name, args, scope);
    const isRanges = tested instanceof Range && added instanceof Range;
    const of = isRanges ? added.part(0, 0, tested.height, tested.width) : added;
    return totalWhere(evaluator, [tested, criterion], { name: total, of });
  },
});

const withCriteria = (total: TotalName): ExcelFunction => ({
  takes: ["range"],
  repeats: ["range", "value"],
  call(evaluator, args, scope, name) {
    const [of, ...pairs] = evaluator.operands(name, args, scope);
    return totalWhere(evaluator, pairs, { name: total, of });
  },
});

const count: Call = (evaluator, args, scope, name) =>
  totalWhere(evaluator, evaluator.operands(name, args, scope));

export const CONDITIONAL_TOTALS: Family = {
  SUMIF: withOneCriterion("SUM"),
  AVERAGEIF: withOneCriterion("AVERAGE"),
  SUMIFS: withCriteria("SUM"),
  AVERAGEIFS: withCriteria("AVERAGE"),
  MAXIFS: withCriteria("MAX"),
  MINIFS: withCriteria("MIN"),
  COUNTIF: { takes: ["range", "value"], call: count },
  COUNTIFS: { repeats: ["range", "value"], call: count },
  COUNTBLANK: {
    takes: ["range"],
    call: (evaluator, args, scope, name) =>
      totalWhere(evaluator, [...evaluator.operands(name, args, scope), ""]),
  },
};
