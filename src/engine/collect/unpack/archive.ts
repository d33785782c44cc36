import type { Platform } from "../../common/platform.ts";
import { CONTENT_TYPES } from "../../package/parts.ts";
import { readZip, unpack } from "../../package/zipReader.ts";
import { isLitter, type Enclosed } from "./enclosed.ts";

/** Office and OpenDocument files are ZIP files too, and have one of these parts. */
const DOCUMENT_PARTS = [CONTENT_TYPES.toLowerCase(), "mimetype"];
const MAY_HOLD_ANSWERS = /\.(xl\w+|zip|eml|msg)$/i;

/** The files in a ZIP. It gives nothing for a document, or for a ZIP that cannot hold a workbook. */
export function readArchive(bytes: Uint8Array, platform: Platform): Enclosed[] | undefined {
  const entries = readZip(bytes).filter(({ name }) => !isLitter(name));
  if (entries.some(({ name }) => DOCUMENT_PARTS.includes(name.toLowerCase()))) return undefined;
  if (!entries.some(({ name }) => MAY_HOLD_ANSWERS.test(name))) return undefined;
  return entries.map((entry) => ({
    name: entry.name,
    size: entry.size,
    read: () => unpack(entry, platform),
  }));
}
