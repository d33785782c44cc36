// A column that stays, and has the values of one that is dropped.
import { rowsIn } from "../../common/address.ts";
import type { Review } from "../feature.ts";
import { columnPlace, hiddenColumnsOf } from "../hidden/columns.ts";
import { searchedLists } from "./search.ts";
import { tokenAt, type Token } from "./values.ts";

/** How many rows are compared, and how many different values must agree. */
const [SAMPLE, MIN_VALUES] = [200, 3];

export function reviewCopiedColumns(job: Review): void {
  for (const { entry, sheet, body, droppedColumns, keyColumns } of searchedLists(job)) {
    const rows = [...rowsIn([{ first: body.top, last: Math.min(body.bottom, body.top + SAMPLE) }])];
    const valuesIn = (column: number): (Token | undefined)[] =>
      rows.map((row) => tokenAt(sheet, sheet.cells.find(row, column)));
    // A hidden column that has the values of a visible one only serves it.
    const secrets = droppedColumns
      .filter((column) => !hiddenColumnsOf(sheet).includes(column))
      .map((column) => ({ column, values: valuesIn(column) }));
    if (secrets.length === 0) continue;

    for (const { column } of job.lists[entry]!.layout.headers.list) {
      if (droppedColumns.includes(column) || keyColumns.includes(column)) continue;
      const own = valuesIn(column);
      const original = secrets.find(({ values }) => {
        const same = values.filter((value, i) => value !== undefined && value === own[i]);
        return (
          new Set(same).size >= MIN_VALUES &&
          same.length >= values.filter((value) => value !== undefined).length * 0.9
        );
      });
      if (original)
        job.findings.add("copiedColumn", {
          ...columnPlace(sheet, column, job),
          original: columnPlace(sheet, original.column, job),
        });
    }
  }
}
