import { Button, Field, ProgressBar } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { Heading, Screen } from "../controls/layout.tsx";
import { text } from "../text.ts";

interface ProgressProps {
  readonly done: number;
  readonly total: number | undefined;
  readonly onCancel: () => void;
}

export function Progress({ done, total, onCancel }: ProgressProps): ReactNode {
  return (
    <Screen footer={<Button onClick={onCancel}>{text.cancel}</Button>}>
      <Heading takeFocus>{text.run.title}</Heading>
      <Field hint={total ? text.run.progress(done, total) : text.master.reading}>
        <ProgressBar aria-label={text.run.title} thickness="large" value={total ? done / total : undefined} />
      </Field>
    </Screen>
  );
}
