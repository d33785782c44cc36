// The formulas of calculated fields: arithmetic, comparisons and a few functions, on numbers alone.
import { parse, tokenize, type AstExpression } from "@borgar/fx/xlsx";
import { CellError, compareNumbers } from "../../master/values.ts";
import { DIV0, NUM } from "../../results/operands.ts";
import { replaceNames } from "../cache/fields.ts";
import { CannotDraw } from "./cannotDraw.ts";

type Outcome = number | CellError;
type Term = (records: readonly number[]) => Outcome;
type Operand = (records: readonly number[]) => Outcome | null;

const STAND_IN = "_field";

const rounded =
  (round: (size: number) => number) =>
  (number: number, digits = 0): number =>
    (Math.sign(number) * round(Number((Math.abs(number) * 10 ** digits).toPrecision(15)))) / 10 ** digits;

/** TRUE and FALSE count as 1 and 0. */
const OPERATIONS: Readonly<Record<string, (...numbers: number[]) => Outcome | boolean>> = {
  "+": (a, b = 0) => a + b,
  "-": (a, b?: number) => (b === undefined ? -a : a - b),
  "*": (a, b) => a * b,
  "/": (a, b) => (b === 0 ? DIV0 : a / b),
  "^": (a, b) => a ** b,
  "%": (a) => a / 100,
  "=": (a, b) => compareNumbers(a, b) === 0,
  "<>": (a, b) => compareNumbers(a, b) !== 0,
  "<": (a, b) => compareNumbers(a, b) < 0,
  "<=": (a, b) => compareNumbers(a, b) <= 0,
  ">": (a, b) => compareNumbers(a, b) > 0,
  ">=": (a, b) => compareNumbers(a, b) >= 0,
  ABS: Math.abs,
  AND: (...numbers) => numbers.every(Boolean),
  AVERAGE: (...numbers) => numbers.reduce((a, b) => a + b) / numbers.length,
  INT: Math.floor,
  MAX: Math.max,
  MIN: Math.min,
  NOT: (a) => !a,
  OR: (...numbers) => numbers.some(Boolean),
  ROUND: rounded(Math.round),
  ROUNDDOWN: rounded(Math.floor),
  ROUNDUP: rounded(Math.ceil),
  SQRT: Math.sqrt,
  SUM: (...numbers) => numbers.reduce((a, b) => a + b),
};

/** `sumOf` gives the sum of a field by its name. */
export function compileFormula(formula: string, sumOf: (name: string) => Operand): Term {
  const operands: Operand[] = [];
  const text = replaceNames(formula, (name) =>
    /^(true|false)$/i.test(name) ? undefined : STAND_IN + (operands.push(sumOf(name)) - 1),
  );

  function compile(node: AstExpression | null | undefined): Term {
    if (node?.type === "Literal" && typeof node.value !== "string") return () => Number(node.value);
    if (node?.type === "UnaryExpression" || node?.type === "BinaryExpression")
      return apply(node.operator, node.arguments.map(compile));
    if (node?.type === "CallExpression" && node.callee.type === "Identifier" && node.arguments.length > 0)
      return apply(node.callee.name.toUpperCase(), node.arguments.map(compile));
    const operand =
      node?.type === "ReferenceIdentifier" && operands[Number(node.value.slice(STAND_IN.length))];
    if (!operand) throw new CannotDraw();
    return (records) => operand(records) ?? 0;
  }
  return compile(parsed(text));
}

function parsed(text: string): AstExpression | undefined {
  try {
    return parse(tokenize(text, { withLocation: false, negativeNumbers: false }));
  } catch {
    return undefined;
  }
}

function apply(name: string, terms: readonly Term[]): Term {
  const [first, second, third] = terms;
  if (name === "ISERROR") return (records) => Number(first!(records) instanceof CellError);
  if (name === "IF" || name === "IFERROR") {
    return (records) => {
      const test = first!(records);
      if (name === "IFERROR") return test instanceof CellError ? (second?.(records) ?? 0) : test;
      return test instanceof CellError ? test : ((test ? second : third)?.(records) ?? 0);
    };
  }
  const operate = OPERATIONS[name];
  if (!operate) throw new CannotDraw();
  return (records) => {
    const values = terms.map((term) => term(records));
    const result = values.find((value) => value instanceof CellError) ?? operate(...(values as number[]));
    return result instanceof CellError ? result : Number.isFinite(Number(result)) ? Number(result) : NUM;
  };
}
