import { rowTest } from "../common/address.ts";
import { CopyCullError, inField, type FieldPath } from "../common/errors.ts";
import { MAX_COPIES } from "../common/limits.ts";
import { formatCount } from "../common/wording.ts";
import type { Findings } from "../findings/findings.ts";
import { ColumnReader } from "../master/columnReader.ts";
import { keyPart, keyReader, makeKey, type Key } from "../recipe/keys.ts";
import { splitColumns } from "../recipe/mentions.ts";
import type { SplitBy } from "../recipe/types.ts";
import { compileCondition, type ConditionScope, type RowTest } from "./conditions.ts";
import type { List } from "./list.ts";

export interface KeyRows {
  readonly key: Key;
  readonly rows: number[];
}

/** What one entry of a recipe picks from its sheet. All lists of rows ascend. */
export interface Selection extends List {
  /** Those within the layout's rows. */
  readonly protectedRows: readonly number[];
  /** The unprotected rows that pass the condition. */
  readonly kept: readonly number[];
  /** The kept rows by the id of their key, if the sheet is split. */
  readonly byKey: ReadonlyMap<string, KeyRows> | null;
  readonly keyColumns: readonly number[];
  readonly droppedColumns: readonly number[];
}

export interface SelectionScope {
  readonly findings: Findings;
  /** Whether a key gets a copy. */
  wants(key: Key): boolean;
}

/** The results of the list's `decidingColumns` must be known by now. */
export function selectRows(list: List, scope: SelectionScope): Selection {
  const { sheet, entry, field, layout, protectedSpans, pickedRows } = list;
  const { headers, firstRow, lastRow } = layout;
  const conditions: ConditionScope = {
    findings: scope.findings,
    pickedRows,
    column: (column) => new ColumnReader(sheet, headers.find(column)),
  };
  const passes = entry.keep ? compileCondition(entry.keep, [...field, "keep"], conditions) : () => true;
  const isProtected = rowTest(protectedSpans);
  const protectedRows: number[] = [];
  const kept: number[] = [];
  inField([...field, "keep"], () => {
    for (let row = firstRow; row <= lastRow; row++) {
      if (isProtected(row)) protectedRows.push(row);
      else if (passes(row)) kept.push(row);
    }
  });

  const splitField = [...field, "splitBy"];
  const { splitBy } = entry;
  const byKey =
    splitBy === undefined
      ? null
      : inField(splitField, () => {
          const filled = kept.filter((row) => !sheet.isEmpty(row));
          return groupRows(filled, keysOfRow(splitBy, splitField, conditions), scope);
        });
  const keyColumns = splitColumns(splitBy).map((column) => headers.find(column));
  const droppedColumns = (entry.dropColumns ?? []).map((column, i) =>
    inField([...field, "dropColumns", i], () => headers.find(column)),
  );
  return { ...list, protectedRows, kept, byKey, keyColumns, droppedColumns };
}

export function tooManyCopies(field?: FieldPath): CopyCullError {
  return new CopyCullError(
    `The split would make more than ${formatCount(MAX_COPIES)} copies, which is CopyCull's limit. Split by a column with fewer values, or keep fewer rows.`,
    field,
  );
}

/** Calls `place` with each key that a row has. `index` counts the rows being split. */
type KeysOfRow = (row: number, index: number, place: (key: Key) => void) => void;

function keysOfRow(splitBy: SplitBy, field: FieldPath, scope: ConditionScope): KeysOfRow {
  if (typeof splitBy === "string" || Array.isArray(splitBy)) {
    const read = keyReader(splitColumns(splitBy).map((column) => scope.column(column)));
    return (row, _, place) => place(read(row));
  }
  if ("every" in splitBy) {
    const keys: Key[] = [];
    return (_, index, place) => {
      const number = Math.floor(index / splitBy.every) + 1;
      place((keys[number] ??= makeKey([keyPart(number, String(number), false)])));
    };
  }
  const groups = splitBy.groups.map(({ key, keep }, i): [Key, RowTest] => [
    makeKey([keyPart(key, key, false)]),
    compileCondition(keep, [...field, "groups", i, "keep"], scope),
  ]);
  return (row, _, place) => groups.forEach(([key, holds]) => holds(row) && place(key));
}

function groupRows(
  rows: readonly number[],
  keysOf: KeysOfRow,
  { wants }: SelectionScope,
): Map<string, KeyRows> {
  const byKey = new Map<string, KeyRows>();
  rows.forEach((row, index) =>
    keysOf(row, index, (key) => {
      const known = byKey.get(key.id)?.rows;
      if (!known && wants(key) && byKey.set(key.id, { key, rows: [row] }).size > MAX_COPIES)
        throw tooManyCopies();
      // Two groups may have one key.
      if (known && known[known.length - 1] !== row) known.push(row);
    }),
  );
  return byKey;
}
