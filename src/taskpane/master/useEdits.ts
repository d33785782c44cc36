import { useEffect, useEffectEvent } from "react";
import { onWorkbook } from "../../excel/events.ts";

/**
 * Keeps the preview in step with edits in Excel. Reading makes Excel pause, so it waits until the user turns to the
 * pane or to another sheet.
 */
export function useEdits(enabled: boolean, readAgain: () => Promise<void>): void {
  const read = useEffectEvent(readAgain);

  useEffect(() => {
    if (!enabled) return;
    let edited = false;
    function catchUp(): void {
      if (!edited) return;
      edited = false;
      // Nobody asked for this read, so its failure is no news. A run reads again, and does report it.
      read().catch(() => (edited = true));
    }

    const page = new AbortController();
    window.addEventListener("focus", catchUp, { signal: page.signal });
    document.body.addEventListener("pointerenter", catchUp, { signal: page.signal });
    const stops = [
      onWorkbook("changed", () => (edited = true)),
      onWorkbook("activated", catchUp),
      () => page.abort(),
    ];
    return () => stops.forEach((stop) => stop());
  }, [enabled]);
}
