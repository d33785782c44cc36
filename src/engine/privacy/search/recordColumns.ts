// Which columns of a list say whose a record is. Their values are what the search looks for.
import { rowsIn } from "../../common/address.ts";
import { foldName } from "../../common/text.ts";
import type { Review, ReviewedList } from "../../copy/feature.ts";
import type { CellValue } from "../../master/values.ts";
import type { Copies } from "../copies.ts";
import type { Holders } from "../holders.ts";
import { meaningOf, namesId } from "./headerWords.ts";
import { wordsOf } from "./words.ts";

/** So many rows, spread over a list, stand for all of it. */
const SAMPLE = 150;
/** In a column of ids or names, at least this share of the rows has a value that no other reader's row has. */
const MOSTLY = 0.6;
/** A list with one row for each of so few keys is one of regions or teams, and not of people. */
const FEW_KEYS = 12;

/**
 * - "key": decides who gets the row.
 * - "person": names, addresses or ids of people and firms, by its header.
 * - "record": ids and other names, by its values.
 * - "thing": names of goods and the like. Every reader may look those up.
 */
export type ColumnKind = "key" | "person" | "record" | "thing";

export interface RecordColumn {
  readonly list: ReviewedList;
  readonly column: number;
  readonly header: string;
  /** Undefined if its text identifies nothing. Its figures are still looked for. */
  readonly kind: ColumnKind | undefined;
  /** Nearly every row has a value of its own. */
  readonly isDistinct: boolean;
  /** Its header says that it names people or firms. */
  readonly hasPeople: boolean;
  /** Its values give something away by themselves. A person's name does, and a region's does not. */
  readonly tellsAlone: boolean;
  /** Its numbers are ids or keys, and no amounts. */
  readonly hasNumberIds: boolean;
  readonly hasFigures: boolean;
  readonly hasNumbersAsText: boolean;
  /** It is in no copy, so its values are nobody's to see. */
  readonly isDropped: boolean;
}

/** The columns of which some copy lacks cells. */
export function recordColumnsOf(job: Review, holders: Holders): RecordColumn[] {
  return job.lists.flatMap((list) => {
    const { columns: kept } = job.commonTo(list.sheet);
    const losesRows = list.common.removes();
    if (!losesRows && !kept.removes()) return [];
    const rows = sampleOf(list);
    const { first, last } = list.layout.columns;
    const used = [...new Set(rows.flatMap((row) => list.sheet.filledColumns(row)))]
      .filter((column) => column >= first && column <= last)
      .sort((a, b) => a - b);
    const keyColumns = holders.dividedLists.includes(list) ? list.decidingColumns : [];
    return used
      .filter((column) => losesRows || !kept.has(column))
      .map((column) => {
        const isKey = keyColumns.includes(column);
        const facts = { isKey, isFirst: column === used[0], isDropped: !isKey && !kept.has(column) };
        return describe(list, column, rows, holders, facts);
      });
  });
}

function sampleOf({ sheet, layout }: ReviewedList): number[] {
  const span = { first: layout.firstRow, last: Math.min(layout.lastRow, sheet.cells.lastRow) };
  const others = new Set(layout.otherRows.map(({ row }) => row));
  const count = span.last - span.first + 1;
  // Steps of the golden ratio fall in with no rhythm that the rows may have.
  const spread = (_: unknown, i: number): number => span.first + Math.floor(((i * 0.6180339887) % 1) * count);
  const rows = count <= SAMPLE ? rowsIn([span]) : new Set(Array.from({ length: SAMPLE }, spread));
  return [...rows].filter((row) => !others.has(row));
}

function describe(
  list: ReviewedList,
  column: number,
  rows: readonly number[],
  holders: Holders,
  { isKey, isFirst, isDropped }: Record<"isKey" | "isFirst" | "isDropped", boolean>,
): RecordColumn {
  const { sheet, layout } = list;
  const header = foldName(layout.headers.list.find((each) => each.column === column)?.names[0] ?? "");
  const meaning = meaningOf(header);
  const filled = rows.filter((row) => (sheet.value(row, column) ?? "") !== "");
  const values = filled.map((row) => sheet.value(row, column) ?? null);
  const isMostly = (holds: (value: CellValue) => boolean): boolean =>
    values.filter(holds).length >= values.length * MOSTLY;

  const isDistinct = values.length > 1 && new Set(values).size >= values.length * MOSTLY;
  const owners = ownersOf(values, (i) => holders.ofRow(list, filled[i] ?? 0));
  const isOwned = list.shares !== undefined && isMostly((value) => owners.get(value) !== null);
  // "Open" and "Paid" fall to one reader each by chance. Full names and codes hardly do.
  const isElaborate = (value: CellValue): boolean =>
    typeof value === "string" && (/\d/.test(value) || wordsOf(value).length > 1);

  // "Manager" is a column of people. "Manager approval" and "Staff cost" are none.
  const isOneWord = meaning === "people" && wordsOf(header).length === 1;
  const arePeople =
    meaning === "names" || (meaning === "people" && (isOneWord || isDistinct || isMostly(isElaborate)));

  const format = sheet.numberFormat(filled[0] ?? 0, column);
  const isWhole = !format.showsDate && !/[,.%$€£¥]/.test(format.code) && isMostly(Number.isInteger);
  const isIdColumn = isWhole && (isDistinct || isOwned) && (isFirst || namesId(header) || isOneWord);

  let kind: ColumnKind | undefined;
  if (isKey) kind = "key";
  else if (arePeople) kind = "person";
  else if (meaning === "things") kind = isDistinct ? "thing" : undefined;
  else if (isDistinct && !isWhole && namesId(header)) kind = "person";
  else if (isDistinct || isIdColumn || (isOwned && isMostly(isElaborate))) kind = "record";
  return {
    list,
    column,
    header,
    kind,
    isDistinct,
    hasPeople: arePeople,
    tellsAlone: !isKey || arePeople || (isDistinct && values.length > FEW_KEYS),
    hasNumberIds: isKey
      ? list.keyColumns.includes(column) && !format.showsDate
      : isIdColumn && kind !== undefined,
    hasFigures: !format.showsDate && !isKey && !isIdColumn,
    hasNumbersAsText: values.some((value) => typeof value === "string" && /^\W{0,3}\d[^a-z]*$/i.test(value)),
    isDropped,
  };
}

/** For each value, the copies that have its rows, or null if those differ from row to row. */
function ownersOf(
  values: readonly CellValue[],
  copiesAt: (i: number) => Copies,
): Map<CellValue, Copies | null> {
  const owners = new Map<CellValue, Copies | null>();
  values.forEach((value, i) => {
    const copies = copiesAt(i);
    owners.set(value, !owners.has(value) || owners.get(value) === copies ? copies : null);
  });
  return owners;
}
