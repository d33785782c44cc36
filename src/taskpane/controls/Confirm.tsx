import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { text } from "../text.ts";
import { Columns } from "./layout.tsx";
import { Modal } from "./Modal.tsx";

interface ConfirmProps {
  readonly title: string;
  /** The words on the button that goes on. */
  readonly action: string;
  readonly onConfirm: () => void;
  /** Called on either answer. */
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** Asks before a step that the user may regret. Cancel comes first, and so has the focus. */
export function Confirm({ title, action, onConfirm, onClose, children }: ConfirmProps): ReactNode {
  function confirm(): void {
    onClose();
    onConfirm();
  }
  const actions = (
    <Columns>
      <Button onClick={onClose}>{text.cancel}</Button>
      <Button onClick={confirm}>{action}</Button>
    </Columns>
  );
  return (
    <Modal title={title} onClose={onClose} actions={actions}>
      {children}
    </Modal>
  );
}
