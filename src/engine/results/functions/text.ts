import { format, isDateFormat } from "numfmt";
import { DAYS_1900_TO_1904 } from "../../master/dates.ts";
import { CellError, type CellValue } from "../../master/values.ts";
import { mayBeNumber, readNumeral, toBoolean, toNumber, toText } from "../conversions.ts";
import { Pattern } from "../criteria.ts";
import type { Evaluator } from "../evaluator.ts";
import { Grid, NA, UNSUPPORTED, VALUE, type Values } from "../operands.ts";
import { byIronCalc } from "./byIronCalc.ts";
import { computed, repeating, type ExcelFunction, type Family } from "./definition.ts";
import { itemsOf } from "./lists.ts";
import { LONGEST_TEXT } from "./operators.ts";

const NO_BREAK_SPACE = 160;

const fitting = (text: string): CellValue => (text.length > LONGEST_TEXT ? VALUE : text);

const ofText = (work: (text: string) => CellValue): ExcelFunction =>
  computed(["text"], ([text = ""]) => work(text));

/** Excel changes case letter by letter, and leaves "ß" as it is. */
function inCase(letters: string, wanted: "toLowerCase" | "toUpperCase"): string {
  if (/[İıΣσςµ]/.test(letters)) throw UNSUPPORTED;
  return letters.replace(/[^ß]+/g, (run) => {
    const changed = run[wanted]();
    if (changed.length !== run.length) throw UNSUPPORTED;
    return changed;
  });
}

/** Beyond ASCII, a code follows the reader's code page. */
function plainCode(code: number): number {
  if (code > 127 && code !== NO_BREAK_SPACE) throw UNSUPPORTED;
  return code;
}

const search = (find: (wanted: string, text: string, from: number) => number): ExcelFunction =>
  computed(["text", "text", "number"], ([wanted = "", text = "", given = 1]) => {
    const from = Math.trunc(given) - 1;
    if (from < 0 || from > text.length) return VALUE;
    if (wanted === "" && from === text.length && from > 0) throw UNSUPPORTED;
    return find(wanted, text, from) + 1 || VALUE;
  });

function joined(
  args: readonly (Values | undefined)[],
  joint: string,
  skipsEmpty: boolean,
  { budget }: Evaluator,
): CellValue {
  const items = args.flatMap((arg) => itemsOf(arg ?? null, (value) => !skipsEmpty || toText(value) !== ""));
  budget.spend(items.length);
  const texts = items.map(toText).filter((text) => !skipsEmpty || text !== "");
  const error = texts.find((text) => text instanceof CellError);
  if (error) return error;
  const text = texts.join(joint);
  // Versions of Excel differ in their error.
  if (text.length > LONGEST_TEXT) throw UNSUPPORTED;
  return text;
}

/** TEXTBEFORE and TEXTAFTER, for one delimiter. */
const beside = (part: (text: string, start: number, end: number) => string): ExcelFunction =>
  computed(
    ["text", "range", "number", "number", "number", "value"],
    ([text = "", given = null, instance = 1, ignoresCase = 0, matchesEnd = 0, otherwise = NA]) => {
      const [delimiter, ...others] = itemsOf(given).map(toText);
      const nth = Math.trunc(instance);
      if (typeof delimiter !== "string" || !delimiter || others.length > 0 || !text || matchesEnd)
        throw UNSUPPORTED;
      if (nth === 0 || Math.abs(nth) > text.length) return VALUE;
      const [within, wanted] = [text, delimiter].map((each) =>
        ignoresCase ? inCase(each, "toLowerCase") : each,
      );
      const starts: number[] = [];
      for (let at = within!.indexOf(wanted!); at >= 0; at = within!.indexOf(wanted!, at + 1)) starts.push(at);
      if (starts.some((start, i) => start < (starts[i - 1] ?? -Infinity) + delimiter.length))
        throw UNSUPPORTED;
      const start = starts.at(nth > 0 ? nth - 1 : nth);
      return start === undefined ? otherwise : part(text, start, start + delimiter.length);
    },
    { hasOptions: true },
  );

