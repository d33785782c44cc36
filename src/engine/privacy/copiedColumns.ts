// A column that stays in a list, and has the values of one that is dropped from that list or from another.
import { rowsIn } from "../common/address.ts";
import { foldName, foldText } from "../common/text.ts";
import type { Review, ReviewedList } from "../copy/feature.ts";
import { columnPlace, hiddenColumnsOf } from "./hidden/columns.ts";
import { isYear, SMALLEST_AMOUNT } from "./search/figures.ts";

/** A number, also where it is typed as text, or a text as values compare. */
type Value = number | string;

/** How many rows are compared, how many different values must agree, and in what share of the rows. */
const [SAMPLE, MIN_VALUES, MOST] = [200, 3, 0.9];

interface ListColumn {
  readonly list: ReviewedList;
  readonly column: number;
  readonly header: string;
  /** From the top. */
  readonly sample: readonly (Value | undefined)[];
  /** How many of those are not empty. */
  readonly filled: number;
}

export function reviewCopiedColumns(job: Review): void {
  const isDropped = (list: ReviewedList, column: number): boolean =>
    !job.commonTo(list.sheet).columns.has(column) && !list.keyColumns.includes(column);
  const dropsAny = ({ sheet }: ReviewedList): boolean => job.commonTo(sheet).columns.removes();
  if (!job.lists.some(dropsAny)) return;
  const lists = job.lists.filter((list) => list.common.removes() || dropsAny(list));
  const columns = lists.flatMap((list) =>
    list.layout.headers.list.map(({ column, names }): ListColumn => {
      const sample = valuesOf(list, column, SAMPLE);
      const filled = sample.filter((value) => value !== undefined).length;
      return { list, column, header: foldName(names[0] ?? ""), sample, filled };
    }),
  );
  const kept = columns.filter(({ list, column }) => job.commonTo(list.sheet).columns.has(column));

  for (const secret of columns.filter(({ list, column }) => isDropped(list, column))) {
    const { list, column } = secret;
    const twins = kept.filter((other) => other.list === list && agreesByRow(secret, other));
    // A hidden column that has the values of a visible one only serves it.
    if (twins.length > 0 && hiddenColumnsOf(list.sheet).includes(column)) continue;
    const values = lists.length > 1 ? new Set(valuesOf(list, column, Infinity)) : new Set<Value>();
    const elsewhere = kept.filter((other) => other.list !== list && drawsOn(values, secret, other));
    for (const copy of [...twins, ...elsewhere].filter(
      (each) => !each.list.keyColumns.includes(each.column),
    )) {
      const original = columnPlace(list.sheet, column, job);
      job.findings.add("copiedColumn", { ...columnPlace(copy.list.sheet, copy.column, job), original });
    }
  }
}

function valuesOf({ sheet, layout }: ReviewedList, column: number, count: number): (Value | undefined)[] {
  const rows = rowsIn([
    { first: layout.firstRow, last: Math.min(layout.lastRow, sheet.cells.lastRow, layout.firstRow + count) },
  ]);
  return Array.from(rows, (row) => comparable(sheet.value(row, column)));
}

function comparable(value: unknown): Value | undefined {
  if (typeof value === "number") return value;
  const text = typeof value === "string" ? foldText(value) : "";
  if (text === "") return undefined;
  return /^\d{1,15}$/.test(text) ? Number(text) : text;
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
function drawsOn(values: ReadonlySet<Value | undefined>, secret: ListColumn, other: ListColumn): boolean {
  const filled = other.sample.filter((value) => value !== undefined);
  const shared = filled.filter((value) => values.has(value));
  if (other.header === secret.header) return shared.length > 0 && shared.length * 2 >= filled.length;
  const { sheet, layout } = other.list;
  const tells = (value: Value): boolean =>
    typeof value === "number"
      ? !isYear(value) && (Math.abs(value) >= SMALLEST_AMOUNT || !Number.isInteger(value))
      : value.length > 2 && /\p{L}/u.test(value);
  return (
    !sheet.numberFormat(layout.firstRow, other.column).showsDate &&
    new Set(shared.filter(tells)).size >= MIN_VALUES &&
    shared.length >= filled.length * MOST
  );
}
