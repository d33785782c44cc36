import { makeStyles, Spinner, Tab, TabList, tokens } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import type { Recipe } from "../../engine/index.ts";
import type { SheetView } from "../../worker/sheetView.ts";
import { Choice } from "../controls/Choice.tsx";
import { Hint, Stack } from "../controls/layout.tsx";
import { Notice } from "../controls/Notice.tsx";
import { explain } from "../explain.ts";
import { text } from "../text.ts";
import { useEngine } from "../useEngine.ts";
import { SheetGrid } from "./SheetGrid.tsx";

const words = text.preview;
const MOST_TABS = 5;

const useStyles = makeStyles({
  view: { display: "flex", flexDirection: "column", gap: tokens.spacingVerticalS, minHeight: 0 },
  choice: { maxWidth: "320px" },
  tabs: { flexShrink: 0, flexWrap: "wrap" },
});

interface CopyViewProps {
  readonly recipe: Recipe;
  /** The one to start on. */
  readonly sheet: string;
  /** Left out, the first copy's. */
  readonly fileName?: string;
  readonly afterMs?: number;
}

/** The sheets of one copy as they will be, new formulas and totals and all. */
export function CopyView({ recipe, sheet, fileName, afterMs }: CopyViewProps): ReactNode {
  const styles = useStyles();
  const [chosen, setChosen] = useState(sheet);
  const question: [Recipe, string, string?] = fileName ? [recipe, chosen, fileName] : [recipe, chosen];
  const { value: view, error, pending } = useEngine("viewSheet", question, { afterMs });

  return (
    <div className={styles.view} aria-busy={pending}>
      {pending && !view && <Spinner size="small" delay={300} aria-label={words.pending} />}
      <Notice intent="error">{error !== undefined && explain(error)}</Notice>
      {view && view.sheets.length > 1 && <SheetTabs view={view} onChoose={setChosen} />}
      {view && (view.columns.length > 0 ? <SheetGrid view={view} /> : <Hint>{words.noCells}</Hint>)}
      {view && <Hint>{words.onlyValues}</Hint>}
    </div>
  );
}

function SheetTabs({ view, onChoose }: { view: SheetView; onChoose: (master: string) => void }): ReactNode {
  const styles = useStyles();
  const options = view.sheets.map(
    ({ master, name, hidden }) => [master, hidden ? text.hidden(name) : name] as const,
  );
  if (options.length > MOST_TABS) {
    return (
      <Stack className={styles.choice}>
        <Choice label={words.sheets} value={view.shown} options={options} onChange={onChoose} />
      </Stack>
    );
  }
  return (
    <TabList
      className={styles.tabs}
      size="small"
      aria-label={words.sheets}
      selectedValue={view.shown}
      onTabSelect={(_, { value }) => onChoose(value as string)}
    >
      {options.map(([master, label]) => (
        <Tab key={label} value={master}>
          {label}
        </Tab>
      ))}
    </TabList>
  );
}
