import { CopyCullError } from "../common/errors.ts";
import { spells } from "./bytes.ts";

const SAVE_AS = "Open it in Excel and save it as an Excel Workbook (.xlsx).";
const COMPOUND_FILE = "\xD0\xCF\x11\xE0";

export function isEncrypted(bytes: Uint8Array): boolean {
  return isCompoundFileWith(bytes, "EncryptedPackage");
}

export function isCompoundFileWith(bytes: Uint8Array, stream: string): boolean {
  return spells(bytes, 0, COMPOUND_FILE) && hasStream(bytes, stream);
}

/** Says what a file is, given that it is no zip file. */
export function notAZip(bytes: Uint8Array): CopyCullError {
  if (bytes.length === 0)
    return new CopyCullError("The file is empty. Choose an Excel workbook (.xlsx or .xlsm).");
  if (spells(bytes, 0, "PK")) {
    return new CopyCullError("The file is truncated: its end is missing. Download or save it again.");
  }
  if (isEncrypted(bytes)) return encrypted();
  if (spells(bytes, 0, COMPOUND_FILE))
    return new CopyCullError(`The file is in the old Excel 97-2003 format (.xls). ${SAVE_AS}`);
  if (spells(bytes, 0, "%PDF")) return notAWorkbook("a PDF document");
  const start = bytes.subarray(0, 512);
  if (spells(bytes, 0, "\xFF\xFE") || spells(bytes, 0, "\xFE\xFF")) return plainText();
  if (start.some((byte) => byte < 9)) return notAWorkbook("of an unknown kind");
  return /^\s*</.test(new TextDecoder().decode(start))
    ? new CopyCullError(`The file is a web page or XML text, not a workbook. ${SAVE_AS}`)
    : plainText();
}

/** Says what a zip file is, given that it holds no XML workbook. */
export function notASpreadsheet(partNames: readonly string[]): CopyCullError {
  const has = (pattern: RegExp): boolean => partNames.some((name) => pattern.test(name));
  if (has(/workbook\.bin$/i))
    return new CopyCullError(`The file is an Excel Binary Workbook (.xlsb). ${SAVE_AS}`);
  if (has(/^content\.xml$/)) return new CopyCullError(`The file is an OpenDocument file (.ods). ${SAVE_AS}`);
  if (has(/^word\//)) return notAWorkbook("a Word document");
  if (has(/^ppt\//)) return notAWorkbook("a PowerPoint presentation");
  return notAWorkbook("a zip archive with no workbook part");
}

export function labelEncrypted(): CopyCullError {
  return new CopyCullError(
    "The file is encrypted by a sensitivity label, which only Excel can open. Save a copy there with a label that does not encrypt.",
  );
}

export function encrypted(): CopyCullError {
  return new CopyCullError(
    "The file is encrypted, and cannot be opened here. Open it with its password and save a copy without the encryption.",
  );
}

function plainText(): CopyCullError {
  return new CopyCullError(`The file is plain text, such as a .csv, not a workbook. ${SAVE_AS}`);
}

function notAWorkbook(kind: string): CopyCullError {
  return new CopyCullError(`The file is ${kind}, not a workbook. Choose an Excel workbook (.xlsx or .xlsm).`);
}

/** A compound file lists its streams in 128-byte entries that begin with the name in UTF-16. */
function hasStream(bytes: Uint8Array, name: string): boolean {
  const wide = [...name].join("\0");
  for (let at = 0; at < bytes.length; at += 128) if (spells(bytes, at, wide)) return true;
  return false;
}
