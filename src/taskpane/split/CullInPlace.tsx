import { Button, Spinner, Text } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { CopyCullError, type SheetRecipe } from "../../engine/index.ts";
import { editSheet } from "../../excel/editSheet.ts";
import { openAsNewWorkbook, readOpenWorkbook } from "../../excel/file.ts";
import { engine } from "../../worker/client.ts";
import type { InPlacePlan } from "../../worker/inPlace.ts";
import { Columns, Hint, Stack } from "../controls/layout.tsx";
import { Modal } from "../controls/Modal.tsx";
import { Notice } from "../controls/Notice.tsx";
import { download } from "../download.ts";
import { useMaster } from "../master/context.ts";
import { testsIn } from "../recipe/conditions.ts";
import { unlessEmpty } from "../recipe/edits.ts";
import { text } from "../text.ts";
import { useAction } from "../useAction.ts";
import { Remarks } from "./WarningList.tsx";

const words = text.inPlace;

interface CullInPlaceProps {
  readonly entry: SheetRecipe;
  readonly disabled: boolean;
  readonly onCulled: (patch: Partial<SheetRecipe>) => void;
}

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
export function CullInPlace({ entry, disabled, onCulled }: CullInPlaceProps): ReactNode {
  const master = useMaster();
  const action = useAction();
  const [asking, setAsking] = useState<{ entry: SheetRecipe; plan?: InPlacePlan; done?: boolean }>();
  const [news, setNews] = useState<string>();

  /** Plans on the workbook as it is now, and shows that plan if the dialog is still open. */
  async function planAfresh(planned: SheetRecipe): Promise<InPlacePlan> {
    await master.readAgain();
    const plan = await engine.planInPlace(planned);
    setAsking((now) => now && { ...now, plan });
    return plan;
  }

  function ask(): void {
    setNews(undefined);
    setAsking({ entry });
    action.start(() => planAfresh(entry));
  }

  async function cull(planned: SheetRecipe, confirmed: InPlacePlan): Promise<void> {
    const plan = await planAfresh(planned);
    if (plan.fingerprint !== confirmed.fingerprint) throw new CopyCullError(words.changed);
    await editSheet(master.host, plan.edit);
    setAsking({ entry: planned, plan, done: true });
    // The cull has succeeded whether or not the preview can follow it.
    await master.readAgain().catch(() => undefined);
  }

  async function backUp(how: "open" | "download"): Promise<void> {
    const file = new Blob([(await readOpenWorkbook()).bytes]);
    const name = words.backupName(master.name, master.extension);
    if (how === "open") await openAsNewWorkbook(file);
    else download(file, name);
    setNews(how === "open" ? text.run.opened(name) : text.run.downloaded(name));
  }

  const plan = asking?.plan;
  function close(): void {
    // Closing would not stop Excel, only hide how it ends.
    if (action.busy && plan) return;
    if (asking?.done && plan) onCulled(afterCull(asking.entry, plan));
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
          {master.host.canUndo && <Hint>{words.undo}</Hint>}
        </Modal>
      )}
      {asking && !asking.done && (
        <Modal
          title={words.title(asking.entry.name)}
          onClose={close}
          actions={
            <Columns>
              <Button
                appearance="primary"
                disabledFocusable={!plan || action.busy || plan.deleted + plan.edit.cells.length === 0}
                onClick={() => plan && action.start(() => cull(asking.entry, plan))}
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
                {words.deletes(plan.deleted, plan.kept)} {plan.formulas > 0 && words.writes(plan.formulas)}
              </Text>
              {master.host.canUndo ? (
                <Text>{words.undo}</Text>
              ) : (
                <Notice intent="warning">{words.noUndo}</Notice>
              )}
              <Remarks warnings={plan.findings} />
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
              <Hint>{words.onlyThis}</Hint>
            </>
          )}
          <Notice intent="success">{!action.problem && news}</Notice>
          <Notice intent="error">{action.problem}</Notice>
          {action.busy && <Spinner size="tiny" label={text.waitingForExcel} />}
        </Modal>
      )}
    </>
  );
}
