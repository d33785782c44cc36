import { Caption1 } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { baseName, type FileReport } from "../../engine/index.ts";
import { Notice } from "../controls/Notice.tsx";
import { text } from "../text.ts";
import { words } from "../text/collect.ts";
import { FirstFew } from "./FirstFew.tsx";

/** The files that could not be used, or not all of. */
export function FileProblems({ files }: { files: readonly FileReport[] }): ReactNode {
  const unusable = files.flatMap(({ name, error }) => (error === null ? [] : `${name}: ${error}`));
  const lacking = files.flatMap(({ name, state, missingColumns }) =>
    missingColumns.length > 0 && state !== "otherVersion"
      ? words.missingColumns(baseName(name), text.list(missingColumns))
      : [],
  );
  return (
    <>
      {unusable.length > 0 && (
        <Notice intent="error" title={words.unreadable(unusable.length)}>
          <FirstFew items={unusable.map(caption)} />
        </Notice>
      )}
      {lacking.length > 0 && (
        <Notice intent="info">
          <FirstFew items={lacking.map(caption)} />
        </Notice>
      )}
    </>
  );
}

function caption(line: string, at: number): ReactNode {
  return <Caption1 key={at}>{line}</Caption1>;
}
