import { Checkbox, makeStyles, Text, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Content, Difference } from "../../engine/index.ts";
import { Clipped, Fill, Hint, Row } from "../controls/layout.tsx";
import { LongList } from "../controls/LongList.tsx";
import { SelectAll } from "../controls/Tick.tsx";
import { text } from "../text.ts";
import { isPicked, withPicks, type Line, type Picks } from "./picks.ts";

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
  list: { marginTop: tokens.spacingVerticalXS },
});

interface DifferenceListProps {
  readonly kind: Difference["kind"];
  readonly lines: readonly Line[];
  readonly picks: Picks;
  readonly onChange: (picks: Picks) => void;
}

const shown = ({ text: displayed }: Content): string => displayed || words.empty;

/** The differences of one kind, each with its old and its new value. Conflicts have no "Select all". */
export function DifferenceList({ kind, lines, picks, onChange }: DifferenceListProps): ReactNode {
  const styles = useStyles();
  if (lines.length === 0) return null;
  const { title, about } = words.kinds[kind];

  return (
    <div role="group" aria-label={title}>
      <Fill>
        <Text weight="semibold">{`${title} (${text.number(new Set(lines.map(({ index }) => index)).size)})`}</Text>
        <Hint>{about}</Hint>
      </Fill>
      {kind !== "conflict" && lines.length > 1 && (
        <Row>
          <SelectAll
            ticked={lines.filter((line) => isPicked(picks, line)).length}
            total={lines.length}
            onChange={(on) => onChange(withPicks(picks, lines, on))}
          />
        </Row>
      )}
      <div className={styles.list}>
        <LongList label={title} items={lines} rows={4} rowHeight={66}>
          {(line, tabIndex) => {
            const { address, id, header, old } = line.difference;
            return (
              <>
                <Checkbox
                  aria-label={words.accept(address, shown(line.offer))}
                  tabIndex={tabIndex}
                  checked={isPicked(picks, line)}
                  onChange={(_, { checked }) => onChange(withPicks(picks, [line], checked === true))}
                />
                <Fill>
                  <span className={styles.quiet}>
                    <Clipped>{words.cell(header, id)}</Clipped> {address}
                  </span>
                  <Row>
                    <span className={styles.old}>
                      <Clipped>{shown(old)}</Clipped>
                    </span>
                    →
                    <span className={styles.offered}>
                      <Clipped>{shown(line.offer)}</Clipped>
                    </span>
                  </Row>
                  <span className={styles.quiet}>
                    <Clipped keepEnd>{line.offer.files.join(", ")}</Clipped>
                  </span>
                </Fill>
              </>
            );
          }}
        </LongList>
      </div>
    </div>
  );
}
