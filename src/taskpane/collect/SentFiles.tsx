import { Text } from "@fluentui/react-components";
import { Add16Regular, FolderOpen20Regular, Key16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { FileButton } from "../controls/buttons.tsx";
import { Hint, Row, Stack } from "../controls/layout.tsx";
import { words } from "../text/collect.ts";
import { withFiles } from "./chosenFiles.ts";
import { FileList } from "./FileList.tsx";
import { forgetRound, type HeldRound } from "./heldRounds.ts";

interface SentFilesProps {
  readonly sent: readonly File[];
  readonly lists: readonly File[];
  readonly held: readonly HeldRound[];
  readonly onChange: (change: { sent: readonly File[] } | { lists: readonly File[] }) => void;
}

/** The copies as they went out, and the lists that open them. */
export function SentFiles({ sent, lists, held, onChange }: SentFilesProps): ReactNode {
  const isEmpty = held.length + sent.length === 0;
  const items = [
    ...held.map((run) => ({
      name: words.held(run.copies.length, run.round.date),
      remove: () => forgetRound(run),
    })),
    ...sent.map(({ name }, at) => ({ name, remove: () => onChange({ sent: sent.toSpliced(at, 1) }) })),
    ...lists.map(({ name }, at) => ({ name, remove: () => onChange({ lists: lists.toSpliced(at, 1) }) })),
  ];
  const quiet = { appearance: "subtle", size: "small" } as const;
  return (
    <Stack role="group" aria-label={words.sent} tabIndex={-1} data-keeps-focus>
      <Text weight="semibold">{words.sent}</Text>
      {isEmpty && <Hint>{words.sentHint}</Hint>}
      <FileList label={words.sentFiles} items={items} />
      <Row wrap>
        <FileButton
          {...(isEmpty ? { icon: <FolderOpen20Regular /> } : { ...quiet, icon: <Add16Regular /> })}
          accept=".xlsx,.xlsm,.zip,.json"
          multiple
          onFiles={(added) => onChange({ sent: withFiles(sent, added) })}
        >
          {words.addSent}
        </FileButton>
        {/* The pane knows the passwords of its own runs. */}
        {(isEmpty || sent.length > 0) && (
          <FileButton
            {...quiet}
            icon={<Key16Regular />}
            accept=".xlsx"
            multiple
            onFiles={(added) => onChange({ lists: withFiles(lists, added) })}
          >
            {words.addList}
          </FileButton>
        )}
      </Row>
    </Stack>
  );
}
