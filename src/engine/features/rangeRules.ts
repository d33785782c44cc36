import {
  intersection,
  LAST_COLUMN,
  LAST_ROW,
  WHOLE_SHEET,
  type Area,
  type Position,
  type Span,
} from "../common/address.ts";
import { greatest } from "../common/extremes.ts";
import { once } from "../common/once.ts";
import type { WorkingSheet } from "../copy/workingCopy.ts";
import { Formula } from "../formula/formula.ts";
import { BROKEN } from "../formula/reference.ts";
import type { Sheet } from "../master/workbook.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import type { Feature } from "../copy/feature.ts";
import { lossesOf } from "../repair/losses.ts";
import { moveAreas, readSqref, writeSqref } from "./tools/ranges.ts";
import { restate } from "./tools/restate.ts";

/** A rule that would fall into more pieces than this stays whole, and reads relative to its first row. */
const MAX_PIECES = 200;

const COMPARING = new Set<string | undefined>([
  "colorScale",
  "dataBar",
  "iconSet",
  "top10",
  "aboveAverage",
  "duplicateValues",
  "uniqueValues",
]);
const RULES = ["conditionalFormatting", "dataValidation"];
const hasRules = once((sheet: Sheet) => sheet.xml.findAll(...RULES).length > 0);

/** Conditional formats and data validations: formulas that are relative to the top-left cell of their ranges. */
export const rangeRules: Feature = {
  parts(copy) {
    if (!copy.changesCells) return;
    for (const sheet of copy.sheets.filter(({ master }) => hasRules(master))) {
      const broken: XmlElement[] = [];
      for (const rule of sheet.xml.findAll(...RULES)) moveRule(rule, sheet, broken);
      broken.forEach(removeRule);
    }
  },
};

/** A place in a rule that holds a formula. */
interface Slot {
  /** The one conditional format or validation that it is part of. */
  readonly rule: XmlElement;
  readonly text: string;
  write(text: string): void;
}

/** Adds the single formats and validations that are to be left out to `broken`. */
function moveRule(rule: XmlElement, sheet: WorkingSheet, broken: XmlElement[]): void {
  const { copy, master } = sheet;
  const areas = readSqref(rule).flatMap((area) => sheet.map.pieces(area));
  if (areas.length === 0) return;
  if (moveAreas(areas, sheet.map).length === 0) return rule.remove();

  const home = cornerOf(areas);
  const isReached = (formula: Formula): boolean =>
    copy.mover.reaches(formula, master.name) || lossesOf(copy).usesLostName(formula, master);
  if (!sheet.map.movesCells && !formulasOf(rule, home).some(isReached)) return;

  const write = (element: XmlElement, piece: readonly Area[]): XmlElement => {
    const corner = newCorner(piece, sheet);
    for (const slot of slotsOf(element)) {
      const formula = Formula.parse(slot.text, home);
      const text = restate(formula, corner, sheet);
      const isBroken = text.includes(BROKEN) && !slot.text.includes(BROKEN);
      slot.write(text);
      if (!isBroken && !lossesOf(copy).usesLostName(formula, master)) continue;
      const goes = copy.options.lostReferences === "repair" || sheet.readsDropped(formula, corner);
      const { row, column } = cornerOf(piece);
      copy.findings.cells(goes ? "ruleRemoved" : "ruleLost", { sheet: master.name }).add(row, column);
      if (goes) broken.push(slot.rule);
    }
    writeSqref(element, moveAreas(piece, sheet.map));
    return element;
  };
  const whole = remaining(areas, { first: 1, last: LAST_ROW }, sheet);
  const reached = formulasOf(rule, home).filter(isReached);
  const pieces = stripsOf(areas, reached, sheet).flatMap((strip) => {
    const blocks = piecesOf(strip, reached, sheet);
    return blocks.length > 0 ? blocks : [strip];
  });
  if (pieces.length < 2) return void write(rule, whole);

  // Color scales, top tens and the like compare the cells of their range, so they cannot be split.
  const compares = (format: XmlElement): boolean => COMPARING.has(format.get("type"));
  const [comparing, local] = [only(rule, compares), only(rule, (format) => !compares(format))];
  // An id may be used once, and only data bars need one.
  for (const format of local?.children("cfRule") ?? []) format.set("id", undefined);
  rule.replaceWith([
    ...(comparing?.child("cfRule") ? [write(comparing, whole)] : []),
    ...(local ? pieces.map((piece) => write(local.clone().set("xr:uid", undefined), piece)) : []),
  ]);
}

/** A clone with some of its conditional formats, unless it had some and has none left. */
function only(rule: XmlElement, keeps: (format: XmlElement) => boolean): XmlElement | undefined {
  const clone = rule.clone();
  for (const format of clone.children("cfRule")) if (!keeps(format)) format.remove();
  return clone.child("cfRule") || !rule.child("cfRule") ? clone : undefined;
}

