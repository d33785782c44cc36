// The columns by which rows are told apart where the user names no id. They are read from how the rows were shared out,
// which later edits of the master do not change.
import { NONE } from "../cells/codes.ts";
import type { List } from "./list.ts";
import type { MasterList } from "./masterList.ts";

/** How far from the left a list names its rows. */
const NAME_REACH = 3;

/** Distinct values over rows. */
const NEARLY_UNIQUE = 0.9;

/** The records that one copy has for its own. */
export interface Share {
  readonly list: List;
  readonly places: readonly number[];
}

/** The column that has one value in each copy, and sets the most copies apart. */
export function findKey(master: MasterList, shares: readonly Share[]): number | undefined {
  if (!shares.some(({ places }) => places.length > 1)) return undefined;
  const counts = fieldsOf(master, shares).map((field) => {
    const own = shares.map((share) => codesIn(share, field));
    if (own.some((codes) => codes.some((code) => code !== codes[0]))) return { field, count: 0 };
    const keys = new Set(own.flatMap((codes) => codes[0] ?? []));
    if (keys.size > 1) return { field, count: keys.size };
    // With one copy to go by, the master's rows that have its value must be mostly that copy's.
    const [key = NONE] = keys;
    const rows = master.columns[field]!.codes.filter((code) => code === key).length;
    return {
      field,
      count: Number(key !== NONE && rows < master.records.length && rows < 1.5 * own.flat().length),
    };
  });
  return counts.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count)[0]?.field;
}

/** The column in which each copy's rows of the master have one value of their own, but which copies lack or leave empty. */
export function findUnspokenKey(
  master: MasterList,
  shares: readonly Share[],
  isSent: (field: number) => boolean,
): number | undefined {
  if (shares.length < 2 || !shares.some(({ places }) => places.length > 1)) return undefined;
  return master.fields.find((field) => {
    if (master.columns[field]!.isFilledDown || (isSent(field) && field > 0)) return false;
    const own = shares.map((share) => codesIn(share, field));
    const keys = own.map((codes) => [...new Set(codes)].filter((code) => code !== NONE));
    const isKey = keys.every(({ length }) => length === 1) && new Set(keys.flat()).size === keys.length;
    return isKey && (!isSent(field) || own.flat().includes(NONE));
  });
}

/** Looks near the left for one column, or a few such as product and month, that tell the rows of each copy apart. */
export function findName(master: MasterList, shares: readonly Share[]): void {
  if (master.isIdNamed) return;
  const everywhere = shares.length > 1 ? shares : [wholeShare(master)];
  const namesIn = (some: readonly Share[], fields: readonly number[]): string[] =>
    some.flatMap((share) => {
      const columns = fields.map((field) => codesIn(share, field));
      return share.places.map((_, i) => columns.map((codes) => codes[i]).join());
    });
  const variety = (names: readonly string[]): number => new Set(names).size / names.length;
  const isUnique = (fields: readonly number[]): boolean => variety(namesIn(everywhere, fields)) === 1;
  const isUniqueInEach = (fields: readonly number[]): boolean =>
    shares.some(({ places }) => places.length > 1) &&
    shares.every((share) => !(variety(namesIn([share], fields)) < 1));

  const labels = fieldsOf(master, shares)
    .filter((field) => field !== master.keyField)
    .slice(0, NAME_REACH)
    .filter((field) => master.columns[field]!.isSteady && shares.every((share) => holdsLabels(share, field)));
  const [first, second, third] = labels.map((field) => [field]);
  // Where the first column all but names the rows, the next is no part of the name, and may well be edited.
  const prefixes =
    first && variety(namesIn(everywhere, first)) <= NEARLY_UNIQUE ? [labels.slice(0, 2), labels] : [];
  master.nameFields =
    [first, second].find((fields) => fields && isUnique(fields)) ??
    [first, prefixes[0], third && isUnique(third) ? third : prefixes[1]].find(
      (fields) => fields && (isUniqueInEach(fields) || isUnique(fields)),
    ) ??
    [];
  master.namesAreUnique = master.nameFields.length === 1 && isUnique(master.nameFields);
}

/** Texts, dates, or in the first column whole numbers, which further right are more likely amounts. */
function holdsLabels({ list, places }: Share, field: number): boolean {
  const column = list.columns[field]!;
  return places.every((place) => {
    const [row, value] = [list.rows[place]!, column.result(list.rows[place]!)];
    if (typeof value !== "number") return typeof value === "string";
    return column.numberFormat(row).showsDate || (field === 0 && Number.isInteger(value));
  });
}

/** All of the master's records, as if one copy had them. */
export function wholeShare(list: MasterList): Share {
  return { list, places: list.rows.flatMap((row, place) => (list.isRecord(row) ? place : [])) };
}

function fieldsOf(master: MasterList, shares: readonly Share[]): number[] {
  return master.fields.filter((field) => shares.every(({ list }) => list.columns[field]));
}

function codesIn({ list, places }: Share, field: number): number[] {
  const { codes } = list.columns[field]!;
  return places.map((place) => codes[place]!);
}
