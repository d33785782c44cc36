import { CellError, type CellValue } from "../../master/values.ts";
import { toBoolean, wholeNumbers } from "../conversions.ts";
import type { Evaluator, Scope } from "../evaluator.ts";
import { call, constant, type Expression } from "../expression.ts";
import { Grid, NA, UNSUPPORTED, VALUE, type Operand } from "../operands.ts";
import { computed, repeating, type ExcelFunction, type Family } from "./definition.ts";
import { isNA } from "./information.ts";
import { itemsOf } from "./lists.ts";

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

const unless = (fails: (value: CellValue) => boolean): ExcelFunction => ({
  takes: ["value", "value"],
  call: (evaluator, args, scope) =>
    branch(evaluator, args.map(orZero), scope, (value) => Number(fails(value))),
});

/** Tests and their results by turns, as IFs within each other. One more at the end is the result if none holds. */
function nestedIfs(
  [test, result, ...rest]: readonly Expression[],
  holds: (test: Expression) => Expression,
): Expression {
  return test && result ? call("IF", holds(test), result, nestedIfs(rest, holds)) : (test ?? constant(NA));
}

/** Text in a range is passed over, and an error anywhere is the result. */
const ofFlags = (holds: (trues: number, all: number) => boolean): ExcelFunction =>
  repeating(
    "range",
    (args) => {
      const isFlag = (value: CellValue): boolean => value !== null && typeof value !== "string";
      const flags = args.flatMap((arg) => {
        if (arg instanceof Grid) return itemsOf(arg, isFlag).filter(isFlag).map(toBoolean);
        // Versions of Excel differ over other text.
        if (typeof arg === "string" && toBoolean(arg) === VALUE) throw UNSUPPORTED;
        return [toBoolean(arg)];
      });
      const error = flags.find((flag) => flag instanceof CellError);
      return error ?? (flags.length > 0 ? holds(flags.filter(Boolean).length, flags.length) : VALUE);
    },
    { keepsErrors: true },
  );

export const LOGICAL: Family = {
  TRUE: computed([], () => true),
  FALSE: computed([], () => false),
  AND: ofFlags((trues, all) => trues === all),
  OR: ofFlags((trues) => trues > 0),
  XOR: ofFlags((trues) => trues % 2 === 1),
  IFERROR: unless((value) => value instanceof CellError),
  IFNA: unless(isNA),

  NOT: computed(["value"], ([value = null]) => {
    const holds = toBoolean(value);
    return holds instanceof CellError ? holds : !holds;
  }),

  IF: {
    takes: ["value", "branch", "branch"],
    call: (evaluator, args, scope) =>
      branch(
        evaluator,
        [...args.map(orZero), constant(false)].slice(0, Math.max(3, args.length)),
        scope,
        (test) => {
          const holds = toBoolean(test);
          return holds instanceof CellError ? holds : holds ? 1 : 2;
        },
      ),
  },

  IFS: {
    repeats: ["value", "branch"],
    call: (evaluator, args, scope) =>
      evaluator.operand(
        nestedIfs(args, (test) => test),
        scope,
      ),
  },

  SWITCH: {
    repeats: ["value"],
    call(evaluator, [first, ...cases], scope) {
      if (!first) throw UNSUPPORTED;
      const value = constant(evaluator.values(first, scope));
      return evaluator.operand(
        nestedIfs(cases, (other) => call("=", value, other)),
        scope,
      );
    },
  },

  CHOOSE: {
    takes: ["value"],
    repeats: ["branch"],
    call: (evaluator, args, scope) =>
      branch(evaluator, args.map(orZero), scope, (value) => {
        const numbers = wholeNumbers([value]);
        if (numbers instanceof CellError) return numbers;
        return numbers[0]! >= 1 && numbers[0]! < args.length ? numbers[0]! : VALUE;
      }),
  },

  LET: {
    repeats: ["branch"],
    call(evaluator, args, scope) {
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
  },
};
