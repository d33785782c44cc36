import { Button, Field, Text } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { baseName, type FileReport, type UnmatchedHeader } from "../../engine/index.ts";
import type { Replies } from "../../worker/collect.ts";
import { keepFocusNear } from "../controls/buttons.tsx";
import { Choice } from "../controls/Choice.tsx";
import { Card, Hint, Row } from "../controls/layout.tsx";
import { words } from "../text/collect.ts";
import { FirstFew } from "./FirstFew.tsx";

const NONE = "";

interface QuestionsProps {
  readonly files: readonly FileReport[];
  /** Also those that are mapped by now, so that the choice can be changed. */
  readonly headers: readonly UnmatchedHeader[];
  readonly replies: Replies;
  readonly onReply: (change: Replies) => void;
}

/** What only the user can tell: which version counts, whether a file is the copy that it seems, where a column went. */
export function Questions({ files, headers, replies, onReply }: QuestionsProps): ReactNode {
  const groups = files
    .filter(({ name, state, versions: [oldest = name] }) => state !== "refused" && name === oldest)
    .map((file) =>
      file.versions.length > 0
        ? file.versions.flatMap((name) => files.filter((each) => each.name === name))
        : [file],
    )
    .filter((group) => group.some(({ message }) => message !== null));

  function use(name: string, group: readonly FileReport[]): void {
    const others = replies.use?.filter((chosen) => !group.some((file) => file.name === chosen)) ?? [];
    onReply({ use: [...others, name] });
  }
  function map(header: string, column: string): void {
    const others = Object.entries(replies.headers ?? {}).filter(([old]) => old !== header);
    onReply({ headers: Object.fromEntries(column === NONE ? others : [...others, [header, column]]) });
  }

  const questions = [
    ...headers.map(({ header, choices }) => (
      <Card key={`header ${header}`} label={header}>
        <Field label={words.headerGoesTo(header)} hint={words.headerHint}>
          <Choice
            value={replies.headers?.[header] ?? NONE}
            options={[[NONE, words.noColumn], ...choices.map((choice) => [choice, choice] as const)]}
            onChange={(column) => map(header, column)}
          />
        </Field>
      </Card>
    )),
    ...groups.map((group) => (
      <FileQuestion key={`file ${group[0]!.name}`} group={group} onUse={(name) => use(name, group)} />
    )),
  ];
  return <FirstFew items={questions} />;
}

interface FileQuestionProps {
  /** The files of one copy, from the oldest. */
  readonly group: readonly FileReport[];
  readonly onUse: (name: string) => void;
}

function FileQuestion({ group, onUse }: FileQuestionProps): ReactNode {
  const used = group.find(({ state }) => state !== "otherVersion");
  const { name, sent, message, saved } = used ?? group.at(-1)!;
  const hasVersions = group.length > 1;
  const title = hasVersions ? words.versions(group.length, baseName(sent ?? name)) : baseName(name);
  // Versions often have one name, and then only their folders tell them apart.
  const areNamesEnough = new Set(group.map((file) => baseName(file.name))).size === group.length;
  const optionOf = (file: FileReport): [string, string] => [
    file.name,
    words.version(areNamesEnough ? baseName(file.name) : file.name, file.saved),
  ];

  return (
    <Card label={title}>
      <Text weight="semibold" style={{ overflowWrap: "anywhere" }}>
        {title}
      </Text>
      {hasVersions && (
        <Choice label={words.versionToUse} value={name} options={group.map(optionOf)} onChange={onUse} />
      )}
      <Hint>{message ?? words.versionsHint(saved)}</Hint>
      {message !== null && (
        <Row>
          <Button
            size="small"
            onClick={({ currentTarget }) => {
              keepFocusNear(currentTarget);
              onUse(name);
            }}
          >
            {used ? words.useFile : words.useAnyway}
          </Button>
        </Row>
      )}
    </Card>
  );
}
