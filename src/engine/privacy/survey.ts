// Goes through all shared content, and finds what has no reason to reach every reader.
import { contains, formatAddress, type Area, type Position } from "../common/address.ts";
import type { Review } from "../copy/feature.ts";
import type { SheetArea } from "../features/tools/sources.ts";
import type { Sheet } from "../master/workbook.ts";
import { inBoth, NOBODY, type Copies } from "./copies.ts";
import { staleExports } from "./googleResults.ts";
import type { Holders } from "./holders.ts";
import type { Item } from "./items.ts";
import { RecordSearch } from "./search/recordSearch.ts";
import { cellItems } from "./shared/cellItems.ts";
import { areaOf } from "./shared/cells.ts";
import { sharedContent, type SharedContent, type SheetContent } from "./shared/content.ts";
import { LabelReader } from "./shared/labels.ts";
import { ownedTabs } from "./shared/tabs.ts";
import { formulaItems, headerItems, partItems, type TextScope } from "./shared/textItems.ts";
import { Uses } from "./shared/uses.ts";

/** A withheld list no longer needs what it looked up, which no longer needs what that looked up. */
const MOST_ROUNDS = 3;

export interface Survey {
  readonly content: SharedContent;
  readonly labels: LabelReader;
  readonly search: RecordSearch;
  readonly uses: Uses;
  readonly items: readonly Item[];
}

export function survey(job: Review, holders: Holders, sheets: readonly Sheet[]): Survey {
  const content = sharedContent(job, holders, sheets);
  const search = new RecordSearch(job, holders, content.wanted);
  const labels = new LabelReader(search);
  const tabs = ownedTabs(job, holders, content.sheets, labels);
  const names = search.columns.filter(({ kind }) => kind === "person");
  const nameHeaders = new Set(names.map(({ header }) => header));
  const suspectsFigures = !job.staysMaster && holders.dividedLists.some(({ common }) => common.removes());

  const holdersOf = (sheet: Sheet, cell?: Position): Copies => {
    const copies = cell ? holders.ofCell(sheet, cell.row, cell.column) : holders.everyone;
    return inBoth(copies, tabs.get(sheet)?.readers ?? copies);
  };
  const itemsInCells = ({ sheet, blocks }: SheetContent, uses: Uses): Item[] =>
    cellItems(blocks, {
      sheet,
      lists: holders.dividedLists.filter((list) => list.sheet === sheet),
      labels,
      uses,
      nameHeaders,
      suspectsFigures: suspectsFigures && !tabs.get(sheet)?.isClear,
      holdersOf: (cell) => holdersOf(sheet, cell),
      goesWithRecord: ({ row, column }) => {
        const remarks = holders.listAt(sheet, row, column)?.layout.block.remarks ?? [];
        return remarks.some((area) => contains(area, row, column));
      },
    });

  let uses = new Uses(job, holders);
  let inCells = content.sheets.flatMap((each) => itemsInCells(each, uses));
  for (let round = 1; round < MOST_ROUNDS; round++) {
    const withheld = inCells.flatMap(areaWithheldFromAll);
    if (!withheld.some((area) => uses.needsAnything(area))) break;
    uses = new Uses(job, holders, withheld);
    inCells = content.sheets.flatMap((each) => itemsInCells(each, uses));
  }

  const inTexts = content.sheets.flatMap((each) => {
    const { sheet } = each;
    const inOneRow = (area: Area | undefined): Position | undefined =>
      area && area.top === area.bottom ? { row: area.top, column: area.left } : undefined;
    const scope: TextScope = { labels, holdersOf: (area) => holdersOf(sheet, inOneRow(area)) };
    return [
      ...headerItems(each, scope),
      ...formulaItems(each, scope),
      ...partItems(job.workbook, sheet, each.texts, scope),
      ...googleItems(sheet, job, holders),
    ];
  });
  const inFile = partItems(job.workbook, undefined, content.texts, {
    labels,
    holdersOf: () => holders.everyone,
  });
  const items = [...[...tabs.values()].map(({ item }) => item), ...inCells, ...inTexts, ...inFile];
  return { content, labels, search, uses, items };
}

/** A list that loses its formulas with its figures. */
function areaWithheldFromAll({ kind, sheet, removals: [removal] }: Item): SheetArea[] {
  if (kind !== "list" || !sheet || !removal || !("cells" in removal)) return [];
  const hasFormulas = removal.cells.some(({ row, column }) => sheet.formula(row, column));
  return hasFormulas ? [{ sheet, area: areaOf(removal.cells) }] : [];
}

function googleItems(sheet: Sheet, job: Review, holders: Holders): Item[] {
  const cells = staleExports(sheet, job, holders);
  const [first] = cells;
  if (!first) return [];
  const where = formatAddress(first.row, first.column);
  const quote = sheet.text(first.row, first.column);
  const removals = [{ cells, readers: NOBODY }];
  return [{ kind: "googleResults", sheet, where, quote, name: quote, isProven: true, removals }];
}
