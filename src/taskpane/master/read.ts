import { transfer } from "comlink";
import { CopyCullError } from "../../engine/index.ts";
import { readOpenWorkbook } from "../../excel/file.ts";
import { engine, unlessEngineFails } from "../../worker/client.ts";
import type { Overview, WorkbookFile } from "../../worker/session.ts";
import { text } from "../text.ts";
import { followEditsAgain } from "./useEdits.ts";

export type Source = File | "excel";

/** Reads the master and gives it to the engine. */
export async function readMaster(source: Source): Promise<Overview> {
  const file = source === "excel" ? await readOpenWorkbook() : await readFile(source);
  followEditsAgain();
  return unlessEngineFails(engine.open(transfer(file, [file.bytes.buffer])));
}

/** A browser refuses a file that has changed on disk since it was chosen, so what is read is never stale. */
export async function readFile(file: File): Promise<WorkbookFile> {
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch {
    throw new CopyCullError(text.master.unreadable(file.name));
  }
}

export async function fetchSample(): Promise<File> {
  const response = await fetch("assets/sample.xlsx").catch(() => undefined);
  if (!response?.ok) throw new CopyCullError(text.master.sampleMissing);
  return new File([await response.blob()], text.master.sampleName);
}
