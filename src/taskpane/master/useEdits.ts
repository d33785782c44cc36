import { useEffect, useEffectEvent } from "react";
import type { SheetSummary } from "../../engine/index.ts";
import { onWorkbook } from "../../excel/events.ts";
import { ExcelFault } from "../../excel/faults.ts";
import { activeSheet } from "../../excel/selection.ts";

// Reading the workbook has been seen to empty Excel's Undo list. So once the pane has changed the workbook,
// it reads only when the user asks for something that needs it.
let isKeepingUndo = false;

/** Runs a change of the pane's own, after which the preview stops following the workbook until the next read. */
export async function whileEditing<T>(change: () => Promise<T>): Promise<T> {
  isKeepingUndo = true;
  try {
    return await change();
  } catch (error) {
    isKeepingUndo = error instanceof ExcelFault && error.partly;
    throw error;
  }
}

export function followEditsAgain(): void {
  isKeepingUndo = false;
}

/**
 * Keeps the preview in step with edits to the open workbook, whose sheets at the last read were `known`.
 * Reading makes Excel pause, so it waits until the user turns to the pane or to another sheet.
 */
export function useEdits(known: readonly SheetSummary[] | undefined, readAgain: () => Promise<void>): void {
  const read = useEffectEvent(readAgain);
  const isKnown = useEffectEvent((sheet: string) => known?.some(({ name }) => name === sheet));
  const enabled = known !== undefined;

  useEffect(() => {
    if (!enabled) return;
    let edited = false;
    async function catchUp(): Promise<void> {
      if (isKeepingUndo) return;
      try {
        // Renaming a sheet raises no event.
        if (!edited && isKnown(await activeSheet())) return;
        edited = false;
        await read();
      } catch {
        // Nobody asked for this read, so its failure is no news. A run reads again, and does report it.
        edited = true;
      }
    }

    const page = new AbortController();
    window.addEventListener("focus", catchUp, { signal: page.signal });
    document.body.addEventListener("pointerenter", () => edited && catchUp(), { signal: page.signal });
    const stops = [
      onWorkbook("changed", () => (edited = true)),
      onWorkbook("activated", catchUp),
      () => page.abort(),
    ];
    return () => stops.forEach((stop) => stop());
  }, [enabled]);
}
