import { overlaps } from "../common/address.ts";
import { CopyCullError, inField } from "../common/errors.ts";
import { quoted } from "../common/wording.ts";
import type { Sheet, Workbook } from "../master/workbook.ts";
import { destinationsOf, leaderOf } from "../plan/following.ts";
import { areaOf, decidingColumns, locateList, type List } from "../plan/list.ts";
import { selectRows, type Selection, type SelectionScope } from "../plan/selection.ts";
import type { SheetRecipe } from "../recipe/types.ts";
import { supplyResults } from "../results/index.ts";

/** Finds the list of each entry and sorts out its rows. A list that others follow comes before them. */
export async function selectLists(
  workbook: Workbook,
  entries: readonly SheetRecipe[],
  deleted: ReadonlySet<Sheet>,
  scope: SelectionScope,
): Promise<Selection[]> {
  const lists = await locateLists(workbook, entries, deleted);
  const selections = new Map<List, Selection>();
  const select = async (list: List, followers: readonly List[]): Promise<Selection> => {
    const known = selections.get(list);
    if (known) return known;
    const selection = selectRows(list, {
      ...scope,
      leader: list.entry.follows && (await lead(list, followers)),
    });
    selections.set(list, selection);
    return selection;
  };
  const lead = async (list: List, followers: readonly List[]): Promise<SelectionScope["leader"]> => {
    const field = [...list.field, "follows"];
    const subject = `Sheet ${quoted(list.sheet.name)}`;
    if (list.entry.splitBy !== undefined)
      throw new CopyCullError(`${subject} is both split and following another. Keep one of the two.`, field);
    if (followers.includes(list))
      throw new CopyCullError(
        `${subject} follows itself, by way of others. Split one of them instead.`,
        field,
      );
    const { leader, column } = inField(field, () => leaderOf(list, lists));
    const selection = await select(leader, [...followers, list]);
    await supplyResults(workbook, { sheet: leader.sheet, columns: [column] });
    return {
      isSplit: selection.byKey !== null,
      destinationOf: inField(field, () => destinationsOf(selection, column, scope)),
    };
  };
  for (const list of lists) await select(list, []);
  return lists.map((list) => selections.get(list)!);
}

async function locateLists(
  workbook: Workbook,
  entries: readonly SheetRecipe[],
  deleted: ReadonlySet<Sheet>,
): Promise<List[]> {
  const sheets = entries.map(({ name }, i) =>
    inField(["sheets", i, "name"], () => usableSheet(workbook, name, deleted)),
  );
  const lists: List[] = [];
  for (const [i, sheet] of sheets.entries()) {
    const isShared = sheets.some((other, at) => other === sheet && at !== i);
    const entry = { ...entries[i]!, block: entries[i]!.block || isShared };
    const field = ["sheets", i];
    // Rows are told apart by their keys too, which may first have to be calculated.
    const plain = locateList(sheet, { ...entry, recognize: undefined, roles: undefined }, field);
    await supplyResults(workbook, { sheet, columns: decidingColumns(plain) });
    const list = (entry.recognize ?? entry.roles) ? locateList(sheet, entry, field) : plain;
    lists.push(list);
  }
  const ended = lists.map((list) => endedAboveNext(list, lists));
  const twice = ended.find((list, i) => ended.slice(0, i).some((other) => areOverlapping(other, list)));
  if (!twice) return ended;
  throw new CopyCullError(
    `Sheet ${quoted(twice.sheet.name)} is in the recipe twice for the same list. Join the two entries, or give each list's "headers" or "table".`,
    [...twice.field, "name"],
  );
}

/** Where the recipe says that another list begins, the one above it ends, whatever those rows look like. */
function endedAboveNext(list: List, lists: readonly List[]): List {
  const { sheet, entry, field, layout } = list;
  const under = lists.filter(
    (other) =>
      areOverlapping(other, list) && other.layout.headerRow > Math.max(layout.firstRow, layout.headerRow),
  );
  if (under.length === 0 || entry.lastRow !== undefined) return list;
  let lastRow = Math.min(...under.map((other) => other.layout.headerRow)) - 1;
  while (lastRow > layout.firstRow && sheet.isEmpty(lastRow, layout.columns)) lastRow--;
  return locateList(sheet, { ...entry, lastRow }, field);
}

function areOverlapping(a: List, b: List): boolean {
  return a.sheet === b.sheet && overlaps(areaOf(a), areaOf(b));
}

function usableSheet(workbook: Workbook, name: string, deleted: ReadonlySet<Sheet>): Sheet {
  const sheet = workbook.worksheet(name);
  if (!deleted.has(sheet)) return sheet;
  throw new CopyCullError(
    `Sheet ${quoted(sheet.name)} is both worked on and deleted. Take it out of one of the two lists.`,
  );
}
