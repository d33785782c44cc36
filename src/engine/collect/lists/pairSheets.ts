import { once } from "../../common/once.ts";
import type { Result } from "../../master/values.ts";
import type { Sheet, Workbook } from "../../master/workbook.ts";
import type { CopyList, List } from "./list.ts";
import { locateLists } from "./locate.ts";

/** A sheet with its lists. */
export interface ListSheet<L extends List = List> {
  readonly sheet: Sheet;
  readonly lists: readonly L[];
}

/** A sheet of a copy, with the sheet that it comes from, if there is one. */
export interface PairedSheet<Model> extends ListSheet<CopyList> {
  readonly model: Model | undefined;
}

/** The constants of a sheet. */
export function valuesOn({ cells }: Sheet, values: Set<Result> = new Set()): Set<Result> {
  for (let cell = 0; cell < cells.index.cells.count; cell++)
    if (!cells.fill(cell)) values.add(cells.value(cell));
  return values;
}

const knownValuesOn = once((sheet: Sheet) => valuesOn(sheet));

/**
 * Says which of `models` each worksheet of a copy comes from: by its name, or else by its headers and values.
 * With `mayRepeat`, several may come from one, as in a workbook that has a sheet for each key.
 */
export function pairSheets<Model extends ListSheet>(
  models: readonly Model[],
  copy: Workbook,
  { mayRepeat }: { mayRepeat: boolean },
): PairedSheet<Model>[] {
  const sheets = copy.sheets.filter(({ isWorksheet }) => isWorksheet);
  const paired = new Map<Sheet, PairedSheet<Model>>();
  for (const model of models) {
    const sheet = copy.findSheet(model.sheet.name);
    const lists = sheet?.isWorksheet ? locateLists(model.lists, sheet) : [];
    // A recipe may give one sheet the name of another, which it leaves out.
    if (sheet && (lists.length > 0 || model.lists.length === 0)) paired.set(sheet, { sheet, lists, model });
  }

  const used = new Set([...paired.values()].map(({ model }) => model));
  const offers = sheets
    .filter((sheet) => !paired.has(sheet))
    .flatMap((sheet) =>
      models
        .filter((model) => !used.has(model))
        .map((model) => ({ sheet, model, lists: locateLists(model.lists, sheet) })),
    )
    .map((offer) => ({ ...offer, width: offer.lists.reduce((sum, list) => sum + list.fields.length, 0) }));
  const shared = once(({ sheet, model }: (typeof offers)[number]) => shareIn(model.sheet, sheet));
  offers.sort((a, b) => b.width - a.width || shared(b) - shared(a));
  for (const offer of offers) {
    const { sheet, model, lists, width } = offer;
    const isAlike = width > 0 || model.sheet.name === sheet.name || shared(offer) > 0.5;
    if (paired.has(sheet) || (used.has(model) && !mayRepeat) || !isAlike) continue;
    paired.set(sheet, { sheet, lists, model });
    used.add(model);
  }
  return sheets.map((sheet) => paired.get(sheet) ?? { sheet, lists: [], model: undefined });
}

/** How many of a sheet's values its model has, as a share. */
function shareIn(model: Sheet, sheet: Sheet): number {
  const values = [...knownValuesOn(sheet)].filter((value) => value !== null);
  return values.filter((value) => knownValuesOn(model).has(value)).length / (values.length || 1);
}
