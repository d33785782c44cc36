// The ways in which a lookup searches one row or column. Each gives a place from 0, or #N/A.
import { once } from "../../common/once.ts";
import { CellError, type CellValue } from "../../master/values.ts";
import { Pattern } from "../criteria.ts";
import type { Evaluator } from "../evaluator.ts";
import { Grid, NA, UNSUPPORTED, type Range } from "../operands.ts";
import { compare, countBefore, fold, type Comparable } from "../order.ts";
import { Slice, ValueIndex } from "../valueIndex.ts";

export type Block = Range | Grid;
export type Found = number | CellError;

interface Order {
  readonly isSorted: boolean;
  /** The value that would be the last if they were. */
  readonly last: Comparable;
}

/** The values of one type in a line. */
interface Run {
  readonly places: readonly number[];
  readonly values: readonly Comparable[];
  /** By the direction, 1 or -1. */
  readonly orders: Map<number, Order>;
  sorted?: readonly Comparable[];
}

const indexOf = once((grid: Grid) => new ValueIndex(grid.values));
const runsOf = once<Grid, Map<string, Run>>(() => new Map());

function sliceOf({ reader, budget }: Evaluator, line: Block): Slice {
  return line instanceof Grid ? new Slice(indexOf(line), 0, line.values.length, budget) : reader.slice(line);
}

/** The first or the last equal value. */
export function findExact(evaluator: Evaluator, line: Block, wanted: Comparable, isLast: boolean): Found {
  const cells = sliceOf(evaluator, line);
  const places = cells.find(fold, fold(wanted));
  const size = line.height * line.width;
  // The rows that end a whole column are not in the index.
  const rest = line instanceof Grid ? line.values.at(-1)! : null;
  if (cells.length < size && fold(rest) === fold(wanted) && (isLast || places.count === 0))
    return isLast ? size - 1 : cells.length;
  return places.count > 0 ? places.at(isLast ? places.count - 1 : 0) : NA;
}

/** As `findExact`, but text may have wildcards. */
export function findLike(evaluator: Evaluator, line: Block, wanted: Comparable, isLast: boolean): Found {
  if (typeof wanted !== "string" || !Pattern.isIn(wanted)) return findExact(evaluator, line, wanted, isLast);
  const [cells, pattern] = [sliceOf(evaluator, line), new Pattern(wanted)];
  if (isLast && line instanceof Grid && line.isCutShort) throw UNSUPPORTED;
  for (let i = 0; i < cells.length; i++) {
    const place = isLast ? cells.length - 1 - i : i;
    evaluator.budget.spend(1);
    if (pattern.matches(cells.at(place))) return place;
  }
  return NA;
}

/**
 * The last value of the same type that is not past the one wanted, in a line that ascends (1) or descends (-1). Among
 * unsorted values, the answer depends on how Excel halves them.
 */
export function findSorted(evaluator: Evaluator, line: Block, wanted: Comparable, direction: number): Found {
  const { places, values } = runLike(evaluator, line, wanted);
  if (values.length === 0) return NA;
  const { isSorted, last } = orderOf(evaluator, line, wanted, direction);
  if (!isSorted && compare(wanted, last) * direction <= 0) throw UNSUPPORTED;
  const count = countBefore(values.length, (i) => compare(values[i]!, wanted) * direction <= 0);
  // Going down, Excel stops at the first of equal values.
  if (direction < 0 && count > 1 && compare(values[count - 2]!, wanted) === 0) throw UNSUPPORTED;
  return places[count - 1] ?? NA;
}

/** Whether a line holds nothing but sorted values of one type, and then perhaps empty cells. */
export function canBeHalved(evaluator: Evaluator, line: Block, like: Comparable, direction: number): boolean {
  const { places } = runLike(evaluator, line, like);
  const cells = sliceOf(evaluator, line);
  const isPure =
    places.length + cells.find(fold, null).count === cells.length && places.at(-1) === places.length - 1;
  return isPure && orderOf(evaluator, line, like, direction).isSorted;
}

/** How the values of one type run in a line. */
function orderOf(evaluator: Evaluator, line: Block, like: Comparable, direction: number): Order {
  const { values, orders } = runLike(evaluator, line, like);
  if (!orders.has(direction)) {
    let isSorted = true;
    let last = values[0] ?? null;
    for (const value of values) {
      if (compare(value, last) * direction >= 0) last = value;
      else isSorted = false;
    }
    orders.set(direction, { isSorted, last });
  }
  return orders.get(direction)!;
}

/** The value itself, or else the next smaller (-1) or larger (1) one, in a line in any order. */
export function findNearest(
  evaluator: Evaluator,
  line: Block,
  wanted: Comparable,
  side: number,
  isLast: boolean,
): Found {
  const run = runLike(evaluator, line, wanted);
  if (!run.sorted) evaluator.budget.spend(run.values.length * Math.log2(run.values.length + 1));
  const sorted = (run.sorted ??= [...run.values].sort((a, b) => compare(a, b)));
  const before = countBefore(sorted.length, (i) => compare(sorted[i]!, wanted) < (side < 0 ? 1 : 0));
  const nearest = sorted[side < 0 ? before - 1 : before];
  if (nearest !== undefined) return findExact(evaluator, line, nearest, isLast);
  // Excel may go on to values of another type, or to empty cells.
  if (sorted.length < line.height * line.width && !(side < 0 && typeof wanted === "number"))
    throw UNSUPPORTED;
  return NA;
}

function runLike(evaluator: Evaluator, line: Block, like: Comparable): Run {
  const grid = evaluator.contents(line) as Grid;
  const isLike = (value: CellValue): boolean => typeof value === typeof like;
  if (like === null || (grid.isCutShort && isLike(grid.values.at(-1)!))) throw UNSUPPORTED;
  const runs = runsOf(grid);
  if (!runs.has(typeof like)) {
    evaluator.budget.spend(grid.values.length * 2);
    const places = [...grid.values.keys()].filter((place) => isLike(grid.values[place]!));
    const values = places.map((place) => grid.values[place] as Comparable);
    runs.set(typeof like, { places, values, orders: new Map() });
  }
  return runs.get(typeof like)!;
}
