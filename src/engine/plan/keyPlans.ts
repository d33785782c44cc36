// From what a recipe selects to the plan of the copy for one key.
import { Mover } from "../formula/mover.ts";
import { inField } from "../problems.ts";
import { legalSheetName, UniqueNames } from "../recipe/names.ts";
import { compileTemplate, type TemplateScope } from "../recipe/templates.ts";
import type { Sheet } from "../sheet/sheet.ts";
import type { Workbook } from "../workbook.ts";
import { CopyPlan, type CopyOptions, type SheetPlan } from "./copyPlan.ts";
import { keepRows } from "./keepRows.ts";
import type { Key } from "./keys.ts";
import { compileWrites } from "./recipeWrites.ts";
import { RowMap } from "./rowMap.ts";
import type { Selection } from "./selection.ts";

/** The kept, unprotected rows of a sheet in the copy for a key. */
export function dataRows({ byKey, kept }: Selection, key: Key | null): readonly number[] {
  return byKey ? (byKey.get(key!.id)?.rows ?? []) : kept;
}

export function rowMap({ sheet, layout, protectedRows }: Selection, rows: readonly number[]): RowMap {
  const kept = protectedRows.length > 0 ? [...protectedRows, ...rows].sort((a, b) => a - b) : rows;
  return keepRows(sheet, { first: layout.firstRow, last: layout.lastRow }, kept);
}

/** Gives the plan for a key; with `rowLimit`, a trial one of only so many data rows. */
export function compilePlans(
  workbook: Workbook,
  selections: readonly Selection[],
  scope: TemplateScope,
  options: CopyOptions,
): (key: Key | null, rowLimit?: number) => CopyPlan {
  const compiled = selections.map((selection) => {
    const { entry, field } = selection;
    const rename = inField([...field, "rename"], () =>
      entry.rename ? compileTemplate(entry.rename, scope) : null,
    );
    return { selection, rename, writesFor: compileWrites(selection, scope) };
  });
  const keepsName = (sheet: Sheet): boolean =>
    !options.deleted.has(sheet) &&
    !compiled.some(({ selection, rename }) => rename && selection.sheet === sheet);
  const taken = workbook.sheets.filter(keepsName).map(({ name }) => name);

  return (key, rowLimit) => {
    const unique = new UniqueNames(legalSheetName, taken);
    const names = new Map(
      compiled.map(({ selection: { sheet }, rename }) => [
        sheet,
        rename ? unique.take(rename(key)) : sheet.name,
      ]),
    );
    const sheets = new Mover(
      workbook.sheets.map((sheet) => ({
        oldName: sheet.name,
        name: options.deleted.has(sheet) ? null : (names.get(sheet) ?? sheet.name),
        rows: RowMap.ALL,
      })),
    );
    const plans = compiled.map(({ selection, writesFor }): [Sheet, SheetPlan] => {
      const data = dataRows(selection, key).slice(0, rowLimit);
      const rows = rowMap(selection, data);
      const writes = writesFor({ key, rows, dataRows: data, sheets });
      return [
        selection.sheet,
        { name: names.get(selection.sheet)!, rows, isSplit: selection.byKey !== null, writes },
      ];
    });
    return new CopyPlan(new Map(plans), options);
  };
}
