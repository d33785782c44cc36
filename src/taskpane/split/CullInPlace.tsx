import { Button, Spinner, Text } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { columnLetter, CopyCullError, type SheetRecipe, type Span } from "../../engine/index.ts";
import { openAsNewWorkbook, readOpenWorkbook } from "../../excel/file.ts";
import { engine } from "../../worker/client.ts";
import type { InPlacePlan } from "../../worker/inPlace.ts";
import { Columns, Hint, Stack } from "../controls/layout.tsx";
import { Modal } from "../controls/Modal.tsx";
import { Notice } from "../controls/Notice.tsx";
import { download, workbookBlob } from "../download.ts";
import { useMaster } from "../master/context.ts";
import { testsIn } from "../recipe/conditions.ts";
import { unlessEmpty } from "../recipe/edits.ts";
import { useSheet } from "../recipe/sheetContext.ts";
import { text } from "../text.ts";
import { useAction } from "../useAction.ts";
import { useSheetEdits } from "../useSheetEdits.tsx";
import { Remarks } from "./FindingList.tsx";

const words = text.inPlace;

const lettersOf = ({ first, last }: Span): string => `${columnLetter(first)}:${columnLetter(last)}`;

/** Row numbers in the recipe would now name other rows. */
function afterCull({ keep }: SheetRecipe, plan: InPlacePlan): Partial<SheetRecipe> {
  const byNumber = testsIn(keep).some(({ subject }) => "rows" in subject);
  return {
    keep: byNumber ? undefined : keep,
    lastRow: plan.lastRow,
    protectedRows: unlessEmpty(plan.protectedRows),
  };
}

/** The one action of the Split tab that changes the master, so it asks first. */
export function CullInPlace({ disabled }: { disabled: boolean }): ReactNode {
  const master = useMaster();
  const { intent, index, entry, change } = useSheet();
  const action = useAction();
  const { edit, question } = useSheetEdits();
  const [asking, setAsking] = useState<{ plan?: InPlacePlan; done?: boolean; afterword?: string }>();
  const [news, setNews] = useState<string>();

  /** Plans on the workbook as it is now, and shows that plan if the dialog is still open. */
  async function planAfresh(): Promise<InPlacePlan> {
    await master.readAgain();
    const plan = await engine.planInPlace(intent, index);
    setAsking((now) => now && { ...now, plan });
    return plan;
  }

  function ask(): void {
    setNews(undefined);
    setAsking({});
    action.start(planAfresh);
  }

  async function cull(confirmed: InPlacePlan): Promise<void> {
    const plan = await planAfresh();
    if (plan.fingerprint !== confirmed.fingerprint) throw new CopyCullError(words.changed);
    setAsking({ plan, done: true, afterword: await edit([plan.edit]) });
  }

  async function backUp(how: "open" | "download"): Promise<void> {
    const file = workbookBlob((await readOpenWorkbook()).bytes, master.extension);
    const name = words.backupName(master.name, master.extension);
    if (how === "open") await openAsNewWorkbook(file);
    else download(file, name);
    setNews(how === "open" ? text.run.opened(name) : text.run.downloaded(name));
  }

  const plan = asking?.plan;
  function close(): void {
    // Closing would not stop Excel, only hide how it ends.
    if (action.busy && plan) return;
    if (asking?.done && plan) {
      change(afterCull(entry, plan));
      // Only now, as a read may cost the Undo. The cull has succeeded whether or not the preview can follow it.
      master.readAgain().catch(() => undefined);
    }
    setAsking(undefined);
  }

  return (
    <>
      <Button disabledFocusable={disabled} onClick={ask}>
        {words.start}
      </Button>
      {asking?.done && plan && (
        <Modal
          title={words.doneTitle}
          onClose={close}
          actions={
            <Button appearance="primary" disabledFocusable={action.busy} onClick={close}>
              {text.close}
            </Button>
          }
        >
          <Text role="status">{words.done(plan.deleted, plan.edit.sheet)}</Text>
          {asking.afterword && <Hint>{asking.afterword}</Hint>}
          {master.host.canUndo && <Hint>{text.editing.closingReads}</Hint>}
        </Modal>
      )}
      {asking && !asking.done && (
        <Modal
          title={words.title(entry.name)}
          onClose={close}
          actions={
            <Columns>
              <Button
                appearance="primary"
                disabledFocusable={!plan || action.busy || plan.deleted + plan.edit.cells.length === 0}
                onClick={() => plan && action.start(() => cull(plan))}
              >
                {words.confirm(plan?.deleted ?? 0)}
              </Button>
              <Button onClick={close}>{text.cancel}</Button>
            </Columns>
          }
        >
          {plan && (
            <>
              <Text>
                {words.deletes(plan.deleted, plan.kept)} {plan.written > 0 && words.writes(plan.written)}
              </Text>
              {plan.edit.columns && <Text>{words.shifts(lettersOf(plan.edit.columns))}</Text>}
              {master.host.canUndo ? (
                <Text>{text.editing.undoLikely}</Text>
              ) : (
                <Notice intent="warning">{words.noUndo}</Notice>
              )}
              <Remarks title={words.check} findings={plan.findings} />
              <Stack>
                <Button disabledFocusable={action.busy} onClick={() => action.start(() => backUp("open"))}>
                  {words.openBackup}
                </Button>
                {master.host.canDownload && (
                  <Button
                    disabledFocusable={action.busy}
                    onClick={() => action.start(() => backUp("download"))}
                  >
                    {words.downloadBackup}
                  </Button>
                )}
              </Stack>
              {(master.lostMacros || master.extension.endsWith("m")) && (
                <Hint>{text.editing.backupMacros}</Hint>
              )}
              <Hint>{words.onlyThis}</Hint>
            </>
          )}
          <Notice intent="success">{!action.problem && news}</Notice>
          <Notice intent="error">{action.problem}</Notice>
          {question}
          {action.busy && !question && <Spinner size="tiny" label={text.waitingForExcel} />}
        </Modal>
      )}
    </>
  );
}
