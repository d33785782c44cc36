// What a recipe would give, without writing anything.
import {
  buildCopy,
  countRows,
  Findings,
  formatAddress,
  parseRowList,
  withheldItems,
  type Finding,
  type Job,
  type PlannedCopy,
  type Recipe,
  type RowCount,
  type SheetSummary,
  type Suggestion,
  type WithheldItem,
} from "../engine/index.ts";
import { rowCount } from "./copies.ts";
import { typedFormula } from "./formulaText.ts";
import type { Intent, Jobs } from "./jobs.ts";
import { previewSending, type SendingPreview } from "./send.ts";

const DRY_RUN_MS = 3_000;

export interface PreviewCopy {
  readonly key: string | null;
  readonly fileName: string;
  readonly rows: number;
}

/** Where the engine takes a list's rows to be. */
export type ListRows = Pick<SheetSummary, "headerRow" | "firstRow" | "lastRow" | "totalRows">;

export interface Preview extends Suggestion {
  /** Ticked or not. */
  readonly copies: readonly PreviewCopy[];
  /** The keys of the copies that the recipe asks for, as they spell them. */
  readonly ticked: readonly (string | null)[];
  /** The sheets that some copies lack because of whose data they hold. */
  readonly withheldSheets: readonly { readonly name: string; readonly isNobodys: boolean }[];
  readonly withheld: readonly WithheldItem[];
  /** Undefined unless the recipe has recipients. */
  readonly sending: SendingPreview | undefined;
  /** One for each entry. */
  readonly lists: readonly ListRows[];
  /** One for each sheet that loses rows, or else for each that the recipe names. */
  readonly counts: readonly RowCount[];
  readonly findings: readonly Finding[];
}

export async function preview(jobs: Jobs, intent: Intent): Promise<Preview> {
  const { recipe, decisions } = await jobs.fix(intent);
  const all = await jobs.planAll(recipe);
  const job = recipe.keys?.length === 0 ? undefined : await jobs.plan(recipe);
  const ticked = job?.copies ?? [];
  const withRows = new Set(all.copies.map(({ key }) => key));
  const listed = ({ key, fileName, rows }: PlannedCopy): PreviewCopy => ({
    key,
    fileName,
    rows: rowCount({ rows }),
  });
  return {
    recipe,
    decisions,
    copies: [...all.copies, ...ticked.filter(({ key }) => !withRows.has(key))].map(listed),
    ticked: ticked.map(({ key }) => key),
    sending: job && previewSending(job),
    withheldSheets: withheldSheets(all, recipe),
    withheld: withheldItems(all.findings.list()),
    lists: all.lists.map(({ layout: { headerRow, firstRow, lastRow, totalRows } }) => ({
      headerRow,
      firstRow,
      lastRow,
      totalRows,
    })),
    counts: job
      ? rowCounts(job, recipe)
      : rowCounts(all, recipe).map((count) => ({
          ...count,
          inCopies: 0,
          inEveryCopy: 0,
          leftOut: count.total,
        })),
    // With nothing ticked, there is nothing to warn of.
    findings: job && (ticked.length > 0 || all.copies.length === 0) ? job.findings.list() : [],
  };
}

function withheldSheets(
  { workbook, readers }: Job,
  { deleteSheets = [] }: Recipe,
): Preview["withheldSheets"] {
  const deleted = deleteSheets.map((name) => workbook.sheet(name));
  return workbook.sheets.flatMap((sheet) => {
    const { size } = readers.ofSheet(sheet);
    const isWithheld = size < readers.holders.everyone.size && !deleted.includes(sheet);
    return isWithheld && sheet.isWorksheet ? { name: sheet.name, isNobodys: size === 0 } : [];
  });
}

function rowCounts({ lists, readers }: Job, { sheets }: Recipe): RowCount[] {
  const losing = lists.filter(
    (_, at) => (sheets[at]?.splitBy ?? sheets[at]?.follows ?? sheets[at]?.keep) !== undefined,
  );
  const counted = new Set((losing.length > 0 ? losing : lists).map(({ sheet }) => sheet));
  return [...counted].map((sheet) => countRows(sheet, lists, readers));
}

/** The job's findings and those of as many copies as a few seconds allow. The run itself reports any others. */
export async function dryRun(jobs: Jobs, recipe: Recipe, stillWanted: () => boolean): Promise<Finding[]> {
  const job = await jobs.plan(recipe);
  const report = new Findings(job.findings);
  const deadline = Date.now() + DRY_RUN_MS;
  for (const copy of job.copies) {
    // Lets in the pane's other questions.
    await new Promise((resume) => setTimeout(resume));
    if (!stillWanted() || Date.now() > deadline) break;
    report.addAll((await buildCopy(job.workbook, copy.plan)).findings);
  }
  return report.list();
}

export interface RuleCell {
  readonly address: string;
  readonly formula: string;
}

export interface RuleExample extends RuleCell {
  /** As the cell displays it; undefined if it is left for Excel to calculate. */
  readonly result: string | undefined;
  /** The cell under it, which shows how the formula is filled down. */
  readonly next: RuleCell | undefined;
}

/** What a formula rule of an entry gives in the first cell that it writes. */
export async function ruleExample(
  jobs: Jobs,
  recipe: Recipe,
  entry: number,
  index: number,
): Promise<RuleExample | undefined> {
  const job = await jobs.planAll(recipe);
  const { sheet, layout } = job.lists[entry]!;
  const plan = job.copies.find(({ rows }) => rows[sheet.name]! > 0)?.plan;
  if (!plan) return undefined;
  const working = (await buildCopy(job.workbook, plan)).sheet(sheet)!;
  const rule = recipe.sheets[entry]!.formulas![index]!;
  const column = layout.headers.find(rule.column);
  const top = working.map.rowsIn(column).nearest(layout.firstRow);
  const copyColumn = working.map.columns.move(column);
  if (!copyColumn) return undefined;

  // The plan's writes, as the working copy's may have become values. Their columns are the master's, as the user types them.
  const { writes } = plan.sheets.find(({ master }) => master === sheet)!;
  let row = rule.rows ? parseRowList(rule.rows)[0]?.first : undefined;
  if (row === undefined) {
    writes.forEach((write, at, across) => {
      if (write.formula && across === column && at >= top && at < (row ?? Infinity)) row = at;
    });
  }
  function written(at: number): RuleCell | undefined {
    const formula = writes.get(at, column)?.formula;
    return (
      formula && { address: formatAddress(at, column), formula: typedFormula(formula.textAt(at, column)) }
    );
  }
  const first = row && written(row);
  if (!row || !first) return undefined;
  const result = working.value(row, copyColumn) === undefined ? undefined : working.text(row, copyColumn);
  return { ...first, result, next: written(row + 1) };
}
