// Carries out, in one copy, what its plan withholds.
import { contains, parseArea } from "../common/address.ts";
import type { Feature } from "../copy/feature.ts";
import type { WorkingSheet } from "../copy/workingCopy.ts";
import { dropUnusedLinks } from "../features/tools/unusedLinks.ts";
import { EMPTY } from "../plan/copyPlan.ts";
import { phraseOf } from "./search/words.ts";
import { constantsOf } from "./shared/formulaTexts.ts";
import { textsIn } from "./shared/partTexts.ts";

export const redactedCells: Feature = {
  cells(copy) {
    for (const sheet of copy.sheets) {
      const headers = sheet.master.tables.flatMap(({ hasHeader, area }) =>
        hasHeader ? { ...area, bottom: area.top } : [],
      );
      for (const { row, column } of sheet.redaction?.cells ?? []) {
        const cell = sheet.map.moveCell(row, column);
        if (!cell || sheet.writes.has(cell.row, cell.column)) continue;
        // A table cannot do without its headers.
        const isHeader = headers.some((area) => contains(area, row, column));
        sheet.writes.set(cell.row, cell.column, isHeader ? { value: `Withheld ${column}` } : EMPTY);
      }
    }
  },

  /** This follows the calculation, and precedes whatever stores what the cells show. */
  parts(copy) {
    for (const sheet of copy.sheets) if (sheet.redaction?.formulas.size) replaceFormulas(sheet);
  },
};

/** Texts in any part, and the links of emptied cells. Their notes go in the feature `notes`. */
export const redactedTexts: Feature = {
  parts(copy) {
    for (const sheet of copy.sheets)
      if (sheet.redaction?.cells.length && sheet.master.xml.child("hyperlinks")) removeLinksOfEmptied(sheet);
    for (const [part, texts] of copy.options.redactedTexts ?? []) {
      if (!copy.parts.has(part)) continue;
      for (const { text, remove } of textsIn(copy.parts, part)) if (texts.has(text)) remove?.();
      dropUnusedLinks(copy, part);
    }
  },
};

/** A formula that spells out another reader's data gives way to its result, unless the result spells it out too. */
function replaceFormulas(sheet: WorkingSheet): void {
  sheet.forEachFormula((formula, masterRow, masterColumn, row, column) => {
    if (!sheet.redaction?.formulas.has(formula)) return;
    const result = sheet.value(row, column) ?? null;
    const constants = constantsOf(formula).split("; ").map(phraseOf).filter(Boolean);
    const isOwnRecord = sheet.map.isInCut({
      top: masterRow,
      left: masterColumn,
      bottom: masterRow,
      right: masterColumn,
    });
    const isSpelled =
      !isOwnRecord && constants.some((constant) => ` ${phraseOf(String(result))} `.includes(` ${constant} `));
    sheet.writes.set(row, column, isSpelled ? EMPTY : { value: result });
  });
}

function removeLinksOfEmptied(sheet: WorkingSheet): void {
  for (const link of sheet.xml.child("hyperlinks")?.children() ?? []) {
    const area = parseArea(link.get("ref") ?? "");
    if (area && sheet.writes.has(area.top, area.left) && sheet.value(area.top, area.left) === null)
      link.remove();
  }
  if (sheet.master.part) dropUnusedLinks(sheet.copy, sheet.master.part);
}
