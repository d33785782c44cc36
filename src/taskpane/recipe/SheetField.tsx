import { ArrowClockwise20Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import type { SheetRecipe, SheetSummary } from "../../engine/index.ts";
import { SmallButton } from "../controls/buttons.tsx";
import { Choice } from "../controls/Choice.tsx";
import { Fill, Row, Stack } from "../controls/layout.tsx";
import { Notice } from "../controls/Notice.tsx";
import { useMaster } from "../master/context.ts";
import { text } from "../text.ts";
import { useAction } from "../useAction.ts";
import { entriesOf } from "./edits.ts";
import { adopt } from "./intents.ts";
import { RecipeField } from "./problems.tsx";
import { useSheet } from "./sheetContext.ts";

const words = text.sheet;

/** The sheet to work on, and what was found on it. */
export function SheetField(): ReactNode {
  const { sheets, live, readAgain } = useMaster();
  const { intent, recipe, fixed, index, entry, layout, path, summary, change, setIntent, showSheet } =
    useSheet();
  const reading = useAction();

  const options = sheetOptions(sheets);
  const gone = !options.some(([name]) => name === entry.name);
  if (gone) options.unshift([entry.name, text.notFound(entry.name)]);

  const lists = entriesOf(fixed, entry.name).map((at) => fixed.sheets[at]!);
  function showList(nth: number): void {
    setIntent(adopt(intent, fixed, entry.name));
    showSheet(entry.name, nth);
  }

  return (
    <Stack>
      <RecipeField
        label={words.label}
        path={[...path, "name"]}
        hint={summary && describe(summary, layout.hasHeader ?? true)}
      >
        <Row>
          <Fill>
            {/* Choosing in the place of a sheet that has gone mends the recipe. */}
            <Choice
              value={entry.name}
              options={options}
              onChange={gone ? (name) => change({ name }) : showSheet}
            />
          </Fill>
          {live && (
            <SmallButton
              label={words.refresh}
              icon={<ArrowClockwise20Regular />}
              disabled={reading.busy}
              onClick={() => reading.start(readAgain)}
            />
          )}
        </Row>
      </RecipeField>
      {lists.length > 1 && (
        <Choice
          label={words.list}
          value={String(entriesOf(recipe, entry.name).indexOf(index))}
          options={lists.map((list, nth) => [String(nth), listName(list, nth)])}
          onChange={(nth) => showList(Number(nth))}
        />
      )}
      <Notice intent="error">{reading.problem}</Notice>
    </Stack>
  );
}

export function sheetOptions(sheets: readonly SheetSummary[]): [name: string, label: string][] {
  return sheets
    .filter(({ kind }) => kind === "worksheet")
    .map(({ name, hidden }) => [name, hidden ? text.hidden(name) : name]);
}

function listName({ table, headers }: SheetRecipe, nth: number): string {
  const name = table ?? headers?.join(", ");
  return name ? `${words.nthList(nth + 1)}: ${name}` : words.nthList(nth + 1);
}

function describe(
  { table, headerRow, firstRow, lastRow, totalRows }: SheetSummary,
  hasHeader: boolean,
): string {
  const parts = [
    !hasHeader ? words.noHeader : table ? words.table(table, headerRow) : words.header(headerRow),
    words.data(firstRow, lastRow),
  ];
  if (totalRows.length > 0) parts.push(words.totals(totalRows));
  return parts.join(", ");
}
