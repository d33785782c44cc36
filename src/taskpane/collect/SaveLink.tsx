import { type ReactNode, useState } from "react";
import { openAsNewWorkbook } from "../../excel/file.ts";
import type { Host } from "../../excel/host.ts";
import { SmallLink } from "../controls/buttons.tsx";
import { Hint, Row } from "../controls/layout.tsx";
import { Notice } from "../controls/Notice.tsx";
import { download } from "../download.ts";
import { useMaster } from "../master/context.ts";
import { text } from "../text.ts";
import { useAction } from "../useAction.ts";

/** Downloads a workbook, or opens it in Excel where nothing can be downloaded. Gives the words that say so. */
export async function offerWorkbook(host: Host, file: Blob, name: string): Promise<string> {
  if (host.canDownload) download(file, name);
  else await openAsNewWorkbook(file);
  return host.canDownload ? text.run.downloaded(name) : text.run.opened(name);
}

interface SaveLinkProps {
  readonly fileName: string;
  readonly make: () => Promise<Blob>;
  readonly children: string;
}

/** A link that makes a workbook and offers it. */
export function SaveLink({ fileName, make, children }: SaveLinkProps): ReactNode {
  const { host } = useMaster();
  const action = useAction();
  const [news, setNews] = useState<string>();
  const save = async (): Promise<void> => setNews(await offerWorkbook(host, await make(), fileName));
  return (
    <>
      <Row>
        <SmallLink onClick={() => action.start(save)}>{children}</SmallLink>
      </Row>
      {news && !action.problem && <Hint role="status">{news}</Hint>}
      <Notice intent="error">{action.problem}</Notice>
    </>
  );
}
