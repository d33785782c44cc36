import { CellError, type CellValue } from "../../master/values.ts";
import type { Evaluator, Scope } from "../evaluator.ts";
import { constant, type Expression } from "../expression.ts";
import { Grid, UNSUPPORTED, VALUE, type Operand } from "../operands.ts";
import { toBoolean } from "../operators.ts";
import { wholeNumbers, type Form } from "./form.ts";

/** Calculates only the argument that `pick` chooses by the first, so the others need not be known. */
function branch(
  evaluator: Evaluator,
  args: readonly Expression[],
  scope: Scope,
  pick: (first: CellValue) => number | CellError,
): Operand {
  if (args.length < 2) throw UNSUPPORTED;
  const first = evaluator.values(args[0]!, scope);
  if (!(first instanceof Grid)) {
    const choice = pick(first);
    return choice instanceof CellError
      ? choice
      : choice === 0
        ? first
        : evaluator.operand(args[choice]!, scope);
  }
  // Whether these go over an array inside SUMPRODUCT depends on how the formula was entered.
  if (scope.mode === "forced") throw UNSUPPORTED;
  const others = args.slice(1).map((arg) => evaluator.values(arg, scope));
  return evaluator.lift([first, ...others], (values) => {
    const choice = pick(values[0]!);
    return choice instanceof CellError ? choice : values[choice]!;
  });
}

/** An argument that is left out after its comma counts as 0 here. */
const orZero = (arg: Expression): Expression => (arg.kind === "omitted" ? constant(0) : arg);

export const BRANCHES: Record<string, Form> = {
  IF: (evaluator, args, scope) =>
    branch(
      evaluator,
      args.length === 2 ? [...args.map(orZero), constant(false)] : args.map(orZero),
      scope,
      (test) => {
        const holds = toBoolean(test);
        return holds instanceof CellError ? holds : holds ? 1 : 2;
      },
    ),

  IFERROR: (evaluator, args, scope) =>
    branch(evaluator, args.map(orZero), scope, (value) => Number(value instanceof CellError)),

  IFNA: (evaluator, args, scope) =>
    branch(evaluator, args.map(orZero), scope, (value) =>
      Number(value instanceof CellError && value.code === "#N/A"),
    ),

  CHOOSE: (evaluator, args, scope) =>
    branch(evaluator, args.map(orZero), scope, (value) => {
      const numbers = wholeNumbers([value]);
      if (numbers instanceof CellError) return numbers;
      return numbers[0]! >= 1 && numbers[0]! < args.length ? numbers[0]! : VALUE;
    }),

  /** A link's cell shows its text. */
  HYPERLINK: (evaluator, args, scope) => {
    const address = evaluator.single(args[0], scope);
    return args[1] && !(address instanceof CellError) ? evaluator.single(args[1], scope) : address;
  },

  LET(evaluator, args, scope) {
    if (args.length % 2 === 0) throw UNSUPPORTED;
    const locals = new Map(scope.locals);
    const inner = { ...scope, locals };
    for (let i = 0; i + 1 < args.length; i += 2) {
      const name = args[i]!;
      if (name.kind !== "local") throw UNSUPPORTED;
      locals.set(name.name, evaluator.operand(args[i + 1]!, inner));
    }
    return evaluator.operand(args.at(-1)!, inner);
  },
};
