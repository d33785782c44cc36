import { run } from "./faults.ts";

export type WorkbookEvent = "activated" | "selected" | "changed";

const events = new EventTarget();
let registered: Promise<void> | undefined;

/** Calls `listener` on each such event until the returned function is called. */
export function onWorkbook(event: WorkbookEvent, listener: () => void): () => void {
  // Without events the pane only stops following the user, so a refusal is simply tried again next time.
  registered ??= register().catch(() => (registered = undefined));
  events.addEventListener(event, listener);
  return () => events.removeEventListener(event, listener);
}

function register(): Promise<void> {
  const announce = (event: WorkbookEvent) => async () => events.dispatchEvent(new Event(event));
  return run(
    async (context) => {
      const sheets = context.workbook.worksheets;
      sheets.onActivated.add(announce("activated"));
      sheets.onSelectionChanged.add(announce("selected"));
      sheets.onChanged.add(announce("changed"));
      sheets.onAdded.add(announce("changed"));
      sheets.onDeleted.add(announce("changed"));
      await context.sync();
    },
    { delayForCellEdit: true },
  );
}
