import { Link } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { openAsNewWorkbook, readOpenWorkbook } from "../../excel/file.ts";
import { Hint, Row, Fill, Stack } from "../controls/layout.tsx";
import { Notice } from "../controls/Notice.tsx";
import { download, workbookBlob } from "../download.ts";
import { text } from "../text.ts";
import { useAction } from "../useAction.ts";
import { useMaster } from "./context.ts";

const words = text.editing;

/** Offers a copy of the open workbook: as it is, or as it was `earlier`. */
export function Backup({ earlier }: { earlier: Blob | undefined }): ReactNode {
  const master = useMaster();
  const action = useAction();
  const [news, setNews] = useState<string>();

  async function backUp(how: "open" | "download"): Promise<void> {
    const bytes = earlier ? new Uint8Array(await earlier.arrayBuffer()) : (await readOpenWorkbook()).bytes;
    const file = workbookBlob(bytes, master.extension);
    const name = words.backupName(master.name, master.extension);
    if (how === "open") await openAsNewWorkbook(file);
    else download(file, name);
    setNews(how === "open" ? text.run.opened(name) : text.run.downloaded(name));
  }
  const link = (how: "open" | "download", label: string): ReactNode => (
    <Link disabledFocusable={action.busy} onClick={() => action.start(() => backUp(how))}>
      {label}
    </Link>
  );

  return (
    <Stack>
      <Row wrap>
        {link("open", earlier ? words.openEarlier : words.openBackup)}
        <Fill />
        {master.host.canDownload && link("download", earlier ? words.downloadEarlier : words.downloadBackup)}
      </Row>
      {(master.lostMacros || master.extension.endsWith("m")) && <Hint>{words.backupMacros}</Hint>}
      <Notice intent="success">{!action.problem && news}</Notice>
      <Notice intent="error">{action.problem}</Notice>
    </Stack>
  );
}
