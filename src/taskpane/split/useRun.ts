import { proxy } from "comlink";
import { useRef, useState } from "react";
import type { Recipe } from "../../engine/recipe/types.ts";
import type { Master } from "../master/context.ts";
import { engine } from "../worker/client.ts";
import type { FinishedCopies } from "../worker/copies.ts";

export interface FinishedRun extends FinishedCopies {
  readonly state: "finished";
  readonly recipe: Recipe;
}

/** A running job has no `total` until the workbook is read. */
type Run =
  | { readonly state: "running"; readonly done: number; readonly total?: number }
  | { readonly state: "failed"; readonly error: unknown }
  | FinishedRun;

export function useRun(master: Master): {
  run: Run | undefined;
  start: (recipe: Recipe) => void;
  stop: () => void;
} {
  const [run, setRun] = useState<Run>();
  const current = useRef<AbortController>(undefined);

  async function create(recipe: Recipe, signal: AbortSignal): Promise<Run | undefined> {
    // Afresh, so that an edit made a moment ago is in the copies.
    await master.readAgain();
    if (signal.aborted) return undefined;
    const goOn = (done: number, total: number): boolean => {
      // Word of progress can arrive after the copies themselves.
      if (!signal.aborted) setRun((now) => (now?.state === "running" ? { ...now, done, total } : now));
      return !signal.aborted;
    };
    return { state: "finished", recipe, ...(await engine.createCopies(recipe, proxy(goOn))) };
  }

  return {
    run,
    start(recipe) {
      const { signal } = (current.current = new AbortController());
      setRun({ state: "running", done: 0 });
      void create(recipe, signal)
        .catch((error: unknown): Run => ({ state: "failed", error }))
        .then((outcome) => signal.aborted || setRun(outcome));
    },
    stop() {
      current.current?.abort();
      setRun(undefined);
    },
  };
}
