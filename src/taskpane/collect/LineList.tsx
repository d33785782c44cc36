import { Checkbox, makeStyles, Text, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { Clipped, Fill, Hint, Row } from "../controls/layout.tsx";
import { LongList } from "../controls/LongList.tsx";
import { SelectAll } from "../controls/Tick.tsx";
import { text } from "../text.ts";
import { fileNames, type Line, type Section } from "./lines.ts";
import { isPicked, withPicks, type Picks } from "./picks.ts";

const words = text.collect;

const useStyles = makeStyles({
  quiet: {
    ...typographyStyles.caption1,
    display: "flex",
    gap: tokens.spacingHorizontalS,
    minWidth: 0,
    color: tokens.colorNeutralForeground3,
  },
  old: {
    display: "flex",
    maxWidth: "45%",
    color: tokens.colorNeutralForeground3,
    "& > span": { flexBasis: "auto" },
  },
  offered: { display: "flex", flex: "1 1 0", minWidth: 0, fontWeight: tokens.fontWeightSemibold },
  indent: { width: tokens.spacingHorizontalXS, flexShrink: 0 },
  text: { flex: "1 1 0", minWidth: 0 },
  place: { maxWidth: "50%", overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap" },
  list: { marginTop: tokens.spacingVerticalXS },
});

interface LineListProps {
  readonly section: Section;
  readonly lines: readonly Line[];
  readonly picks: Picks;
  readonly onChange: (picks: Picks) => void;
}

/** One section of the review. Conflicts have no "Select all". */
export function LineList({ section, lines, picks, onChange }: LineListProps): ReactNode {
  const styles = useStyles();
  if (lines.length === 0) return null;
  const { title, about } = words.sections[section];
  const hasTicks = lines[0]!.tick !== undefined;

  return (
    <div role="group" aria-label={title}>
      <Fill>
        <Text weight="semibold">{`${title} (${text.number(new Set(lines.map(({ index }) => index)).size)})`}</Text>
        <Hint>{section === "note" && !hasTicks ? words.noNotes : about}</Hint>
      </Fill>
      {hasTicks && section !== "conflict" && lines.length > 1 && (
        <Row>
          <SelectAll
            ticked={lines.filter((line) => isPicked(picks, line)).length}
            total={lines.length}
            onChange={(on) => onChange(withPicks(picks, lines, on))}
          />
        </Row>
      )}
      <div className={styles.list}>
        <LongList
          label={title}
          items={lines}
          rows={4}
          rowHeight={lines.some(({ remark }) => remark) ? 82 : 66}
        >
          {(line, tabIndex) => (
            <>
              {line.tick ? (
                <Checkbox
                  aria-label={line.tick.label}
                  tabIndex={tabIndex}
                  checked={isPicked(picks, line)}
                  onChange={(_, { checked }) => onChange(withPicks(picks, [line], checked === true))}
                />
              ) : (
                <span className={styles.indent} />
              )}
              <LineText line={line} tabIndex={line.tick ? undefined : tabIndex} />
            </>
          )}
        </LongList>
      </div>
    </div>
  );
}

/** A line without a tick takes the focus itself, so that its list can be scrolled by keyboard. */
function LineText({ line, tabIndex }: { line: Line; tabIndex: number | undefined }): ReactNode {
  const styles = useStyles();
  const { name, place, old, content, remark, files } = line;
  return (
    <div className={styles.text} tabIndex={tabIndex}>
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
        <span className={styles.offered}>
          <Clipped>{content}</Clipped>
        </span>
      </Row>
      {remark && (
        <span className={styles.quiet}>
          <Clipped>{remark}</Clipped>
        </span>
      )}
      <span className={styles.quiet}>
        <Clipped keepEnd>{fileNames(files)}</Clipped>
      </span>
    </div>
  );
}
