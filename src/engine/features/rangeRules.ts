import { LAST_ROW, rowsOf, type Area, type RowSpan } from "../address.ts";
import type { SheetDraft } from "../copy/sheetDraft.ts";
import { Formula } from "../formula/formula.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import type { Feature } from "./feature.ts";
import { moveAreas, readSqref, writeSqref } from "./ranges.ts";
import { restate } from "./restate.ts";

/** A rule that would fall into more pieces than this stays whole, and reads relative to its first row. */
const MAX_PIECES = 200;

/** Conditional formats and data validations: formulas that are relative to the top-left cell of their ranges. */
export const rangeRules: Feature = {
  parts(draft) {
    for (const sheet of draft.sheets) {
      if (sheet.master.xml.findAll("conditionalFormatting", "dataValidation").length === 0) continue;
      for (const rule of sheet.xml.findAll("conditionalFormatting", "dataValidation")) moveRule(rule, sheet);
    }
  },
};

/** A place in a rule that holds a formula. */
interface Slot {
  readonly text: string;
  write(text: string): void;
}

function moveRule(rule: XmlElement, sheet: SheetDraft): void {
  const areas = readSqref(rule);
  if (areas.length === 0) return;
  if (moveAreas(areas, sheet.rows).length === 0) return rule.remove();

  const formulas = slotsOf(rule).map(({ text }) => Formula.parse(text, cornerOf(areas)));
  const reached = formulas.filter((formula) => sheet.draft.mover.reaches(formula, sheet.master.name));
  if (reached.length === 0 && !sheet.rows.removesAny()) return;

  const pieces = piecesOf(areas, formulas, sheet);
  const rules = pieces.map((piece, i) =>
    i === 0 && pieces.length === 1 ? rule : rule.clone().set("xr:uid", undefined),
  );
  pieces.forEach((piece, i) => {
    const corner = cornerOf(piece.map((area) => trimmed(area, sheet)));
    slotsOf(rules[i]!).forEach((slot, k) => slot.write(restate(formulas[k]!, corner, sheet)));
    writeSqref(rules[i]!, moveAreas(piece, sheet.rows));
  });
  if (pieces.length > 1) rule.replaceWith(rules);
}

function slotsOf(rule: XmlElement): Slot[] {
  return rule.findAll("formula", "formula1", "formula2", "f", "cfvo").flatMap((element): Slot[] => {
    if (element.children().length > 0) return [];
    if (element.name !== "cfvo") return [{ text: element.text, write: (text) => void (element.text = text) }];
    const text = element.get("val");
    return text ? [{ text, write: (moved) => void element.set("val", moved) }] : [];
  });
}

function cornerOf(areas: readonly Area[]): { row: number; column: number } {
  const [row, column] = areas.reduce(
    ([top, left], area) => [Math.min(top!, area.top), Math.min(left!, area.left)],
    [Infinity, Infinity],
  );
  return { row: row!, column: column! };
}

/** An area from its first row that has a place in the copy. */
function trimmed(area: Area, { rows }: SheetDraft): Area {
  return { ...area, top: rows.origin(rows.keptBefore(area.top) + 1) ?? area.top };
}

/**
 * The master's areas that remain, in pieces that one formula each can serve. Like Excel, this splits a rule whose
 * rows would otherwise lose their partners, such as the same rows of another sheet.
 */
function piecesOf(areas: readonly Area[], formulas: readonly Formula[], sheet: SheetDraft): Area[][] {
  const remaining = (span: RowSpan): Area[] =>
    areas
      .map((area) => ({
        ...area,
        top: Math.max(area.top, span.first),
        bottom: Math.min(area.bottom, span.last),
      }))
      .filter((area) => area.top <= area.bottom && sheet.rows.moveArea(area));
  const whole = [remaining({ first: 1, last: LAST_ROW })];
  const roving = formulas.filter((formula) =>
    formula.references.some(
      (range) =>
        range.kind === "range" &&
        !formula.only(range).staysInRow &&
        (range.top.slides || range.bottom.slides),
    ),
  );
  if (roving.length === 0) return whole;

  const { row: first, column } = cornerOf(areas);
  const end = Math.max(...sheet.draft.cutSheets.map(({ master }) => master.cells.lastRow), 0) + 2;
  const last = Math.min(end, Math.max(...areas.map((area) => rowsOf(area).last)));
  const starts: number[] = [];
  let current: Formula[] = [];
  sheet.rows.forEachKept({ first, last }, (row, copyRow) => {
    if (starts.length > MAX_PIECES) return;
    const texts = roving.map((formula) => restate(formula, { row, column }, sheet));
    if (current.length > 0 && texts.every((text, i) => current[i]!.textAt(copyRow, column) === text)) return;
    current = texts.map((text) => Formula.parse(text, { row: copyRow, column }));
    starts.push(row);
  });
  if (starts.length < 2 || starts.length > MAX_PIECES) return whole;
  return starts
    .map((start, i) => remaining({ first: start, last: (starts[i + 1] ?? LAST_ROW + 1) - 1 }))
    .filter((piece) => piece.length > 0);
}
