// Takes what a copy's reader may not have out of that copy's plan.
import { formatAddress } from "../common/address.ts";
import type { Review } from "../copy/feature.ts";
import type { Formula } from "../formula/formula.ts";
import type { Sheet } from "../master/workbook.ts";
import type { CopyPlan, Redaction } from "../plan/copyPlan.ts";
import type { Removal } from "./items.ts";
import { readersOf } from "./readers.ts";

/** Gives a function that finishes the plan of a copy, which it knows by its position in the job. */
export function withholding(job: Review): (plan: CopyPlan, copy: number) => CopyPlan {
  const readers = readersOf(job);
  if (readers.withheld.length === 0) return (plan) => plan;

  return ({ sheets, options }, copy) => {
    const isKept = (sheet: Sheet): boolean => readers.ofSheet(sheet).has(copy);
    const redactions = new Map<Sheet, Redaction>();
    const texts = new Map<string, Set<string>>();
    for (const [sheet, all] of readers.removals()) {
      if (sheet && !isKept(sheet)) continue;
      const removals = all.filter((removal) => !removal.readers.has(copy));
      if (sheet) redactions.set(sheet, redactionOf(removals));
      for (const removal of removals)
        if ("part" in removal)
          texts.set(removal.part, (texts.get(removal.part) ?? new Set<string>()).add(removal.text));
    }

    // A formula that read a withheld sheet would otherwise keep the master's result, which is that sheet's figure.
    const losesInputs = sheets.some(
      ({ master }) => !isKept(master) && readers.survey.uses.sheetsReading(master).some(isKept),
    );
    const lostReferences =
      losesInputs && options.lostReferences !== "error" ? "repair" : options.lostReferences;
    return {
      sheets: sheets.filter(({ master }) => isKept(master)),
      options: { ...options, lostReferences, redactions, redactedTexts: texts },
    };
  };
}

function redactionOf(removals: readonly Removal[]): Redaction {
  const cells = removals.flatMap((removal) => ("cells" in removal ? removal.cells : []));
  const notes = removals.flatMap((removal) => ("note" in removal ? removal.note : []));
  return {
    cells,
    notes: new Set([...cells, ...notes].map(({ row, column }) => formatAddress(row, column))),
    formulas: new Set<Formula>(removals.flatMap((removal) => ("formula" in removal ? removal.formula : []))),
  };
}
