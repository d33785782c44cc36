import type { Span } from "../common/address.ts";
import { MAX_COPIES } from "../common/limits.ts";
import { once, onceWith } from "../common/once.ts";
import { foldName } from "../common/text.ts";
import { describeColumns, layoutOf, type ColumnSummary, type SheetRows } from "../job/inspect.ts";
import type { Block } from "../layout/block.ts";
import { otherRowsOf } from "../layout/rowKinds/index.ts";
import { shapeOf } from "../layout/shape.ts";
import type { CellValue } from "../master/values.ts";
import type { Workbook } from "../master/workbook.ts";
import { differOnlyAsIds, keyPart } from "../recipe/keys.ts";
import { namesProperty, namesReader } from "./headerWords.ts";

/** A column whose first so many values nearly all differ is not read further. */
const SAMPLE = 1000;

/** Numbers with more values than this are quantities, unless their header says otherwise. */
const MOST_NUMBERS = 25;

export interface SplitColumn extends ColumnSummary {
  /** How many copies it would make. */
  readonly copies: number;
  /** Its values come back, or name people or places: someone might well split by it. */
  readonly isLikely: boolean;
}

/** The columns that a list could be split by, the likeliest first. */
export function rankSplitColumns(workbook: Workbook, entry: SheetRows): SplitColumn[] {
  const sheet = workbook.sheet(entry.name);
  const layout = layoutOf(sheet, entry);
  const { body } = layout.block;
  return describeColumns(sheet, layout)
    .filter(
      ({ number, type }) =>
        number >= body.left && number <= body.right && (type === "text" || type === "number"),
    )
    .flatMap(({ number, ...column }) => {
      const counts = countValues(layout.block, {
        number,
        first: layout.firstRow,
        last: layout.lastRow,
        most: column.type === "number" && !namesReader(foldName(column.header)) ? MOST_NUMBERS : MAX_COPIES,
      });
      if (!counts || counts.values < 2) return [];
      const most = column.type === "number" ? Math.min(MOST_NUMBERS, counts.rows / 2) : counts.rows * 0.75;
      const isLikely =
        counts.values <= most ||
        (namesReader(foldName(column.header)) && counts.values <= Math.max(100, counts.rows / 2));
      if (!isLikely && (column.type === "number" || counts.values > 100)) return [];
      const score = scoreOf(column, counts) - (number - body.left) / 50;
      return { column: { ...column, copies: counts.values + Number(counts.blanks > 0), isLikely }, score };
    })
    .sort((a, b) => Number(b.column.isLikely) - Number(a.column.isLikely) || b.score - a.score)
    .map(({ column }) => column);
}

interface Counts {
  readonly rows: number;
  readonly values: number;
  readonly blanks: number;
  /** The share of the rows that the commonest value has. */
  readonly commonest: number;
  readonly meanLength: number;
}

function scoreOf(
  { header, type }: ColumnSummary,
  { rows, values, blanks, commonest, meanLength }: Counts,
): number {
  const name = foldName(header);
  // People send a handful to a few dozen copies. Two values are mostly a yes and a no.
  const count = values === 2 ? -1.5 : -Math.max(0, Math.log2(values / 25)) * 1.2;
  const words = namesProperty(name) ? -2 : namesReader(name) ? 3 : 0;
  const form =
    (type === "number" ? (words > 0 ? -2.5 : -6) : 0) - (meanLength > 40 ? 3 : meanLength < 2 ? 1 : 0);
  return count + words + form - (5 * blanks) / rows - (2 * values) / rows - Math.max(0, commonest - 0.7) * 8;
}

/** Undefined for a column of amounts, or one with more than `most` values. */
const countValues = onceWith(
  (
    block: Block,
    { number: column, first, last, most }: Span & { number: number; most: number },
  ): Counts | undefined => {
    const { sheet } = block;
    const rows = recordsOf(block).filter((row) => row >= first && row <= last);
    const byValue = new Map<CellValue, number>();
    for (let i = 0; i < rows.length; i++) {
      const value = sheet.value(rows[i]!, column) ?? null;
      if (
        (typeof value === "number" && !Number.isInteger(value)) ||
        (i === SAMPLE && byValue.size > i * 0.95) ||
        byValue.size > most + 1
      )
        return undefined;
      byValue.set(value, (byValue.get(value) ?? 0) + 1);
    }

    const texts = [...byValue.keys()].filter((value) => typeof value === "string");
    const matchCase = texts.length > 0 && texts.slice(0, 20).every((text) => differOnlyAsIds([text]));
    const byKey = new Map<string, number>();
    for (const [value, count] of byValue) {
      const { id } = keyPart(value, "", sheet.workbook.date1904, matchCase);
      byKey.set(id, (byKey.get(id) ?? 0) + count);
    }
    const empty = byKey.get("") ?? 0;
    byKey.delete("");
    // A label on its group's first row alone is no gap.
    const isOutline =
      column === block.body.left &&
      byKey.size === rows.length - empty &&
      sheet.value(rows[0] ?? 0, column) !== null;
    const lengths = [...byKey.keys()].reduce((sum, id) => sum + id.length - 1, 0);
    return {
      rows: rows.length,
      values: byKey.size,
      blanks: isOutline ? 0 : empty,
      commonest: [...byKey.values()].reduce((a, b) => Math.max(a, b), 0) / rows.length,
      meanLength: lengths / byKey.size,
    };
  },
);

const recordsOf = once((block: Block): number[] => {
  const others = new Set(otherRowsOf(block).map(({ row }) => row));
  return shapeOf(block.sheet, block.body).filledRows.filter((row) => !others.has(row));
});
