// DSUM and its kin. The first row of the list and of the criteria holds headers.
import { CellError, type CellValue } from "../../master/values.ts";
import { parseCriterion, regionalKind } from "../criteria.ts";
import type { Evaluator } from "../evaluator.ts";
import { Grid, NUM, UNSUPPORTED, VALUE, type Values } from "../operands.ts";
import { fold } from "../order.ts";
import type { TotalName } from "../tally.ts";
import { computed, type ExcelFunction, type Family } from "./definition.ts";
import { columnOf } from "./lists.ts";

/** The rows of a list that pass all the criteria in any one row of those. */
function matchingRows(list: Grid, criteria: Grid, { budget, date1904 }: Evaluator): number[] {
  const alternatives = Array.from({ length: criteria.height - 1 }, (_, row) =>
    criteria.part(row + 1, 0, 1, criteria.width).values.flatMap((given, across) => {
      if (given === null) return [];
      const column = columnNamed(list, criteria.at(0, across));
      // Under any other header stands a formula, which Excel calculates for each row.
      if (column < 0 || given === "") throw UNSUPPORTED;
      return [{ column, criterion: parseCriterion(given, date1904, "begins") }];
    }),
  );
  budget.spend(list.heldRows * criteria.values.length);
  const passes = (row: number): boolean =>
    alternatives.some((conditions) =>
      conditions.every(({ column, criterion }) => {
        const value = list.at(row, column);
        const isNumeral =
          typeof value === "string" && typeof criterion.key === "number" && criterion.passes(value);
        if (isNumeral || criterion.unsureOf?.includes(regionalKind(value))) throw UNSUPPORTED;
        return criterion.passes(value);
      }),
    );
  return Array.from({ length: list.heldRows - 1 }, (_, row) => row + 1).filter(passes);
}

function columnNamed(list: Grid, header: CellValue): number {
  return header === null ? -1 : list.values.slice(0, list.width).map(fold).indexOf(fold(header));
}

const ofField = (work: (values: readonly CellValue[], evaluator: Evaluator) => Values): ExcelFunction =>
  computed(["range", "value", "range"], ([list, field = null, criteria], evaluator) => {
    if (field instanceof CellError) return field;
    if (!(list instanceof Grid && criteria instanceof Grid) || criteria.isCutShort) throw UNSUPPORTED;
    if (field === null || typeof field === "boolean" || list.height < 2 || criteria.height < 2)
      throw UNSUPPORTED;
    const column = typeof field === "number" ? Math.trunc(field) - 1 : columnNamed(list, field);
    if (column < 0 || column >= list.width) return VALUE;
    return work(
      matchingRows(list, criteria, evaluator).map((row) => list.at(row, column)),
      evaluator,
    );
  });

const total = (name: TotalName): ExcelFunction =>
  ofField((values, { totals }) => totals.total(name, [columnOf(values.filter((value) => value !== null))]));

const statistic = (name: string): ExcelFunction =>
  ofField((values, evaluator) => evaluator.apply(name, [columnOf(values)]));

export const DATABASE: Family = {
  DSUM: total("SUM"),
  DCOUNT: total("COUNT"),
  DCOUNTA: total("COUNTA"),
  DAVERAGE: total("AVERAGE"),
  DMIN: total("MIN"),
  DMAX: total("MAX"),
  DPRODUCT: statistic("PRODUCT"),
  DSTDEV: statistic("STDEV"),
  DSTDEVP: statistic("STDEVP"),
  DVAR: statistic("VAR"),
  DVARP: statistic("VARP"),
  DGET: ofField((values) => {
    if (values.includes(null)) throw UNSUPPORTED;
    return values.length > 1 ? NUM : (values[0] ?? VALUE);
  }),
};
