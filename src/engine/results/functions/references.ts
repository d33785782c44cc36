import { translateFormulaToA1 } from "@borgar/fx/xlsx";
import { cellArea, formatAddress, LAST_COLUMN, LAST_ROW } from "../../common/address.ts";
import { Formula } from "../../formula/formula.ts";
import { CellError } from "../../master/values.ts";
import { STEPS } from "../budget.ts";
import { toBoolean, toText, wholeNumbers } from "../conversions.ts";
import type { Evaluator, Scope } from "../evaluator.ts";
import type { Expression } from "../expression.ts";
import {
  asGrid,
  Grid,
  NA,
  NULL,
  Range,
  REF,
  Union,
  UNKNOWN_INPUT,
  UNSUPPORTED,
  VALUE,
  type Operand,
} from "../operands.ts";
import { byIronCalc } from "./byIronCalc.ts";
import type { Call, ExcelFunction, Family, Sight } from "./definition.ts";

/** Does `work` on arguments that must each be one range. An error in place of one is the result. */
function withRanges(
  evaluator: Evaluator,
  args: readonly Expression[],
  scope: Scope,
  work: (first: Range, second: Range) => Operand,
): Operand {
  const operands = args.map((arg) => evaluator.operand(arg, scope));
  const error = operands.find((operand) => operand instanceof CellError);
  if (error) return error;
  if (operands.length === 0 || !operands.every((operand) => operand instanceof Range)) throw UNSUPPORTED;
  return work(operands[0]!, operands.at(-1)!);
}

/** A range from the sides of two: the outer ones span both, the inner ones give what they share. */
function combine(near: typeof Math.min, far: typeof Math.min): Call {
  return (evaluator, args, scope) =>
    withRanges(evaluator, args, scope, ({ sheet, area: a }, { sheet: other, area: b }) => {
      const [top, left] = [near(a.top, b.top), near(a.left, b.left)];
      const [bottom, right] = [far(a.bottom, b.bottom), far(a.right, b.right)];
      if (sheet !== other) return VALUE;
      return top <= bottom && left <= right ? new Range(sheet, { top, left, bottom, right }) : NULL;
    });
}

const position: Call = (evaluator, args, scope, name) => {
  const { site } = scope;
  const numbers = ({ area, height, width }: Range): Operand => {
    const [first, count] = name === "ROW" ? [area.top, height] : [area.left, width];
    if (count === 1 || scope.mode === "plain") return first;
    evaluator.budget.spend(count);
    return Grid.of(
      name === "ROW" ? count : 1,
      name === "ROW" ? 1 : count,
      (down, across) => first + down + across,
    );
  };
  if (args.length > 0) return withRanges(evaluator, args, scope, numbers);
  // A formula entered over several cells is in all of them.
  const { master } = site.sheet;
  const array = master.cells.index.arrays.get(master.cells.find(site.masterRow, site.masterColumn));
  const area =
    array?.kind === "array" &&
    !site.sheet.writes.has(site.row, site.column) &&
    site.sheet.map.moveCells(array.area);
  return numbers(new Range(site.sheet, area || cellArea(site.row, site.column)));
};

const extent: Call = (evaluator, [arg], scope, name) => {
  const operand = arg && evaluator.operand(arg, scope);
  if (operand === undefined || operand instanceof Union) throw UNSUPPORTED;
  if (operand instanceof CellError) return operand;
  const { height, width } = operand instanceof Range ? operand : asGrid(operand);
  return name === "ROWS" ? height : width;
};

/** Asks about a cell's formula, as the copy has it. */
function aboutFormula(answer: (text: string | undefined) => Operand): Call {
  return (evaluator, args, scope) =>
    withRanges(evaluator, args, scope, ({ sheet, area, isOneCell }) => {
      if (!isOneCell || sheet.master.cells.index.arrays.size > 0) throw UNSUPPORTED;
      return answer(sheet.formula(area.top, area.left)?.textAt(area.top, area.left));
    });
}

function inA1(text: string, { site }: Scope): string {
  try {
    return translateFormulaToA1(text, formatAddress(site.row, site.column));
  } catch {
    throw UNSUPPORTED;
  }
}

const union: Call = (evaluator, args, scope) => {
  const operands = args.map((arg) => evaluator.operand(arg, scope));
  const ranges = operands.flatMap<Operand>((operand) =>
    operand instanceof Union ? operand.ranges : [operand],
  );
  if (ranges.every((range) => range instanceof Range)) return new Union(ranges);
  return ranges.find((range) => range instanceof CellError) ?? VALUE;
};

