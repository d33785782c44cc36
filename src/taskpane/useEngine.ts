import { startTransition, useEffect, useRef, useState } from "react";
import { engine } from "../worker/client.ts";
import type { Session } from "../worker/session.ts";
import { useMaster } from "./master/context.ts";

type Result<Method extends keyof Session> = Awaited<ReturnType<Session[Method]>>;

export interface Answer<Value> {
  /** While `pending`, these are still the answer to the previous question. */
  readonly value?: Value;
  readonly error?: unknown;
  readonly pending: boolean;
}

/**
 * Asks the engine, and again whenever the arguments or the master change. Null asks nothing.
 * While the engine is busy only the newest question waits, so fast typing builds no backlog.
 * A costly question should wait `afterMs` for a pause, as the engine cannot be interrupted in it.
 */
export function useEngine<Method extends keyof Session>(
  method: Method,
  args: Parameters<Session[Method]> | null,
  { afterMs = 0 }: { afterMs?: number } = {},
): Answer<Result<Method>> {
  const { edition } = useMaster();
  const question = args && JSON.stringify([edition, args]);
  const [last, setLast] = useState<{ question: string | null; value?: Result<Method>; error?: unknown }>();
  const queue = useRef(Promise.resolve());

  useEffect(() => {
    if (question === null) return;
    let wanted = true;
    async function ask(): Promise<void> {
      if (!wanted) return;
      const [, values] = JSON.parse(question!) as [number, unknown[]];
      const call = engine[method] as unknown as (...values: unknown[]) => Promise<Result<Method>>;
      const answer = await call(...values).then(
        (value) => ({ value }),
        (error: unknown) => ({ error }),
      );
      // An answer may bring the whole editor or a list of copies, which a transition renders in slices.
      if (wanted) startTransition(() => setLast({ question, ...answer }));
    }
    const timer = setTimeout(() => (queue.current = queue.current.then(ask)), afterMs);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [method, question, afterMs]);

  if (question === null) return { pending: false };
  return { value: last?.value, error: last?.error, pending: last?.question !== question };
}
