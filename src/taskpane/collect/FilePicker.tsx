import { makeStyles, tokens } from "@fluentui/react-components";
import { Folder16Regular, FolderOpen20Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { FileButton, RemoveButton } from "../controls/buttons.tsx";
import { Clipped, Row } from "../controls/layout.tsx";
import { LongList } from "../controls/LongList.tsx";
import { text } from "../text.ts";
import { filesOfFolder, withFiles } from "./chosenFiles.ts";

const useStyles = makeStyles({ indent: { width: tokens.spacingHorizontalXS } });

interface FilePickerProps {
  readonly button: string;
  readonly label: string;
  readonly files: readonly File[];
  /** It also takes saved mails, and whole folders. */
  readonly takesReplies?: boolean;
  readonly onChange: (files: readonly File[]) => void;
}

/** Workbooks and ZIP files to add and remove. */
export function FilePicker({ button, label, files, takesReplies, onChange }: FilePickerProps): ReactNode {
  const styles = useStyles();
  const add = (added: readonly File[]): void => onChange(withFiles(files, added));
  const accept = `.xlsx,.xlsm,.zip${takesReplies ? ",.eml,.msg" : ""}`;
  return (
    <>
      <FileButton icon={<FolderOpen20Regular />} accept={accept} multiple onFiles={add}>
        {button}
      </FileButton>
      {takesReplies && (
        <Row>
          <FileButton
            appearance="subtle"
            size="small"
            icon={<Folder16Regular />}
            picksFolder
            onFiles={(all) => add(filesOfFolder(all))}
          >
            {text.collect.addFolder}
          </FileButton>
        </Row>
      )}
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
