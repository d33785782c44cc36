// Sheets that are named after a key or a record: "North", "North 2025", "Ann Lee".
import type { Review } from "../../copy/feature.ts";
import type { Sheet } from "../../master/workbook.ts";
import { inBoth, isWithin, type Copies } from "../copies.ts";
import type { Holders } from "../holders.ts";
import type { Item } from "../items.ts";
import type { Mention } from "../search/recordSearch.ts";
import { textOf } from "./cellItems.ts";
import { cellsOf, isTyped } from "./cells.ts";
import type { SheetContent } from "./content.ts";
import type { LabelReader } from "./labels.ts";
import { holdsAmount } from "./typedFigures.ts";

export interface OwnedTab {
  readonly item: Item;
  readonly readers: Copies;
  /** Its name leaves no doubt whose its figures are. "Sales 2025" alone may be the whole firm's, and not the team's. */
  readonly isClear: boolean;
}

export function ownedTabs(
  job: Review,
  holders: Holders,
  contents: readonly SheetContent[],
  labels: LabelReader,
): Map<Sheet, OwnedTab> {
  const isName = ({ kind, rest, isElaborate }: Mention): boolean =>
    kind === "key" || kind === "person" || (kind === "record" && (isElaborate || rest === ""));
  const named = contents
    .map((content) => ({ content, mentions: labels.readingOf(content.sheet.name).mentions.filter(isName) }))
    .filter(({ mentions }) => mentions.length > 0);
  const spellings = new Set(
    named.flatMap(({ mentions }) => mentions.map(({ spelling }) => spelling.toLowerCase())),
  );

  const tabs = new Map<Sheet, OwnedTab>();
  for (const { content, mentions } of named) {
    const { sheet, blocks } = content;
    const readers = mentions.map(({ soleReaders }) => soleReaders).reduce(inBoth);
    if (isWithin(holders.everyone, readers) || hasOthersRows(sheet, readers, holders)) continue;
    const rows = blocks.flatMap((block) => block.rows);
    const cells = cellsOf(rows);
    const hasFigures = cells.some(({ isFigure }) => isFigure);
    const tellsAlone = mentions.some((mention) => mention.tellsAlone);
    const isClear =
      spellings.size > 1 ||
      mentions.some(({ rest, isElaborate, kind }) => rest === "" || (isElaborate && kind !== "key"));
    // Formulas and their captions show each copy's own results.
    const hasOwnContent = isClear
      ? hasFigures || (cells.length > 0 && cells.every(isTyped))
      : cells.some(holdsAmount);
    if (!tellsAlone && !hasOwnContent) continue;

    const sample = rows.find((row) => row.cells.some(({ isFigure }) => isFigure)) ?? rows[0];
    const item: Item = {
      kind: "tab",
      sheet,
      where: "the whole sheet",
      quote: sample ? textOf(sheet, sample.cells) : sheet.name,
      name: sheet.name,
      isProven:
        isClear && (hasFigures || mentions.some(({ kind, isElaborate }) => kind !== "key" && isElaborate)),
      removals: [{ sheet, readers }],
    };
    tabs.set(sheet, { item, readers, isClear });
  }
  // Every copy needs a sheet that shows.
  const isLeft = (sheet: Sheet): boolean => !sheet.hidden && !job.deleted.has(sheet) && !tabs.has(sheet);
  return job.workbook.sheets.some(isLeft) ? tabs : new Map<Sheet, OwnedTab>();
}

/** The sheet "Sales" may hold the list that every team gets its rows of. */
function hasOthersRows(sheet: Sheet, readers: Copies, { dividedLists }: Holders): boolean {
  return dividedLists.some(
    (list, i) =>
      list.sheet === sheet &&
      (i === 0 || !list.shares || list.shares.some((rows, copy) => rows.length > 0 && !readers.has(copy))),
  );
}
