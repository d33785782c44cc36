import { Button } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { type Edited, editSheets } from "../excel/editSheet.ts";
import type { SheetEdit } from "../worker/sheetEdit.ts";
import { Columns } from "./controls/layout.tsx";
import { Notice } from "./controls/Notice.tsx";
import { useMaster } from "./master/context.ts";
import { whileEditing } from "./master/useEdits.ts";
import { text } from "./text.ts";

const words = text.editing;

export interface SheetEdits {
  /** Changes the open workbook. Gives what the user should know afterwards, which may be nothing. */
  readonly edit: (edits: readonly SheetEdit[]) => Promise<string>;
  /** To be shown while `edit` runs, which may wait for its answer. */
  readonly question: ReactNode;
}

export function useSheetEdits(): SheetEdits {
  const { host } = useMaster();
  const [asking, setAsking] = useState<{ partly: boolean; answer: (goOn: boolean) => void }>();

  const ask = (partly: boolean): Promise<boolean> =>
    new Promise<boolean>((answer) => setAsking({ partly, answer })).finally(() => setAsking(undefined));

  const afterword = ({ canUndo, unreadCharts }: Edited): string =>
    [
      host.canUndo && (canUndo ? words.undoNow : words.undoLost),
      unreadCharts.length > 0 && words.checkCharts(unreadCharts),
    ]
      .filter(Boolean)
      .join(" ");

  return {
    edit: async (edits) => afterword(await whileEditing(() => editSheets(host, edits, ask))),
    question: asking && (
      <Notice intent="warning">
        {asking.partly ? words.stoppedPartWay : words.noUndoGroup}
        <Columns>
          <Button onClick={() => asking.answer(true)}>{words.finish}</Button>
          <Button onClick={() => asking.answer(false)}>{words.stop}</Button>
        </Columns>
      </Notice>
    ),
  };
}
