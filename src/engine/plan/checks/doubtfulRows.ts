// Shows the user the rows that may or may not be records, and says where each goes.
import { columnsOf } from "../../common/address.ts";
import { cleanText, foldName } from "../../common/text.ts";
import type { Findings } from "../../findings/findings.ts";
import type { InList, QuotedRow } from "../../findings/kinds/listPlaces.ts";
import { filledIn } from "../../layout/cellKinds.ts";
import { rowsWithTexts } from "../../layout/roles.ts";
import type { OtherRow } from "../../layout/rowKinds/index.ts";
import { keylessDoubts } from "../keylessDoubts.ts";
import type { Selection } from "../selection.ts";

/** How many rows of one finding are quoted and offered a role, and how many cells of each. */
const MOST_ROWS = 100;
const MOST_CELLS = 6;

export function checkDoubtfulRows(list: Selection, place: InList, findings: Findings): void {
  const { entry, layout, byKey, kept, withheldRows } = list;
  const { doubtful } = layout.guesses;
  // A condition decides for itself which rows it keeps.
  if (!byKey || doubtful.length === 0) return;
  const report = (
    kind: "doubtfulRows" | "doubtfulRowsWithheld" | "doubtfulRowsWithoutKey" | "doubtfulRowsShared",
    isMeant: (row: number) => boolean,
  ): void => {
    const rows = doubtful.filter(({ row }) => isMeant(row));
    if (rows.length === 0) return;
    const isUnderLastRow = entry.lastRow !== undefined;
    findings.add(kind, { ...place, count: rows.length, rows: quoteRows(list, rows), isUnderLastRow });
  };

  const withheld = new Set(withheldRows);
  const keyless = new Set(entry.follows ? [] : keylessDoubts(list, kept));
  const isKept = new Set(kept);
  report("doubtfulRowsWithheld", (row) => withheld.has(row));
  report("doubtfulRowsWithoutKey", (row) => keyless.has(row));
  report("doubtfulRowsShared", (row) => row > layout.lastRow);
  report("doubtfulRows", (row) => isKept.has(row) && !keyless.has(row));
}

function quoteRows({ sheet, layout }: Selection, all: readonly OtherRow[]): QuotedRow[] {
  const { body } = layout.block;
  const rows = all.slice(0, MOST_ROWS).map(({ row, kind }) => {
    const columns = filledIn(sheet, row, columnsOf(body)).slice(0, MOST_CELLS);
    const textsIn = (some: number[]): string[] =>
      some.map((column) => cleanText(sheet.text(row, column))).filter(Boolean);
    // A figure would not find the row again next month.
    const labels = textsIn(columns.filter((column) => typeof sheet.value(row, column) === "string"));
    return { row, kind, cells: textsIn(columns), labels };
  });
  const found = rowsWithTexts(sheet, body, rows.flatMap(({ labels }) => labels).map(foldName));
  const kinds = new Map(all.map(({ row, kind }) => [row, kind]));
  return rows.map(({ labels, ...quotedRow }) => {
    // A role reaches every row with its text, so no plain record may have that text.
    const isSafe = (label: string): boolean =>
      (found.get(foldName(label)) ?? []).every((row) => kinds.get(row) === quotedRow.kind);
    return { ...quotedRow, text: labels.find(isSafe) };
  });
}
