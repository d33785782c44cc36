import { useEffect, useMemo, useState } from "react";
import type { CopyStatus } from "../../engine/index.ts";
import { savedMemory } from "../../excel/savedMemory.ts";
import { engine } from "../../worker/client.ts";
import type { SentFiles } from "../../worker/sentFiles.ts";
import { explain } from "../explain.ts";
import { useMaster } from "../master/context.ts";
import type { Choices } from "./choices.ts";
import { type HeldRound, useHeldRounds } from "./heldRounds.ts";

interface Sent {
  readonly held: readonly HeldRound[];
  /** For the engine. It has no `sent` if the pane knows of no copies. */
  readonly files: SentFiles;
  /** Undefined until the engine has answered. */
  readonly status?: readonly CopyStatus[];
  /** Why there is no status list. */
  readonly problem?: string;
}

/** The copies that went out, from the pane's own runs and from the chosen files, and who of their readers has answered. */
export function useSent({ sent, lists }: Choices): Sent {
  const { name, live, edition } = useMaster();
  const held = useHeldRounds(name);
  const files = useMemo((): SentFiles => {
    const made = held.flatMap(({ copies, round }) => [...copies, round]);
    const all = [...made.map(({ file, fileName }) => new File([file], fileName)), ...sent];
    const passwords = held
      .flatMap(({ copies }) => copies)
      .flatMap(({ fileName, password }) => (password ? { file: fileName, password } : []));
    return {
      sent: all.length > 0 ? all : undefined,
      lists,
      passwords,
      memory: live ? savedMemory() : undefined,
    };
  }, [held, sent, lists, live]);

  const [answer, setAnswer] = useState<Omit<Sent, "held">>();
  useEffect(() => {
    if (!files.sent) return;
    let isWanted = true;
    engine.sentStatus(files).then(
      (status) => isWanted && setAnswer({ files, status }),
      (error: unknown) => isWanted && setAnswer({ files, problem: explain(error) }),
    );
    return () => void (isWanted = false);
  }, [files, edition]);

  return { ...(answer?.files === files && answer), held, files };
}
