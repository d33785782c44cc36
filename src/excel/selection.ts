import { joinSpans, type Span } from "../engine/index.ts";
import { run } from "./faults.ts";
import { ROWS_PER_STEP } from "./steps.ts";

/** Rows and columns count from 1, as the user sees them. */
export interface ActiveCell {
  readonly sheet: string;
  readonly row: number;
  readonly column: number;
  /** In English, with its `=`. Undefined for a constant. */
  readonly formula: string | undefined;
  readonly numberFormat: string;
}

export function activeSheet(): Promise<string> {
  return run(async (context) => {
    const sheet = context.workbook.worksheets.getActiveWorksheet().load("name");
    await context.sync();
    return sheet.name;
  });
}

export function activeCell(): Promise<ActiveCell> {
  return run(async (context) => {
    const sheet = context.workbook.worksheets.getActiveWorksheet().load("name");
    const cell = context.workbook.getActiveCell().load("rowIndex,columnIndex,formulas,values,numberFormat");
    await context.sync();
    // For a constant, `formulas` repeats the value, which may be text that starts with "=".
    const content: unknown = cell.formulas[0]?.[0];
    return {
      sheet: sheet.name,
      row: cell.rowIndex + 1,
      column: cell.columnIndex + 1,
      formula: content === cell.values[0]?.[0] ? undefined : String(content),
      numberFormat: String(cell.numberFormat[0]?.[0]),
    };
  });
}

export function selectedRows(): Promise<{ sheet: string; rows: Span[] }> {
  return run(async (context) => {
    const sheet = context.workbook.worksheets.getActiveWorksheet().load("name");
    const areas = context.workbook.getSelectedRanges().areas.load("items/rowIndex,items/rowCount");
    await context.sync();
    return { sheet: sheet.name, rows: areas.items.map(spanOf) };
  });
}

/** The rows within `span` that are filtered out or hidden. */
export async function hiddenRows(sheetName: string, span: Span): Promise<Span[]> {
  const hidden: Span[] = [];
  let first = span.first;
  for (const visible of joinSpans(await visibleRows(sheetName, span))) {
    if (visible.first > first) hidden.push({ first, last: visible.first - 1 });
    first = visible.last + 1;
  }
  if (first <= span.last) hidden.push({ first, last: span.last });
  return hidden;
}

function visibleRows(sheetName: string, span: Span): Promise<Span[]> {
  return run(async (context) => {
    const sheet = context.workbook.worksheets.getItem(sheetName);
    const rows: Span[] = [];
    for (let first = span.first; first <= span.last; first += ROWS_PER_STEP) {
      const last = Math.min(first + ROWS_PER_STEP - 1, span.last);
      const visible = sheet.getRange(`${first}:${last}`).getSpecialCellsOrNullObject("Visible");
      await context.sync();
      if (visible.isNullObject) continue;
      // Hidden columns cut each block of rows into several areas; whole rows join them again.
      const areas = visible.getEntireRow().areas.load("items/rowIndex,items/rowCount");
      await context.sync();
      for (const area of areas.items) rows.push(spanOf(area));
    }
    return rows;
  });
}

function spanOf({ rowIndex, rowCount }: Excel.Range): Span {
  return { first: rowIndex + 1, last: rowIndex + rowCount };
}
