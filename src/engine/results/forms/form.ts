import { CellError, type CellValue } from "../../master/values.ts";
import type { Evaluator, Scope } from "../evaluator.ts";
import type { Expression } from "../expression.ts";
import type { Operand } from "../operands.ts";
import { toNumber } from "../operators.ts";

/** A function that gets its arguments uncalculated. */
export type Form = (evaluator: Evaluator, args: readonly Expression[], scope: Scope, name: string) => Operand;

/** Values as whole numbers, or the first error among them. */
export function wholeNumbers(values: readonly CellValue[]): number[] | CellError {
  const numbers = values.map(toNumber);
  return numbers.find((number) => number instanceof CellError) ?? (numbers as number[]).map(Math.trunc);
}
