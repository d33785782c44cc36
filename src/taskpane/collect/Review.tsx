import { Button, Field, Text } from "@fluentui/react-components";
import { type ReactNode, useMemo, useState } from "react";
import { baseName, type CollectReview } from "../../engine/index.ts";
import { openAsNewWorkbook } from "../../excel/file.ts";
import { engine } from "../../worker/client.ts";
import { Choice } from "../controls/Choice.tsx";
import { Heading, Hint, Screen } from "../controls/layout.tsx";
import { Notice } from "../controls/Notice.tsx";
import { download } from "../download.ts";
import { useMaster } from "../master/context.ts";
import { text } from "../text.ts";
import { useAction } from "../useAction.ts";
import { useSheetEdits } from "../useSheetEdits.tsx";
import { LineList } from "./LineList.tsx";
import { linesOf, type Section } from "./lines.ts";
import { firstPicks, toPicked } from "./picks.ts";
import { Returns } from "./Returns.tsx";

const words = text.collect;
const ALL_FILES = "";
const SECTIONS = Object.keys(words.sections) as Section[];

/** What the returned copies would change, file by file, and the writing of what the user accepts. */
export function Review({ review, onBack }: { review: CollectReview; onBack: () => void }): ReactNode {
  const master = useMaster();
  const writing = useAction();
  const { edit, question, backup } = useSheetEdits();
  const takesNotes = !master.live || master.host.canAddNotes;
  const returned = new Set(review.files.flatMap(({ sent }) => sent ?? [])).size;
  const sent = returned + review.notReturned.length;
  const all = useMemo(() => linesOf(review, { takesNotes }), [review, takesNotes]);
  const [picks, setPicks] = useState(() => firstPicks(all, { knowsSent: sent > 0 }));
  const [file, setFile] = useState(ALL_FILES);
  const [outcome, setOutcome] = useState<string>();

  const counts = useMemo(() => {
    const byFile = new Map<string, number>();
    for (const { files } of all) for (const name of files) byFile.set(name, (byFile.get(name) ?? 0) + 1);
    return byFile;
  }, [all]);
  const lines = file === ALL_FILES ? all : all.filter(({ files }) => files.includes(file));
  const readable = review.files.filter(({ error }) => error === null);
  const picked = useMemo(() => toPicked(picks), [picks]);
  const amount = words.amount(picked.edits.length, picked.rows.length, picked.notes.length);

  async function write(): Promise<string> {
    // The engine then checks each cell against the workbook as it is now.
    await master.readAgain();
    if (master.live) {
      const edits = await engine.collectedEdits(picked);
      const leavesNotes = !takesNotes && edits.some(({ notes }) => notes?.length);
      const afterword = await edit(takesNotes ? edits : edits.map((each) => ({ ...each, notes: [] })));
      return [words.written(amount), leavesNotes && words.notesLeft, afterword].filter(Boolean).join(" ");
    }
    const updated = await engine.collectedFile(picked);
    const name = words.fileName(master.name, master.extension);
    if (master.host.canDownload) download(updated, name);
    else await openAsNewWorkbook(updated);
    return master.host.canDownload ? text.run.downloaded(name) : text.run.opened(name);
  }

  const back = (
    <Button disabledFocusable={writing.busy} onClick={onBack}>
      {text.back}
    </Button>
  );
  if (outcome) {
    return (
      <Screen footer={back}>
        <Heading takeFocus>{words.done}</Heading>
        <Notice intent="success">{outcome}</Notice>
      </Screen>
    );
  }

  const footer = (
    <>
      <Notice intent="error">{writing.problem}</Notice>
      {question}
      {master.live && !master.host.canUndo && picks.size > 0 && <Hint>{text.inPlace.noUndo}</Hint>}
      {master.live && picks.size > 0 && backup}
      {all.some(({ tick }) => tick) && (
        <Button
          appearance="primary"
          disabledFocusable={picks.size === 0 || writing.busy}
          onClick={() => writing.start(async () => setOutcome(await write()))}
        >
          {writing.busy ? words.writing : master.live ? words.write(amount) : words.writeFile(amount)}
        </Button>
      )}
      {back}
    </>
  );

  return (
    <Screen footer={footer}>
      <Heading takeFocus>{sent > 0 ? words.returns(returned, sent) : words.title(review.sheet)}</Heading>
      <Returns review={review} />
      {readable.length > 1 && (
        <Field label={words.show}>
          <Choice
            value={file}
            options={[
              [ALL_FILES, words.allFiles(readable.length)],
              ...readable.map(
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
          lines={lines.filter((line) => line.section === section)}
          picks={picks}
          onChange={setPicks}
        />
      ))}
    </Screen>
  );
}
