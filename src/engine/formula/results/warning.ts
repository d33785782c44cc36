import type { Draft } from "../../copy/draft.ts";
import { listed, quoted } from "../../wording.ts";
import type { Node } from "./node.ts";
import { TOO_COSTLY, UNAVAILABLE } from "./operands.ts";

/** Names sheets and not cells, so that the copies of a job say the same. */
export function warnOfLeftOut({ sheets, options, warnings }: Draft, nodes: readonly Node[]): void {
  if (nodes.length === 0) return;
  const affected = new Set(nodes.map(({ sheet }) => sheet));
  const names = sheets.filter((sheet) => affected.has(sheet)).map(({ master }) => quoted(master.name));
  const doubts = new Set(nodes.map(({ doubt }) => doubt));
  const cause = doubts.has(UNAVAILABLE)
    ? "need the calculation engine, which could not be loaded"
    : doubts.has(TOO_COSTLY)
      ? "would take too long to calculate here"
      : "cannot be calculated here with confidence";
  warnings.add(
    "not-calculated",
    `Some formulas on ${names.length > 1 ? "sheets" : "sheet"} ${listed(names.slice(0, 5), names.length)} ${cause}, ` +
      `so they ${options.flatten ? "stay formulas and " : ""}have no stored result. ` +
      "Excel computes them on opening; previews and Protected View show them empty.",
  );
}
