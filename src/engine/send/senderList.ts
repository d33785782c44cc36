// The sender's list: which copy goes to whom, and its password. It is the only file that holds the passwords.
import { CopyCullError } from "../common/errors.ts";
import type { Platform } from "../common/platform.ts";
import type { Copy } from "../job/writeCopies.ts";
import { findLayout } from "../layout/layout.ts";
import type { Workbook } from "../master/workbook.ts";
import { writePlainWorkbook } from "../writer/plainWorkbook.ts";

/** What a copy lacks is "". */
export interface SenderRow {
  readonly key: string;
  /** The copy's name, with its extension. */
  readonly file: string;
  readonly rows: number;
  /** Addresses, with semicolons between them. */
  readonly to: string;
  readonly password: string;
}

export type ListedCopy = Pick<Copy, "key" | "fileName" | "rows" | "to" | "password">;

const HEADERS = ["Key", "File", "Rows", "To", "Password"];

export function writeSenderList(copies: readonly ListedCopy[], platform: Platform): Promise<Uint8Array> {
  const rows = copies.map(({ key, fileName, rows, to = [], password = "" }) => [
    key,
    fileName,
    Object.values(rows).reduce((sum, count) => sum + count, 0),
    to.join("; "),
    password,
  ]);
  return writePlainWorkbook({ name: "Copies", headers: HEADERS, rows }, platform);
}

/** Reads a list, also one that its owner has since sorted, or given more columns or sheets. */
export function readSenderList(workbook: Workbook): SenderRow[] {
  for (const sheet of workbook.sheets.filter(({ isWorksheet }) => isWorksheet)) {
    const { headers, firstRow, lastRow } = findLayout(sheet, { columns: ["File", "Password"] });
    const columns = HEADERS.map((header) => headers.matches(header)[0]);
    if (!columns[HEADERS.indexOf("File")] || !columns[HEADERS.indexOf("Password")]) continue;
    const list: SenderRow[] = [];
    for (let row = firstRow; row <= lastRow; row++) {
      const texts = columns.map((column) => (column ? sheet.text(row, column) : ""));
      const [key = "", file = "", rows, to = "", password = ""] = texts;
      if (file) list.push({ key, file, rows: Number(rows) || 0, to, password });
    }
    return list;
  }
  throw new CopyCullError(
    'The workbook is no list of passwords: it has no columns "File" and "Password". Choose the list that was made with the copies.',
  );
}