export const TEXT: Family = {
  LEN: ofText((text) => text.length),
  LOWER: ofText((text) => inCase(text, "toLowerCase")),
  UPPER: ofText((text) => inCase(text, "toUpperCase")),
  PROPER: ofText((text) =>
    inCase(text, "toLowerCase").replace(
      /(\p{L})(\p{L}*)/gu,
      (_, first: string, rest: string) => inCase(first, "toUpperCase") + rest,
    ),
  ),
  TRIM: ofText((text) => text.split(" ").filter(Boolean).join(" ")),
  CLEAN: ofText((text) => {
    if (/[\u007f-\u009f]/.test(text)) throw UNSUPPORTED;
    return text.replace(/\p{Cc}/gu, "");
  }),
  CODE: ofText((text) => (text ? plainCode(text.charCodeAt(0)) : VALUE)),
  UNICODE: ofText((text) => text.codePointAt(0) ?? VALUE),
  CHAR: computed(["number"], ([code = 0]) =>
    code < 1 || code >= 256 ? VALUE : String.fromCharCode(plainCode(Math.trunc(code))),
  ),
  UNICHAR: computed(["number"], ([code = 0]) =>
    code < 1 || code > 0x10ffff ? VALUE : String.fromCodePoint(Math.trunc(code)),
  ),
  EXACT: computed(["text", "text"], ([a = "", b = ""]) => a === b),
  FIND: search((wanted, text, from) => text.indexOf(wanted, from)),
  SEARCH: search((wanted, text, from) => new Pattern(wanted).indexIn(text, from)),
  TEXTBEFORE: beside((text, start) => text.slice(0, start)),
  TEXTAFTER: beside((text, _, end) => text.slice(end)),

  LEFT: computed(["text", "number"], ([text = "", count = 1]) => (count < 0 ? VALUE : text.slice(0, count))),

  RIGHT: computed(["text", "number"], ([text = "", count = 1]) =>
    count < 0 ? VALUE : text.slice(Math.max(0, text.length - Math.trunc(count))),
  ),

  MID: computed(["text", "number", "number"], ([text = "", start = 0, count = 0]) =>
    start < 1 || count < 0 ? VALUE : text.slice(start - 1).slice(0, count),
  ),

  REPLACE: computed(["text", "number", "number", "text"], ([text = "", start = 0, count = 0, other = ""]) =>
    start < 1 || count < 0
      ? VALUE
      : fitting(text.slice(0, start - 1) + other + text.slice(start - 1).slice(count)),
  ),

  REPT: computed(["text", "number"], ([text = "", count = 0]) =>
    count < 0 || text.length * Math.trunc(count) > LONGEST_TEXT ? VALUE : text && text.repeat(count),
  ),

  SUBSTITUTE: computed(["text", "text", "text", "number"], ([text = "", old = "", other = "", nth]) => {
    if (nth !== undefined && nth < 1) return VALUE;
    if (old === "") return text;
    if (nth === undefined) return fitting(text.replaceAll(old, () => other));
    let at = text.indexOf(old);
    for (let count = 2; count <= nth && at >= 0; count++) at = text.indexOf(old, at + 1);
    return at < 0 ? text : fitting(text.slice(0, at) + other + text.slice(at + old.length));
  }),

  CONCATENATE: repeating("text", (texts) => fitting(texts.join(""))),
  CONCAT: repeating("range", (args, evaluator) => joined(args, "", true, evaluator)),

  TEXTJOIN: {
    takes: ["range", "value"],
    repeats: ["range"],
    hasOptions: true,
    compute([joints = "", skips = true, ...args], evaluator) {
      const [joint, ...others] = itemsOf(joints).map(toText);
      const skipsEmpty = toBoolean(skips as CellValue);
      if (others.length > 0) throw UNSUPPORTED;
      if (joint instanceof CellError) return joint;
      return skipsEmpty instanceof CellError ? skipsEmpty : joined(args, joint!, skipsEmpty, evaluator);
    },
  },

  /** At one delimiter, across or down. */
  TEXTSPLIT: computed(
    ["text", "range", "range", "number"],
    ([text = "", across, down, skipsEmpty = 0]) => {
      const [delimiter, ...others] = [across, down].flatMap((each) =>
        each === undefined ? [] : itemsOf(each),
      );
      if (typeof delimiter !== "string" || !delimiter || others.length > 0) throw UNSUPPORTED;
      const parts = text.split(delimiter).filter((part) => !skipsEmpty || part !== "");
      if (!text || parts.length === 0) throw UNSUPPORTED;
      return down === undefined ? new Grid(1, parts.length, parts) : new Grid(parts.length, 1, parts);
    },
    { hasOptions: true },
  ),

  VALUE: computed(["value"], ([value = null], { date1904 }) =>
    typeof value === "boolean" ? VALUE : toNumber(value, date1904),
  ),

  NUMBERVALUE: computed(["text", "text", "text"], ([text = "", point, group]) => {
    const digits = text.replaceAll(" ", "");
    const [whole = "", ...fractions] = digits.split(point?.[0] ?? ".");
    const plain = [group ? whole.replaceAll(group[0]!, "") : whole, ...fractions].join(".");
    const hasOtherPoint =
      point !== undefined && point[0] !== "." && group?.[0] !== "." && digits.includes(".");
    const number = digits === "" ? 0 : readNumeral(plain);
    if (hasOtherPoint || point === "" || (point && point[0] === group?.[0])) throw UNSUPPORTED;
    if (number === undefined && /\d/.test(digits)) throw UNSUPPORTED;
    return number ?? VALUE;
  }),

  TEXT: computed(["value", "text"], ([given = null, code = ""], { date1904 }) => {
    if (given instanceof CellError) return given;
    const value = typeof given === "string" ? (readNumeral(given) ?? given) : (given ?? 0);
    if (typeof value === "string" && mayBeNumber(value)) throw UNSUPPORTED;
    if (typeof value !== "number" && /@|;.*;.*;/.test(code)) throw UNSUPPORTED;
    if (typeof value !== "number") return toText(value);
    if (code === "") return "";
    try {
      const isShifted = date1904 && isDateFormat(code) && !/\[[hms]/i.test(code);
      if (isShifted && value < 0) throw UNSUPPORTED;
      const options = { nbsp: false, dateErrorThrows: true, dateSpanLarge: false };
      return format(code, isShifted ? value + DAYS_1900_TO_1904 : value, options);
    } catch {
      throw UNSUPPORTED;
    }
  }),

  FIXED: byIronCalc({ repeats: ["number"] }),
};
