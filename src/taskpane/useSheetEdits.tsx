import { Button } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { type Edited, editSheets } from "../excel/editSheet.ts";
import { ExcelFault } from "../excel/faults.ts";
import { engine } from "../worker/client.ts";
import type { SheetEdit } from "../worker/sheetEdit.ts";
import { Columns } from "./controls/layout.tsx";
import { Notice } from "./controls/Notice.tsx";
import { Backup } from "./master/Backup.tsx";
import { useMaster } from "./master/context.ts";
import { whileEditing } from "./master/useEdits.ts";
import { text } from "./text.ts";

const words = text.editing;

export interface SheetEdits {
  /** Changes the open workbook, which must just have been read. Gives what the user should know afterwards, which may be nothing. */
  readonly edit: (edits: readonly SheetEdit[]) => Promise<string>;
  /** To be shown while `edit` runs, which may wait for its answer. */
  readonly question: ReactNode;
  /** Offers the workbook as it is now. Once a change has gone wrong, it offers the workbook as it was before that. */
  readonly backup: ReactNode;
}

export function useSheetEdits(): SheetEdits {
  const { host } = useMaster();
  const [asking, setAsking] = useState<{ partly: boolean; answer: (goOn: boolean) => void }>();
  const [earlier, setEarlier] = useState<Blob>();

  const ask = (partly: boolean): Promise<boolean> =>
    new Promise<boolean>((answer) => setAsking({ partly, answer })).finally(() => setAsking(undefined));

  const afterword = ({ canUndo, toCheck }: Edited): string =>
    [toCheck.length > 0 && words.check(toCheck), host.canUndo && (canUndo ? words.undoNow : words.undoLost)]
      .filter(Boolean)
      .join(" ");

  async function edit(edits: readonly SheetEdit[]): Promise<string> {
    const before = await engine.masterFile();
    try {
      return afterword(await whileEditing(() => editSheets(host, edits, ask)));
    } catch (error) {
      if (error instanceof ExcelFault && error.partly) setEarlier((first) => first ?? before);
      throw error;
    }
  }

  return {
    edit,
    backup: <Backup key={String(Boolean(earlier))} earlier={earlier} />,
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
