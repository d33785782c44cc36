import { ArrowClockwise20Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import type { SheetSummary } from "../../engine/index.ts";
import { SmallButton } from "../controls/buttons.tsx";
import { Choice } from "../controls/Choice.tsx";
import { Fill, Row, Stack } from "../controls/layout.tsx";
import { Notice } from "../controls/Notice.tsx";
import { useMaster } from "../master/context.ts";
import { text } from "../text.ts";
import { useAction } from "../useAction.ts";
import { ListChoice } from "./ListChoice.tsx";
import { RecipeField } from "./problems.tsx";
import { useSheet } from "./sheetContext.ts";

const words = text.sheet;

/** The sheet to work on, and what was found on it. */
export function SheetField(): ReactNode {
  const { sheets, live, readAgain } = useMaster();
  const { recipe, entry, layout, path, summary, change, showSheet } = useSheet();
  const reading = useAction();

  const options = sheetOptions(sheets);
  const gone = !options.some(([name]) => name === entry.name);
  if (gone) options.unshift([entry.name, text.notFound(entry.name)]);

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
      <ListChoice among={recipe} />
      <Notice intent="error">{reading.problem}</Notice>
    </Stack>
  );
}

export function sheetOptions(sheets: readonly SheetSummary[]): [name: string, label: string][] {
  return sheets
    .filter(({ kind }) => kind === "worksheet")
    .map(({ name, hidden }) => [name, hidden ? text.hidden(name) : name]);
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
