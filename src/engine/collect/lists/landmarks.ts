// The columns by which rows are told apart where the user names no id. They are read from how the rows were shared out,
// which later edits of the master do not change.
import { NONE } from "../cells/codes.ts";
import type { List } from "./list.ts";
import type { MasterList } from "./masterList.ts";

/** How far from the left a list names its rows. */
const NAME_REACH = 3;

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

/** Looks for a column near the left that has no value twice in all the copies, or else in any one of them. */
export function findName(master: MasterList, shares: readonly Share[]): void {
  if (master.idField !== undefined) return;
  // Further right, a whole number is more likely an amount.
  const namesRows = (field: number): boolean =>
    shares.every(({ list, places }) =>
      places.every((place) => {
        const value = list.columns[field]!.result(list.rows[place]!);
        return typeof value === "string" || (field === 0 && Number.isInteger(value));
      }),
    );
  const isUnique = (codes: readonly number[]): boolean => new Set(codes).size === codes.length;
  const fields = fieldsOf(master, shares)
    .filter((field) => field !== master.keyField)
    .slice(0, NAME_REACH)
    .filter((field) => master.columns[field]!.isSteady && namesRows(field));
  const everywhere = shares.length > 1 ? shares : [wholeShare(master)];
  const unique = fields.find((field) => isUnique(everywhere.flatMap((share) => codesIn(share, field))));
  const isTelling = shares.some(({ places }) => places.length > 1);
  master.namesAreUnique = unique !== undefined;
  master.nameField =
    unique ?? fields.find((field) => isTelling && shares.every((share) => isUnique(codesIn(share, field))));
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
