// From what a recipe selects to the plan of the copy for one key.
import { CellMap } from "../common/cellMap.ts";
import { inField } from "../common/errors.ts";
import { once } from "../common/once.ts";
import { AddressMap } from "../map/addressMap.ts";
import { Mover } from "../map/mover.ts";
import type { Sheet, Workbook } from "../master/workbook.ts";
import type { Key } from "../recipe/keys.ts";
import { legalSheetName, UniqueNames } from "../recipe/names.ts";
import { compileTemplate, type Template, type TemplateScope } from "../recipe/templates.ts";
import { wholeSheet, type CellWrite, type CopyOptions, type CopyPlan, type SheetPlan } from "./copyPlan.ts";
import { mapLists } from "./cuts.ts";
import { editableColumns, filterArea } from "./editable.ts";
import { retypeLabels, retypeTotals } from "./layoutWrites.ts";
import { compileWrites } from "./recipeWrites.ts";
import type { Selection } from "./selection.ts";

/** What holds for every copy of a job. */
export interface PlanScope extends TemplateScope {
  readonly deleted: ReadonlySet<Sheet>;
  readonly options: CopyOptions;
  /** Cells that no recipe can state, such as those of the library's functions, at the copy's addresses. */
  readonly writes?: ReadonlyMap<Sheet, CellMap<CellWrite>>;
}

/** The kept, unprotected rows of a list in the copy for a key. */
export function dataRows({ byKey, kept }: Selection, key: Key | null): readonly number[] {
  return byKey ? (byKey.get(key!.id)?.rows ?? []) : kept;
}

/** A split chooses rows by their key, so a filter that the master has on no longer applies. */
export function clearsFilter({ entry, byKey }: Selection): boolean {
  return entry.clearFilter ?? byKey !== null;
}

/** Gives each kept sheet's name in the copy for a key. */
type SheetNames = (key: Key | null) => Map<Sheet, string>;

/** Gives the plan for a key; with `rowLimit`, a trial one of only so many data rows. */
export function planCopies(
  workbook: Workbook,
  selections: readonly Selection[],
  scope: PlanScope,
  namesFor: SheetNames = compileNames(workbook, selections, scope),
): (key: Key | null, rowLimit?: number) => CopyPlan {
  const kept = workbook.sheets.filter((sheet) => !scope.deleted.has(sheet));
  const editable = new Map(selections.map((selection) => [selection, editableColumns(selection)]));
  const writers = new Map(selections.map((selection) => [selection, compileWrites(selection, scope)]));
  const totalRowsOn = once((master: Sheet) => {
    const others = selections.flatMap(({ sheet, layout }) => (sheet === master ? layout.otherRows : []));
    return new Set(
      others.filter(({ kind }) => kind === "totals" || kind === "subtotals").map(({ row }) => row),
    );
  });

  return (key, rowLimit) => {
    const names = namesFor(key);
    const cuts = new Map(
      kept.flatMap((master) => {
        const lists = selections.filter(({ sheet }) => sheet === master);
        if (lists.length === 0) return [];
        const rows = lists.map((list) => dataRows(list, key).slice(0, rowLimit));
        return [[master, { lists, rows, map: mapLists(master, lists, rows) }] as const];
      }),
    );
    const renamer = new Mover(
      workbook.sheets.map((sheet) => ({
        oldName: sheet.name,
        name: names.get(sheet) ?? null,
        map: AddressMap.SAME,
      })),
    );
    const rowMover = new Mover(
      workbook.sheets.map((sheet) => ({
        oldName: sheet.name,
        name: sheet.name,
        map: cuts.get(sheet)?.map.withAllColumns ?? AddressMap.SAME,
      })),
    );
    const sheets = kept.map((master): SheetPlan => {
      const cut = cuts.get(master);
      if (!cut) return wholeSheet(master);
      const { lists, rows, map } = cut;
      const writes = scope.writes?.get(master)?.clone() ?? new CellMap<CellWrite>();
      lists.forEach((list, i) => {
        retypeTotals(writes, list, map, scope.options.staysMaster);
        retypeLabels(writes, list, map, rows[i]!);
        writers.get(list)!(writes, { key, map, dataRows: rows[i]!, sheets: renamer, rowMover });
      });
      const name = names.get(master)!;
      const open = lists.flatMap((list, i) =>
        editable.get(list)
          ? { masterColumns: editable.get(list)!, masterRows: rows[i]!, masterList: filterArea(list) }
          : [],
      );
      return {
        master,
        name,
        map,
        clearsFilter: lists.some(clearsFilter),
        keyColumns: lists.flatMap(({ keyColumns }) => keyColumns),
        totalRows: totalRowsOn(master),
        editable: open.length > 0 ? open : undefined,
        writes,
      };
    });
    return { sheets, options: { ...scope.options, isSplit: key !== null } };
  };
}

export function compileRenames(selections: readonly Selection[], scope: TemplateScope): Map<Sheet, Template> {
  return new Map(
    selections.flatMap(({ sheet, entry: { rename }, field }) =>
      rename ? [[sheet, inField([...field, "rename"], () => compileTemplate(rename, scope))] as const] : [],
    ),
  );
}

function compileNames(workbook: Workbook, selections: readonly Selection[], scope: PlanScope): SheetNames {
  const kept = workbook.sheets.filter((sheet) => !scope.deleted.has(sheet));
  const renames = compileRenames(selections, scope);
  const taken = kept.filter((sheet) => !renames.has(sheet)).map(({ name }) => name);
  return (key) => {
    const unique = new UniqueNames(legalSheetName, taken);
    const names = new Map(kept.map((sheet) => [sheet, sheet.name]));
    for (const [sheet, rename] of renames) names.set(sheet, unique.take(rename(key)));
    return names;
  };
}
