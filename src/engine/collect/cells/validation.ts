// Excel checks a cell's input rule only while a value is typed. Pasting gets past it, and so do other programs.
import { contains, parseAreas, type Area, type Position } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import { foldText } from "../../common/text.ts";
import { listed, quoted } from "../../common/wording.ts";
import { sourceOf, type SheetArea } from "../../features/tools/sources.ts";
import { Formula } from "../../formula/formula.ts";
import { displayText, type NumberFormat } from "../../master/styles.ts";
import { CellError, compareNumbers, type CellValue, type Result } from "../../master/values.ts";
import type { Sheet } from "../../master/workbook.ts";
import { readNumber } from "../../recipe/readings.ts";
import type { SideColumn } from "./sideColumn.ts";

interface Rule {
  readonly areas: readonly Area[];
  readonly type: string;
  readonly operator: string;
  /** The list, or the limits. They are written for the first cell of the first area. */
  readonly formulas: readonly Formula[];
}

const KINDS: Readonly<Record<string, string>> = {
  whole: "a whole number",
  decimal: "a number",
  date: "a date",
  time: "a time",
  textLength: "a text with a length",
};

/** Each operator's words, and its test of how the value compares with the first limit and with the second. */
const OPERATORS: Readonly<Record<string, readonly [string, (first: number, second: number) => boolean]>> = {
  between: ["between", (first, second) => first >= 0 && second <= 0],
  notBetween: ["not between", (first, second) => first < 0 || second > 0],
  equal: ["of", (first) => first === 0],
  notEqual: ["other than", (first) => first !== 0],
  greaterThan: ["above", (first) => first > 0],
  lessThan: ["below", (first) => first < 0],
  greaterThanOrEqual: ["of at least", (first) => first >= 0],
  lessThanOrEqual: ["of at most", (first) => first <= 0],
};

const SHOWN_CHOICES = 5;

const rulesOn = once(({ xml }: Sheet): Rule[] =>
  xml.findAll("dataValidation").flatMap((element) => {
    const areas = parseAreas(element.get("sqref") ?? element.child("sqref")?.text ?? "");
    const [first] = areas;
    if (!first) return [];
    const home = { row: first.top, column: first.left };
    const formulas = element
      .children("formula1", "formula2")
      .map(({ text }) => Formula.parse(text.trim(), home));
    return {
      areas,
      type: element.get("type") ?? "none",
      operator: element.get("operator") ?? "between",
      formulas,
    };
  }),
);

function ruleAt(sheet: Sheet, row: number, column: number): Rule | undefined {
  return rulesOn(sheet).find(({ areas }) => areas.some((area) => contains(area, row, column)));
}

export function hasRule(sheet: Sheet, row: number, column: number): boolean {
  return ruleAt(sheet, row, column) !== undefined;
}

/** Says in words how a value breaks a cell's rule, if it does. A list or a limit that has to be calculated is not checked. */
export function breaksRule(reader: SideColumn, row: number, value: CellValue): string | undefined {
  const { sheet, column } = reader;
  const rule = value === null ? undefined : ruleAt(sheet, row, column);
  if (!rule || value === null) return undefined;
  const at = { row, column };
  const allowed =
    rule.type === "list"
      ? missedChoices(rule, sheet, at, value)
      : missedLimits(rule, sheet, at, value, reader.numberFormat(row));
  return allowed && `The cell allows only ${allowed}.`;
}

function missedLimits(
  { type, operator, formulas }: Rule,
  sheet: Sheet,
  at: Position,
  value: NonNullable<CellValue>,
  format: NumberFormat,
): string | undefined {
  const kind = KINDS[type];
  const [words, test] = OPERATORS[operator] ?? [];
  if (!kind || !test) return undefined;
  const isLength = type === "textLength";
  const figure = isLength ? textOf(value).length : value;
  const isOfKind = typeof figure === "number" && (type !== "whole" || Number.isInteger(figure));

  const count = /between/i.test(operator) ? 2 : 1;
  const limits = formulas.slice(0, count).flatMap((formula) => limitOf(formula, sheet, at) ?? []);
  if (limits.length < count) return isOfKind ? undefined : kind;
  const [first = 0, second = 0] = limits;
  if (isOfKind && test(compareNumbers(figure, first), compareNumbers(figure, second))) return undefined;
  const shown = limits.map((limit) =>
    isLength ? String(limit) : displayText(limit, format, sheet.workbook.date1904),
  );
  return `${kind} ${words} ${listed(shown)}`;
}

function limitOf(formula: Formula, sheet: Sheet, at: Position): number | undefined {
  const text = formula.textAt(at.row, at.column);
  const cells = cellsNamed(text, sheet);
  const limit = cells ? cells.sheet.value(cells.area.top, cells.area.left) : readNumber(text);
  return typeof limit === "number" ? limit : undefined;
}

function missedChoices(
  { formulas: [formula] }: Rule,
  sheet: Sheet,
  at: Position,
  value: NonNullable<CellValue>,
): string | undefined {
  const text = formula?.textAt(at.row, at.column) ?? "";
  const cells = cellsNamed(text, sheet);
  const choices = /^"([^"]|"")*"$/.test(text) ? typedChoices(formula!) : cells && choicesIn(cells);
  if (!choices || choices.size === 0 || choices.has(comparable(value))) return undefined;
  const shown = [...choices.values()].slice(0, SHOWN_CHOICES).map(quoted);
  return `the entries of its list: ${listed(shown, choices.size)}`;
}

/** Each entry as it is displayed, by the form in which it compares. */
type Choices = ReadonlyMap<string, string>;

const typedChoices = once((formula: Formula): Choices => {
  const entries = formula.textAt(1, 1).slice(1, -1).replaceAll('""', '"').split(",");
  return new Map(entries.map((entry) => [comparable(entry), entry.trim()]));
});

/** Undefined if a formula among the cells has no stored result. */
const choicesIn = once(({ sheet, area }: SheetArea): Choices | undefined => {
  const choices = new Map<string, string>();
  for (let row = area.top; row <= Math.min(area.bottom, sheet.cells.lastRow); row++) {
    for (const column of sheet.filledColumns(row).filter((each) => contains(area, row, each))) {
      const value: Result = sheet.value(row, column);
      if (value === undefined) return undefined;
      if (value !== null && value !== "") choices.set(comparable(value), sheet.text(row, column));
    }
  }
  return choices;
});

/** The cells that a formula is just a reference to. */
function cellsNamed(text: string, sheet: Sheet): SheetArea | undefined {
  const { isPlain, areas } = sourceOf(sheet.workbook, text, sheet);
  return isPlain && areas.length === 1 ? areas[0] : undefined;
}

/** Picking "5%" from a list enters the number 0.05. */
function comparable(value: NonNullable<CellValue>): string {
  const number = typeof value === "string" ? readNumber(value.trim()) : value;
  return typeof number === "number" ? number.toPrecision(15) : foldText(textOf(value));
}

function textOf(value: NonNullable<CellValue>): string {
  return value instanceof CellError ? value.code : String(value);
}
