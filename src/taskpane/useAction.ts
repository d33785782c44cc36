import { useState } from "react";
import { explain } from "./explain.ts";

export interface Action {
  /** Runs the work, keeping its failure in `problem`. */
  readonly start: (work: () => Promise<unknown>) => void;
  readonly busy: boolean;
  readonly problem: string | undefined;
}

/** The state of something that the user sets off and that can take time or fail. */
export function useAction(): Action {
  const [running, setRunning] = useState(0);
  const [problem, setProblem] = useState<string>();

  function start(work: () => Promise<unknown>): void {
    setRunning((count) => count + 1);
    setProblem(undefined);
    work()
      .catch((error: unknown) => setProblem(explain(error)))
      .finally(() => setRunning((count) => count - 1));
  }

  return { start, busy: running > 0, problem };
}
