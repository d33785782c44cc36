import { useEffect, useEffectEvent, useState } from "react";
import { useMaster } from "../master/context.ts";
import { useAction } from "../useAction.ts";

/**
 * For a button that puts the numbers of the rows selected in Excel into the recipe. They have to count in the workbook
 * as the pane last read it, so the pane reads it first, and `take` is called as it is after that.
 */
export function useSelectedRows(take: () => Promise<void>): {
  start: () => void;
  problem: string | undefined;
} {
  const master = useMaster();
  const action = useAction();
  const [reads, setReads] = useState(0);
  const takeNow = useEffectEvent(() => action.start(take));
  useEffect(() => {
    if (reads > 0) takeNow();
  }, [reads]);

  async function read(): Promise<void> {
    await master.readAgain();
    setReads((count) => count + 1);
  }
  return { start: () => action.start(read), problem: action.problem };
}
