import { Button, Field, Text } from "@fluentui/react-components";
import { type ReactNode, useMemo, useState } from "react";
import type { CollectReview } from "../../engine/index.ts";
import { editSheet } from "../../excel/editSheet.ts";
import { openAsNewWorkbook } from "../../excel/file.ts";
import { engine } from "../../worker/client.ts";
import { Choice } from "../controls/Choice.tsx";
import { Heading, Hint, Screen } from "../controls/layout.tsx";
import { Notice, NoticeLines } from "../controls/Notice.tsx";
import { download } from "../download.ts";
import { useMaster } from "../master/context.ts";
import { text } from "../text.ts";
import { useAction } from "../useAction.ts";
import { DifferenceList } from "./DifferenceList.tsx";
import { notesOn } from "./notes.ts";
import { firstPicks, linesOf } from "./picks.ts";

const words = text.collect;
const ALL_FILES = "";

/** What the returned copies would change, file by file, and the writing of what the user accepts. */
export function Review({ review, onBack }: { review: CollectReview; onBack: () => void }): ReactNode {
  const master = useMaster();
  const writing = useAction();
  const [picks, setPicks] = useState(() => firstPicks(review));
  const [file, setFile] = useState(ALL_FILES);
  const [outcome, setOutcome] = useState<string>();

  const all = useMemo(() => linesOf(review), [review]);
  const counts = useMemo(() => {
    const byFile = new Map<string, number>();
    for (const { offer } of all)
      for (const name of offer.files) byFile.set(name, (byFile.get(name) ?? 0) + 1);
    return byFile;
  }, [all]);
  const lines = file === ALL_FILES ? all : all.filter(({ offer }) => offer.files.includes(file));
  const readable = review.files.filter(({ error }) => error === null);
  const unreadable = review.files.flatMap(({ name, error }) => (error === null ? [] : `${name}: ${error}`));
  const notes = notesOn(review, file === ALL_FILES ? undefined : file);

  async function write(): Promise<string> {
    // The engine then checks each cell against the workbook as it is now.
    await master.readAgain();
    if (master.live) {
      for (const edit of await engine.collectedEdits({ edits: [...picks], rows: [], notes: [] }))
        await editSheet(master.host, edit);
      return `${words.written(picks.size, review.sheet)} ${master.host.canUndo ? text.inPlace.undo : ""}`;
    }
    const updated = await engine.collectedFile({ edits: [...picks], rows: [], notes: [] });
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
      {master.live && !master.host.canUndo && picks.size > 0 && <Hint>{text.inPlace.noUndo}</Hint>}
      {all.length > 0 && (
        <Button
          appearance="primary"
          disabledFocusable={picks.size === 0 || writing.busy}
          onClick={() => writing.start(async () => setOutcome(await write()))}
        >
          {writing.busy ? words.writing : master.live ? words.write(picks.size) : words.writeFile(picks.size)}
        </Button>
      )}
      {back}
    </>
  );

  return (
    <Screen footer={footer}>
      <Heading takeFocus>{words.title(review.sheet)}</Heading>
      {unreadable.length > 0 && (
        <Notice intent="error" title={words.unreadable(unreadable.length)}>
          <NoticeLines lines={unreadable} />
        </Notice>
      )}
      {readable.length > 1 && (
        <Field label={words.show}>
          <Choice
            value={file}
            options={[
              [ALL_FILES, words.allFiles(readable.length)],
              ...readable.map(({ name }) => [name, words.fileOption(name, counts.get(name) ?? 0)] as const),
            ]}
            onChange={setFile}
          />
        </Field>
      )}
      {lines.length === 0 && <Text>{words.nothing}</Text>}
      {(["conflict", "change", "fill"] as const).map((kind) => (
        <DifferenceList
          key={kind + file}
          kind={kind}
          lines={lines.filter(({ difference }) => difference.kind === kind)}
          picks={picks}
          onChange={setPicks}
        />
      ))}
      {notes.length > 0 && (
        <Notice intent="info" title={words.notes}>
          <NoticeLines lines={notes} />
        </Notice>
      )}
    </Screen>
  );
}
