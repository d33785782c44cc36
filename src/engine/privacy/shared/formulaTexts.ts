// The texts and numbers that are typed inside a formula.
import { Formula } from "../../formula/formula.ts";

const CONSTANT = /"((?:[^"]|"")*)"|(?<![\w.])(\d+(?:\.\d+)?)(?![\w(])(%?)/g;

/** `IF(B2="South",5000,ROUND(C2,2))/100` → `South; 5000`. Small whole numbers and powers of ten only help to calculate. */
export function constantsOf(formula: Formula | string): string {
  const { pieces } = typeof formula === "string" ? Formula.parse(formula) : formula;
  const code = pieces.filter((piece) => typeof piece === "string").join(" ");
  const constants = [...code.matchAll(CONSTANT)].flatMap(([, text, number = "", percent]) => {
    if (text !== undefined) return text.replaceAll('""', '"');
    if (percent) return String(Number(number) / 100);
    return /^(\d\d?|10+|365)$/.test(number) ? [] : number;
  });
  return constants.join("; ");
}
