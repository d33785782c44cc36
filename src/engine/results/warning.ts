import type { Draft } from "../draft/draft.ts";
import type { Node } from "./node.ts";
import { TOO_COSTLY, UNAVAILABLE } from "./operands.ts";

/** Names sheets and not cells, so that the copies of a job say the same. */
export function warnOfLeftOut({ sheets, options, findings }: Draft, nodes: readonly Node[]): void {
  const affected = new Set(nodes.map(({ sheet }) => sheet));
  const doubts = new Set(nodes.map(({ doubt }) => doubt));
  const cause = doubts.has(UNAVAILABLE) ? "unavailable" : doubts.has(TOO_COSTLY) ? "costly" : "unsure";
  for (const { master } of sheets.filter((sheet) => affected.has(sheet)))
    findings.add("notCalculated", { sheet: master.name, cause, flatten: !!options.flatten });
}
