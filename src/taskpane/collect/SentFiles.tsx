import { Text } from "@fluentui/react-components";
import { Key16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { FileButton, RemoveButton } from "../controls/buttons.tsx";
import { Clipped, Fill, Hint, Row, Stack } from "../controls/layout.tsx";
import { text } from "../text.ts";
import { withFiles } from "./chosenFiles.ts";
import { FilePicker } from "./FilePicker.tsx";

const words = text.collect;

interface SentFilesProps {
  readonly sent: readonly File[];
  readonly lists: readonly File[];
  /** How many copies the pane still holds. They serve unless files are chosen. */
  readonly held: number;
  readonly onChange: (change: { sent: readonly File[] } | { lists: readonly File[] }) => void;
  readonly onForget: () => void;
}

/** The copies as they went out, and the lists that open them. */
export function SentFiles({ sent, lists, held, onChange, onForget }: SentFilesProps): ReactNode {
  const usesHeld = held > 0 && sent.length === 0;
  return (
    <Stack role="group" aria-label={words.sent} tabIndex={-1} data-keeps-focus>
      <Text weight="semibold">{words.sent}</Text>
      {usesHeld ? (
        <Row>
          <Fill>{words.held(held)}</Fill>
          <RemoveButton label={words.forget} onClick={onForget} />
        </Row>
      ) : (
        <>
          {sent.length === 0 && <Hint>{words.sentHint}</Hint>}
          <FilePicker
            button={words.addSent}
            label={words.sentFiles}
            files={sent}
            onChange={(files) => onChange({ sent: files })}
          />
          {lists.map((list, index) => (
            <Row key={index}>
              <Key16Regular />
              <Clipped keepEnd>{list.name}</Clipped>
              <RemoveButton
                label={words.removeFile(list.name)}
                onClick={() => onChange({ lists: lists.toSpliced(index, 1) })}
              />
            </Row>
          ))}
          <Row>
            <FileButton
              appearance="subtle"
              size="small"
              icon={<Key16Regular />}
              accept=".xlsx"
              multiple
              onFiles={(added) => onChange({ lists: withFiles(lists, added) })}
            >
              {words.addList}
            </FileButton>
          </Row>
        </>
      )}
    </Stack>
  );
}
