import { proxy } from "comlink";
import { type ReactNode, useState } from "react";
import { engine } from "../../worker/client.ts";
import type { CopyProgress } from "../../worker/copies.ts";
import { Progress } from "../controls/Progress.tsx";
import { useMaster } from "../master/context.ts";
import type { Workspace } from "../recipe/useWorkspace.ts";
import { text } from "../text.ts";
import { useTask } from "../useTask.ts";
import { HeldCopies } from "./HeldCopies.tsx";
import { Results, type FinishedRun } from "./Results.tsx";
import { Setup } from "./Setup.tsx";
import type { Consent } from "./consent.ts";

/** Setting up a job, running it, and handing over its copies. */
export function SplitTab({ workspace }: { workspace: Workspace }): ReactNode {
  const master = useMaster();
  const { task, start, stop } = useTask<FinishedRun, CopyProgress>();
  const [accepted, setAccepted] = useState<readonly string[]>([]);
  const consent: Consent = { accepted, accept: (ids) => setAccepted([...accepted, ...ids]) };

  function create({ asLastRead = false } = {}, acceptedNow = accepted): void {
    start(async (goOn) => {
      // Afresh, so that an edit made a moment ago is in the copies.
      if (!asLastRead) await master.readAgain();
      const recipe = await engine.fixedRecipe(workspace.latestIntent());
      return { recipe, ...(await engine.createCopies(recipe, acceptedNow, proxy(goOn))) };
    });
  }

  if (task?.state === "running") {
    const { done = 0, total = 0 } = task.progress ?? {};
    return (
      <Progress
        title={text.run.title}
        status={total > 0 ? text.run.progress(done, total) : text.master.reading}
        share={total > 0 ? done / total : undefined}
        onCancel={stop}
      />
    );
  }
  if (task?.state === "finished" && task.result.isHeldBack) {
    const acceptAndCreate = (ids: readonly string[]): void => {
      consent.accept(ids);
      // The workbook that the user has just been warned about, and no later state of it.
      create({ asLastRead: true }, [...accepted, ...ids]);
    };
    return (
      <HeldCopies
        run={task.result}
        workspace={workspace}
        consent={{ accepted, accept: acceptAndCreate }}
        onBack={stop}
      />
    );
  }
  if (task?.state === "finished") return <Results run={task.result} onBack={stop} />;
  return <Setup workspace={workspace} consent={consent} failure={task?.error} onCreate={create} />;
}
