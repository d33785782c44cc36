import { Button, Spinner, Text } from "@fluentui/react-components";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { columnLetter, CopyCullError, type Span } from "../../engine/index.ts";
import { engine } from "../../worker/client.ts";
import type { InPlacePlan } from "../../worker/inPlace.ts";
import { Card, Clipped, Columns, Hint } from "../controls/layout.tsx";
import { Modal } from "../controls/Modal.tsx";
import { Notice } from "../controls/Notice.tsx";
import { useMaster } from "../master/context.ts";
import { testsIn } from "../recipe/conditions.ts";
import type { EditedSheet } from "../recipe/sheetContext.ts";
import { text } from "../text.ts";
import { useAction } from "../useAction.ts";
import { useSheetEdits } from "../useSheetEdits.tsx";
import { Remarks } from "./FindingList.tsx";

const words = text.inPlace;

const lettersOf = ({ first, last }: Span): string => `${columnLetter(first)}:${columnLetter(last)}`;

/** Says what a cull in place would lose, carries it out, and says how it ended. */
export function CullDialog({ sheet, onClose }: { sheet: EditedSheet; onClose: () => void }): ReactNode {
  const master = useMaster();
  const action = useAction();
  const { edit, question, backup } = useSheetEdits();
  const [plan, setPlan] = useState<InPlacePlan>();
  const [afterword, setAfterword] = useState<string>();

  async function planAfresh(): Promise<InPlacePlan> {
    await master.readAgain();
    const fresh = await engine.planInPlace(sheet.latestIntent(), sheet.index);
    setPlan(fresh);
    return fresh;
  }
  const begin = useEffectEvent(() => action.start(planAfresh));
  useEffect(() => begin(), []);

  async function cull(confirmed: InPlacePlan): Promise<void> {
    const fresh = await planAfresh();
    if (fresh.fingerprint !== confirmed.fingerprint) throw new CopyCullError(words.changed);
    setAfterword(await edit([fresh.edit]));
    // Rows that were picked by number have served their purpose.
    if (testsIn(sheet.entry.keep).some(({ subject }) => "rows" in subject)) sheet.change({ keep: undefined });
  }

  function close(): void {
    // Closing would not stop Excel, only hide how it ends.
    if (action.busy && plan) return;
    // Only now, as a read may cost the Undo. The cull has succeeded whether or not the preview can follow it.
    if (afterword !== undefined) master.readAgain().catch(() => undefined);
    onClose();
  }

  if (plan && afterword !== undefined) {
    const closing = (
      <Button appearance="primary" disabledFocusable={action.busy} onClick={close}>
        {text.close}
      </Button>
    );
    return (
      <Modal key="done" title={words.doneTitle} onClose={close} actions={closing}>
        <Text role="status">{words.done(plan.deleted, plan.edit.sheet)}</Text>
        {afterword && <Hint>{afterword}</Hint>}
        {master.host.canUndo && <Hint>{text.editing.closingReads}</Hint>}
      </Modal>
    );
  }

  const actions = (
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
  );
  return (
    <Modal title={words.title(sheet.entry.name)} onClose={close} actions={actions}>
      <Notice intent="error">{action.problem}</Notice>
      {question}
      {plan && (
        <>
          <Losses plan={plan} />
          <Remarks title={words.check} findings={plan.findings} />
          {master.host.canUndo ? (
            <Text>{text.editing.undoLikely}</Text>
          ) : (
            <Notice intent="warning">{words.noUndo}</Notice>
          )}
          {backup}
          <Hint>{words.onlyThis}</Hint>
        </>
      )}
      {action.busy && !question && <Spinner size="tiny" label={text.waitingForExcel} />}
    </Modal>
  );
}

function Losses({ plan }: { plan: InPlacePlan }): ReactNode {
  const { deletedRows, overwritten, edit } = plan;
  const more = deletedRows.count - deletedRows.first.length;
  return (
    <>
      <Text>
        {words.deletes(plan.deleted, plan.kept)} {plan.written > 0 && words.writes(plan.written)}
      </Text>
      {deletedRows.count > 0 && (
        <Card label={words.deletedRows}>
          {deletedRows.first.map(({ row, texts }) => (
            <Clipped key={row}>{words.row(row, texts)}</Clipped>
          ))}
          {more > 0 && <Hint>{text.andMore(more)}</Hint>}
        </Card>
      )}
      <Notice intent="warning">
        {overwritten.count > 0 && words.overwrites(overwritten.count, overwritten.first)}
      </Notice>
      {edit.columns && <Text>{words.shifts(lettersOf(edit.columns))}</Text>}
    </>
  );
}
