import { Button, Checkbox, Field } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Column, SheetRecipe } from "../../engine/index.ts";
import { engine } from "../../worker/client.ts";
import type { Comparison } from "../../worker/collect.ts";
import { Choice } from "../controls/Choice.tsx";
import { Hint, Screen, Stack } from "../controls/layout.tsx";
import { LongList } from "../controls/LongList.tsx";
import { Notice } from "../controls/Notice.tsx";
import { Tick } from "../controls/Tick.tsx";
import { explain } from "../explain.ts";
import { useMaster } from "../master/context.ts";
import { columnName, ColumnSelect } from "../recipe/ColumnSelect.tsx";
import { sheetOptions } from "../recipe/SheetField.tsx";
import { text } from "../text.ts";
import { useAction } from "../useAction.ts";
import { useEngine } from "../useEngine.ts";
import { FilePicker } from "./FilePicker.tsx";
import { rememberSent, useSentCopies } from "./sentCopies.ts";
import { SentFiles } from "./SentFiles.tsx";

const words = text.collect;
const SPLIT_SHEETS = "";

/** What the user has chosen. The pane suggests the rest. */
export interface Choices {
  readonly files: readonly File[];
  readonly sent: readonly File[];
  readonly lists?: readonly File[];
  /** The sheet for collecting without the sent copies, and with them. */
  readonly sheet?: string;
  readonly onlySheet?: string;
  /** With the sent copies, rows are matched by an id only on request. */
  readonly usesId?: boolean;
  readonly id?: Column;
  readonly columns?: readonly Column[];
}

interface CollectSetupProps {
  readonly shown: SheetRecipe;
  readonly choices: Choices;
  readonly failure: unknown;
  readonly onChange: (change: (choices: Choices) => Choices) => void;
  readonly onCompare: (comparison: Comparison) => void;
}

export function CollectSetup({ shown, choices, failure, onChange, onCompare }: CollectSetupProps): ReactNode {
  const { sheets, name: master } = useMaster();
  const held = useSentCopies(master);
  const knowsSent = choices.sent.length + held.length > 0;
  const matching = useAction();
  const set = (patch: Partial<Choices>): void => onChange((old) => ({ ...old, ...patch }));

  const options = sheetOptions(sheets);
  const sheet =
    [knowsSent ? choices.onlySheet : choices.sheet, shown.name].find((name) =>
      options.some(([known]) => known === name),
    ) ?? options[0]![0];
  // A header row that the user corrected in the Split tab holds here too.
  const rows = { name: sheet, headerRow: sheet === shown.name ? shown.headerRow : undefined };
  const { value: summary } = useEngine("inspectSheet", [rows]);
  const suggested = useEngine("suggestId", [rows]);
  const columns = summary?.columns.filter(({ header }) => header !== "") ?? [];
  const { files, id = suggested.value ?? "", columns: taken, onlySheet } = choices;
  const usesId = !knowsSent || choices.usesId === true;

  function setFiles(chosen: readonly File[]): void {
    set({ files: chosen });
    const added = chosen.filter((file) => !files.includes(file));
    if (knowsSent || added.length === 0) return;
    matching.start(async () => {
      const match = await engine.matchingSheet(added);
      onChange((now) => ((now.sheet ?? now.id ?? now.columns) ? now : { ...now, sheet: match }));
    });
  }

  function compare(): void {
    const common = { returned: files, lists: choices.lists, id: usesId ? id : undefined, columns: taken };
    if (!knowsSent) return onCompare({ ...common, sheet, headerRow: summary?.headerRow });
    const sent =
      choices.sent.length > 0 ? choices.sent : held.map(({ file, fileName }) => new File([file], fileName));
    const passwords = held.flatMap(({ fileName, password }) =>
      password ? { file: fileName, password } : [],
    );
    onCompare({ ...common, sent, passwords, sheet: onlySheet });
  }

  const hasId = !usesId || (id !== "" && !matching.busy && !suggested.pending);
  const ready = files.length > 0 && hasId && taken?.length !== 0;
  const footer = (
    <>
      <Notice intent="error">{failure === undefined ? matching.problem : explain(failure)}</Notice>
      <Button appearance="primary" disabledFocusable={!ready} onClick={compare}>
        {words.compare}
      </Button>
    </>
  );

  return (
    <Screen footer={footer}>
      <Stack tabIndex={-1} data-keeps-focus>
        <Hint>{words.about}</Hint>
        <FilePicker
          button={words.addFiles}
          takesReplies
          label={words.files}
          files={files}
          onChange={setFiles}
        />
      </Stack>
      <SentFiles
        sent={choices.sent}
        lists={choices.lists ?? []}
        held={held.length}
        onChange={set}
        onForget={() => rememberSent(master, [])}
      />
      <Field label={words.sheet}>
        <Choice
          value={knowsSent ? (onlySheet ?? SPLIT_SHEETS) : sheet}
          options={knowsSent ? [[SPLIT_SHEETS, words.splitSheets], ...options] : options}
          onChange={(name) =>
            set({
              id: undefined,
              columns: undefined,
              ...(knowsSent ? { onlySheet: name || undefined } : { sheet: name }),
            })
          }
        />
      </Field>
      {knowsSent && (
        <Checkbox label={words.usesId} checked={usesId} onChange={() => set({ usesId: !usesId })} />
      )}
      {usesId && (
        <Field label={words.id} hint={words.idHint}>
          <ColumnSelect columns={columns} value={id} onChange={({ column }) => set({ sheet, id: column })} />
        </Field>
      )}
      <div>
        <Checkbox
          label={words.someColumns}
          checked={taken !== undefined}
          onChange={(_, { checked }) => set({ sheet, columns: checked ? [] : undefined })}
        />
        {taken && (
          <LongList
            label={words.columns}
            items={columns.filter(({ column }) => !usesId || column !== id)}
            rows={8}
          >
            {(item, tabIndex) => (
              <Tick
                label={columnName(item)}
                ticked={taken.includes(item.column)}
                tabIndex={tabIndex}
                onChange={(on) =>
                  set({
                    columns: on ? [...taken, item.column] : taken.filter((other) => other !== item.column),
                  })
                }
              />
            )}
          </LongList>
        )}
      </div>
    </Screen>
  );
}
