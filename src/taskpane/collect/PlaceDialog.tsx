import { Button, Field, Input } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { formatAddress, parseAddress, type NotTaken, type Place } from "../../engine/index.ts";
import { activeCell } from "../../excel/selection.ts";
import { SmallLink } from "../controls/buttons.tsx";
import { Choice } from "../controls/Choice.tsx";
import { Card, Columns, Row } from "../controls/layout.tsx";
import { Modal } from "../controls/Modal.tsx";
import { Notice } from "../controls/Notice.tsx";
import { useMaster } from "../master/context.ts";
import { sheetOptions } from "../recipe/SheetField.tsx";
import { text } from "../text.ts";
import { words } from "../text/collect.ts";
import { useAction } from "../useAction.ts";
import { textOf } from "./lines.ts";
import { LineView } from "./LineView.tsx";

interface PlaceDialogProps {
  readonly item: NotTaken;
  /** To offer if the master has no sheet of the item's name. */
  readonly sheet: string;
  /** Rejects if the answer cannot go there. */
  readonly onPlace: (place: Place) => Promise<void>;
  readonly onClose: () => void;
}

/** Asks where in the master an answer belongs: in which cell, or for a whole row, in which row. */
export function PlaceDialog({ item, sheet: usual, onPlace, onClose }: PlaceDialogProps): ReactNode {
  const { sheets, live } = useMaster();
  const action = useAction();
  const options = sheetOptions(sheets);
  const [sheet, setSheet] = useState(options.some(([name]) => name === item.sheet) ? item.sheet : usual);
  const [typed, setTyped] = useState("");
  const isRow = /^\d+:\d+$/.test(item.address);
  const where = isRow ? parseRow(typed.trim()) : parseAddress(typed.trim().toUpperCase());

  function submit(): void {
    if (where && !action.busy) action.start(() => onPlace({ sheet, ...where }).then(onClose));
  }
  async function takeSelection(): Promise<void> {
    const cell = await activeCell();
    setSheet(cell.sheet);
    setTyped(isRow ? String(cell.row) : formatAddress(cell.row, cell.column));
  }

  const actions = (
    <Columns>
      <Button onClick={onClose}>{text.cancel}</Button>
      <Button appearance="primary" disabledFocusable={!where || action.busy} onClick={submit}>
        {words.placing.submit}
      </Button>
    </Columns>
  );
  return (
    <Modal title={words.placing.title} actions={actions} onClose={onClose}>
      <Card label={words.placing.answer}>
        <LineView line={textOf(item)} />
      </Card>
      <Field label={words.placing.sheet}>
        <Choice value={sheet} options={options} onChange={setSheet} />
      </Field>
      <Field label={isRow ? words.placing.row : words.placing.cell} hint={words.placing.hint(isRow)}>
        <Input
          autoFocus
          value={typed}
          onChange={(_, { value }) => setTyped(value)}
          onKeyDown={({ key }) => key === "Enter" && submit()}
        />
      </Field>
      {live && (
        <Row>
          <SmallLink onClick={() => action.start(takeSelection)}>{words.placing.useSelection}</SmallLink>
        </Row>
      )}
      <Notice intent="error">{action.problem}</Notice>
    </Modal>
  );
}

function parseRow(typed: string): { row: number } | undefined {
  return /^[1-9]\d*$/.test(typed) ? { row: Number(typed) } : undefined;
}
