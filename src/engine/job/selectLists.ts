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
    if (lists.some((other) => other.sheet === sheet && overlaps(areaOf(other), areaOf(list)))) {
      throw new CopyCullError(
        `Sheet ${quoted(sheet.name)} is in the recipe twice for the same list. Join the two entries, or give each list's "headers" or "table".`,
        [...field, "name"],
      );
    }
    lists.push(list);
  }
  return lists;
}

function usableSheet(workbook: Workbook, name: string, deleted: ReadonlySet<Sheet>): Sheet {
  const sheet = workbook.worksheet(name);
  if (!deleted.has(sheet)) return sheet;
  throw new CopyCullError(
    `Sheet ${quoted(sheet.name)} is both worked on and deleted. Take it out of one of the two lists.`,
  );
}
