import { CopyCullError } from "../common/errors.ts";
import type { Sheet, Workbook } from "../master/workbook.ts";
import type { Key } from "../recipe/keys.ts";
import { legalSheetName, UniqueNames } from "../recipe/names.ts";
import type { CopyPlan } from "./copyPlan.ts";
import { compileRenames, planCopies, type PlanScope } from "./planCopies.ts";
import type { Selection } from "./selection.ts";

/** The plan of one workbook: the master's sheets, and after them each split sheet once for every key. */
export function planSheets(
  workbook: Workbook,
  selections: readonly Selection[],
  scope: PlanScope,
  keys: readonly (Key | null)[],
): () => CopyPlan {
  const split = workbook.sheets.filter((sheet) =>
    selections.some((list) => list.sheet === sheet && list.byKey),
  );
  if (split.length === 0)
    throw new CopyCullError(
      'The recipe asks for a sheet for each key, but splits no sheet. Add "splitBy", or take "output" out.',
      ["output"],
    );
  const [ofSplit, ofOthers] = [true, false].map((isSplit) =>
    selections.filter(({ sheet }) => split.includes(sheet) === isSplit),
  );
  const whole = planCopies(workbook, ofOthers!, { ...scope, isSplit: false });
  const renames = compileRenames(ofSplit!, scope);

  return () => {
    const { sheets, options } = whole(null);
    const unique = new UniqueNames(
      legalSheetName,
      sheets.map(({ name }) => name),
    );
    const nameOf = (sheet: Sheet, key: Key): string =>
      unique.take(renames.get(sheet)?.(key) ?? (split.length > 1 ? `${key.text} - ${sheet.name}` : key.text));
    const namesFor = (key: Key | null): Map<Sheet, string> =>
      new Map(
        sheets.map(({ master, name }) => [master, split.includes(master) ? nameOf(master, key!) : name]),
      );
    const planFor = planCopies(workbook, ofSplit!, scope, namesFor);
    const repeats = keys.flatMap((key) => planFor(key).sheets.filter(({ master }) => split.includes(master)));
    return { sheets: [...sheets, ...repeats], options };
  };
}
