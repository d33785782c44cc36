import type { Draft } from "../copy/draft.ts";
import type { SheetDraft } from "../copy/sheetDraft.ts";

/** Whether any reference can read differently in the copy. */
export function movesReferences(draft: Draft): boolean {
  return draft.losesData || draft.sheets.some(({ name, master }) => name !== master.name);
}

/** Whether any reference, or any cell's value, can differ from the master's. */
export function changesCells(draft: Draft): boolean {
  return movesReferences(draft) || draft.sheets.some(({ writes, results }) => writes.size + results.size > 0);
}

/** Whether one of the master's rows is hidden in the copy. */
export function staysHidden({ master, unhidden }: SheetDraft, row: number): boolean {
  return master.isHidden(row) && !unhidden.some(({ first, last }) => row >= first && row <= last);
}
