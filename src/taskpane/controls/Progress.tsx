import { Button, Field, ProgressBar } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { text } from "../text.ts";
import { Heading, Screen } from "./layout.tsx";

interface ProgressProps {
  readonly title: string;
  readonly status: string;
  /** From 0 to 1, where that is known. */
  readonly share?: number;
  readonly onCancel: () => void;
}

export function Progress({ title, status, share, onCancel }: ProgressProps): ReactNode {
  return (
    <Screen footer={<Button onClick={onCancel}>{text.cancel}</Button>}>
      <Heading takeFocus>{title}</Heading>
      <Field hint={status}>
        <ProgressBar aria-label={title} thickness="large" value={share} />
      </Field>
    </Screen>
  );
}
