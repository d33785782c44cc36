import { transfer } from "comlink";
import { CopyCullError } from "../../engine/index.ts";
import { readOpenWorkbook } from "../../excel/file.ts";
import { engine, unlessEngineFails } from "../../worker/client.ts";
import type { Overview, WorkbookFile } from "../../worker/session.ts";
import { text } from "../text.ts";
import { followedSheets, noteMoves } from "./movedRows.ts";
import { followEditsAgain } from "./useEdits.ts";

export type Source = File | "excel";

export interface ReadMaster extends Overview {
  /** Its name says that it has macros, and Excel handed it over without them, as on the web. */
  readonly lostMacros: boolean;
  /** Row numbers count as of this. See `withRowsMoved`. */
  readonly reading: number;
}

let wasFromExcel = false;
let early: Promise<ReadMaster> | undefined;

/** Begins the first read of the open workbook, whose result or failure waits for `readMaster` to ask. */
export function readEarly(): void {
  early = read("excel");
  early.catch(() => undefined);
}

/** Reads the master and gives it to the engine. */
export function readMaster(source: Source): Promise<ReadMaster> {
  const begun = source === "excel" ? early : undefined;
  early = undefined;
  return begun ?? read(source);
}

async function read(source: Source): Promise<ReadMaster> {
  const file = source === "excel" ? await readOpenWorkbook() : await readFile(source);
  followEditsAgain();
  // The rows of one file have nothing to do with those of another.
  const followed = source === "excel" && wasFromExcel ? followedSheets() : [];
  const { moves, ...overview } = await unlessEngineFails(
    engine.open(transfer(file, [file.bytes.buffer]), followed),
  );
  wasFromExcel = source === "excel";
  const lostMacros = source === "excel" && /\.xl[st]m$/i.test(file.name) && !overview.extension.endsWith("m");
  return { ...overview, lostMacros, reading: noteMoves(moves) };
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
