import { Button, Text } from "@fluentui/react-components";
import { type ReactNode, useMemo } from "react";
import { engine } from "../../worker/client.ts";
import { Fill, Heading, Hint, Screen, Stack } from "../controls/layout.tsx";
import { LongList } from "../controls/LongList.tsx";
import { Notice } from "../controls/Notice.tsx";
import { useMaster } from "../master/context.ts";
import { text } from "../text.ts";
import { words } from "../text/collect.ts";
import { textOf } from "./lines.ts";
import { heightFor, LineView } from "./LineView.tsx";
import { SaveLink } from "./SaveLink.tsx";
import { FoldedStatusList } from "./StatusList.tsx";
import type { Outcome } from "./useWriting.ts";

/** What was written, and what is still open. */
export function Collected({ outcome, onBack }: { outcome: Outcome; onBack: () => void }): ReactNode {
  const { name } = useMaster();
  const { message, warning, open, status } = outcome;
  const lines = useMemo(() => open.map(textOf), [open]);
  return (
    <Screen footer={<Button onClick={onBack}>{text.back}</Button>}>
      <Heading takeFocus>{words.done}</Heading>
      <Notice intent="success">{message}</Notice>
      <Notice intent="warning">{warning}</Notice>
      {lines.length > 0 && (
        <Stack>
          <Fill>
            <Text weight="semibold">{`${words.stillOpen} (${text.number(lines.length)})`}</Text>
            <Hint>{words.stillOpenHint}</Hint>
          </Fill>
          <LongList label={words.stillOpen} items={lines} rows={4} rowHeight={heightFor(lines)}>
            {(line, tabIndex) => <LineView line={line} isFirst tabIndex={tabIndex} />}
          </LongList>
        </Stack>
      )}
      <SaveLink fileName={words.logName(name)} make={() => engine.collectedLog()}>
        {words.saveLog}
      </SaveLink>
      <FoldedStatusList status={status} />
    </Screen>
  );
}
