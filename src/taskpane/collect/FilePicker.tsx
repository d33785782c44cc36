import { makeStyles, tokens } from "@fluentui/react-components";
import { FolderOpen20Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { FileButton, RemoveButton } from "../controls/buttons.tsx";
import { Clipped } from "../controls/layout.tsx";
import { LongList } from "../controls/LongList.tsx";
import { text } from "../text.ts";

const useStyles = makeStyles({ indent: { width: tokens.spacingHorizontalXS } });

interface FilePickerProps {
  readonly button: string;
  readonly label: string;
  readonly files: readonly File[];
  readonly onChange: (files: readonly File[]) => void;
}

/** Workbooks and ZIP files to add and remove. One that is added again takes the earlier one's place. */
export function FilePicker({ button, label, files, onChange }: FilePickerProps): ReactNode {
  const styles = useStyles();
  const add = (added: readonly File[]): void =>
    onChange([...files.filter(({ name }) => !added.some((file) => file.name === name)), ...added]);
  return (
    <>
      <FileButton icon={<FolderOpen20Regular />} accept=".xlsx,.xlsm,.zip" multiple onFiles={add}>
        {button}
      </FileButton>
      {files.length > 0 && (
        <LongList label={label} items={files} rows={5}>
          {(file, tabIndex) => (
            <>
              <span className={styles.indent} />
              <Clipped keepEnd>{file.name}</Clipped>
              <RemoveButton
                label={text.collect.removeFile(file.name)}
                tabIndex={tabIndex}
                onClick={() => onChange(files.filter((other) => other !== file))}
              />
            </>
          )}
        </LongList>
      )}
    </>
  );
}
