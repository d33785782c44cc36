import { format, round } from "numfmt";
import { CellError, type CellValue } from "../master/values.ts";
import type { Argument } from "./bench.ts";
import { asGrid, Grid, UNSUPPORTED, type Values } from "./operands.ts";
import { mayBeNumber, NUMERAL, toText } from "./operators.ts";

/** Stands between a call and IronCalc, which `call` reaches. Numbers and text are already converted. */
type Correction = (args: readonly Argument[], call: (args: readonly Argument[]) => Values) => Values;

const to15Digits = (number: number): number => Number(number.toPrecision(15));

/** IronCalc scales in binary, and so takes 4.35 down to 4.34. Excel goes by the 15 digits that it shows. */
const toPlaces =
  (whole: (number: number) => number): Correction =>
  ([number = 0, places = 0]) => {
    const [value, digits] = [Number(number), Math.trunc(Number(places))];
    const result = Number(`${whole(to15Digits(value * 10 ** digits))}e${-digits}`);
    if (!Number.isFinite(result)) throw UNSUPPORTED;
    return result + 0;
  };

/** IronCalc cuts a time off at the second, where Excel rounds it. */
const toSecond: Correction = ([time], call) =>
  call([Number(time) < 0 ? time : ((Math.round(Number(time) * 86_400) % 86_400) + 0.25) / 86_400]);

/** IronCalc stops at the first argument that decides, and misses an error after it. */
const errorsFirst: Correction = (args, call) =>
  args.flatMap((arg) => asGrid(arg ?? null).values).find((value) => value instanceof CellError) ?? call(args);

/** IronCalc reads fewer ways of writing a number or a date than Excel does. */
const readsText: Correction = (args, call) => {
  const result = call(args);
  if (result instanceof CellError && /\d/.test(String(args[0]))) throw UNSUPPORTED;
  return result;
};

/** Excel changes case letter by letter, and leaves "ß" as it is. */
const letterByLetter: Correction = (args, call) => {
  const result = call(args);
  if (String(result).length !== String(args[0]).length) throw UNSUPPORTED;
  return result;
};

/** IronCalc joins numbers with 17 digits, and does not count "" as empty. So it is given finished text. */
function texts(args: readonly Argument[], skipsEmpty: boolean): Grid {
  const grids = args.map((arg) => asGrid(arg ?? null));
  if (
    grids.some((grid) => grid.heldRows < grid.height && (!skipsEmpty || toText(grid.values.at(-1)!) !== ""))
  )
    throw UNSUPPORTED;
  const values: CellValue[] = grids
    .flatMap((grid) => grid.values.map(toText))
    .filter((text) => !skipsEmpty || text !== "");
  return values.length > 0 ? new Grid(values.length, 1, values) : asGrid("");
}

/** A criterion such as ">50%" or ">3 May" compares numbers in Excel, and text in IronCalc. */
const criteria: Correction = (args, call) => {
  for (const arg of args) {
    const text = typeof arg === "string" ? arg.replace(/^(<>|[<>]=?|=)/, "") : "";
    if (mayBeNumber(text) && !NUMERAL.test(text) && !/[*?]|^\d{4}-\d\d-\d\d$/.test(text)) throw UNSUPPORTED;
  }
  return call(args);
};

/** Sorts after any other text, as an empty cell does. */
const BLANK = "\u{10fffd}";

const hasBlanks = (arg: Argument): arg is Grid => arg instanceof Grid && arg.values.includes(null);

function replaced({ height, width, values, source }: Grid, from: CellValue, to: CellValue): Grid {
  return new Grid(
    height,
    width,
    values.map((value) => (value === from ? to : value)),
    source,
  );
}

/** IronCalc hands an empty cell back as 0, which AVERAGE(FILTER(…)) would count. So it travels as a mark. */
const movesCells =
  (arrays: number): Correction =>
  (args, call) => {
    const result = call(
      args.map((arg, i) => (i < arrays && hasBlanks(arg) ? replaced(arg, null, BLANK) : arg)),
    );
    return result instanceof Grid ? replaced(result, BLANK, null) : result === BLANK ? null : result;
  };

/** For where that mark would not be treated as an empty cell is. */
const refusesBlanks: Correction = (args, call) => {
  if (args.some(hasBlanks)) throw UNSUPPORTED;
  return call(args);
};

const SAME_FOR: [names: string, correction: Correction][] = [
  ["ROUND", ([number = 0, places = 0]) => round(to15Digits(Number(number)), Math.trunc(Number(places))) + 0],
  ["ROUNDDOWN TRUNC", toPlaces(Math.trunc)],
  ["ROUNDUP", toPlaces((number) => Math.sign(number) * Math.ceil(Math.abs(number)))],
  ["INT", toPlaces(Math.floor)],
  ["HOUR MINUTE SECOND", toSecond],
  ["AND OR XOR", errorsFirst],
  ["VALUE NUMBERVALUE DATEVALUE TIMEVALUE", readsText],
  ["UPPER LOWER PROPER", letterByLetter],
  ["AVERAGEIFS COUNTIFS MAXIFS MINIFS SUMIFS", criteria],
  ["CHOOSECOLS CHOOSEROWS DROP FILTER TAKE TRANSPOSE UNIQUE", movesCells(1)],
  ["HSTACK VSTACK", movesCells(Infinity)],
  ["SORTBY TOCOL TOROW", refusesBlanks],
  ["SORT", (args, call) => (Number(args[2]) < 0 ? refusesBlanks : movesCells(1))(args, call)],
  ["CONCAT", (args, call) => call([texts(args, true)])],
  [
    "TEXTJOIN",
    ([joint, skipsEmpty = 1, ...rest], call) => call([joint ?? "", false, texts(rest, skipsEmpty !== 0)]),
  ],
  // Excel reads the year 99 as 1999.
  [
    "DATE",
    ([year = 0, ...rest], call) =>
      call([Number(year) + (Number(year) >= 0 && Number(year) < 1900 ? 1900 : 0), ...rest]),
  ],
  [
    // IronCalc knows fewer number formats than numfmt does.
    "TEXT",
    ([value, code]) => {
      if (value instanceof CellError) return value;
      if (!code || (typeof value !== "number" && value !== null)) throw UNSUPPORTED;
      try {
        return format(String(code), value ?? 0, { nbsp: false, dateErrorThrows: true, dateSpanLarge: false });
      } catch {
        throw UNSUPPORTED;
      }
    },
  ],
];

/** Where IronCalc 0.8 is known to differ from Excel. A formula rule has no stored result that would show it up. */
export const CORRECTIONS: ReadonlyMap<string, Correction> = new Map(
  SAME_FOR.flatMap(([names, correction]) => names.split(" ").map((name) => [name, correction] as const)),
);
