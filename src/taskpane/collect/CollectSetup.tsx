import { Button, Checkbox, Field, makeStyles, tokens } from "@fluentui/react-components";
import { FolderOpen20Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import type { CollectOptions, Column, SheetRecipe } from "../../engine/index.ts";
import { engine } from "../../worker/client.ts";
import { FileButton, RemoveButton } from "../controls/buttons.tsx";
import { Choice } from "../controls/Choice.tsx";
import { Clipped, Hint, Screen, Stack } from "../controls/layout.tsx";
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

const words = text.collect;

/** What the user has chosen. The pane suggests the rest. */
export interface Choices {
  readonly files: readonly File[];
  readonly sheet?: string;
  readonly id?: Column;
  readonly columns?: readonly Column[];
}

interface CollectSetupProps {
  readonly shown: SheetRecipe;
  readonly choices: Choices;
  readonly failure: unknown;
  readonly onChange: (change: (choices: Choices) => Choices) => void;
  readonly onCompare: (options: CollectOptions) => void;
}

const useStyles = makeStyles({ indent: { width: tokens.spacingHorizontalXS } });

export function CollectSetup({ shown, choices, failure, onChange, onCompare }: CollectSetupProps): ReactNode {
  const styles = useStyles();
  const { sheets } = useMaster();
  const matching = useAction();
  const set = (patch: Partial<Choices>): void => onChange((old) => ({ ...old, ...patch }));

  const options = sheetOptions(sheets);
  const sheet =
    [choices.sheet, shown.name].find((name) => options.some(([known]) => known === name)) ?? options[0]![0];
  // A header row that the user corrected in the Split tab holds here too.
  const rows = { name: sheet, headerRow: sheet === shown.name ? shown.headerRow : undefined };
  const { value: summary } = useEngine("inspectSheet", [rows]);
  const suggested = useEngine("suggestId", [rows]);
  const columns = summary?.columns.filter(({ header }) => header !== "") ?? [];
  const { files, id = suggested.value ?? "", columns: taken } = choices;

  function add(added: readonly File[]): void {
    set({ files: [...files.filter(({ name }) => !added.some((file) => file.name === name)), ...added] });
    matching.start(async () => {
      const match = await engine.matchingSheet(added);
      onChange((now) => ((now.sheet ?? now.id ?? now.columns) ? now : { ...now, sheet: match }));
    });
  }

  const ready = files.length > 0 && id !== "" && taken?.length !== 0 && !matching.busy && !suggested.pending;
  const footer = (
    <>
      <Notice intent="error">{failure === undefined ? matching.problem : explain(failure)}</Notice>
      <Button
        appearance="primary"
        disabledFocusable={!ready}
        onClick={() => onCompare({ sheet, headerRow: summary?.headerRow, id, columns: taken })}
      >
        {words.compare}
      </Button>
    </>
  );

  return (
    <Screen footer={footer}>
      <Stack tabIndex={-1} data-keeps-focus>
        <Hint>{words.about}</Hint>
        <FileButton icon={<FolderOpen20Regular />} accept=".xlsx,.xlsm,.zip" multiple onFiles={add}>
          {words.addFiles}
        </FileButton>
        {files.length > 0 && (
          <LongList label={words.files} items={files} rows={5}>
            {(file, tabIndex) => (
              <>
                <span className={styles.indent} />
                <Clipped keepEnd>{file.name}</Clipped>
                <RemoveButton
                  label={words.removeFile(file.name)}
                  tabIndex={tabIndex}
                  onClick={() => set({ files: files.filter((other) => other !== file) })}
                />
              </>
            )}
          </LongList>
        )}
      </Stack>
      <Field label={words.sheet}>
        <Choice
          value={sheet}
          options={options}
          onChange={(name) => onChange(() => ({ files, sheet: name }))}
        />
      </Field>
      <Field label={words.id} hint={words.idHint}>
        <ColumnSelect columns={columns} value={id} onChange={({ column }) => set({ sheet, id: column })} />
      </Field>
      <div>
        <Checkbox
          label={words.someColumns}
          checked={taken !== undefined}
          onChange={(_, { checked }) => set({ sheet, columns: checked ? [] : undefined })}
        />
        {taken && (
          <LongList label={words.columns} items={columns.filter(({ column }) => column !== id)} rows={8}>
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
