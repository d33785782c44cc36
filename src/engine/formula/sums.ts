import type { Formula } from "./formula.ts";
import type { Reference } from "./reference.ts";

const SIGNS = /(?:SUM\(|SUBTOTAL\(\s*(?:10)?9\s*,|\S)/gi;
const NOT_A_SUM = new Error("The formula does more than add and subtract.");

/**
 * A formula that only adds and subtracts cells, such as `C4+C7-C9` or `SUM(C4,C7)`, with each reference as `spell`
 * gives it and without those for which that is null. Empty if no term is left, and undefined for any other formula.
 */
export function respellSum(
  formula: Formula,
  spell: (reference: Reference) => string | null,
): string | undefined {
  const tokens = formula.pieces.flatMap((piece): (string | Reference)[] =>
    typeof piece === "string" ? (piece.match(SIGNS) ?? []) : [piece],
  );
  if (formula.references.length < 2 && formula.functions.length === 0) return undefined;
  let next = 0;
  const takes = (sign: string): boolean => tokens[next] === sign && ++next > 0;

  function sum(): string {
    let text = "";
    do {
      const sign = takes("-") ? "-" : (takes("+"), text && "+");
      const kept = term();
      if (kept) text += sign + kept;
    } while (tokens[next] === "+" || tokens[next] === "-");
    return text;
  }

  function term(): string {
    const token = tokens[next++];
    if (typeof token === "object") return spell(token) ?? "";
    if (token !== "(" && !/^SU/i.test(token ?? "")) throw NOT_A_SUM;
    const items = [sum()];
    while (takes(",")) items.push(sum());
    if (!takes(")")) throw NOT_A_SUM;
    const kept = items.filter(Boolean).join(",");
    return kept && `${token}${kept})`;
  }

  try {
    const text = sum();
    return next === tokens.length ? text : undefined;
  } catch (error) {
    if (error === NOT_A_SUM) return undefined;
    throw error;
  }
}
