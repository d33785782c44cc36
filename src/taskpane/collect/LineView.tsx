import { makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { baseName } from "../../engine/index.ts";
import { Clipped, Row } from "../controls/layout.tsx";
import { words } from "../text/collect.ts";
import type { LineText } from "./lines.ts";

const HEIGHT = 66;
const REMARK_LINE = 16;
const MOST_REMARK_LINES = 4;
/** About as many as fit beside a tick and a button in the narrowest pane. */
const CHARACTERS_IN_LINE = 32;

const useStyles = makeStyles({
  text: { flex: "1 1 0", minWidth: 0 },
  indented: { marginInlineStart: tokens.spacingHorizontalS },
  quiet: {
    ...typographyStyles.caption1,
    display: "flex",
    gap: tokens.spacingHorizontalS,
    minWidth: 0,
    color: tokens.colorNeutralForeground3,
  },
  place: { maxWidth: "50%", overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap" },
  old: {
    display: "flex",
    maxWidth: "45%",
    color: tokens.colorNeutralForeground3,
    "& > span": { flexBasis: "auto" },
  },
  offered: { display: "flex", flex: "1 1 0", minWidth: 0, fontWeight: tokens.fontWeightSemibold },
  rejected: { textDecorationLine: "line-through", fontWeight: tokens.fontWeightRegular },
  remark: {
    ...typographyStyles.caption1,
    display: "-webkit-box",
    WebkitBoxOrient: "vertical",
    overflow: "hidden",
    overflowWrap: "anywhere",
  },
});

function remarkLines(remark: string = ""): number {
  return Math.min(Math.ceil(remark.length / CHARACTERS_IN_LINE), MOST_REMARK_LINES);
}

/** The rows of a list are equally high, with room for its longest remark. */
export function heightFor(lines: readonly LineText[]): number {
  return HEIGHT + REMARK_LINE * lines.reduce((most, { remark }) => Math.max(most, remarkLines(remark)), 0);
}

interface LineViewProps {
  readonly line: LineText;
  readonly isRejected?: boolean;
  /** No tick stands before it. */
  readonly isFirst?: boolean;
  /** For a line without controls, which takes the focus itself so that its list can be scrolled by keyboard. */
  readonly tabIndex?: number;
}

export function LineView({ line, isRejected, isFirst, tabIndex }: LineViewProps): ReactNode {
  const styles = useStyles();
  const { name, place, old, content, remark, files } = line;
  return (
    <div className={mergeClasses(styles.text, isFirst && styles.indented)} tabIndex={tabIndex}>
      <span className={styles.quiet}>
        <Clipped>{name}</Clipped> <span className={styles.place}>{place}</span>
      </span>
      <Row>
        {old !== undefined && (
          <>
            <span className={styles.old}>
              <Clipped>{old}</Clipped>
            </span>
            →
          </>
        )}
        <span className={mergeClasses(styles.offered, isRejected && styles.rejected)}>
          <Clipped>{content}</Clipped>
        </span>
      </Row>
      {remark && (
        <span className={styles.remark} style={{ WebkitLineClamp: remarkLines(remark) }} title={remark}>
          {remark}
        </span>
      )}
      <span className={styles.quiet}>
        <Clipped keepEnd>{files.map(baseName).join(", ")}</Clipped>
        {isRejected && <span>{words.rejected}</span>}
      </span>
    </div>
  );
}
