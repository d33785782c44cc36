import { proxy } from "comlink";
import { type ReactNode, useState } from "react";
import type { SheetRecipe } from "../../engine/index.ts";
import { engine } from "../../worker/client.ts";
import type { Comparison, ShownReview } from "../../worker/collect.ts";
import { Progress } from "../controls/Progress.tsx";
import { useMaster } from "../master/context.ts";
import { text } from "../text.ts";
import { words } from "../text/collect.ts";
import { useTask } from "../useTask.ts";
import type { Choices } from "./choices.ts";
import { CollectSetup } from "./CollectSetup.tsx";
import { Review } from "./Review.tsx";

/** Brings what people typed into their copies back into the master. `shown` is the Split tab's sheet. */
export function CollectTab({ shown }: { shown: SheetRecipe }): ReactNode {
  const master = useMaster();
  const [choices, setChoices] = useState<Choices>({ files: [], sent: [], lists: [] });
  const { task, start, stop } = useTask<ShownReview, number>();

  function compare(comparison: Comparison): void {
    start(async (goOn) => {
      await master.readAgain();
      return engine.compareReturned(comparison, proxy(goOn));
    });
  }

  if (task?.state === "running") {
    const status = task.progress === undefined ? text.master.reading : words.progress(task.progress);
    return <Progress title={words.comparing} status={status} onCancel={stop} />;
  }
  if (task?.state === "finished") return <Review first={task.result} onBack={stop} />;
  return (
    <CollectSetup
      shown={shown}
      choices={choices}
      failure={task?.error}
      onChange={setChoices}
      onCompare={compare}
    />
  );
}
