// Says, before anything is written, what a reader could learn of other readers' data, and what is withheld.
import type { Feature, Review } from "../copy/feature.ts";
import type { ItemPlace } from "../findings/kinds/sharing.ts";
import { reviewClosedParts } from "./closedParts.ts";
import { isWithin } from "./copies.ts";
import { reviewCopiedColumns } from "./copiedColumns.ts";
import type { Item } from "./items.ts";
import { readersOf, type Readers } from "./readers.ts";

export const sharedContent: Feature = {
  review(job) {
    const readers = readersOf(job);
    if (!job.removesData) return;
    reviewClosedParts(job, readers);
    reviewCopiedColumns(job);
    for (const item of readers.unsettled) job.findings.add(kindOf(item), placeOf(item, job, readers));
    for (const item of readers.withheld) job.findings.add("withheld", placeOf(item, job, readers));
    noteSpelledKeys(job, readers);
  },
};

function kindOf({ kind, isProven, removals }: Item) {
  if (removals.length === 0) return isProven ? "cannotWithhold" : "perhapsCannotWithhold";
  if (kind === "googleResults") return "googleResults";
  if (kind === "tab" && isProven) return "keySheet";
  if (isProven) return "othersData";
  return kind === "list" ? "unexplainedList" : "perhapsOthersData";
}

function placeOf(item: Item, { recipe }: Review, readers: Readers): ItemPlace {
  const { kind, sheet, where, quote, name, extra, removals } = item;
  return {
    kind,
    ...(sheet && { sheet: sheet.name }),
    where,
    quote,
    name,
    isNobodys: removals.every((removal) => removal.readers.size === 0),
    ...(extra && { extra }),
    field: recipe.version === 1 && item.isProven ? "redact" : "withhold",
    sharing: readers.sharing(item),
  };
}

/** A key alone is no secret, but a formula or a rule that is about one key is of little use to the others. */
function noteSpelledKeys({ findings }: Review, { survey: { content, labels }, holders }: Readers): void {
  const note = (sheet: string | undefined, texts: readonly { text: string; place: string }[]): void => {
    const said = new Set<string>();
    for (const { text, place } of texts) {
      if (said.has(place)) continue;
      const { mentions, claim } = labels.readingOf(text);
      const key = mentions.find(
        ({ kind, readers }) => kind === "key" && !isWithin(holders.everyone, readers),
      );
      if (!key || claim) continue;
      said.add(place);
      findings.add("spelledKey", { sheet, where: place, key: key.spelling });
    }
  };
  for (const { sheet, formulas, texts } of content.sheets) {
    const inFormulas = formulas.map(({ text }) => ({ text, place: "a formula" }));
    note(sheet.name, [...inFormulas, ...texts.filter(({ isProse, isNote }) => isProse && !isNote)]);
  }
  note(
    undefined,
    content.texts.filter(({ isProse }) => isProse),
  );
}
