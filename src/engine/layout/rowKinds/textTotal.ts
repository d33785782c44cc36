// The total of an export that stores all its amounts as text.
import { readNumber } from "../../recipe/readings.ts";
import { FEWEST_RECORDS, isAbout, workOut } from "./figures.ts";
import type { ListRows, OtherRow, TypedFigure } from "./listRows.ts";

/** How many rows at the end are tried, since notes may follow. */
const REACH = 6;

export function findTextTotal(list: ListRows): OtherRow[] {
  const { sheet, records, labelColumn } = list;
  for (let end = records.length - 1; end >= Math.max(FEWEST_RECORDS, records.length - REACH); end--) {
    const row = records[end]!;
    if (!list.isSparse(row) || list.recurs(row, labelColumn)) continue;
    const typed = list.filled(row).flatMap((column): TypedFigure[] => {
      const text = sheet.value(row, column);
      const value = typeof text === "string" && column !== labelColumn ? readNumber(text) : null;
      if (typeof value !== "number" || value === 0) return [];
      const sum: TypedFigure = { column, is: "sum", readsText: true };
      return [isAbout(value, workOut(sheet, sum, records.slice(0, end))!) ? sum : { column, is: undefined }];
    });
    if (typed.some(({ is }) => is)) return [{ row, kind: "totals", typed }];
  }
  return [];
}
