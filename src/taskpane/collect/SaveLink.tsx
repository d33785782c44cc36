import { type ReactNode, useState } from "react";
import { SmallLink } from "../controls/buttons.tsx";
import { Hint, Row } from "../controls/layout.tsx";
import { Notice } from "../controls/Notice.tsx";
import { useMaster } from "../master/context.ts";
import { useAction } from "../useAction.ts";
import { offerWorkbook } from "./offerWorkbook.ts";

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
