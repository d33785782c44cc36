// A key that covers two different records: two people of one name, or one branch name in two regions.
import { foldName } from "../../common/text.ts";
import type { Findings } from "../../findings/findings.ts";
import type { InList } from "../../findings/kinds/listPlaces.ts";
import { labelAt } from "../../layout/cellKinds.ts";
import { shapeOf } from "../../layout/shape.ts";
import { beginsAsName } from "../../layout/words.ts";
import { splitColumns } from "../../recipe/mentions.ts";
import { columnName } from "../entryFor.ts";
import type { KeyRows, Selection } from "../selection.ts";
import { isIdOf, namesArea, namesPerson, namesPlace } from "./identityWords.ts";

/** How many of a key's rows are compared, spread over them all. */
const COMPARED_ROWS = 60;

/** How many columns are tried, from the left. */
const MOST_COLUMNS = 30;

/** Without a telling header, a column must have one value for at least this share of the keys. */
const LEAST_STEADY_SHARE = 0.75;

/** How many keys a finding names. */
const MOST_NAMED = 5;

/** A column that has one value for most keys. */
interface SteadyColumn {
  readonly column: number;
  readonly header: string;
  /** The keys for which it has several, each with a row for every value. */
  readonly mixed: ReadonlyMap<KeyRows, readonly number[]>;
  /** No value of it occurs under two keys, as with an id. */
  readonly isExclusive: boolean;
}

export function checkNamesakes(list: Selection, place: InList, findings: Findings): void {
  const { sheet, entry, layout, byKey, keyColumns } = list;
  const [keyColumn] = keyColumns;
  if (!byKey || keyColumn === undefined || entry.separators || entry.period) return;
  const groups = [...byKey.values()].filter(({ key }) => key.id !== "").map((group) => sampled(list, group));
  if (groups.length < 2) return;

  const steady = layout.headers.list
    .filter(
      ({ column }) =>
        !keyColumns.includes(column) && column >= layout.block.body.left && column <= layout.block.body.right,
    )
    .slice(0, MOST_COLUMNS)
    .flatMap(({ column }) => steadyColumn(list, groups, column) ?? []);
  const keyHeader = headerOf(list, keyColumn);
  const ids = steady.filter(({ header, isExclusive }) => isExclusive && isIdOf(header, keyHeader));
  // One id under two departments is one person who has moved.
  const deciding = ids.length > 0 ? ids : steady;
  const found = deciding.find(
    (other) =>
      other.mixed.size > 0 &&
      (ids.length > 0
        ? namesOne(list, groups, other, keyHeader)
        : tellsPlacesApart(list, groups, other, steady, keyHeader)),
  );
  if (!found) return;

  const keys = [...found.mixed].slice(0, MOST_NAMED).map(([{ key }, rows]) => ({
    key: key.text,
    values: rows.slice(0, 2).map((row) => sheet.text(row, found.column)),
  }));
  const column = columnName(layout.headers, found.column);
  const splitBy = [...splitColumns(entry.splitBy), column];
  findings.add("namesakes", { ...place, keys, count: found.mixed.size, column, splitBy });
}

/** Some of a key's rows. Those of a key that the recipe merges with it are meant to differ, and are left out. */
function sampled({ sheet, keyColumns }: Selection, { key, rows }: KeyRows): KeyRows {
  const step = Math.ceil(rows.length / COMPARED_ROWS);
  const some = rows.filter((_, i) => i % step === 0 || i === rows.length - 1);
  const keyAt = (row: number): string => keyColumns.map((column) => labelAt(sheet, row, column)).join("");
  const own = keyAt(rows[0] ?? 0);
  return { key, rows: some.filter((row) => [own, ""].includes(keyAt(row))) };
}

function steadyColumn(list: Selection, groups: readonly KeyRows[], column: number): SteadyColumn | undefined {
  const mixed = new Map<KeyRows, number[]>();
  const seen = new Set<string>();
  let isExclusive = true;
  for (const group of groups) {
    const values = new Map<string, number>();
    for (const row of group.rows) {
      const value = labelAt(list.sheet, row, column);
      if (value !== "" && !values.has(value)) values.set(value, row);
      if (values.size > MOST_NAMED) break;
    }
    if (values.size > 1) mixed.set(group, [...values.values()]);
    if (mixed.size * 2 > groups.length) return undefined;
    for (const value of values.keys()) {
      if (seen.has(value)) isExclusive = false;
      seen.add(value);
    }
  }
  return seen.size > 1 ? { column, header: headerOf(list, column), mixed, isExclusive } : undefined;
}

/** Whether the key is the name of what an id stands for, and not a team or a manager that several ids share. */
function namesOne(list: Selection, groups: readonly KeyRows[], id: SteadyColumn, keyHeader: string): boolean {
  if (namesPerson(keyHeader) || id.header.includes(keyHeader)) return true;
  if (!isMostlySteady(groups, id)) return false;
  // The rows of other keys repeat their id, as on a timesheet.
  if (repeatsUnderOthers(groups, id)) return true;
  const { sheet, layout, keyColumns } = list;
  const hasOtherName = shapeOf(sheet, layout.block.body).textColumns.some(
    (column) =>
      !keyColumns.includes(column) &&
      (namesPerson(headerOf(list, column)) ||
        groups.every(({ rows }) => beginsAsName(sheet.text(rows[0] ?? 0, column)))),
  );
  return !hasOtherName && groups.every(({ key }) => beginsAsName(key.text));
}

/** Whether a column of wider groups, such as regions, shows one key to be two. */
function tellsPlacesApart(
  list: Selection,
  groups: readonly KeyRows[],
  wider: SteadyColumn,
  steady: readonly SteadyColumn[],
  keyHeader: string,
): boolean {
  const { textColumns } = shapeOf(list.sheet, list.layout.block.body);
  if (!textColumns.includes(wider.column)) return false;
  if (namesPlace(keyHeader) && namesArea(wider.header)) return true;
  if (!isMostlySteady(groups, wider)) return false;
  const mixed = [...wider.mixed.keys()];
  // A list with one row for each name, and two for this one.
  const isRoster = groups.every((group) => group.rows.length === (wider.mixed.get(group)?.length ?? 1));
  if (namesPerson(keyHeader) && isRoster) return true;
  // Something that each key has one of its own, such as a manager, changes with it.
  const changesWithIt = (other: SteadyColumn): boolean =>
    other !== wider &&
    other.isExclusive &&
    textColumns.includes(other.column) &&
    other.mixed.size === mixed.length &&
    mixed.every((group) => other.mixed.get(group)?.join() === wider.mixed.get(group)?.join());
  const isOuter = list.keyColumns.every((column) => wider.column < column) || namesArea(wider.header);
  return isOuter && !wider.isExclusive && repeatsUnderOthers(groups, wider) && steady.some(changesWithIt);
}

function isMostlySteady(groups: readonly KeyRows[], { mixed }: SteadyColumn): boolean {
  return groups.length - mixed.size >= groups.length * LEAST_STEADY_SHARE;
}

/** Whether most keys that have one value in a column have it in several rows. A single row proves nothing. */
function repeatsUnderOthers(groups: readonly KeyRows[], { mixed }: SteadyColumn): boolean {
  const others = groups.filter((group) => !mixed.has(group));
  return others.filter(({ rows }) => rows.length > 1).length * 2 > others.length;
}

function headerOf({ layout }: Selection, column: number): string {
  return foldName(layout.headers.list.find((header) => header.column === column)?.names[0] ?? "");
}
