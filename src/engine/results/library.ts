import { DAYS_1900_TO_1904, isDateSerial } from "../master/dates.ts";
import { CellError } from "../master/values.ts";
import type { Argument } from "./bench.ts";
import { CORRECTIONS } from "./corrections.ts";
import type { Evaluator } from "./evaluator.ts";
import { Grid, UNSUPPORTED, type Values } from "./operands.ts";
import { toNumber, toText } from "./operators.ts";
import { parameterOf, takesMany } from "./signatures.ts";

/** Their results depend on chance, or on cells and sheets that IronCalc is not shown. */
const NEVER = /^(RAND\w*|CELL|INFO|SHEETS?|AREAS)$/;
const GIVES_DATE = /^(DATE|DATEVALUE|EDATE|EOMONTH|NOW|TODAY|WORKDAY(\.INTL)?)$/;
/** Their arguments say how much work they are. */
const MAKES_MANY = /^(SEQUENCE|REPT|MUNIT|EXPAND|FACT\w*|COMBINA?|PERMUT\w*|(WORKDAY|NETWORKDAYS)(\.INTL)?)$/;
/** Before 1 March 1900, Excel's calendar is not the real one that IronCalc follows. */
const FIRST_REAL_DAY = 61;
/** An empty cell, read as a date, is 0 January 1900. */
const DAY_ZERO: Record<string, number> = { YEAR: 1900, MONTH: 1, DAY: 0 };

/** Calls one of IronCalc's functions, with its arguments converted as Excel converts them. */
export function callLibrary(evaluator: Evaluator, name: string, given: readonly Argument[]): Values {
  const { date1904 } = evaluator.draft.workbook;
  if (NEVER.test(name) || (date1904 && !worksIn1904(name, given))) throw UNSUPPORTED;
  const shift = date1904 ? DAYS_1900_TO_1904 : 0;

  const args: Argument[] = [];
  for (const [i, arg] of given.entries()) {
    const value = convert(name, i, arg);
    const parameter = parameterOf(name, i);
    if (value instanceof CellError && parameter && "ndt".includes(parameter)) return value;
    if (parameter !== "d" || value === undefined) args.push(value);
    else if (value === 0 && !date1904 && name in DAY_ZERO) return DAY_ZERO[name]!;
    else args.push(realDay(Number(value) + shift));
  }
  if (MAKES_MANY.test(name)) evaluator.budget.spend(stepsAskedFor(name, args));

  const call = (final: readonly Argument[]): Values => evaluator.calculator.call(name, final);
  const correction = CORRECTIONS.get(name);
  const result = correction ? correction(args, call) : call(args);
  if (!GIVES_DATE.test(name)) return result;
  if (typeof result !== "number" || realDay(result) < shift) throw UNSUPPORTED;
  return result - shift;
}

function convert(name: string, index: number, arg: Argument): Argument {
  if (arg === undefined || arg instanceof Grid) return arg;
  const parameter = parameterOf(name, index);
  if (parameter === "t") return toText(arg);
  if (parameter === "n" || parameter === "d") return toNumber(arg);
  // IronCalc gets it in a cell, and Excel treats text and TRUE in a cell differently from the same in a formula.
  const differs =
    typeof arg === "string"
      ? !/^(CONCAT|TEXT\w+|[HV]STACK)$/.test(name)
      : typeof arg === "boolean" && !/^(AND|X?OR|CONCAT|TEXTJOIN|[HV]STACK|FILTER)$/.test(name);
  if (differs && takesMany(parameter)) throw UNSUPPORTED;
  return arg;
}

function realDay(serial: number): number {
  if (serial < FIRST_REAL_DAY || !isDateSerial(serial)) throw UNSUPPORTED;
  return serial;
}

/** IronCalc counts from 1900. Single dates are shifted for it; others could hide in text or in a list of holidays. */
function worksIn1904(name: string, args: readonly Argument[]): boolean {
  if (name === "TEXT") return !/[dmy]/i.test(String(args[1]));
  if (/^(NETWORKDAYS|WORKDAY)/.test(name)) return !args.some((arg) => arg instanceof Grid);
  if (/IFS?$/.test(name)) return !args.some((arg) => typeof arg === "string" && /\d[-/ ]\w/.test(arg));
  return name !== "VALUE" && parameterOf(name, 0) !== undefined;
}

function stepsAskedFor(name: string, args: readonly Argument[]): number {
  const [a = 1, b = 1] = args.map((arg) => (typeof arg === "number" ? Math.abs(arg) : 1));
  if (name === "SEQUENCE" || name === "MUNIT") return a * (name === "MUNIT" ? a : b) * 10;
  return name.startsWith("NETWORKDAYS") ? Math.abs(a - b) : name.startsWith("FACT") ? a : b;
}
