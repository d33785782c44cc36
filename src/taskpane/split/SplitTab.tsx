import { type ReactNode, useState } from "react";
import { useMaster } from "../master/context.ts";
import type { Workspace } from "../recipe/useWorkspace.ts";
import { Progress } from "./Progress.tsx";
import { Results } from "./Results.tsx";
import { Setup } from "./Setup.tsx";
import { useRun } from "./useRun.ts";
import type { Consent } from "./WarningList.tsx";

/** Setting up a job, running it, and handing over its copies. */
export function SplitTab({ workspace }: { workspace: Workspace }): ReactNode {
  const { run, start, stop } = useRun(useMaster());
  const [acknowledged, setAcknowledged] = useState<readonly string[]>([]);
  const consent: Consent = { acknowledged, setAcknowledged };

  if (run?.state === "running") return <Progress done={run.done} total={run.total} onCancel={stop} />;
  if (run?.state === "finished") return <Results run={run} consent={consent} onBack={stop} />;
  return (
    <Setup
      workspace={workspace}
      consent={consent}
      failure={run?.error}
      onCreate={() => start(workspace.recipe)}
    />
  );
}
