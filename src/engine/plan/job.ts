import type { Cut } from "../features/feature.ts";
import { reviewJob } from "../features/index.ts";
import { Mover } from "../formula/mover.ts";
import { CopyCullError, inField, type Warning } from "../problems.ts";
import { legalFileName, legalSheetName, UniqueNames } from "../recipe/names.ts";
import { parseRecipe } from "../recipe/schema.ts";
import { compileTemplate, type TemplateScope } from "../recipe/templates.ts";
import type { Recipe } from "../recipe/types.ts";
import type { Sheet } from "../sheet/sheet.ts";
import { Warnings } from "../warnings.ts";
import { quoted } from "../wording.ts";
import type { Workbook } from "../workbook.ts";
import { WantedKeys } from "./chooseKeys.ts";
import { CopyPlan, type CopyOptions, type SheetPlan } from "./copyPlan.ts";
import { keepRows } from "./keepRows.ts";
import type { Key } from "./keys.ts";
import { compileWrites } from "./recipeWrites.ts";
import { RowMap } from "./rowMap.ts";
import { selectRows, type Selection } from "./selection.ts";

export interface JobOptions {
  /** What `{workbook}` stands for: the master's file name without its extension. */
  readonly workbookName?: string;
  /** What `{date}` stands for. */
  readonly today?: Date;
  /** @internal See `CopyOptions`. */
  readonly staysMaster?: boolean;
}

export interface PlannedCopy {
  readonly key: string | null;
  /** With its extension. */
  readonly fileName: string;
  /** The data rows that it holds, by the master's sheet names. Protected rows do not count. */
  readonly rows: Readonly<Record<string, number>>;
  /** Worked out each time it is read, so that a job of many copies holds none of them. */
  readonly plan: CopyPlan;
}

/** Accounts for every row of a sheet's data: `total` is the sum of the other three. */
export interface Tally {
  readonly sheet: string;
  readonly total: number;
  readonly inCopies: number;
  readonly protected: number;
  readonly leftOut: number;
}

/** A recipe applied to a master: which copies there are and what each holds. Nothing is written yet. */
export interface Job {
  readonly workbook: Workbook;
  readonly sheets: readonly Cut[];
  readonly copies: readonly PlannedCopy[];
  readonly tallies: readonly Tally[];
  /** Those that the plan alone shows. Drafting a copy may add its own. */
  readonly warnings: readonly Warning[];
}

export async function planJob(workbook: Workbook, json: Recipe, options: JobOptions = {}): Promise<Job> {
  const recipe = parseRecipe(json);
  const warnings = new Warnings();
  const deleted = new Set(
    recipe.deleteSheets?.map((name, i) => inField(["deleteSheets", i], () => workbook.sheet(name))),
  );
  const wanted = new WantedKeys(recipe.keys, workbook.date1904);
  const selections: Selection[] = [];
  for (const [i, entry] of recipe.sheets.entries()) {
    const sheet = inField(["sheets", i, "name"], () =>
      usableSheet(workbook, entry.name, deleted, selections),
    );
    selections.push(
      await selectRows(sheet, entry, ["sheets", i], { warnings, wants: (key) => wanted.wants(key) }),
    );
  }
  const keys = wanted.choose(selections, warnings);

  const { workbookName = "Workbook", today = new Date(), staysMaster } = options;
  const isSplit = selections.some(({ byKey }) => byKey);
  const scope: TemplateScope = { workbookName, today, isSplit, date1904: workbook.date1904 };
  const template = recipe.fileName ?? (isSplit ? "{workbook} - {key}" : "{workbook} - culled");
  const fileName = inField(["fileName"], () => compileTemplate(template, scope));
  const fileNames = new UniqueNames(legalFileName);
  const { lostReferences = "value", flatten = false } = recipe;
  const planFor = compilePlans(workbook, selections, scope, {
    deleted,
    lostReferences,
    flatten,
    staysMaster,
  });
  const { extension } = workbook;
  const copies = keys.map((key): PlannedCopy => ({
    key: key?.text ?? null,
    fileName: `${fileNames.take(fileName(key))}.${extension}`,
    rows: Object.fromEntries(
      selections.map((selection) => [selection.sheet.name, dataRows(selection, key).length]),
    ),
    get plan() {
      return planFor(key);
    },
  }));
  // A faulty formula shows now, and not once copies are being written.
  if (keys.length > 0) planFor(keys[0]!, 2);

  const accounts = selections.map((selection) => account(selection, keys));
  const sheets = accounts.map(([cut]) => cut);
  reviewJob({ workbook, cuts: sheets, deleted, warnings });
  return { workbook, sheets, copies, tallies: accounts.map(([, tally]) => tally), warnings: warnings.list() };
}

function usableSheet(
  workbook: Workbook,
  name: string,
  deleted: ReadonlySet<Sheet>,
  earlier: readonly Selection[],
): Sheet {
  const sheet = workbook.worksheet(name);
  const subject = `Sheet ${quoted(sheet.name)}`;
  if (deleted.has(sheet))
    throw new CopyCullError(`${subject} is both worked on and deleted. Take it out of one of the two lists.`);
  if (earlier.some((other) => other.sheet === sheet))
    throw new CopyCullError(`${subject} is in the recipe twice. Join the two entries.`);
  return sheet;
}

/** The kept, unprotected rows of a sheet in the copy for a key. */
function dataRows({ byKey, kept }: Selection, key: Key | null): readonly number[] {
  return byKey ? (byKey.get(key!.id)?.rows ?? []) : kept;
}

function rowMap({ sheet, layout, protectedRows }: Selection, rows: readonly number[]): RowMap {
  const kept = protectedRows.length > 0 ? [...protectedRows, ...rows].sort((a, b) => a - b) : rows;
  return keepRows(sheet, { first: layout.firstRow, last: layout.lastRow }, kept);
}

/** Gives the plan for a key; with `rowLimit`, a trial one of only so many data rows. */
function compilePlans(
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

function account(selection: Selection, keys: readonly (Key | null)[]): [Cut, Tally] {
  const { sheet, layout, keyColumns, protectedRows, byKey, kept } = selection;
  const lists = byKey ? keys.map((key) => dataRows(selection, key)) : [kept];
  const copiesWith = new Uint16Array(layout.lastRow + 1);
  let inCopies = 0;
  for (const rows of lists) for (const row of rows) if (copiesWith[row]!++ === 0) inCopies++;

  const common = rowMap(selection, lists[0]?.filter((row) => copiesWith[row] === lists.length) ?? []);
  const total = Math.max(0, layout.lastRow - layout.firstRow + 1);
  const leftOut = total - inCopies - protectedRows.length;
  return [
    { sheet, layout, common, keyColumns, shares: byKey ? lists : undefined },
    { sheet: sheet.name, total, inCopies, protected: protectedRows.length, leftOut },
  ];
}
