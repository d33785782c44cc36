import { Checkbox, Text } from "@fluentui/react-components";
import { ArrowUndo16Regular, Dismiss16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import type { NotTaken } from "../../engine/index.ts";
import { SmallButton, SmallLink } from "../controls/buttons.tsx";
import { Fill, Hint, Row, Stack } from "../controls/layout.tsx";
import { LongList } from "../controls/LongList.tsx";
import { SelectAll } from "../controls/Tick.tsx";
import { text } from "../text.ts";
import { words } from "../text/collect.ts";
import type { Line, Section } from "./lines.ts";
import { heightFor, LineView } from "./LineView.tsx";
import { verdictOn, withLatestSides, withTicks, withVerdict, type Picks } from "./picks.ts";

interface LineListProps {
  readonly section: Section;
  /** In the place of the section's usual hint. */
  readonly about: string | undefined;
  readonly lines: readonly Line[];
  /** The lines are those of one file. */
  readonly isOneFile: boolean;
  readonly picks: Picks;
  readonly onChange: (picks: Picks) => void;
  readonly onPlace: (item: NotTaken) => void;
}

/** One section of the review. Conflicts and doubtful lines have no "Select all". */
export function LineList(props: LineListProps): ReactNode {
  const { section, lines, isOneFile, picks, onChange, onPlace } = props;
  if (lines.length === 0) return null;
  const { title, about } = words.sections[section];
  const count = new Set(lines.map(({ key }) => key)).size;
  const selectsAll = lines[0]!.tick !== undefined && section !== "conflict" && section !== "doubtful";

  return (
    <Stack role="group" aria-label={title}>
      <Fill>
        <Text weight="semibold">{`${title} (${text.number(count)})`}</Text>
        <Hint>{props.about ?? about}</Hint>
        {selectsAll && count > 1 && (
          <Row>
            <SelectAll
              ticked={lines.filter((line) => verdictOn(picks, line) === "take").length}
              total={lines.length}
              onChange={(on) => onChange(withTicks(picks, lines, on))}
            />
          </Row>
        )}
      </Fill>
      {section === "conflict" && count > 1 && (
        <Row wrap>
          <SmallLink onClick={() => onChange(withLatestSides(picks, lines))}>
            {isOneFile ? words.takeFile : words.takeLatest}
          </SmallLink>
          <Fill />
          <SmallLink onClick={() => onChange(withVerdict(picks, lines, "reject"))}>
            {words.rejectAll}
          </SmallLink>
        </Row>
      )}
      <LongList label={title} items={lines} rows={4} rowHeight={heightFor(lines)}>
        {(line, tabIndex) => {
          const { tick, toPlace, place, name, content } = line;
          const verdict = verdictOn(picks, line);
          const isRejected = verdict === "reject";
          const what = words.what(content, place || name);
          return (
            <>
              {tick && (
                <Checkbox
                  aria-label={tick.label}
                  tabIndex={tabIndex}
                  checked={verdict === "take"}
                  onChange={(_, { checked }) => onChange(withTicks(picks, [line], checked === true))}
                />
              )}
              <LineView line={line} isRejected={isRejected} isFirst={!tick} />
              {verdict !== "take" && (
                <Stack style={{ flexShrink: 0, justifyItems: "end" }}>
                  {toPlace && (
                    <SmallButton
                      label={words.place(what)}
                      tabIndex={tabIndex}
                      onClick={() => onPlace(toPlace)}
                    >
                      {words.placeShort}
                    </SmallButton>
                  )}
                  <SmallButton
                    label={isRejected ? words.leaveOpen(what) : words.reject(what)}
                    icon={isRejected ? <ArrowUndo16Regular /> : <Dismiss16Regular />}
                    tabIndex={tabIndex}
                    onClick={() => onChange(withVerdict(picks, [line], isRejected ? "open" : "reject"))}
                  />
                </Stack>
              )}
            </>
          );
        }}
      </LongList>
    </Stack>
  );
}
