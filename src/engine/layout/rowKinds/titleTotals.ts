// Totals that were typed among the titles, over the header.
import { rowsIn } from "../../common/address.ts";
import { FEWEST_RECORDS, isAbout, statisticsOf, TELLING, typedNumbers } from "./figures.ts";
import type { ListRows, OtherRow, TypedFigure } from "./listRows.ts";

/** How many rows over the header are looked at, and how many of them may have figures and yet be no list. */
const [REACH, MOST_ROWS] = [8, 2];

/** Smaller numbers in a title are those of pages, weeks and versions. */
const SMALLEST_SUM = 60;

export function findTitleTotals(list: ListRows): OtherRow[] {
  const { sheet, shape, block } = list;
  const titles = [...rowsIn([{ first: Math.max(1, block.headerRow - REACH), last: block.headerRow - 1 }])]
    .map((row) => ({ row, numbers: typedNumbers(list, row) }))
    .filter(({ numbers }) => numbers.length > 0);
  if (!block.hasHeader || titles.length === 0 || titles.length > MOST_ROWS) return [];
  const records = list.records.filter((row) => shape.numbers(row) > 0);
  if (records.length < FEWEST_RECORDS) return [];

  const columns = shape.numberColumns.map((of) => ({ of, statistics: statisticsOf(sheet, of, records) }));
  const known = TELLING.flatMap((is) =>
    columns.map(({ of, statistics }) => ({ is, of, exact: statistics[is] ?? NaN })),
  );
  const explain = ({ column, value }: { column: number; value: number }): TypedFigure[] => {
    const fitting = known.filter(
      ({ is, exact }) => isAbout(value, exact) && (is !== "sum" || Math.abs(value) >= SMALLEST_SUM),
    );
    const best = fitting.find(({ of }) => of === column) ?? fitting[0];
    return best ? [{ column, is: best.is, of: best.of }] : [];
  };
  const totals = titles
    .map(({ row, numbers }) => ({ row, kind: "totals" as const, typed: numbers.flatMap(explain) }))
    .filter(({ typed }) => typed.length > 0);
  return totals.some(({ typed }) => typed.some(({ is }) => is === "sum")) ? totals : [];
}
