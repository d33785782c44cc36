import { rowTest, type RowSpan } from "../address.ts";
import { supplyResults } from "../formula/results/index.ts";
import { MAX_COPIES } from "../limits.ts";
import { CopyCullError, inField, type FieldPath } from "../problems.ts";
import { compileCondition, leavesOf, type ConditionScope, type RowTest } from "../recipe/conditions.ts";
import { headersIn } from "../recipe/formulaTemplate.ts";
import { parseRowList } from "../recipe/rowList.ts";
import { foldName } from "../recipe/text.ts";
import type { Column, Condition, SheetRecipe, SplitBy } from "../recipe/types.ts";
import type { Sheet } from "../sheet/sheet.ts";
import type { Warnings } from "../warnings.ts";
import { formatCount } from "../wording.ts";
import { ColumnReader } from "./columnReader.ts";
import { letteredColumn } from "./headers.ts";
import { keyPart, keyReader, makeKey, type Key } from "./keys.ts";
import { findLayout, type Layout } from "./layout.ts";

export interface KeyRows {
  readonly key: Key;
  readonly rows: number[];
}

/** What one entry of a recipe picks from its sheet. All lists of rows ascend. */
export interface Selection {
  readonly sheet: Sheet;
  readonly entry: SheetRecipe;
  readonly field: FieldPath;
  readonly layout: Layout;
  /** Those within the layout's rows. */
  readonly protectedRows: readonly number[];
  /** The unprotected rows that pass the condition. */
  readonly kept: readonly number[];
  /** The kept rows by the id of their key, if the sheet is split. */
  readonly byKey: ReadonlyMap<string, KeyRows> | null;
  readonly keyColumns: readonly number[];
}

export interface SelectionScope {
  readonly warnings: Warnings;
  /** Whether a key gets a copy. */
  wants(key: Key): boolean;
}

export async function selectRows(
  sheet: Sheet,
  entry: SheetRecipe,
  field: FieldPath,
  scope: SelectionScope,
): Promise<Selection> {
  const spans = inField([...field, "protectedRows"], () => parseRowList(entry.protectedRows ?? ""));
  const layout = inField([...field, "lastRow"], () =>
    findLayout(sheet, {
      ...entry,
      columns: namedColumns(entry),
      protectedRows: spans,
      pickedRows: pickedRows(entry),
    }),
  );
  const { headers, firstRow, lastRow } = layout;
  const columns = readColumns(entry).flatMap((column) => letteredColumn(column) ?? headers.matches(column));
  await supplyResults(sheet.workbook, { sheet, columns });

  const conditions: ConditionScope = {
    warnings: scope.warnings,
    column: (column) => new ColumnReader(sheet, headers.find(column)),
  };
  const passes = entry.keep ? compileCondition(entry.keep, [...field, "keep"], conditions) : () => true;
  const isProtected = rowTest(spans);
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
  return { sheet, entry, field, layout, protectedRows, kept, byKey, keyColumns };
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

function splitColumns(splitBy: SplitBy | undefined): Column[] {
  return typeof splitBy === "string" ? [splitBy] : Array.isArray(splitBy) ? splitBy : [];
}

function conditionsOf({ keep, splitBy }: SheetRecipe): Condition[] {
  const groups = typeof splitBy === "object" && "groups" in splitBy ? splitBy.groups : [];
  return [...(keep ? [keep] : []), ...groups.map((group) => group.keep)];
}

/** The columns whose values decide where a row goes. */
function readColumns(entry: SheetRecipe): Column[] {
  const compared = conditionsOf(entry)
    .flatMap(leavesOf)
    .flatMap((leaf) => ("column" in leaf ? [leaf.column] : []));
  return [...splitColumns(entry.splitBy), ...compared];
}

/** Every column that the entry expects the master to have. */
function namedColumns(entry: SheetRecipe): Column[] {
  const rules = entry.formulas ?? [];
  const added = rules.flatMap(({ header }) => (header === undefined ? [] : [foldName(header)]));
  const inFormulas = rules
    .flatMap(({ formula }) => headersIn(formula))
    .filter((name) => !added.includes(foldName(name)));
  return [...new Set([...readColumns(entry), ...rules.map(({ column }) => column), ...inFormulas])];
}

function pickedRows(entry: SheetRecipe): RowSpan[] {
  const lists = conditionsOf(entry)
    .flatMap(leavesOf)
    .flatMap((leaf) => ("rows" in leaf ? [leaf.rows] : []));
  try {
    return parseRowList(lists.join(","));
  } catch {
    // Compiling the condition reports this, with the field that it is in.
    return [];
  }
}
