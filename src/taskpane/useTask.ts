import { useRef, useState } from "react";

type Task<Result, Progress> =
  | { readonly state: "running"; readonly progress?: Progress }
  | { readonly state: "failed"; readonly error: unknown }
  | { readonly state: "finished"; readonly result: Result };

interface TaskControl<Result, Progress> {
  readonly task: Task<Result, Progress> | undefined;
  /** The work tells `goOn` of its progress, and learns from it whether it is still wanted. */
  readonly start: (work: (goOn: (progress: Progress) => boolean) => Promise<Result>) => void;
  /** Cancels the task, or puts away its result. */
  readonly stop: () => void;
}

/** Long work that takes over its tab, and that the user can cancel. */
export function useTask<Result, Progress>(): TaskControl<Result, Progress> {
  const [task, setTask] = useState<Task<Result, Progress>>();
  const current = useRef<AbortController>(undefined);

  return {
    task,
    start(work) {
      const { signal } = (current.current = new AbortController());
      setTask({ state: "running" });
      const goOn = (progress: Progress): boolean => {
        if (!signal.aborted) setTask({ state: "running", progress });
        return !signal.aborted;
      };
      work(goOn).then(
        (result) => signal.aborted || setTask({ state: "finished", result }),
        (error: unknown) => signal.aborted || setTask({ state: "failed", error }),
      );
    },
    stop() {
      current.current?.abort();
      setTask(undefined);
    },
  };
}
