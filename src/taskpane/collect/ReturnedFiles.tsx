import { Folder16Regular, FolderOpen20Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { FileButton } from "../controls/buttons.tsx";
import { Row, Stack } from "../controls/layout.tsx";
import { words } from "../text/collect.ts";
import { filesOfFolder, withFiles } from "./chosenFiles.ts";
import { FileList } from "./FileList.tsx";

interface ReturnedFilesProps {
  readonly files: readonly File[];
  readonly onChange: (files: readonly File[]) => void;
}

/** Workbooks, ZIP files, saved mails and whole folders to add and remove. */
export function ReturnedFiles({ files, onChange }: ReturnedFilesProps): ReactNode {
  const add = (added: readonly File[]): void => onChange(withFiles(files, added));
  return (
    <Stack tabIndex={-1} data-keeps-focus>
      <FileButton icon={<FolderOpen20Regular />} accept=".xlsx,.xlsm,.zip,.eml,.msg" multiple onFiles={add}>
        {words.addFiles}
      </FileButton>
      <Row>
        <FileButton
          appearance="subtle"
          size="small"
          icon={<Folder16Regular />}
          picksFolder
          onFiles={(all) => add(filesOfFolder(all))}
        >
          {words.addFolder}
        </FileButton>
      </Row>
      <FileList
        label={words.files}
        items={files.map(({ name }, at) => ({ name, remove: () => onChange(files.toSpliced(at, 1)) }))}
      />
    </Stack>
  );
}
