import { format, round } from "numfmt";
import { DAYS_1900_TO_1904 } from "../../sheet/dates.ts";
import { CellError } from "../../sheet/values.ts";
import type { Argument } from "./bench.ts";
import type { Evaluator } from "./evaluator.ts";
import { Grid, UNSUPPORTED, type Values } from "./operands.ts";
import { toNumber, toText } from "./operators.ts";
import { parameterOf } from "./signatures.ts";

/** Their results depend on chance, or on cells and sheets that IronCalc is not shown. */
const NEVER = /^(RAND\w*|CELL|INFO|SHEETS?|AREAS|GETPIVOTDATA)$/;
const GIVES_DATE = /^(DATE|DATEVALUE|EDATE|EOMONTH|NOW|TODAY|WORKDAY(\.INTL)?)$/;
/** Their arguments say how large the result is. */
const MAKES_MANY = /^(SEQUENCE|REPT|MUNIT|EXPAND|FACT\w*|COMBINA?|PERMUT\w*|WORKDAY(\.INTL)?)$/;
/** Before 1 March 1900, Excel's calendar is not the real one that IronCalc follows. */
const FIRST_REAL_DAY = 61;

/** Calls one of IronCalc's functions, with its arguments converted as Excel converts them. */
export function callLibrary(evaluator: Evaluator, name: string, given: readonly Argument[]): Values {
  const { date1904 } = evaluator.draft.workbook;
  if (NEVER.test(name) || (date1904 && !worksIn1904(name, given))) throw UNSUPPORTED;
  const shift = date1904 ? DAYS_1900_TO_1904 : 0;

  const args: Argument[] = [];
  for (const [i, arg] of given.entries()) {
    const parameter = parameterOf(name, i);
    if (arg === undefined || arg instanceof Grid || !parameter || !"ndt".includes(parameter)) args.push(arg);
    else {
      const value = parameter === "t" ? toText(arg) : toNumber(arg);
      if (value instanceof CellError) return value;
      args.push(parameter === "d" ? realDay(Number(value) + shift) : value);
    }
  }

  const [first, second] = args;
  // IronCalc rounds 1.005 down, and knows fewer number formats than numfmt does.
  if (name === "ROUND" && args.length === 2)
    return round(Number(first ?? 0), Math.trunc(Number(second ?? 0)));
  if (name === "TEXT") return formatted(first, String(second ?? ""));
  if (MAKES_MANY.test(name)) evaluator.budget.spend(sizeAskedFor(name, args));

  const result = evaluator.calculator.call(name, args);
  if (!GIVES_DATE.test(name)) return result;
  if (typeof result !== "number" || realDay(result) < shift) throw UNSUPPORTED;
  return result - shift;
}

function realDay(serial: number): number {
  if (serial < FIRST_REAL_DAY) throw UNSUPPORTED;
  return serial;
}

/** IronCalc counts from 1900. Single dates are shifted for it; others could hide in text or in a list of holidays. */
function worksIn1904(name: string, args: readonly Argument[]): boolean {
  if (name === "TEXT") return !/[dmy]/i.test(String(args[1]));
  if (/^(NETWORKDAYS|WORKDAY)/.test(name)) return !args.some((arg) => arg instanceof Grid);
  if (/IFS?$/.test(name)) return !args.some((arg) => typeof arg === "string" && /\d[-/ ]\w/.test(arg));
  return name !== "VALUE" && parameterOf(name, 0) !== undefined;
}

function formatted(value: Argument, code: string): Values {
  if (value instanceof CellError) return value;
  if (code === "" || (typeof value !== "number" && value !== null)) throw UNSUPPORTED;
  try {
    return format(code, value ?? 0, { nbsp: false, dateErrorThrows: true, dateSpanLarge: false });
  } catch {
    throw UNSUPPORTED;
  }
}

function sizeAskedFor(name: string, args: readonly Argument[]): number {
  const [a = 1, b = 1] = args.map((arg) => (typeof arg === "number" ? Math.abs(arg) : 1));
  return name === "SEQUENCE" ? a * b * 10 : name === "MUNIT" ? a * a * 10 : name.startsWith("FACT") ? a : b;
}
