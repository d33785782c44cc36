import { parseArea } from "../../common/address.ts";
import { hasNumber, wordsAt } from "../cellKinds.ts";
import { filterOf } from "../headerRow.ts";
import { isColumnTitle, standsForFigure } from "../words.ts";
import { COMPARED_ROWS, type ListRows } from "./listRows.ts";
import { hasName } from "./totalLabels.ts";
import type { Evidence, Guess } from "./types.ts";

const MOST_SUBHEADERS = 3;

/** Fewer cells than this look like the titles of columns by chance. */
const FEWEST_TITLES = 3;

/** "(kg)", "[EUR]", "Your name:" or "Why?". */
const ANNOTATION = /^[([{].*[)\]}]$|\p{L}.*[?？:]$/u;

/** Three words or more, or a script without spaces. "Dana?" is none. */
const QUESTION = /^\S+ \S+ .*\p{L} ?\?$|.{4}？$/u;

/** The rows right under the header that say more about the columns: units, questions, a translation, numbers. */
export function findSubheaders(list: ListRows): Guess[] {
  const { records } = list;
  const found = list
    .rowsWithRole("header")
    .map((row): Guess => ({ row, kind: "subheaders", evidence: "stated" }));
  for (const [i, row] of records.slice(0, list.block.hasHeader ? MOST_SUBHEADERS : 0).entries()) {
    if (list.roles.get(row) === "header") continue;
    const below = records.slice(i + 1, i + 1 + COMPARED_ROWS);
    if (below.length === 0 || list.roles.has(row)) break;
    const evidence = numbersColumns(list, row) ? "stated" : weigh(list, row, below);
    if (!evidence) break;
    found.push({ row, kind: "subheaders", evidence });
    if (!list.counts(row, evidence)) break;
  }
  return found;
}

/** 1, 2, 3… over the columns, as official forms have. */
function numbersColumns(list: ListRows, row: number): boolean {
  const filled = list.filled(row);
  const counts = filled.every(
    (column, i) => list.label(row, column).replace(/^\((.*)\)$/, "$1") === String(i + 1),
  );
  return (
    counts &&
    filled.length >= FEWEST_TITLES &&
    list.shape.textColumns.some((column) => filled.includes(column))
  );
}

function weigh(list: ListRows, row: number, below: readonly number[]): Evidence | undefined {
  const { sheet, shape, block } = list;
  const filled = list.filled(row);
  const words = (column: number): string => wordsAt(sheet, row, column);
  const overNumbers = filled.filter((column) => {
    const lines = below.filter((line) => sheet.value(line, column) !== null);
    return lines.filter((line) => hasNumber(sheet, line, column)).length * 2 > lines.length;
  });
  const overText = filled.filter((column) => !overNumbers.includes(column));
  // A line of text alone is a heading or a note.
  if (
    shape.numbers(row) > 0 ||
    list.pattern.hasId(row) ||
    (filled.length === 1 && (overText.length === 1 || filled[0] === block.body.left))
  )
    return undefined;
  if (
    overText.some((column) =>
      below.some((line) => list.label(line, column) === words(column) && shape.numbers(line) > 0),
    )
  )
    return undefined;

  const isAnnotated = (column: number): boolean => ANNOTATION.test(words(column));
  if (filterOf(sheet)?.top === row || (overText.length > 0 && filled.every(isAnnotated))) return "stated";

  const isStyledAsHeader = filled.every((column) => {
    const style = sheet.style(row, column);
    return style === sheet.style(block.headerRow, column) && style !== sheet.style(below[0] ?? 0, column);
  });
  if (overNumbers.length === 0) {
    // Weekdays under the dates of a rota: no key, no name, and no text that a record has.
    const isApart = (column: number): boolean =>
      column !== list.labelColumn &&
      column !== block.body.left &&
      !list.pattern.namesRecords(column) &&
      !list.recurs(row, column);
    if (filled.length >= FEWEST_TITLES && filled.every(isApart)) return "shape";
    // In a list of texts alone, a record could be frozen by a slip and look no different.
    const isFrozen = shape.numberColumns.length > 0 && endsTitleRows(list, row);
    if (isStyledAsHeader && !list.recurs(row)) return "stated";
    return isFrozen ? "shape" : undefined;
  }
  const holdsAmounts = overNumbers.every((column) => standsForFigure(words(column)));
  if (overNumbers.every((column) => isColumnTitle(words(column)))) return "stated";
  if (overText.length === 0) return holdsAmounts && !isStyledAsHeader ? "weak" : "shape";
  if (holdsAmounts) return isStyledAsHeader ? "shape" : undefined;

  const echoesHeader = (column: number): boolean => {
    const header = list.label(block.headerRow, column);
    return header.length > 1 && hasName(words(column), header);
  };
  const isSaid =
    overNumbers.some((column) => isColumnTitle(words(column))) ||
    overText.some((column) => QUESTION.test(words(column))) ||
    filled.filter(echoesHeader).length * 2 > filled.length;
  return isSaid || isStyledAsHeader || endsTitleRows(list, row) ? "stated" : "weak";
}

/** Whether the sheet's frozen or printed title rows end with a row. */
function endsTitleRows({ sheet }: ListRows, row: number): boolean {
  const pane = sheet.xml.find("pane");
  const frozen = pane?.get("state")?.startsWith("frozen") ? pane.number("ySplit") : undefined;
  const titles = sheet.workbook.findName("_xlnm.Print_Titles", sheet)?.formula.match(/\$\d+:\$\d+/)?.[0];
  return row === frozen || row === parseArea(titles?.replaceAll("$", "") ?? "")?.bottom;
}
