import { Button, Field, Input } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { text } from "../text.ts";
import { Columns } from "./layout.tsx";
import { Modal } from "./Modal.tsx";

const words = text.send.unlock;

interface PasswordDialogProps {
  /** The file's, unless it is the workbook that is open in Excel. */
  readonly name: string | undefined;
  /** The last one that was typed did not open it. */
  readonly isWrong: boolean;
  readonly onPassword: (password: string) => void;
  readonly onClose: () => void;
}

/** Asks for the password of an encrypted workbook. */
export function PasswordDialog({ name, isWrong, onPassword, onClose }: PasswordDialogProps): ReactNode {
  const [password, setPassword] = useState("");
  function submit(): void {
    if (password) onPassword(password);
  }
  const actions = (
    <Columns>
      <Button onClick={onClose}>{text.cancel}</Button>
      <Button appearance="primary" disabledFocusable={!password} onClick={submit}>
        {words.open}
      </Button>
    </Columns>
  );
  return (
    <Modal title={words.title(name)} onClose={onClose} actions={actions}>
      <Field label={words.label} hint={words.hint} validationMessage={isWrong ? words.wrong : undefined}>
        <Input
          type="password"
          autoComplete="off"
          autoFocus
          value={password}
          onChange={(_, { value }) => setPassword(value)}
          onKeyDown={({ key }) => key === "Enter" && submit()}
        />
      </Field>
    </Modal>
  );
}
