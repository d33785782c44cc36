import { parse, tokenize, type Token } from "@borgar/fx/xlsx";
import { CopyCullError } from "../common/errors.ts";
import { MAX_FORMULA_TEXT } from "../common/limits.ts";
import { formatCount, quoted } from "../common/wording.ts";
import { storedFunctionName } from "./newerFunctions.ts";
import { splitPrefix } from "./reference.ts";
import { formatStructured, parseStructured } from "./structured.ts";

export interface StoredFormula {
  /** As a file spells it, without the "=". */
  readonly text: string;
  /** It calculates with whole ranges, which a plain formula in a file would cut down to one cell each. */
  readonly asArray: boolean;
}

/** Functions whose arguments are calculated as arrays in any formula. */
const TAKES_ARRAYS = new Set(["SUMPRODUCT", "LOOKUP", "AGGREGATE", "MMULT"]);
/** Functions that turn a range into an array when they are given one in place of a value. */
const TAKES_VALUES =
  /^(IF|IFS|IFERROR|IFNA|IS(BLANK|ERR|ERROR|NA|NUMBER|TEXT)|NOT|ABS|ROUND\w*|INT|LEN|LEFT|RIGHT|MID|TRIM|UPPER|LOWER|EXACT|FIND|SEARCH|VALUE|TEXT|YEAR|MONTH|DAY|WEEKDAY|ROW|COLUMN|TRANSPOSE)$/;

/** Checks a formula as typed in English Excel and spells it for a file. `shown` stands for it in messages. */
export function storeFormula(typed: string, shown: string = typed): StoredFormula {
  // An array constant needs its minus signs joined to their numbers.
  const options = { withLocation: false, negativeNumbers: typed.includes("{") };
  const tokens = tokenize(typed.trim().replace(/^=/, ""), options);
  const fault = findFault(tokens);
  if (fault) throw new CopyCullError(`The formula ${quoted(shown)} ${fault}.`);

  const words = tokens.filter(({ type }) => type !== "whitespace" && type !== "newline");
  const calls = enclosingCalls(words);
  const asArray = words.some((_, i) => makesArray(words, i, calls[i]!));
  const parameters = new Set(
    words.filter((_, i) => declaresParameter(words, i, calls[i]!)).map(({ value }) => value.toLowerCase()),
  );

  const pieces: string[] = [];
  for (const token of tokens) {
    const isReference = token.type.startsWith("range") || token.type === "structured";
    if (token.value === "#") pieces.push(`_xlfn.ANCHORARRAY(${pieces.pop()})`);
    else if (pieces.at(-1) !== "@") pieces.push(spell(token, parameters));
    // A plain formula in a file intersects by itself, so before a function the "@" just goes.
    else
      pieces[pieces.length - 1] = isReference
        ? `_xlfn.SINGLE(${spell(token, parameters)})`
        : spell(token, parameters);
  }
  const text = pieces.join("");
  if (text.length <= MAX_FORMULA_TEXT) return { text, asArray };
  throw new CopyCullError(
    `The formula ${quoted(shown)} is longer than Excel's ${formatCount(MAX_FORMULA_TEXT)} characters. Shorten it.`,
  );
}

function findFault(tokens: readonly Token[]): string | null {
  const count = (value: string): number => tokens.filter((token) => token.value === value).length;
  const texts = tokens.filter(({ type }) => type === "string").map(({ value }) => value);
  if (tokens.length === 0) return "is empty. Type it as you would in a cell";
  if (texts.some((text) => !/^"([^"]|"")*"$/.test(text)))
    return "has text with no closing quote. Add the quote";
  if (texts.some((text) => text.replaceAll('""', '"').length > 257)) {
    return "has text longer than Excel's 255 characters. Cut it in two and join the halves with &";
  }
  if (tokens.some(({ value }) => /[^\t\n\r\P{Cc}]|\p{Cs}/u.test(value)))
    return "has a control character. Take it out";
  if (count("(") !== count(")"))
    return `has more ${count("(") > count(")") ? "opening" : "closing"} brackets than it should. Pair them up`;
  if (count(";") > 0 && count("{") === 0)
    return "has a semicolon. Put commas between arguments, as in English Excel";
  const unknown = tokens.find(({ type }) => type === "unknown");
  if (unknown)
    return `has ${quoted(unknown.value)}, which Excel cannot read. Type it as you would in English Excel`;
  try {
    // The parser knows no 3-D references, and only the shape matters here.
    parse(
      tokens.map((token) => (token.type.match(/^range(_beam)?$/) ? { type: "range", value: "A1" } : token)),
    );
    return null;
  } catch {
    return "is incomplete or out of order. Check for a missing value, operator or comma";
  }
}

interface Call {
  readonly name: string;
  readonly argument: number;
}

/** For each token, the calls that it stands in, outermost first. */
function enclosingCalls(words: readonly Token[]): Call[][] {
  let open: Call[] = [];
  return words.map(({ value }, i) => {
    const calls = open;
    const inner = open.at(-1);
    const before = words[i - 1];
    const name =
      value === "(" && before?.type === "func" ? before.value.toUpperCase().replace(/^_XLFN\./, "") : "";
    if (value === "(" || value === "{") open = [...open, { name, argument: 0 }];
    else if (value === ")" || value === "}") open = open.slice(0, -1);
    else if (value === "," && inner)
      open = [...open.slice(0, -1), { ...inner, argument: inner.argument + 1 }];
    return calls;
  });
}

function declaresParameter(words: readonly Token[], i: number, calls: readonly Call[]): boolean {
  const call = calls.at(-1);
  const standsAlone = /^[(,]$/.test(words[i - 1]?.value ?? "") && words[i + 1]?.value === ",";
  if (words[i]!.type !== "range_named" || !standsAlone || words[i]!.value.startsWith("_xlpm.")) return false;
  return call?.name === "LAMBDA" || (call?.name === "LET" && call.argument % 2 === 0);
}

function makesArray(words: readonly Token[], i: number, calls: readonly Call[]): boolean {
  const { type, value } = words[i]!;
  const isMany =
    type === "structured"
      ? !/\[@|#this row/i.test(value)
      : type.startsWith("range") && splitPrefix(value)[1].includes(":");
  if (!isMany || words[i - 1]?.value === "@") return false;
  if (TAKES_VALUES.test(calls.at(-1)?.name ?? ""))
    return calls.at(-1)!.name.startsWith("IF") || !calls.some(({ name }) => TAKES_ARRAYS.has(name));
  const isOperand = [words[i - 1], words[i + 1]].some(
    (next) => next?.type === "operator" && /^[-+*/^&=<>]/.test(next.value),
  );
  return (
    isOperand &&
    calls.some(({ name }) => name !== "") &&
    !TAKES_ARRAYS.has(calls.findLast(({ name }) => name !== "")!.name)
  );
}

function spell({ type, value }: Token, parameters: ReadonlySet<string>): string {
  if ((type === "func" || type === "range_named") && parameters.has(value.toLowerCase()))
    return `_xlpm.${value}`;
  if (type === "func") return storedFunctionName(value);
  if (type === "bool" || type === "error") return value.toUpperCase();
  if (type !== "structured" || !value.includes("@")) return value;
  const [prefix, text] = splitPrefix(value);
  return (prefix?.text ?? "") + formatStructured(parseStructured(text));
}
