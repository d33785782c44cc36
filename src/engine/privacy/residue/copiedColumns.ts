// A column that stays in a list, and has the values of one that is dropped from that list or from another.
import { rowsIn } from "../../common/address.ts";
import { foldName } from "../../common/text.ts";
import type { Review } from "../../copy/feature.ts";
import { columnPlace, hiddenColumnsOf } from "../hidden/columns.ts";
import type { SearchedList } from "./listIndex.ts";
import { searchedLists } from "./search.ts";
import { isLongText, isYear, MIN_FIGURE, tokenAt, type Token } from "./values.ts";

/** How many rows are compared, how many different values must agree, and in what share of the rows. */
const [SAMPLE, MIN_VALUES, MOST] = [200, 3, 0.9];

interface ListColumn {
  readonly list: SearchedList;
  readonly column: number;
  readonly header: string;
  /** From the top. */
  readonly sample: readonly (Token | undefined)[];
  /** How many of those are not empty. */
  readonly filled: number;
}

export function reviewCopiedColumns(job: Review): void {
  const lists = searchedLists(job);
  if (lists.every(({ droppedColumns }) => droppedColumns.length === 0)) return;
  const columns = lists.flatMap((list) =>
    job.lists[list.entry]!.layout.headers.list.map(({ column, names }): ListColumn => {
      const sample = valuesOf(list, column, SAMPLE);
      const filled = sample.filter((value) => value !== undefined).length;
      return { list, column, header: foldName(names[0] ?? ""), sample, filled };
    }),
  );
  const kept = columns.filter(({ list, column }) => job.commonTo(list.sheet).columns.has(column));

  for (const secret of columns.filter(({ list, column }) => list.droppedColumns.includes(column))) {
    const { list, column } = secret;
    const twins = kept.filter((other) => other.list === list && agreesByRow(secret, other));
    // A hidden column that has the values of a visible one only serves it.
    if (twins.length > 0 && hiddenColumnsOf(list.sheet).includes(column)) continue;
    const values = lists.length > 1 ? new Set(valuesOf(list, column, Infinity)) : new Set<Token>();
    const elsewhere = kept.filter((other) => other.list !== list && drawsOn(values, secret, other));
    for (const copy of [...twins, ...elsewhere].filter(
      (each) => !each.list.keyColumns.includes(each.column),
    )) {
      const original = columnPlace(list.sheet, column, job);
      job.findings.add("copiedColumn", { ...columnPlace(copy.list.sheet, copy.column, job), original });
    }
  }
}

function valuesOf({ sheet, body }: SearchedList, column: number, count: number): (Token | undefined)[] {
  const rows = rowsIn([{ first: body.top, last: Math.min(body.bottom, body.top + count) }]);
  return Array.from(rows, (row) => tokenAt(sheet, sheet.cells.find(row, column)));
}

function agreesByRow({ sample, filled }: ListColumn, other: ListColumn): boolean {
  // Every dropped column meets every kept one, and nearly all differ at once.
  let spare = filled - Math.ceil(filled * MOST);
  for (let i = 0; i < sample.length; i++)
    if (sample[i] !== undefined && sample[i] !== other.sample[i] && spare-- === 0) return false;
  return (
    new Set(sample.filter((value, i) => value !== undefined && value === other.sample[i])).size >= MIN_VALUES
  );
}

/** Under another header, only values that two lists would hardly share by chance count. */
function drawsOn(values: ReadonlySet<Token | undefined>, secret: ListColumn, other: ListColumn): boolean {
  const filled = other.sample.filter((value) => value !== undefined);
  const shared = filled.filter((value) => values.has(value));
  if (other.header === secret.header) return shared.length > 0 && shared.length * 2 >= filled.length;
  const { sheet, body } = other.list;
  const tells = (value: Token): boolean =>
    typeof value === "number"
      ? !isYear(value) && (Math.abs(value) >= MIN_FIGURE || !Number.isInteger(value))
      : isLongText(value);
  return (
    !sheet.numberFormat(body.top, other.column).showsDate &&
    new Set(shared.filter(tells)).size >= MIN_VALUES &&
    shared.length >= filled.length * MOST
  );
}
