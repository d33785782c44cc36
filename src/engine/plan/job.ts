import type { Cut } from "../features/feature.ts";
import { reviewJob } from "../features/index.ts";
import { CopyCullError, inField, type Warning } from "../problems.ts";
import { legalFileName, UniqueNames } from "../recipe/names.ts";
import { parseRecipe } from "../recipe/schema.ts";
import { compileTemplate, type TemplateScope } from "../recipe/templates.ts";
import type { Recipe } from "../recipe/types.ts";
import type { Sheet } from "../sheet/sheet.ts";
import { Warnings } from "../warnings.ts";
import { quoted } from "../wording.ts";
import type { Workbook } from "../workbook.ts";
import { WantedKeys } from "./chooseKeys.ts";
import type { CopyPlan } from "./copyPlan.ts";
import type { Key } from "./keys.ts";
import { compilePlans, dataRows, rowMap } from "./keyPlans.ts";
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
