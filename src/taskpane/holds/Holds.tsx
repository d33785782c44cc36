import { makeStyles, Text, tokens } from "@fluentui/react-components";
import {
  ArrowSplit16Regular,
  Eraser20Regular,
  Person16Regular,
  Filter16Regular,
  Link16Regular,
  Prohibited16Regular,
  Table16Regular,
} from "@fluentui/react-icons";
import { type ReactNode, useState } from "react";
import { foldName } from "../../engine/index.ts";
import { SmallLink } from "../controls/buttons.tsx";
import { optionsOf } from "../controls/Choice.tsx";
import { Card, Fill, Row } from "../controls/layout.tsx";
import { useMaster } from "../master/context.ts";
import { useSheet } from "../recipe/sheetContext.ts";
import { forget, isSetByHand, treat, treatmentOf } from "../recipe/treatments.ts";
import { text } from "../text.ts";
import { Decisions } from "./Decisions.tsx";
import { Line, Lines } from "./Line.tsx";
import { SheetsDialog } from "./SheetsDialog.tsx";
import { Withheld } from "./Withheld.tsx";

const words = text.holds;

type Fate = keyof typeof words.lines;

const ICONS: Record<Fate, ReactNode> = {
  split: <ArrowSplit16Regular />,
  follow: <Link16Regular />,
  cull: <Filter16Regular />,
  own: <Person16Regular />,
  redact: <Eraser20Regular style={{ width: 16, height: 16 }} />,
  whole: <Table16Regular />,
  leaveOut: <Prohibited16Regular />,
};

const useStyles = makeStyles({ names: { fontWeight: tokens.fontWeightSemibold } });

/** What each copy holds, in a few lines: what becomes of the sheets, and what was decided for the user. */
export function Holds(): ReactNode {
  const styles = useStyles();
  const { sheets } = useMaster();
  const { intent, recipe, fixed, withheld, withheldSheets, sending, entry, setIntent } = useSheet();
  const [isChanging, setIsChanging] = useState(false);

  const isOneWorkbook = recipe.output === "sheets";
  const title = isOneWorkbook ? text.send.output.holds : words.title;

  function fateOf(name: string): Fate {
    if (name === sending?.leftOut) return "leaveOut";
    const treatment = treatmentOf(isSetByHand(intent, name) || !intent.autoFix ? recipe : fixed, name);
    if (treatment !== "whole") return treatment;
    const lacking = withheldSheets.find((sheet) => sheet.name === name);
    if (lacking) return lacking.isNobodys ? "leaveOut" : "own";
    return withheld.some(({ sheet }) => sheet === name) ? "redact" : "whole";
  }
  const others = sheets.filter(({ name }) => foldName(name) !== foldName(entry.name));
  // A line names only its first sheets: the one in view, and then those that the user may not know of.
  const ordered = [
    ...sheets.filter((sheet) => !others.includes(sheet)),
    ...others.filter(({ hidden }) => hidden),
    ...others.filter(({ hidden }) => !hidden),
  ];
  const isAlone = others.every(({ name }) => treatmentOf(recipe, name) === "leaveOut");
  const namesOthers =
    recipe.deleteSheets !== undefined || recipe.sheets.some(({ name }) => name !== entry.name);

  function toggleOthers(): void {
    setIntent(
      others.reduce(
        (now, sheet) => (isAlone ? forget(now, sheet.name) : treat(now, sheet, "leaveOut", entry)),
        intent,
      ),
    );
  }

  return (
    <Card label={title} tabIndex={-1} data-keeps-focus>
      <Row>
        <Fill>
          <Text size={200} weight="semibold">
            {title}
          </Text>
        </Fill>
        {others.length > 0 && (
          <SmallLink onClick={toggleOthers}>{isAlone ? words.allSheets : words.onlyThis}</SmallLink>
        )}
        {(others.length > 0 || namesOthers) && (
          <SmallLink label={words.changeLabel} onClick={() => setIsChanging(true)}>
            {words.change}
          </SmallLink>
        )}
      </Row>
      <Lines label={title}>
        {optionsOf(words.lines).map(([kind, lead]) => {
          const names = ordered
            .filter(({ name }) => fateOf(name) === kind)
            .map(({ name, hidden }) => (hidden ? text.hidden(name) : name));
          return (
            names.length > 0 && (
              <Line key={kind} icon={ICONS[kind]}>
                {isOneWorkbook && (kind === "split" || kind === "follow")
                  ? text.send.output.holdsSplit
                  : lead}{" "}
                <span className={styles.names} title={text.list(names)}>
                  {words.names(names)}
                </span>
              </Line>
            )
          );
        })}
      </Lines>
      <Withheld />
      <Decisions />
      {isChanging && <SheetsDialog onClose={() => setIsChanging(false)} />}
    </Card>
  );
}
