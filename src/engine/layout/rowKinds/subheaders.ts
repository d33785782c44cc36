import { parseArea } from "../../common/address.ts";
import { hasNumber, wordsAt } from "../cellKinds.ts";
import { filterOf } from "../headerRow.ts";
import type { ListRows, OtherRow } from "./listRows.ts";

const MOST = 3;

/** What people type where a number is missing. It makes a row no second header, though other things may. */
const NO_FIGURE = /^(\W{0,3}|n\W?[acd]\.?|k\.? ?a\.?|tb[acd]|x|nan|nil|null|none|unknown|pending|open)$/;

/** The rows right under the header that say more about the columns: units, questions, a translation, numbers. */
export function findSubheaders(list: ListRows): OtherRow[] {
  const { records } = list;
  const found: OtherRow[] = [];
  for (const [i, row] of records.slice(0, list.block.hasHeader ? MOST : 0).entries()) {
    const below = records.slice(i + 1, i + 51);
    const verdict = below.length > 0 && (numbersColumns(list, row) ? "sure" : judge(list, row, below));
    if (!verdict) break;
    found.push({ row, kind: "subheaders", isDoubtful: verdict === "doubtful" });
    if (verdict === "doubtful") break;
  }
  return found;
}

/** 1, 2, 3… over the columns, as official forms have. */
function numbersColumns(list: ListRows, row: number): boolean {
  const filled = list.filled(row);
  const counts = filled.every(
    (column, i) => list.label(row, column).replace(/^\((.*)\)$/, "$1") === String(i + 1),
  );
  return counts && filled.length >= 3 && list.shape.textColumns.some((column) => filled.includes(column));
}

function judge(list: ListRows, row: number, below: readonly number[]): "sure" | "doubtful" | undefined {
  const { sheet, shape, labelColumn } = list;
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
    list.hasId(row) ||
    (filled.length === 1 && (overText.length === 1 || filled[0] === list.block.body.left))
  )
    return undefined;
  if (
    overText.some((column) =>
      below.some((line) => list.label(line, column) === words(column) && shape.numbers(line) > 0),
    )
  )
    return undefined;

  const isAnnotated = (column: number): boolean => /^[([{].*[)\]}]$|\p{L}.*[?？:]$/u.test(words(column));
  if (isMarkedAsHeader(list, row) || (overText.length > 0 && filled.every(isAnnotated))) return "sure";
  if (overNumbers.length === 0) {
    const isStyled = filled.every((column) => {
      const style = sheet.style(row, column);
      return style === sheet.style(list.block.headerRow, column) && style !== sheet.style(below[0]!, column);
    });
    return isStyled && !list.recurs(row, labelColumn) ? "sure" : undefined;
  }
  if (overText.length === 0 || list.standsOut(row, below) || overText.some(isAnnotated)) return "sure";
  const saysSomething = (column: number): boolean =>
    !NO_FIGURE.test(words(column)) &&
    !/^\W*\d/.test(words(column)) &&
    below.every((line) => !wordsAt(sheet, line, column) || shape.numbers(line) === 0);
  if (!overNumbers.some(saysSomething)) return undefined;
  const isKeyed = below.some((line) => list.recurs(line, labelColumn));
  return isKeyed || overNumbers.filter(saysSomething).length > 1 ? "sure" : "doubtful";
}

/** Whether the sheet's filter stands in this row, or its frozen or printed title rows end there. */
function isMarkedAsHeader({ sheet, shape }: ListRows, row: number): boolean {
  const pane = sheet.xml.find("pane");
  const frozen = pane?.get("state")?.startsWith("frozen") ? pane.number("ySplit") : undefined;
  const titles = sheet.workbook.findName("_xlnm.Print_Titles", sheet)?.formula.match(/\$\d+:\$\d+/)?.[0];
  const ends = [frozen, parseArea(titles?.replaceAll("$", "") ?? "")?.bottom];
  // In a list of texts alone, a record could be frozen by a slip and look no different.
  return filterOf(sheet)?.top === row || (shape.numberColumns.length > 0 && ends.includes(row));
}
