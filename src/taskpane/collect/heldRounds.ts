// The runs from which the Split tab has handed over a copy. The Collect tab takes them as sent until the pane closes.
// A later run is added and replaces none, since each returned file is compared with the run that it came from.
import { useMemo, useSyncExternalStore } from "react";
import type { FinishedCopy, FinishedRound } from "../../worker/copies.ts";

export interface HeldRound {
  /** The name of the master that the copies were made of. */
  readonly master: string;
  readonly round: FinishedRound;
  readonly copies: readonly FinishedCopy[];
}

const listeners = new Set<() => void>();
let held: readonly HeldRound[] = [];

export function rememberRound(run: HeldRound): void {
  if (!held.some(({ round }) => round === run.round)) hold([...held, run]);
}

export function forgetRound(run: HeldRound): void {
  hold(held.filter((other) => other !== run));
}

export function useHeldRounds(master: string): readonly HeldRound[] {
  const all = useSyncExternalStore(subscribe, () => held);
  return useMemo(() => all.filter((run) => run.master === master), [all, master]);
}

function hold(runs: readonly HeldRound[]): void {
  held = runs;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