function removeRule(rule: XmlElement): void {
  const { parent } = rule;
  rule.remove();
  if (rule.name === "cfRule" && !parent?.child("cfRule")) parent?.remove();
}

function formulasOf(rule: XmlElement, home: Position): Formula[] {
  return slotsOf(rule).map(({ text }) => Formula.parse(text, home));
}

function slotsOf(rules: XmlElement): Slot[] {
  return (rules.child("cfRule") ? rules.children("cfRule") : [rules]).flatMap((rule) =>
    rule.findAll("formula", "formula1", "formula2", "f", "cfvo").flatMap((element): Slot[] => {
      if (element.children().length > 0) return [];
      if (element.name !== "cfvo")
        return [{ rule, text: element.text, write: (text) => void (element.text = text) }];
      const text = element.get("val");
      return text ? [{ rule, text, write: (moved) => void element.set("val", moved) }] : [];
    }),
  );
}

function cornerOf(areas: readonly Area[]): Position {
  const [row, column] = areas.reduce(
    ([top, left], area) => [Math.min(top!, area.top), Math.min(left!, area.left)],
    [Infinity, Infinity],
  );
  return { row: row!, column: column! };
}

/** The master's cell that becomes the top-left one of some areas. */
function newCorner(areas: readonly Area[], { map }: WorkingSheet): Position {
  const { row, column } = cornerOf(moveAreas(areas, map));
  return map.origin(row, column) ?? cornerOf(areas);
}

/** The master's areas within a block of rows, as far as anything is left of them. */
function remaining(areas: readonly Area[], span: Span, { map }: WorkingSheet): Area[] {
  return areas
    .map((area) => ({
      ...area,
      top: Math.max(area.top, span.first),
      bottom: Math.min(area.bottom, span.last),
    }))
    .filter((area) => area.top <= area.bottom && map.moveArea(area));
}

/**
 * The pieces that one formula each can serve, if the rule has to be split. Like Excel, this splits a rule whose rows
 * would otherwise lose their partners, such as the same rows of another sheet.
 */
function piecesOf(areas: readonly Area[], formulas: readonly Formula[], sheet: WorkingSheet): Area[][] {
  const roving = formulas.filter((formula) =>
    formula.references.some(
      (range) =>
        range.kind === "range" &&
        !formula.only(range).staysInRow &&
        (range.top.slides || range.bottom.slides),
    ),
  );
  if (roving.length === 0) return [];

  const first = cornerOf(areas).row;
  const { column } = newCorner(areas, sheet);
  const copyColumn = sheet.map.columns.nearest(column);
  const end = Math.max(...sheet.copy.movedSheets.map(({ master }) => master.cells.lastRow), 0) + 2;
  const last = Math.min(end, greatest(areas.map(({ bottom }) => bottom)));
  const starts: number[] = [];
  let current: Formula[] = [];
  sheet.map.rowsIn(column).forEachKept({ first, last }, (row, copyRow) => {
    if (starts.length > MAX_PIECES) return;
    const texts = roving.map((formula) => restate(formula, { row, column }, sheet));
    if (current.length > 0 && texts.every((text, i) => current[i]!.textAt(copyRow, copyColumn) === text))
      return;
    current = texts.map((text) => Formula.parse(text, { row: copyRow, column: copyColumn }));
    starts.push(row);
  });
  if (starts.length < 2 || starts.length > MAX_PIECES) return [];
  return starts
    .map((start, i) => remaining(areas, { first: start, last: (starts[i + 1] ?? LAST_ROW + 1) - 1 }, sheet))
    .filter((piece) => piece.length > 0);
}

/** The same from left to right, for a rule whose columns read partners on the far side of a dropped one. */
function stripsOf(
  areas: readonly Area[],
  formulas: readonly Formula[],
  sheet: WorkingSheet,
): (readonly Area[])[] {
  if (!sheet.copy.dropsColumns) return [areas];
  const { row, column: first } = newCorner(areas, sheet);
  const copyRow = sheet.map.nearest(row, first).row;
  const last = Math.min(first + MAX_PIECES, greatest(areas.map(({ right }) => right)));
  const starts: number[] = [];
  let current: Formula[] | undefined;
  sheet.map.columns.forEachKept({ first, last }, (column, copyColumn) => {
    const texts = formulas.map((formula) => restate(formula, { row, column }, sheet));
    if (current?.every((formula, i) => formula.textAt(copyRow, copyColumn) === texts[i])) return;
    current = texts.map((text) => Formula.parse(text, { row: copyRow, column: copyColumn }));
    starts.push(column);
  });
  if (starts.length < 2) return [areas];
  return starts
    .map((left, i) => ({ ...WHOLE_SHEET, left, right: (starts[i + 1] ?? LAST_COLUMN + 1) - 1 }))
    .map((strip) => areas.flatMap((area) => intersection(area, strip) ?? []))
    .map((strip) => strip.filter((area) => sheet.map.moveArea(area)))
    .filter((strip) => strip.length > 0);
}
