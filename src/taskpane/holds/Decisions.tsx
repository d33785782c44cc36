import { makeStyles, tokens } from "@fluentui/react-components";
import { Checkmark16Regular } from "@fluentui/react-icons";
import { type ReactNode, useState } from "react";
import type { Decision, KindName } from "../../engine/index.ts";
import { keepFocusNear, SmallLink } from "../controls/buttons.tsx";
import { Hint, Stack } from "../controls/layout.tsx";
import { applyFix, isUndone, undo } from "../recipe/intents.ts";
import { useSheet } from "../recipe/sheetContext.ts";
import { FixButtons } from "../split/FixButtons.tsx";
import { text } from "../text.ts";
import { FoldedLines, Line } from "./Line.tsx";

const words = text.holds;

/** What their fixes withhold has a line for each item instead. */
const WITHHOLDING: readonly KindName[] = [
  "othersData",
  "perhapsOthersData",
  "unexplainedList",
  "keySheet",
  "doubtfulRowsWithoutKey",
];

const useStyles = makeStyles({
  outcome: {
    padding: 0,
    border: "none",
    backgroundColor: "transparent",
    color: "inherit",
    font: "inherit",
    textAlign: "start",
    cursor: "pointer",
    ":hover": { textDecorationLine: "underline" },
  },
  reason: { paddingBlock: tokens.spacingVerticalXS },
});

/** The fixes that were applied for the user, each with its reason and a way to undo it. */
export function Decisions(): ReactNode {
  const { intent, decisions } = useSheet();
  const shown = decisions.filter(
    ({ finding: { kind } }) => !isUndone(intent, kind) && !WITHHOLDING.includes(kind),
  );
  const lines = inLines(shown).map((alike) => <DecisionLine key={alike[0]!.finding.kind} alike={alike} />);
  return <FoldedLines label={words.decisions} lines={lines} />;
}

/** Decisions of one kind, or that read alike, are one line and are undone together. */
function inLines(decisions: readonly Decision[]): Decision[][] {
  const lines: Decision[][] = [];
  for (const decision of decisions) {
    const isAlike = ({ finding, fix }: Decision): boolean =>
      finding.kind === decision.finding.kind || fix.outcome === decision.fix.outcome;
    const line = lines.find((others) => others.some(isAlike));
    if (line) line.push(decision);
    else lines.push([decision]);
  }
  // What becomes of other lists is in view already, among the sheets, so it is the first to be folded away.
  const isOfLists = ([first]: Decision[]): number => Number(first!.finding.stage === "lists");
  return lines.sort((a, b) => isOfLists(a) - isOfLists(b));
}

function DecisionLine({ alike }: { alike: readonly Decision[] }): ReactNode {
  const styles = useStyles();
  const { intent, fixed, setIntent } = useSheet();
  const [isOpen, setIsOpen] = useState(false);
  const outcome = [...new Set(alike.map(({ fix }) => fix.outcome))].join(". ");
  const undone = alike.reduce((now, { finding }) => undo(now, finding.kind), intent);

  const action = (
    <SmallLink
      label={words.undoLabel(outcome)}
      onClick={({ currentTarget }) => {
        keepFocusNear(currentTarget);
        setIntent(undone);
      }}
    >
      {words.undo}
    </SmallLink>
  );
  return (
    <Line icon={<Checkmark16Regular />} action={action}>
      <button
        className={styles.outcome}
        title={words.why}
        aria-expanded={isOpen}
        onClick={() => setIsOpen(!isOpen)}
      >
        {outcome}
      </button>
      {isOpen &&
        alike.map(({ finding }, at) => (
          <Stack key={at} className={styles.reason}>
            <Hint>{words.otherwise(finding.message)}</Hint>
            <FixButtons
              fixes={finding.fixes.filter(({ recommended }) => !recommended)}
              onFix={(other) => setIntent(applyFix(undone, fixed, finding, other))}
            />
          </Stack>
        ))}
    </Line>
  );
}
