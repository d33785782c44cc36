import { CopyCullError } from "../engine/index.ts";
import { ExcelFault, type FaultKind } from "../excel/faults.ts";
import { noteError } from "./details.ts";
import { text } from "./text.ts";

/** Faults whose cause only Excel knows. */
const QUOTED: readonly FaultKind[] = [
  "readRefused",
  "readInterrupted",
  "openRefused",
  "accessDenied",
  "other",
];

/** Anything that was thrown, in words for the user. "Copy details" then tells of it too. */
export function explain(error: unknown): string {
  noteError(error);
  if (error instanceof CopyCullError) return error.message;
  if (error instanceof Error && error.name === "ChunkLoadError") return text.notLoaded;
  if (!(error instanceof ExcelFault))
    return text.unexpected(error instanceof Error ? error.message : String(error));

  const sentences: string[] = [text.faults[error.kind]];
  if (error.differences) sentences.push(text.differences(error.differences));
  else if (error.partly) sentences.push(text.partly);
  if (error.message && QUOTED.includes(error.kind)) sentences.push(text.excelSaid(error.message));
  return sentences.join(" ");
}
