import type { Draft } from "../../copy/draft.ts";

/** Whether any reference can read differently in the copy. */
export function movesReferences(draft: Draft): boolean {
  return draft.losesData || draft.sheets.some(({ name, master }) => name !== master.name);
}

/** Whether any reference, or any cell's value, can differ from the master's. */
export function changesCells(draft: Draft): boolean {
  return movesReferences(draft) || draft.sheets.some(({ writes, results }) => writes.size + results.size > 0);
}
