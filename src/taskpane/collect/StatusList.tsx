import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import {
  ArrowReply16Regular,
  CheckmarkCircle16Filled,
  CheckmarkCircle16Regular,
  Clock16Regular,
} from "@fluentui/react-icons";
import { type ReactNode, useMemo } from "react";
import { baseName, type CopyStatus } from "../../engine/index.ts";
import { engine } from "../../worker/client.ts";
import { Clipped, Fill, Row } from "../controls/layout.tsx";
import { LongList } from "../controls/LongList.tsx";
import { useSearch } from "../controls/useSearch.tsx";
import { useMaster } from "../master/context.ts";
import { Sections } from "../recipe/Sections.tsx";
import { words } from "../text/collect.ts";
import { SaveLink } from "./SaveLink.tsx";

const ROWS = 5;

/** In the order of the list: those who still need something come first. */
const ICONS = {
  notReturned: Clock16Regular,
  returned: ArrowReply16Regular,
  unchanged: CheckmarkCircle16Regular,
  collected: CheckmarkCircle16Filled,
};
const ORDER = Object.keys(ICONS);

const useStyles = makeStyles({
  icon: {
    flexShrink: 0,
    marginInline: `${tokens.spacingHorizontalS} ${tokens.spacingHorizontalXS}`,
    color: tokens.colorBrandForeground1,
  },
  waiting: { color: tokens.colorNeutralForeground3 },
  detail: { fontSize: tokens.fontSizeBase200, color: tokens.colorNeutralForeground3 },
});

const nameOf = ({ key, file }: CopyStatus): string => key || baseName(file);
const searchedText = (copy: CopyStatus): string =>
  [copy.key, baseName(copy.file), ...copy.to, words.state(copy)].join("\n");

/** Every sent copy, and whether its reader has answered. */
export function StatusList({ status }: { status: readonly CopyStatus[] }): ReactNode {
  const styles = useStyles();
  const { name } = useMaster();
  const sorted = useMemo(
    () => status.toSorted((a, b) => ORDER.indexOf(a.state) - ORDER.indexOf(b.state)),
    [status],
  );
  const { found, query, box } = useSearch(words.searchStatus, sorted, searchedText, ROWS);
  return (
    <>
      {box}
      {found.length > 0 && (
        <LongList key={query} label={words.status} items={found} rows={ROWS} rowHeight={44}>
          {(copy, tabIndex) => {
            const Icon = ICONS[copy.state];
            return (
              <>
                <Icon className={mergeClasses(styles.icon, copy.state === "notReturned" && styles.waiting)} />
                <Fill>
                  <Row tabIndex={tabIndex}>
                    <Clipped>{nameOf(copy)}</Clipped>
                  </Row>
                  <Row className={styles.detail}>
                    <Clipped>{[words.state(copy), ...copy.to].join(" · ")}</Clipped>
                  </Row>
                </Fill>
              </>
            );
          }}
        </LongList>
      )}
      <SaveLink fileName={words.statusName(name)} make={() => engine.statusList(status)}>
        {words.saveStatus}
      </SaveLink>
    </>
  );
}

/** The list under a header that opens it, for screens that are about something else. */
export function FoldedStatusList({ status }: { status: readonly CopyStatus[] }): ReactNode {
  if (status.length === 0) return null;
  const content = <StatusList status={status} />;
  return <Sections sections={[{ title: words.status, summary: undefined, fields: [], content }]} />;
}
