import { Text } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { baseName, type CollectReview } from "../../engine/index.ts";
import { Hint, Stack } from "../controls/layout.tsx";
import { Notice, NoticeLines } from "../controls/Notice.tsx";
import { text } from "../text.ts";

const words = text.collect;
const MOST_NAMES = 8;

/** Who has returned and who has not, and the files that could not be used, or not all of. */
export function Returns({ review }: { review: CollectReview }): ReactNode {
  const { files, notReturned, missingIds } = review;
  const returned = [...new Set(files.flatMap(({ sent }) => sent ?? []))];
  const names = (paths: readonly string[]): string => text.list(paths.map(baseName), MOST_NAMES);
  const unreadable = files.flatMap(({ name, error }) => (error === null ? [] : `${name}: ${error}`));
  const lacking = files.flatMap(({ name, missingColumns }) =>
    missingColumns.length > 0
      ? words.missingColumns(baseName(name), text.list(missingColumns, MOST_NAMES))
      : [],
  );
  return (
    <>
      {returned.length + missingIds.length > 0 && (
        <Stack style={{ overflowWrap: "anywhere" }}>
          {notReturned.length > 0 && <Text>{words.notReturned(names(notReturned))}</Text>}
          {returned.length > 0 && <Hint>{words.returned(names(returned))}</Hint>}
          {missingIds.length > 0 && <Hint>{words.missingRows(missingIds.length)}</Hint>}
        </Stack>
      )}
      {unreadable.length > 0 && (
        <Notice intent="error" title={words.unreadable(unreadable.length)}>
          <NoticeLines lines={unreadable} most={MOST_NAMES} />
        </Notice>
      )}
      {lacking.length > 0 && (
        <Notice intent="info">
          <NoticeLines lines={lacking} most={MOST_NAMES} />
        </Notice>
      )}
    </>
  );
}
