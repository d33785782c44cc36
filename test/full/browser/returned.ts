import ExcelJS from "exceljs";
import type { Upload } from "./pane.ts";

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