const formulaText = aboutFormula((text) => {
  // A file spells some things differently from the formula bar.
  if (text && /_xl|\[/i.test(text)) throw UNSUPPORTED;
  return text === undefined ? NA : `=${text}`;
});

const sheetNumber: Call = (evaluator, args, scope) => {
  const number = ({ sheet }: Pick<Range, "sheet">): number => evaluator.copy.sheets.indexOf(sheet) + 1;
  return args.length > 0 ? withRanges(evaluator, args, scope, number) : number(scope.site);
};

const sheetCount: Call = (evaluator, args) => {
  if (args.length > 0) throw UNSUPPORTED;
  return evaluator.copy.sheets.length;
};

const single: Call = (evaluator, [arg], scope) => {
  const operand = arg ? evaluator.operand(arg, scope) : VALUE;
  if (operand instanceof Range) return operand.cellInLineWith(scope.site);
  return operand instanceof Grid ? operand.at(0, 0) : operand;
};

const spillOf: Call = (evaluator, args, scope) =>
  withRanges(evaluator, args, scope, ({ sheet, area }) => {
    const spill = evaluator.cells.spill(sheet, area.top, area.left);
    if (!spill && sheet.formula(area.top, area.left)) throw UNSUPPORTED;
    return spill ?? REF;
  });

const pivotData: Call = (evaluator, args, scope) => {
  if (args.length < 2 || args.length % 2 !== 0) throw UNSUPPORTED;
  const values = args.map((arg, i) => (i === 1 ? null : evaluator.single(arg, scope)));
  // Which error Excel makes of one among the arguments is not documented.
  if (values.some((value) => value instanceof CellError)) throw UNSUPPORTED;
  return withRanges(evaluator, args.slice(1, 2), scope, ({ sheet, area }) => {
    const items = values.flatMap((field, i) =>
      i >= 2 && i % 2 === 0 ? [{ field: String(toText(field)), item: values[i + 1]! }] : [],
    );
    const cell = { row: area.top, column: area.left };
    const dataField = String(toText(values[0]!));
    const answer = evaluator.cells.pivotData({ dataField, sheet, cell, items });
    if (answer === undefined) throw UNKNOWN_INPUT;
    return answer;
  });
};

const offset: Call = (evaluator, args, scope) =>
  withRanges(evaluator, args.slice(0, 1), scope, (range) => {
    const numbers = wholeNumbers(
      [0, 0, range.height, range.width].map((otherwise, i) =>
        (args[i + 1]?.kind ?? "omitted") === "omitted" ? otherwise : evaluator.single(args[i + 1], scope),
      ),
    );
    if (numbers instanceof CellError) return numbers;
    const [down = 0, across = 0, height = 0, width = 0] = numbers;
    if (height === 0 || width === 0) return REF;
    // A negative size reaches up or to the left.
    const moved = range.part(
      down + Math.min(0, height + 1),
      across + Math.min(0, width + 1),
      Math.abs(height),
      Math.abs(width),
    );
    const { top, left, bottom, right } = moved.area;
    return top < 1 || left < 1 || bottom > LAST_ROW || right > LAST_COLUMN ? REF : moved;
  });

const indirect: Call = (evaluator, args, scope) => {
  const text = evaluator.single(args[0], scope);
  const isA1 = args.length < 2 || toBoolean(evaluator.single(args[1], scope));
  if (text instanceof CellError) return text;
  if (isA1 instanceof CellError) return isA1;
  if (typeof text !== "string" || text === "") return REF;

  evaluator.budget.spend(STEPS.parse);
  const formula = Formula.parse(isA1 ? text : inA1(text, scope), scope.site);
  if (formula.pieces.length > 1 || formula.references.length === 0) throw UNSUPPORTED;
  const operand = evaluator.operand(evaluator.compile(formula, scope.site.sheet), scope);
  if (!(operand instanceof Range || operand instanceof CellError)) throw UNSUPPORTED;
  return operand;
};

/** A link's cell shows its text. */
const hyperlink: Call = (evaluator, args, scope) => {
  const address = evaluator.single(args[0], scope);
  return args[1] && !(address instanceof CellError) ? evaluator.single(args[1], scope) : address;
};

const areaCount: Call = (evaluator, [arg], scope) => {
  const operand = arg && evaluator.operand(arg, scope);
  const ranges = operand instanceof Union ? operand.ranges : operand instanceof Range ? [operand] : [];
  if (new Set(ranges.map(({ sheet }) => sheet)).size !== 1) throw UNSUPPORTED;
  return ranges.length;
};

const ofRanges = (call: Call, ...sees: Sight[]): ExcelFunction => ({ repeats: ["range"], sees, call });

export const REFERENCES: Family = {
  ":": ofRanges(combine(Math.min, Math.max)),
  " ": ofRanges(combine(Math.max, Math.min)),
  ",": ofRanges(union),
  // A file spells `@` and `#` as these two.
  SINGLE: ofRanges(single, "row", "column"),
  ANCHORARRAY: ofRanges(spillOf),
  ROW: ofRanges(position, "row"),
  COLUMN: ofRanges(position, "column"),
  ROWS: ofRanges(extent),
  COLUMNS: ofRanges(extent),
  AREAS: ofRanges(areaCount),
  SHEET: ofRanges(sheetNumber, "sheets"),
  SHEETS: ofRanges(sheetCount, "sheets"),
  ISFORMULA: ofRanges(
    aboutFormula((text) => text !== undefined),
    "any cell",
  ),
  FORMULATEXT: ofRanges(formulaText, "any cell"),
  OFFSET: { takes: ["range"], repeats: ["number"], sees: ["any cell"], call: offset },
  INDIRECT: { takes: ["text", "value"], sees: ["any cell"], call: indirect },
  GETPIVOTDATA: { takes: ["text", "range"], repeats: ["value"], sees: ["pivot table"], call: pivotData },
  HYPERLINK: { takes: ["value", "value"], call: hyperlink },
  ADDRESS: byIronCalc({ takes: ["number", "number", "number", "number", "text"] }),
};
