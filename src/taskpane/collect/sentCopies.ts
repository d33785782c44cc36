// The copies that the Split tab made last, which the Collect tab takes for the sent ones until the pane closes.
import { useSyncExternalStore } from "react";
import type { FinishedCopy } from "../../worker/copies.ts";

const NONE: readonly FinishedCopy[] = [];
const listeners = new Set<() => void>();
let held = { master: "", copies: NONE };

export function rememberSent(master: string, copies: readonly FinishedCopy[]): void {
  held = { master, copies };
  for (const listener of listeners) listener();
}

/** Those that were made of the master with this name. */
export function useSentCopies(master: string): readonly FinishedCopy[] {
  return useSyncExternalStore(subscribe, () => (held.master === master ? held.copies : NONE));
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
