// Formulas between the three ways of writing them: as in a cell, as in a rule, and as in a file.
import { tokenize } from "@borgar/fx/xlsx";
import { columnNumber, followingCells, splitPrefix, type SheetSummary } from "../engine/index.ts";

type DataRows = Pick<SheetSummary, "name" | "firstRow" | "lastRow"> & {
  readonly columns: readonly { readonly letter: string }[];
};

const MASTER_CELLS = /\{master:([^{}]*)\}/g;

/**
 * A cell's formula as a rule that fills it down: in row 5, `=C5+D4` gives `=C{row}+D{row-1}`.
 * Fixed references to the data's first and last rows follow each copy's. Other fixed cells are followed wherever they
 * move: a rate under the list, `$B$14`, gives `{master:$B$14}`.
 */
export function formulaTemplate(formula: string, row: number, sheet: DataRows): string {
  const isListColumn = (column: number): boolean =>
    sheet.columns.some(({ letter }) => columnNumber(letter) === column);
  const isEnd = (line: number): boolean =>
    line < sheet.firstRow || [sheet.firstRow, sheet.lastRow].includes(line);
  const followed = followingCells(formula, ({ prefix, top, left, bottom }) => {
    if (prefix && prefix.sheet !== sheet.name) return !prefix.external;
    // One cell in the last row may be a rate under the list that was taken for a part of it.
    if (top.at === bottom.at && top.at > sheet.firstRow) return true;
    return bottom.at >= sheet.firstRow && !(isListColumn(left.at) && isEnd(top.at) && isEnd(bottom.at));
  });
  return followed
    .split(MASTER_CELLS)
    .map((piece, i) => (i % 2 === 0 ? withRowMarks(piece, row, sheet) : `{master:${piece}}`))
    .join("");
}

function withRowMarks(formula: string, row: number, sheet: DataRows): string {
  return tokenize(formula, { negativeNumbers: false })
    .map(({ type, value }) => {
      if (type !== "range" && type !== "range_beam") return value;
      const [prefix, range] = splitPrefix(value);
      const ownSheet = !prefix || prefix.sheet === sheet.name;
      const template = range.replace(/(\$?)(\d+)/g, (written, dollar: string, digits: string) => {
        const target = Number(digits);
        if (!dollar) return target === row ? "{row}" : `{row${target > row ? "+" : ""}${target - row}}`;
        if (ownSheet && target === sheet.firstRow) return "${first}";
        return ownSheet && target === sheet.lastRow ? "${last}" : written;
      });
      return (prefix?.text ?? "") + template;
    })
    .join("");
}

/** A rule as it is typed into a row, if typing that gives the same rule again. Otherwise the rule as it is. */
export function formulaInRow(template: string, row: number, sheet: DataRows): string {
  const typed = template
    .replace(MASTER_CELLS, "$1")
    .replaceAll("${first}", () => `$${sheet.firstRow}`)
    .replaceAll("${last}", () => `$${sheet.lastRow}`)
    .replace(/\{row([-+]\d+)?\}/g, (_, offset = 0) => String(row + Number(offset)));
  return formulaTemplate(typed, row, sheet) === template ? typed : template;
}

/** A rule's formula, which the plan has spelled for a file, as it is typed into a cell: `_xlfn.XOR(A1)` gives `=XOR(A1)`. */
export function typedFormula(stored: string): string {
  const tokens = tokenize(stored, { negativeNumbers: false });
  let typed = "=";
  for (let at = 0; at < tokens.length; at++) {
    const { type, value } = tokens[at]!;
    const operator = /^_xlfn\.(ANCHORARRAY|SINGLE)$/.exec(value)?.[1];
    if (operator && tokens[at + 3]?.value === ")") {
      const reference = tokens[at + 2]!.value;
      typed += operator === "SINGLE" ? `@${reference}` : `${reference}#`;
      at += 3;
    } else {
      typed += type === "func" || type === "range_named" ? value.replace(/^(_xl(fn|ws|pm)\.)+/, "") : value;
    }
  }
  return typed;
}
