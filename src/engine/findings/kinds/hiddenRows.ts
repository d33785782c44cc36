// Rows that the sender does not see, in a copy of rows that were picked by sight.
import { counted, listed, quoted } from "../../common/wording.ts";
import type { EntryChange } from "../../recipe/changes.ts";
import { kind, onSheets, recommend } from "../phrases.ts";
import type { OnSheet } from "../types.ts";

const NAMED_ROWS = 5;

export interface HiddenRows extends OnSheet {
  readonly rows: readonly number[];
  /** What one of their cells shows. */
  readonly text: string;
  /** These take the rows out. */
  readonly changes: readonly EntryChange[];
}

function rowNames({ rows }: HiddenRows): string {
  const numbers = listed(rows.slice(0, NAMED_ROWS).map(String), rows.length);
  return `hidden ${rows.length === 1 ? "row" : "rows"} ${numbers}`;
}

export const hiddenRows = kind<HiddenRows>({
  code: "residue",
  stage: "lists",
  message: (places) =>
    `${onSheets(places, rowNames)} would go into the copies, where anyone could unhide cells such as ${quoted(places[0].text)}.`,
  fixes(places) {
    const count = places.reduce((sum, { rows }) => sum + rows.length, 0);
    const rows = counted(count, "hidden row");
    const sheets = places.flatMap(({ changes }) => changes);
    if (sheets.length === 0) return [];
    return [recommend(`Leave out ${rows}`, { sheets }, `${rows} ${count === 1 ? "is" : "are"} left out`)];
  },
});
