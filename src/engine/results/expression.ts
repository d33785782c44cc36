import { parse, tokenize, type AstExpression } from "@borgar/fx/xlsx";
import type { Formula } from "../formula/formula.ts";
import { CellError, type CellValue } from "../master/values.ts";
import { Grid, type Values } from "./operands.ts";
import type { Target } from "./targets.ts";

/** A formula as a tree. An operator is a call, named by its sign. */
export type Expression =
  | { readonly kind: "constant"; readonly value: Values }
  | { readonly kind: "reference"; readonly target: Target }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Expression[] }
  /** A defined name. */
  | { readonly kind: "name"; readonly body: Expression }
  /** A name that LET gives. */
  | { readonly kind: "local"; readonly name: string }
  /** An argument that is left out. */
  | { readonly kind: "omitted" }
  /** What cannot be followed, such as a cell of another workbook. */
  | { readonly kind: "opaque" };

export const OPAQUE: Expression = { kind: "opaque" };
const STAND_IN = "_reference";

export const constant = (value: Values): Expression => ({ kind: "constant", value });
export const call = (name: string, ...args: Expression[]): Expression => ({ kind: "call", name, args });

/** `references` are the formula's own, already understood: the parser knows fewer kinds than `Formula` does. */
export function parseExpression(formula: Formula, references: readonly Expression[]): Expression {
  let count = 0;
  const text = formula.pieces
    .map((piece) => (typeof piece === "string" ? piece : STAND_IN + count++))
    .join("");

  function convert(node: AstExpression | null | undefined): Expression {
    switch (node?.type) {
      case undefined:
        return { kind: "omitted" };
      case "Literal":
        return constant(node.value);
      case "ErrorLiteral":
        return constant(new CellError(node.value.toUpperCase()));
      case "ArrayExpression": {
        const items = node.elements.flat().map(convert);
        const values = items.flatMap((item) => (item.kind === "constant" ? [item.value as CellValue] : []));
        const [height, width] = [node.elements.length, node.elements[0]!.length];
        return values.length === height * width ? constant(new Grid(height, width, values)) : OPAQUE;
      }
      case "ReferenceIdentifier":
        if (node.value.startsWith(STAND_IN)) return references[Number(node.value.slice(STAND_IN.length))]!;
        return { kind: "local", name: node.value.toLowerCase() };
      case "UnaryExpression":
        return unary(node.operator, convert(node.arguments[0]));
      case "BinaryExpression":
        return call(node.operator.trim() || " ", ...node.arguments.map(convert));
      case "CallExpression":
        if (node.callee.type !== "Identifier") return OPAQUE;
        return call(
          node.callee.name.toUpperCase().replace(/^(_XL\w+\.)+/, ""),
          ...node.arguments.map(convert),
        );
      default:
        return OPAQUE;
    }
  }

  try {
    // An array constant needs its minus signs joined to their numbers.
    const root = convert(parse(tokenize(text, { withLocation: false, negativeNumbers: text.includes("{") })));
    const endsInSum = root.kind === "call" && /^[-+]$/.test(root.name) && !/^\(.*\)$/.test(text);
    return endsInSum ? { ...root, name: `last${root.name}` } : root;
  } catch {
    return OPAQUE;
  }
}

function unary(sign: string, operand: Expression): Expression {
  if (sign === "-") return call("-", constant(0), operand);
  if (sign === "%") return call("/", operand, constant(100));
  return sign === "+" ? operand : call(sign === "#" ? "ANCHORARRAY" : "SINGLE", operand);
}
