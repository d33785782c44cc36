import { Button, Field, Text } from "@fluentui/react-components";
import { type ReactNode, useMemo, useState } from "react";
import { baseName, type NotTaken } from "../../engine/index.ts";
import type { Replies, ShownReview } from "../../worker/collect.ts";
import { SmallLink } from "../controls/buttons.tsx";
import { Choice } from "../controls/Choice.tsx";
import { Heading, Hint, Screen, Stack } from "../controls/layout.tsx";
import { Notice } from "../controls/Notice.tsx";
import { useMaster } from "../master/context.ts";
import { text } from "../text.ts";
import { words } from "../text/collect.ts";
import { useAction } from "../useAction.ts";
import { Collected } from "./Collected.tsx";
import { FileProblems } from "./FileProblems.tsx";
import { LineList } from "./LineList.tsx";
import { linesOf, type Section } from "./lines.ts";
import { tally, toPicked, type Picks } from "./picks.ts";
import { PlaceDialog } from "./PlaceDialog.tsx";
import { Questions } from "./Questions.tsx";
import { FoldedStatusList } from "./StatusList.tsx";
import { useReview } from "./useReview.ts";
import { useWriting, type Outcome } from "./useWriting.ts";

const ALL_FILES = "";
const SECTIONS = Object.keys(words.sections) as Section[];

/** What the returned copies would change, file by file, and the writing of what the user accepts. */
export function Review({ first, onBack }: { first: ShownReview; onBack: () => void }): ReactNode {
  const master = useMaster();
  const { review, replies, headers, reply } = useReview(first);
  const { write, question, backup } = useWriting();
  const replying = useAction();
  const writing = useAction();
  const takesNotes = !master.live || master.host.canAddNotes;
  const all = useMemo(() => linesOf(review, { takesNotes }), [review, takesNotes]);
  const [picks, setPicks] = useState<Picks>(new Map());
  const [chosenFile, setFile] = useState(ALL_FILES);
  const [placing, setPlacing] = useState<NotTaken>();
  const [outcome, setOutcome] = useState<Outcome>();
  const counts = useMemo(() => {
    const byFile = new Map<string, number>();
    for (const { files } of all) for (const name of files) byFile.set(name, (byFile.get(name) ?? 0) + 1);
    return byFile;
  }, [all]);
  if (outcome) return <Collected outcome={outcome} onBack={onBack} />;

  const { files, status, missingIds, hasNewFiles } = review;
  const used = files.filter(({ state }) => state === "used" || state === "unsure");
  const file = used.some(({ name }) => name === chosenFile) ? chosenFile : ALL_FILES;
  const lines = file === ALL_FILES ? all : all.filter((line) => line.files.includes(file));
  const settled = used.reduce((sum, report) => sum + report.settled, 0);
  const placed = Object.keys(replies.places ?? {}).length;
  const picked = tally(picks, all);
  const amount = words.amount(picked);
  const hasNews =
    hasNewFiles || (picked.rejected > 0 && (status.length > 0 || used.some((each) => each.hasStamp)));
  const isBusy = replying.busy || writing.busy;
  const answer = (change: Replies): void => void (isBusy || replying.start(() => reply(change)));
  const hints: Partial<Record<Section, string>> = {
    change: status.length === 0 ? words.changesWithoutSent : undefined,
    newRow: status.length === 0 ? words.rowsWithoutSent : undefined,
    note: takesNotes ? undefined : words.noNotes,
  };

  const footer = (
    <>
      <Notice intent="error">{replying.problem ?? writing.problem}</Notice>
      {question}
      {replying.busy && <Hint role="status">{words.comparingAgain}</Hint>}
      {master.live && !master.host.canUndo && amount && <Hint>{text.inPlace.noUndo}</Hint>}
      {master.live && amount && backup}
      {(hasNews || all.some(({ tick }) => tick)) && (
        <Button
          appearance="primary"
          disabledFocusable={isBusy || !(amount || hasNews)}
          onClick={() => writing.start(async () => setOutcome(await write(toPicked(picks, all), amount)))}
        >
          {writing.busy ? words.writing : words.write({ amount, hasNews, live: master.live })}
        </Button>
      )}
      <Button disabledFocusable={isBusy} onClick={onBack}>
        {text.back}
      </Button>
    </>
  );

  return (
    <Screen footer={footer}>
      <Stack loose tabIndex={-1} data-keeps-focus>
        <Heading takeFocus>{status.length > 0 ? words.returns(status) : words.title(review.sheet)}</Heading>
        <FoldedStatusList status={status} />
        {missingIds.length > 0 && <Hint>{words.missingRows(missingIds.length)}</Hint>}
        <FileProblems files={files} />
        <Questions files={files} headers={headers} replies={replies} onReply={answer} />
      </Stack>
      {used.length > 1 && (
        <Field label={words.show}>
          <Choice
            value={file}
            options={[
              [ALL_FILES, words.allFiles(used.length)],
              ...used.map(
                ({ name }) => [name, words.fileOption(baseName(name), counts.get(name) ?? 0)] as const,
              ),
            ]}
            onChange={setFile}
          />
        </Field>
      )}
      {lines.length === 0 && <Text>{words.nothing}</Text>}
      {SECTIONS.map((section) => (
        <LineList
          key={section + file}
          section={section}
          about={hints[section]}
          lines={lines.filter((line) => line.section === section)}
          isOneFile={file !== ALL_FILES || used.length === 1}
          picks={picks}
          onChange={setPicks}
          onPlace={(item) => isBusy || setPlacing(item)}
        />
      ))}
      {placed > 0 && (
        <Hint>
          {words.placed(placed)} <SmallLink onClick={() => answer({ places: {} })}>{words.unplace}</SmallLink>
        </Hint>
      )}
      {settled > 0 && (
        <Hint>
          {words.settled(settled)}{" "}
          <SmallLink onClick={() => answer({ again: !replies.again })}>
            {replies.again ? words.hideSettled : words.showSettled}
          </SmallLink>
        </Hint>
      )}
      {placing && (
        <PlaceDialog
          item={placing}
          sheet={review.sheet}
          onPlace={(place) => reply({ places: { ...replies.places, [placing.key]: place } })}
          onClose={() => setPlacing(undefined)}
        />
      )}
    </Screen>
  );
}
