import ExcelJS from "exceljs";
import type { Pane, Upload } from "./pane.ts";

/** A copy as its owner sends it back: edited and saved by another program. */
export async function sentBack(
  name: string,
  copy: Uint8Array,
  edit: (orders: ExcelJS.Worksheet) => void,
): Promise<Upload> {
  const book = await new ExcelJS.Workbook().xlsx.load(new Uint8Array(copy).buffer);
  edit(book.worksheets[0]!);
  return { name, bytes: new Uint8Array(await book.xlsx.writeBuffer()) };
}

export function typeInto(cells: Record<string, ExcelJS.CellValue>): (sheet: ExcelJS.Worksheet) => void {
  return (sheet) =>
    Object.entries(cells).forEach(([address, value]) => (sheet.getCell(address).value = value));
}

export function openCollect(pane: Pane): Promise<void> {
  return pane.scope.getByRole("tab", { name: "Collect" }).click();
}

export async function compare(pane: Pane, ...files: Upload[]): Promise<void> {
  await openCollect(pane);
  await pane.upload("Add returned files or a ZIP", ...files);
  await pane.press("Compare with the master");
}
