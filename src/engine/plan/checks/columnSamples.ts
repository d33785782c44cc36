import { once, onceWith } from "../../common/once.ts";
import { foldName } from "../../common/text.ts";
import type { Block } from "../../layout/block.ts";
import { headersOf } from "../../layout/pickBlock.ts";
import { otherRowsOf } from "../../layout/rowKinds/index.ts";
import { shapeOf } from "../../layout/shape.ts";
import type { Sheet } from "../../master/workbook.ts";
import type { NumberFormat } from "../../master/styles.ts";
import type { CellValue } from "../../master/values.ts";
import { keyPart } from "../../recipe/keys.ts";
import { RowsById } from "../rowsById.ts";

/** How many rows of a list stand for all, spread over its length. */
const SAMPLE = 400;

/** A list that is no longer is read closely enough to leave out its totals and notes. */
const SHORT = 5000;

/** What one column of a list holds. */
export interface ColumnSample {
  readonly column: number;
  /** The ways to name it, as headers compare. */
  readonly names: readonly string[];
  /** The values of the filled cells that were looked at, and their ids as keys. */
  readonly values: readonly CellValue[];
  readonly ids: readonly string[];
  readonly format: NumberFormat;
}

export const samplesOf = once((block: Block): ColumnSample[] => {
  const { sheet, body } = block;
  const shape = shapeOf(sheet, body);
  const others = new Set(
    body.bottom - body.top < SHORT
      ? otherRowsOf(block)
          .filter(({ kind }) => kind !== "headings")
          .map(({ row }) => row)
      : [],
  );
  const all = others.size > 0 ? shape.filledRows.filter((row) => !others.has(row)) : shape.filledRows;
  // Short runs of neighbours show which values repeat, as rows far apart would not.
  const step = Math.ceil(all.length / SAMPLE);
  const rows = all.filter((_, i) => Math.floor(i / 10) % step === 0);
  const headers = headersOf(block).list;
  return [...shape.textColumns, ...shape.numberColumns]
    .sort((a, b) => a - b)
    .map((column) => {
      const ids = rows.map((row) => idAt(sheet, row, column));
      const filled = rows.filter((_, i) => ids[i] !== "");
      return {
        column,
        names: headers.find((header) => header.column === column)?.names.map(foldName) ?? [],
        values: filled.map((row) => sheet.value(row, column)!),
        ids: ids.filter((id) => id !== ""),
        format: sheet.numberFormat(filled[0] ?? body.top, column),
      };
    });
});

/** A cell's id as a key, or "" if it is empty or its result is not known. */
function idAt(sheet: Sheet, row: number, column: number): string {
  return keyPart(sheet.value(row, column) ?? null, "", sheet.workbook.date1904).id;
}

/** The rows of each value in some rows of a column, by its id as a key. */
export const rowsById = onceWith(
  (sheet: Sheet, [column, first, last]: readonly [number, number, number]) =>
    new RowsById({ first, last }, (row) => sheet.value(row, column) ?? null, {
      date1904: sheet.workbook.date1904,
    }),
);

/** Whether two columns have the same header, or one has the other's among its words. */
export function areNamedAlike(a: readonly string[], b: readonly string[]): boolean {
  const words = (name: string): string => ` ${name.replace(/[^\p{L}\p{N}]+/gu, " ").trim()} `;
  const joined = (name: string): string => words(name).replaceAll(" ", "");
  const within = (x: string, y: string): boolean =>
    words(y).includes(words(x)) ||
    (joined(x).length > 1 && (joined(y).startsWith(joined(x)) || joined(y).endsWith(joined(x))));
  return a.some((x) => b.some((y) => joined(x) !== "" && joined(y) !== "" && (within(x, y) || within(y, x))));
}
