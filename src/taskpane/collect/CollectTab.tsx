import { proxy } from "comlink";
import { type ReactNode, useState } from "react";
import type { CollectReview, SheetRecipe } from "../../engine/index.ts";
import { engine } from "../../worker/client.ts";
import type { Comparison } from "../../worker/collect.ts";
import { Progress } from "../controls/Progress.tsx";
import { useMaster } from "../master/context.ts";
import { text } from "../text.ts";
import { useTask } from "../useTask.ts";
import { CollectSetup, type Choices } from "./CollectSetup.tsx";
import { Review } from "./Review.tsx";

/** Brings what people typed into their copies back into the master. `shown` is the Split tab's sheet. */
export function CollectTab({ shown }: { shown: SheetRecipe }): ReactNode {
  const master = useMaster();
  const [choices, setChoices] = useState<Choices>({ files: [], sent: [] });
  const { task, start, stop } = useTask<CollectReview, number>();

  function compare(comparison: Comparison): void {
    start(async (goOn) => {
      await master.readAgain();
      return engine.compareReturned(comparison, proxy(goOn));
    });
  }

  if (task?.state === "running") {
    const status = task.progress === undefined ? text.master.reading : text.collect.progress(task.progress);
    return <Progress title={text.collect.comparing} status={status} onCancel={stop} />;
  }
  if (task?.state === "finished") return <Review review={task.result} onBack={stop} />;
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
