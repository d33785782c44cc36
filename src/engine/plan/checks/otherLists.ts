// Lists that go whole into every copy, though their rows belong to one key or another.
import { columnLetter, overlaps } from "../../common/address.ts";
import type { Findings } from "../../findings/findings.ts";
import type { Block } from "../../layout/block.ts";
import { blocksOf } from "../../layout/blocksOf.ts";
import { shapeOf } from "../../layout/shape.ts";
import { areasRead } from "../../map/areasRead.ts";
import type { Sheet } from "../../master/workbook.ts";
import type { EntryChange } from "../../recipe/changes.ts";
import type { SheetRecipe } from "../../recipe/types.ts";
import { columnName, entryFor } from "../entryFor.ts";
import { areaOf } from "../list.ts";
import type { Selection } from "../selection.ts";
import { findKeyColumns } from "./keyColumns.ts";
import { findLink } from "./links.ts";

/** Gives the sheets on which it found any. */
export function checkOtherLists(
  selections: readonly Selection[],
  sheets: readonly Sheet[],
  findings: Findings,
): Set<Sheet> {
  const leaders = selections.filter(({ byKey }) => byKey);
  const flagged = new Set<Sheet>();
  for (const block of leaders.length > 0 ? sheets.flatMap(blocksOf) : []) {
    const { sheet, body } = block;
    const own = selections.findIndex((list) => list.sheet === sheet && overlaps(areaOf(list), body));
    if (selections[own]?.byKey || selections[own]?.entry.follows || body.bottom < body.top) continue;
    if (leaders.some((leader) => isWorkedOutFrom(block, leader))) continue;
    // An entry could name it only by its row, which changes as the list above it grows. Its rows go by their labels.
    const isUnderList = leaders.some(
      (list) => list.sheet === sheet && list.layout.block.body.bottom < body.top,
    );
    if (own < 0 && isUnderList && !block.hasHeader && !block.table) continue;
    const place = {
      sheet: sheet.name,
      hidden: sheet.hidden,
      isSecond: selections.some((list) => list.sheet === sheet && list.byKey),
    };
    const changeFor = (
      columns: readonly number[],
      pick: (names: readonly string[]) => Partial<SheetRecipe>,
    ): EntryChange => {
      const list = selections[own];
      if (list)
        return {
          name: sheet.name,
          entry: own,
          ...pick(columns.map((column) => columnName(list.layout.headers, column))),
        };
      const { entry, names } = entryFor(block, columns);
      return { ...entry, entry: "new", ...pick(names) };
    };

    const split = firstOf(leaders, (leader) => findKeyColumns(block, leader));
    if (split) {
      const { period, separators } = split.leader.entry;
      const change = changeFor(split.found, (names) => ({
        splitBy: names.length === 1 ? names[0] : [...names],
        ...(period && { period }),
        ...(separators && { separators }),
      }));
      findings.add("unsplitList", { ...place, column: describe(block, split.found[0]!), change });
      flagged.add(sheet);
      continue;
    }
    const links = leaders.flatMap((leader) => findLink(block, leader) ?? []);
    const link = links.find(({ isSure }) => isSure) ?? links[0];
    if (!link) continue;
    const to = columnName(link.leader.layout.headers, link.leaderColumn);
    const change = changeFor([link.column], ([column]) => ({
      follows: { column: column!, sheet: link.leader.sheet.name, ...(to !== column && { to }) },
    }));
    const found = { ...place, column: describe(block, link.column), leader: link.leader.sheet.name, change };
    findings.add(link.isSure ? "detailList" : "perhapsDetailList", found);
    if (link.isSure) flagged.add(sheet);
  }
  return flagged;
}

/** Whether all the text of a list comes from formulas over a split one, as in a top ten. Each copy then shows its own. */
function isWorkedOutFrom({ sheet, body }: Block, leader: Selection): boolean {
  const { textColumns } = shapeOf(sheet, body);
  const readsLeader = (column: number): boolean => {
    const formula = sheet.formula(body.top, column);
    const reads = formula
      ? areasRead(formula, { workbook: sheet.workbook, sheet, row: body.top, column })
      : [];
    return reads.some((read) => read.sheet === leader.sheet && read.area.top < read.area.bottom);
  };
  // A typed number in the first column is an id that the formulas look up, unless it is the first of the ranks.
  const isRanked = sheet.formula(body.top, body.left) !== undefined || sheet.value(body.top, body.left) === 1;
  return (
    isRanked &&
    textColumns.some(readsLeader) &&
    textColumns.every((column) => sheet.formula(body.top, column))
  );
}

function firstOf<Found>(
  leaders: readonly Selection[],
  find: (leader: Selection) => Found | undefined,
): { leader: Selection; found: Found } | undefined {
  for (const leader of leaders) {
    const found = find(leader);
    if (found) return { leader, found };
  }
  return undefined;
}

function describe(
  { sheet, headerRow, hasHeader }: Block,
  column: number,
): { header: string; letter: string } {
  return { header: hasHeader ? sheet.text(headerRow, column) : "", letter: columnLetter(column) };
}
