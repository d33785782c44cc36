import { formatAddress, type Span, type Thing } from "../engine/index.ts";
import type { AddedRows, FillEntry, LinkEntry, NoteEntry, SheetEdit } from "../worker/sheetEdit.ts";
import { BATCH_SIZE, type Block, inBatches } from "./blocks.ts";
import type { Host } from "./host.ts";

/** One change that Excel either makes or refuses. */
export interface Step {
  readonly sheet: string;
  readonly queue: (sheet: Excel.Worksheet) => void;
  /** How it moves the sheet's cells, if it does. */
  readonly deletes?: Span;
  readonly adds?: AddedRows;
  /** If Excel refuses it, the work goes on, and the user is told to see to this. */
  readonly orTell?: Thing;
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
export function rowBatches({ sheet, deleteRows, columns, addRows = [] }: SheetEdit, host: Host): Step[][] {
  const deletions = deleteRows
    .flatMap(shortSpans)
    .map((deletes): Step => ({ sheet, deletes, queue: (on) => rangeOf(on, deletes, columns).delete("Up") }));
  return inGroups([
    ...deletions.reverse(),
    ...[...addRows].reverse().flatMap((rows) => additions(sheet, rows, host)),
  ]);
}

function additions(sheet: string, rows: AddedRows, host: Host): Step[] {
  const { after, count, columns, isInside, takesFormats, table } = rows;
  const step = (queue: Step["queue"]): Step => ({ sheet, queue });
  const row = (on: Excel.Worksheet, number: number): Excel.Range =>
    rangeOf(on, { first: number, last: number }, columns);
  const top = isInside ? after : after + 1;
  const steps = shortSpans({ first: top, last: top + count - 1 }).map((span): Step => ({
    ...step((on) => rangeOf(on, span, columns).insert("Down").untrack()),
    adds: { ...rows, count: span.last - span.first + 1 },
  }));
  if (isInside) steps.push(step((on) => row(on, after).copyFrom(row(on, after + count), "All")));
  if (table && host.canResizeTables) {
    const { top: first, bottom: last, left, right } = table.area;
    steps.push({
      ...step((on) =>
        on.tables.getItem(table.name).resize(rangeOf(on, { first, last }, { first: left, last: right })),
      ),
      orTell: { kind: "table", sheet, name: table.name },
    });
  }
  for (const span of shortSpans({ first: after + 1, last: after + count })) {
    // The row that was copied up is still among them, and a table fills in formulas by itself.
    steps.push(step((on) => rangeOf(on, span, columns).clear("Contents")));
    if (takesFormats)
      steps.push(step((on) => rangeOf(on, span, columns).copyFrom(row(on, after), "Formats")));
  }
  return steps;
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

/** Writing cells, filling formulas down and adding notes and links. */
export function contentBatches(
  { sheet, cells, fills = [], notes = [], links = [] }: SheetEdit,
  isFiltered: boolean,
): Step[][] {
  const stepsOf = <T>(items: readonly T[], write: (on: Excel.Worksheet, item: T) => void): Step[] =>
    items.map((item) => ({ sheet, queue: (on) => write(on, item) }));
  const longestNote = notes.reduce((most, { text }) => Math.max(most, text.length), 1);
  return [
    // Setting a link may put its address into the cell, so the cell is written afterwards.
    ...inGroups(stepsOf(links, writeLink)),
    // A range that spans filtered-out rows does not take its values one for one.
    ...[...inBatches(cells, { join: !isFiltered })].map((blocks) => stepsOf(blocks, writeBlock)),
    ...inGroups(stepsOf(fills, fillDown)),
    ...inGroups(stepsOf(notes, writeNote), Math.min(STEPS_PER_BATCH, Math.ceil(BATCH_SIZE / longestNote))),
  ];
}

function writeBlock(sheet: Excel.Worksheet, { row, column, numberFormat, entries }: Block): void {
  const range = sheet.getRangeByIndexes(row - 1, column - 1, entries.length, 1).untrack();
  // The format goes first: a cell formatted as text would take a formula for text.
  if (numberFormat !== undefined) range.numberFormat = entries.map(() => [numberFormat]);
  range.formulas = entries.map((entry) => [entry]);
}

function fillDown(sheet: Excel.Worksheet, { column, fromRow, rows }: FillEntry): void {
  const columns = { first: column, last: column };
  rangeOf(sheet, rows, columns).copyFrom(
    rangeOf(sheet, { first: fromRow, last: fromRow }, columns),
    "Formulas",
  );
}

function writeLink(sheet: Excel.Worksheet, { row, column, target }: LinkEntry): void {
  sheet.getRangeByIndexes(row - 1, column - 1, 1, 1).untrack().hyperlink = { address: target };
}

function writeNote(sheet: Excel.Worksheet, { row, column, text, replaces }: NoteEntry): void {
  const address = formatAddress(row, column);
  if (replaces) sheet.notes.getItem(address).content = text;
  else sheet.notes.add(address, text);
}
