import { inspectWorkbook, listed, type SheetSummary } from "../engine/index.ts";
import { readWorkbookFile } from "./files.ts";
import type { Terminal } from "./terminal.ts";

export async function inspect(path: string, options: { json?: boolean }, terminal: Terminal): Promise<void> {
  const summary = inspectWorkbook(await readWorkbookFile(path, terminal));
  if (options.json) return terminal.json(summary);
  for (const sheet of summary.sheets) {
    terminal.say(`${sheet.name}${sheet.hidden ? " (hidden)" : ""}: ${describeRows(sheet)}`);
    for (const { letter, type, header } of sheet.columns)
      terminal.say(`  ${letter.padEnd(3)} ${type.padEnd(7)} ${header}`.trimEnd());
  }
}

function describeRows({
  kind,
  columns,
  headerRow,
  firstRow,
  lastRow,
  table,
  totalRows,
}: SheetSummary): string {
  if (kind !== "worksheet") return "not a worksheet";
  if (columns.length === 0) return "empty";
  return [
    table && `table ${table}`,
    `header in row ${headerRow}`,
    lastRow < firstRow ? "no data" : `data in rows ${firstRow}-${lastRow}`,
    totalRows.length > 0 && `totals in row ${listed(totalRows.map(String))}`,
  ]
    .filter(Boolean)
    .join(", ");
}
