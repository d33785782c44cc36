// "Show values as": figures as shares of others, differences from them, running totals and ranks.
import { once } from "../../common/once.ts";
import { CellError } from "../../master/values.ts";
import { DIV0, NA, NULL } from "../../results/operands.ts";
import type { Axis, Group } from "./axis.ts";
import { CannotDraw } from "./cannotDraw.ts";
import type { Crosstab } from "./crosstab.ts";
import type { Figure } from "./summaries.ts";

export type Shown = (row: Group, column: Group, summary?: string) => Figure;

/** Base items that are none of the field's own. */
export const PREVIOUS = 1_048_828;
const NEXT = 1_048_829;

/** The figures of one value field as they are shown. */
export function shownFigures(table: Crosstab, value: number): Shown {
  const { showAs } = table.design.values[value]!;
  const [allRows, allColumns] = [table.rows.root, table.columns.root];
  const plain: Shown = (row, column, summary) => table.figure(row, column, value, summary);
  const shareOf =
    (whole: (row: Group, column: Group) => [Group, Group]): Shown =>
    (row, column, summary) =>
      divide(plain(row, column, summary), plain(...whole(row, column), summary));
  switch (showAs) {
    case "normal":
      return plain;
    case "percentOfTotal":
      return shareOf(() => [allRows, allColumns]);
    case "percentOfRow":
      return shareOf((row) => [row, allColumns]);
    case "percentOfCol":
      return shareOf((_, column) => [allRows, column]);
    case "percentOfParentRow":
      return ofParent(
        shareOf((row, column) => [row.parent ?? row, column]),
        (row, column) => plain(row.parent ?? row, column),
      );
    case "percentOfParentCol":
      return ofParent(
        shareOf((row, column) => [row, column.parent ?? column]),
        (row, column) => plain(row, column.parent ?? column),
      );
    case "index":
      return (row, column) =>
        divide(
          divide(plain(row, column), plain(row, allColumns)),
          divide(plain(allRows, column), plain(allRows, allColumns)),
        );
    default:
      return alongBaseField(table, value);
  }
}

/** Under a parent that has no figure, none is shown. */
function ofParent(share: Shown, parent: Shown): Shown {
  return (row, column, summary) => (parent(row, column) === null ? null : share(row, column, summary));
}

/** A cell's figure, and those of the cells that differ from it only in their item of the base field. */
interface Series {
  readonly positions: ReadonlyMap<number, number>;
  readonly figures: readonly Figure[];
}

function alongBaseField(table: Crosstab, value: number): Shown {
  const { showAs, baseField, baseItem } = table.design.values[value]!;
  const isDown = table.rows.levelOf(baseField) >= 0;
  const axis = isDown ? table.rows : table.columns;
  const level = axis.levelOf(baseField);
  if (level < 0) return () => NA;
  const at = (own: Group | undefined, other: Group): Figure =>
    isDown ? table.figure(own, other, value) : table.figure(other, own, value);
  const order = orderOf(axis, level);
  const known = once<Group, Map<string, Series>>(() => new Map());

  return (row, column) => {
    const [own, other] = isDown ? [row, column] : [column, row];
    const { path } = own;
    // A total over the base field has nothing to be compared with.
    if (path.length <= level) return null;
    if (showAs === "percentOfParent") {
      const whole = at(axis.find(path.slice(0, level + 1)), other);
      return whole === null ? null : divide(at(own, other), whole);
    }
    const withItem = (position: number): number[] => path.map((each, i) => (i === level ? position : each));
    const key = String(withItem(-1));
    if (!known(other).has(key)) {
      const positions = order(axis.find(path.slice(0, level))!);
      const figures = [...positions.keys()].map((position) => at(axis.find(withItem(position)), other));
      known(other).set(key, { positions, figures });
    }
    const series = known(other).get(key)!;
    return inSeries(showAs, series, series.positions.get(path[level]!)!, baseItem);
  };
}

/** The entries of a field in their order, each with its number in it. One may have records under other parents only. */
function orderOf(axis: Axis, level: number): (parent: Group) => Map<number, number> {
  const numbered = (positions: Iterable<number>): Map<number, number> =>
    new Map([...positions].map((position, i) => [position, i]));
  if (axis.fields[level]!.xml.child("autoSortScope"))
    return once(({ children }) => numbered(children.keys()));
  const all = numbered(
    [...new Set(axis.levels[level + 1]!.map(({ path }) => path[level]!))].sort((a, b) => a - b),
  );
  return () => all;
}

const runningTotals = once(({ figures }: Series): Figure[] => {
  let total: Figure = 0;
  return figures.map((figure) => (total = combine(total, figure, (a, b) => a + b)));
});

/** Equal figures share a rank, and the next follows without a gap. */
const ranks = once(({ figures }: Series) => {
  const ascending = [...new Set(figures.filter((figure) => typeof figure === "number"))].sort(
    (a, b) => a - b,
  );
  return new Map<Figure, number>(ascending.map((figure, i) => [figure, i + 1]));
});

function inSeries(showAs: string, series: Series, index: number, baseItem: number): Figure {
  const figure = series.figures[index]!;
  if (showAs === "runTotal") return runningTotals(series)[index]!;
  if (showAs === "percentOfRunningTotal")
    return divide(runningTotals(series)[index]!, runningTotals(series).at(-1)!);
  if (showAs.startsWith("rank")) {
    const rank = ranks(series).get(figure);
    return rank === undefined ? figure : showAs === "rankAscending" ? rank : ranks(series).size + 1 - rank;
  }
  const neighbour = Math.max(0, Math.min(series.figures.length - 1, index + (baseItem === NEXT ? 1 : -1)));
  const baseIndex = baseItem === PREVIOUS || baseItem === NEXT ? neighbour : series.positions.get(baseItem);
  if (baseIndex === undefined) return NA;
  const base = series.figures[baseIndex]!;
  if (showAs === "difference") return baseIndex === index ? null : combine(figure, base, (a, b) => a - b);
  if (showAs !== "percent" && showAs !== "percentDiff") throw new CannotDraw();
  if (baseIndex === index && (figure === null || showAs === "percentDiff")) return null;
  if (figure === null || base === null) return figure === null ? NULL : null;
  return divide(showAs === "percent" ? figure : combine(figure, base, (a, b) => a - b), base);
}

/** An empty figure counts as 0. */
function combine(a: Figure, b: Figure, work: (a: number, b: number) => Figure): Figure {
  return a instanceof CellError ? a : b instanceof CellError ? b : work(a ?? 0, b ?? 0);
}

function divide(part: Figure, whole: Figure): Figure {
  return combine(part, whole, (a, b) => (b === 0 ? DIV0 : a / b));
}
