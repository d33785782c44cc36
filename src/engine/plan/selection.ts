import { rowTest } from "../common/address.ts";
import { CopyCullError, inField, type FieldPath } from "../common/errors.ts";
import { MAX_COPIES } from "../common/limits.ts";
import { formatCount } from "../common/wording.ts";
import type { Findings } from "../findings/findings.ts";
import { ColumnReader } from "../master/columnReader.ts";
import type { Key, KeyOptions } from "../recipe/keys.ts";
import { splitColumns } from "../recipe/mentions.ts";
import { compileCondition, type ConditionScope } from "./conditions.ts";
import { keylessDoubts } from "./keylessDoubts.ts";
import type { List } from "./list.ts";
import { keysInColumn, keysOfRow, type KeysOfRow } from "./rowKeys.ts";

export interface KeyRows {
  readonly key: Key;
  readonly rows: number[];
}

/** What one entry of a recipe picks from its list. All lists of rows ascend, and have none that it recognizes as no data. */
export interface Selection extends List {
  /** Those within the layout's rows, with the rows whose role is "everyone". */
  readonly protectedRows: readonly number[];
  /** In no copy: the rows whose role is "nobody", and doubtful rows without a key. Some may lie around the list. */
  readonly withheldRows: readonly number[];
  /** The unprotected rows that pass the condition. */
  readonly kept: readonly number[];
  /** The kept rows by the id of their key, if the list is split or follows one that is. */
  readonly byKey: ReadonlyMap<string, KeyRows> | null;
  readonly keyColumns: readonly number[];
  readonly droppedColumns: readonly number[];
}

/** Where the rows with one id go. */
export interface Destination {
  /** To every copy. */
  readonly isCommon: boolean;
  readonly isKept: boolean;
  readonly keys: readonly Key[];
}

export interface SelectionScope extends KeyOptions {
  readonly findings: Findings;
  /** The key whose copy takes the rows of this one, if any does. */
  copyFor(key: Key): Key | undefined;
  /** For a list that follows another. */
  readonly leader?: {
    readonly isSplit: boolean;
    readonly destinationOf: (id: string) => Destination | undefined;
  };
}

type Rows = Pick<Selection, "protectedRows" | "withheldRows" | "kept" | "byKey">;

/** The results of the list's `decidingColumns` must be known by now. */
export function selectRows(list: List, scope: SelectionScope): Selection {
  const { sheet, entry, field, layout, pickedRows } = list;
  const { splitBy, dropColumns = [] } = entry;
  const { headers } = layout;
  const conditions = {
    ...scope,
    pickedRows,
    column: (column: string) => new ColumnReader(sheet, headers.find(column)),
  };
  let rows = keepRows(list, conditions);
  if (entry.recognize?.length || entry.fillDown) rows = withoutRows(rows, keylessDoubts(list, rows.kept));
  if (scope.leader) rows = inField([...field, "follows"], () => follow(list, rows, scope));
  if (splitBy !== undefined) {
    const splitField = [...field, "splitBy"];
    const split = (): Rows["byKey"] =>
      groupRows(filled(list, rows.kept), keysOfRow(list, splitBy, splitField, conditions), scope);
    rows = { ...rows, byKey: inField(splitField, split) };
  }
  return {
    ...list,
    ...rows,
    keyColumns: splitColumns(splitBy).map((column) => headers.find(column)),
    droppedColumns: dropColumns.map((column, i) =>
      inField([...field, "dropColumns", i], () => headers.find(column)),
    ),
  };
}

export function tooManyCopies(field?: FieldPath): CopyCullError {
  return new CopyCullError(
    `The split would make more than ${formatCount(MAX_COPIES)} copies, which is CopyCull's limit. Split by a column with fewer values, or keep fewer rows.`,
    field,
  );
}

function keepRows({ entry, field, layout, protectedSpans }: List, conditions: ConditionScope): Rows {
  const passes = entry.keep ? compileCondition(entry.keep, [...field, "keep"], conditions) : () => true;
  const isProtected = rowTest(protectedSpans);
  const isOther = rowTest(layout.otherRows.map(({ row }) => ({ first: row, last: row })));
  const protectedRows: number[] = [];
  const kept: number[] = [];
  inField([...field, "keep"], () => {
    for (let row = layout.firstRow; row <= layout.lastRow; row++) {
      const role = layout.roles.get(row);
      if (role === "nobody") continue;
      if (role === "everyone" || isProtected(row)) protectedRows.push(row);
      else if (!isOther(row) && passes(row)) kept.push(row);
    }
  });
  const withheldRows = [...layout.roles.keys()].filter((row) => layout.roles.get(row) === "nobody");
  return { protectedRows, withheldRows: withheldRows.sort((a, b) => a - b), kept, byKey: null };
}

function withoutRows(rows: Rows, withheld: readonly number[]): Rows {
  if (withheld.length === 0) return rows;
  const isWithheld = new Set(withheld);
  return {
    ...rows,
    kept: rows.kept.filter((row) => !isWithheld.has(row)),
    withheldRows: [...rows.withheldRows, ...withheld].sort((a, b) => a - b),
  };
}

function filled({ sheet, layout }: List, rows: readonly number[]): number[] {
  return rows.filter((row) => !sheet.isEmpty(row, layout.columns));
}

function follow(list: List, rows: Rows, scope: SelectionScope): Rows {
  const { column, sheet: leader } = list.entry.follows!;
  const { isSplit, destinationOf } = scope.leader!;
  const idsOf = keysInColumn(list, column, scope);
  const destinationsOf = (row: number): Destination[] =>
    idsOf(row).flatMap(({ id }) => destinationOf(id) ?? []);
  const orphans = scope.findings.cells("followsNothing", { sheet: list.sheet.name, leader });
  const number = list.layout.headers.find(column);

  const [common, kept] = [[...rows.protectedRows], [] as number[]];
  for (const row of filled(list, rows.kept)) {
    const found = destinationsOf(row);
    if (found.length === 0) orphans.add(row, number);
    else if (found.some(({ isCommon }) => isCommon)) common.push(row);
    else if (found.some(({ isKept }) => isKept)) kept.push(row);
  }
  const keysOf: KeysOfRow = (row) => destinationsOf(row).flatMap(({ keys }) => keys);
  return {
    ...rows,
    protectedRows: common.sort((a, b) => a - b),
    kept,
    byKey: isSplit ? groupRows(kept, keysOf, { copyFor: (key) => key }) : null,
  };
}

function groupRows(
  rows: readonly number[],
  keysOf: KeysOfRow,
  { copyFor }: Pick<SelectionScope, "copyFor">,
): Map<string, KeyRows> {
  const byKey = new Map<string, KeyRows>();
  /** By the id of a key as the rows have it. Null if it gets no copy. */
  const groups = new Map<string, number[] | null>();
  const groupOf = (found: Key): number[] | null => {
    const key = copyFor(found);
    if (key && !byKey.has(key.id) && byKey.set(key.id, { key, rows: [] }).size > MAX_COPIES)
      throw tooManyCopies();
    return key ? byKey.get(key.id)!.rows : null;
  };
  rows.forEach((row, index) => {
    for (const key of keysOf(row, index)) {
      let group = groups.get(key.id);
      if (group === undefined) groups.set(key.id, (group = groupOf(key)));
      // A row may have one key twice.
      if (group && group[group.length - 1] !== row) group.push(row);
    }
  });
  return byKey;
}
