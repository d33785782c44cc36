import { formatAddress, type Span } from "../engine/index.ts";
import type { AddedRows, NameEntry, NoteEntry, SheetEdit } from "../worker/sheetEdit.ts";
import { BATCH_SIZE, type Block, inBatches } from "./blocks.ts";

/** One change that Excel either makes or refuses. */
export interface Step {
  readonly sheet: string;
  readonly queue: (sheet: Excel.Worksheet) => void;
  /** How it moves the sheet's cells, if it does. */
  readonly deletes?: Span;
  readonly adds?: AddedRows;
}

const STEPS_PER_BATCH = 200;
// Excel on the web refuses an operation on over 33,554,000 cells, which is 2,048 whole rows.
export const ROWS_PER_STEP = 2_000;

export function inGroups(steps: readonly Step[], size = STEPS_PER_BATCH): Step[][] {
  return Array.from({ length: Math.ceil(steps.length / size) }, (_, at) =>
    steps.slice(at * size, (at + 1) * size),
  );
}

/** Deleting and adding rows. From the bottom up, so that no step moves the rows of the next. */
export function rowBatches({ sheet, deleteRows, columns, addRows = [] }: SheetEdit): Step[][] {
  const deletions = deleteRows
    .flatMap(shortSpans)
    .map((deletes): Step => ({ sheet, deletes, queue: (on) => rangeOf(on, deletes, columns).delete("Up") }));
  return inGroups([
    ...deletions.reverse(),
    ...[...addRows].reverse().flatMap((rows) => additions(sheet, rows)),
  ]);
}

function additions(sheet: string, rows: AddedRows): Step[] {
  const { after, count, columns, table } = rows;
  if (table !== undefined) {
    const queue: Step["queue"] = (on) => on.tables.getItem(table).rows.add();
    return new Array<Step>(count).fill({ sheet, adds: { ...rows, count: 1 }, queue });
  }
  const above = { first: after, last: after };
  return shortSpans({ first: after + 1, last: after + count }).flatMap((span): Step[] => [
    {
      sheet,
      adds: { ...rows, count: span.last - span.first + 1 },
      queue: (on) => rangeOf(on, span, columns).insert("Down").untrack(),
    },
    { sheet, queue: (on) => rangeOf(on, span, columns).copyFrom(rangeOf(on, above, columns), "Formats") },
  ]);
}

function shortSpans({ first, last }: Span): Span[] {
  const spans: Span[] = [];
  for (let at = first; at <= last; at += ROWS_PER_STEP)
    spans.push({ first: at, last: Math.min(at + ROWS_PER_STEP - 1, last) });
  return spans;
}

/** Whole rows unless `columns` are given. Good for one batch. */
export function rangeOf(sheet: Excel.Worksheet, { first, last }: Span, columns?: Span): Excel.Range {
  const range = columns
    ? sheet.getRangeByIndexes(
        first - 1,
        columns.first - 1,
        last - first + 1,
        columns.last - columns.first + 1,
      )
    : sheet.getRange(`${first}:${last}`);
  return range.untrack();
}

/** Writing cells, names and notes. */
export function contentBatches(
  { sheet, cells, names = [], notes = [] }: SheetEdit,
  isFiltered: boolean,
): Step[][] {
  const stepsOf = <T>(items: readonly T[], write: (on: Excel.Worksheet, item: T) => void): Step[] =>
    items.map((item) => ({ sheet, queue: (on) => write(on, item) }));
  const longestNote = notes.reduce((most, { text }) => Math.max(most, text.length), 1);
  return [
    // A range that spans filtered-out rows does not take its values one for one.
    ...[...inBatches(cells, { join: !isFiltered })].map((blocks) => stepsOf(blocks, writeBlock)),
    ...inGroups(stepsOf(names, writeName)),
    ...inGroups(stepsOf(notes, writeNote), Math.min(STEPS_PER_BATCH, Math.ceil(BATCH_SIZE / longestNote))),
  ];
}

function writeBlock(sheet: Excel.Worksheet, { row, column, numberFormat, entries }: Block): void {
  const range = sheet.getRangeByIndexes(row - 1, column - 1, entries.length, 1).untrack();
  // The format goes first: a cell formatted as text would take a formula for text.
  if (numberFormat !== undefined) range.numberFormat = entries.map(() => [numberFormat]);
  range.formulas = entries.map((entry) => [entry]);
}

function writeName(sheet: Excel.Worksheet, { name, isLocal, formula }: NameEntry): void {
  (isLocal ? sheet : sheet.context.workbook).names.getItem(name).formula = formula;
}

function writeNote(sheet: Excel.Worksheet, { row, column, text, replaces }: NoteEntry): void {
  const address = formatAddress(row, column);
  if (replaces) sheet.notes.getItem(address).content = text;
  else sheet.notes.add(address, text);
}
