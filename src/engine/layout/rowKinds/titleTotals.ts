// Totals that were typed among the titles, over the header.
import { rowsIn } from "../../common/address.ts";
import { FEWEST_RECORDS, isAbout, statisticsOf, TELLING, typedFigures, typedNumbers } from "./figures.ts";
import type { ListRows } from "./listRows.ts";
import { labelsOf } from "./totalLabels.ts";
import type { Guess, TypedFigure } from "./types.ts";

/** How many rows over the header are looked at, and how many of them may have figures and yet be no list. */
const REACH = 8;
const MOST_ROWS = 2;

/** Smaller numbers in a title are those of pages, weeks and versions. */
const SMALLEST_SUM = 60;

export function findTitleTotals(list: ListRows): Guess[] {
  const { sheet, shape, block } = list;
  const titles = [...rowsIn([{ first: Math.max(1, block.headerRow - REACH), last: block.headerRow - 1 }])]
    .map((row) => ({ row, numbers: typedNumbers(list, row).filter(({ isText }) => !isText) }))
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
  const totals = titles.map(({ row, numbers }) => {
    const { saysTotal } = labelsOf(list, row, records);
    const explained = numbers.flatMap(explain);
    const rest = (saysTotal ? typedFigures(list, row, records, { meansSum: true }) : []).filter(
      ({ column }) => !explained.some((figure) => figure.column === column),
    );
    return { row, saysTotal, typed: [...explained, ...rest] };
  });
  if (!totals.some(({ saysTotal, typed }) => saysTotal || typed.some(({ is }) => is === "sum"))) return [];
  // Over the header stands no record.
  return totals
    .filter(({ typed }) => typed.length > 0)
    .map(({ row, typed }) => ({ row, kind: "totals", typed, evidence: "stated" }));
}
