import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { SheetRecipe } from "../../engine/index.ts";
import { engine } from "../../worker/client.ts";
import type { Comparison } from "../../worker/collect.ts";
import { Heading, Hint, Screen, Stack } from "../controls/layout.tsx";
import { Notice } from "../controls/Notice.tsx";
import { explain } from "../explain.ts";
import { useMaster } from "../master/context.ts";
import { Sections } from "../recipe/Sections.tsx";
import { sheetOptions } from "../recipe/SheetField.tsx";
import { words } from "../text/collect.ts";
import { useAction } from "../useAction.ts";
import { useEngine } from "../useEngine.ts";
import type { Choices } from "./choices.ts";
import { Matching } from "./Matching.tsx";
import { ReturnedFiles } from "./ReturnedFiles.tsx";
import { SentFiles } from "./SentFiles.tsx";
import { StatusList } from "./StatusList.tsx";
import { useSent } from "./useSent.ts";

interface CollectSetupProps {
  readonly shown: SheetRecipe;
  readonly choices: Choices;
  readonly failure: unknown;
  readonly onChange: (change: (choices: Choices) => Choices) => void;
  readonly onCompare: (comparison: Comparison) => void;
}

/** The tab's first screen: who has answered, and the files to compare. */
export function CollectSetup({ shown, choices, failure, onChange, onCompare }: CollectSetupProps): ReactNode {
  const { sheets } = useMaster();
  const sent = useSent(choices);
  const knowsSent = sent.files.sent !== undefined;
  const finding = useAction();
  const set = (patch: Partial<Choices>): void => onChange((old) => ({ ...old, ...patch }));
  const { files, columns, onlySheet } = choices;

  const names = sheetOptions(sheets).map(([name]) => name);
  const sheet =
    [knowsSent ? onlySheet : choices.sheet, shown.name].find((name) => name && names.includes(name)) ??
    names[0]!;
  // A header row that the user corrected in the Split tab holds here too.
  const rows = { name: sheet, headerRow: sheet === shown.name ? shown.headerRow : undefined };
  const { value: summary } = useEngine("inspectSheet", [rows]);
  const suggested = useEngine("suggestId", [rows]);
  const ids = choices.ids ?? (knowsSent ? undefined : [suggested.value ?? ""]);

  function setFiles(chosen: readonly File[]): void {
    set({ files: chosen });
    const added = chosen.filter((file) => !files.includes(file));
    if (knowsSent || added.length === 0) return;
    finding.start(async () => {
      const match = await engine.matchingSheet(added);
      onChange((now) => ((now.sheet ?? now.ids ?? now.columns) ? now : { ...now, sheet: match }));
    });
  }

  function compare(): void {
    const where = knowsSent ? { sheet: onlySheet } : { sheet, headerRow: summary?.headerRow };
    onCompare({ ...sent.files, returned: files, id: ids, columns, ...where });
  }

  const hasId = !ids || (!ids.includes("") && !finding.busy && !suggested.pending);
  const ready = files.length > 0 && hasId && columns?.length !== 0;
  const problem = failure === undefined ? (finding.problem ?? sent.problem) : explain(failure);
  const footer = (
    <>
      <Notice intent="error">{problem}</Notice>
      <Button appearance="primary" disabledFocusable={!ready} onClick={compare}>
        {words.compare}
      </Button>
    </>
  );
  const matching = (
    <Matching
      knowsSent={knowsSent}
      sheet={sheet}
      columns={summary?.columns.filter(({ header }) => header !== "") ?? []}
      suggestedId={suggested.value ?? ""}
      choices={{ ...choices, ids }}
      onChange={set}
    />
  );
  const changed = [onlySheet, ids, columns].filter(Boolean).length;

  return (
    <Screen footer={footer}>
      {sent.status ? (
        <Stack>
          <Heading>{words.returns(sent.status)}</Heading>
          <StatusList status={sent.status} />
        </Stack>
      ) : (
        <Hint>{words.about}</Hint>
      )}
      <ReturnedFiles files={files} onChange={setFiles} />
      <SentFiles sent={choices.sent} lists={choices.lists} held={sent.held} onChange={set} />
      {knowsSent ? (
        <Sections
          sections={[
            { title: words.options, summary: words.changed(changed), fields: [], content: matching },
          ]}
        />
      ) : (
        matching
      )}
    </Screen>
  );
}
