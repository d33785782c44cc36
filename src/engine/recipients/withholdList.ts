import { columnLetter } from "../common/address.ts";
import { foldName } from "../common/text.ts";
import { readsOf } from "../privacy/reads.ts";
import type { Findings } from "../findings/findings.ts";
import type { Sheet } from "../master/workbook.ts";
import { columnName } from "../plan/entryFor.ts";
import type { Recipe } from "../recipe/types.ts";
import type { RecipientList } from "./recipientList.ts";

/**
 * The recipe as it is carried out: without the recipients' sheet, if that serves nothing else, or else without its
 * passwords. It has the same entries, so a fix holds for both.
 */
export function withholdList(recipe: Recipe, list: RecipientList, findings: Findings): Recipe {
  const { sheet, layout, key, password } = list;
  const { sheets: entries, deleteSheets = [] } = recipe;
  const isDeleted = ({ name }: Sheet): boolean => deleteSheets.map(foldName).includes(foldName(name));
  if (isDeleted(sheet)) return recipe;

  const own = entries.find(({ name }) => foldName(name) === foldName(sheet.name));
  if (own) {
    if (!password) return recipe;
    const dropColumns = [...(own.dropColumns ?? []), `$${columnLetter(password.column)}`];
    return { ...recipe, sheets: entries.map((entry) => (entry === own ? { ...own, dropColumns } : entry)) };
  }

  const isRead = sheet.workbook.sheets.some(
    (other) => other !== sheet && !isDeleted(other) && readsOf(other).some((read) => read.sheet === sheet),
  );
  if (isRead && !password) return recipe;
  findings.add(isRead ? "recipientsAreRead" : "recipientsLeftOut", {
    list: sheet.name,
    column: columnName(layout.headers, (isRead ? password! : key).column),
  });
  return { ...recipe, deleteSheets: [...deleteSheets, sheet.name] };
}
