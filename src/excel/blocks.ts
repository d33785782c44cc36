import type { CellContent, CellEntry } from "../worker/sheetEdit.ts";

/** Cells that stand one under another and take the same number format: one range for Excel. */
export interface Block {
  readonly row: number;
  readonly column: number;
  readonly numberFormat: string | undefined;
  readonly entries: Entry[];
}

/** What a user would type into a cell. */
type Entry = string | number | boolean;

// Excel on the web refuses a request or an answer of over 5 MB. Sizes here are in characters, of up to 3 bytes each.
export const BATCH_SIZE = 1_000_000;
const RANGE_SIZE = 1_000;

/** Excel reads an entry as if typed, so text gets the apostrophe that keeps `=1+1` and `007` as they are. */
function entryFor(content: CellContent): Entry {
  if ("formula" in content) return content.formula;
  const { value } = content;
  if (value === null || value === "") return "";
  return typeof value === "string" ? `'${value}` : value;
}

/** Groups cells into ranges, and the ranges into requests that any host accepts. */
export function* inBatches(cells: readonly CellEntry[], { join }: { join: boolean }): Generator<Block[]> {
  let batch: Block[] = [];
  let size = 0;
  for (const { row, column, content, numberFormat } of [...cells].sort(downColumns)) {
    if (size >= BATCH_SIZE) {
      yield batch;
      batch = [];
      size = 0;
    }
    const entry = entryFor(content);
    const block = batch.at(-1);
    const continues = block?.column === column && block.row + block.entries.length === row;
    if (join && continues && block.numberFormat === numberFormat) {
      block.entries.push(entry);
    } else {
      batch.push({ row, column, numberFormat, entries: [entry] });
      size += RANGE_SIZE;
    }
    size += JSON.stringify([[entry], [numberFormat]]).length;
  }
  if (batch.length > 0) yield batch;
}

function downColumns(a: CellEntry, b: CellEntry): number {
  return a.column - b.column || a.row - b.row;
}
