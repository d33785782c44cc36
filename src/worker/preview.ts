// What a recipe would give, without writing anything.
import {
  columnLetter,
  draftCopy,
  Findings,
  formatAddress,
  parseRowList,
  type Finding,
  type Job,
  type PlannedCopy,
  type Recipe,
  type Tally,
} from "../engine/index.ts";
import { rowCount } from "./copies.ts";
import { typedFormula } from "./formulaText.ts";
import type { Jobs } from "./jobs.ts";

const FIRST_ROWS = 10;
const DRY_RUN_MS = 3_000;

export interface PreviewCopy {
  readonly key: string | null;
  readonly fileName: string;
  readonly rows: number;
}

export interface Preview {
  /** Ticked or not. */
  readonly copies: readonly PreviewCopy[];
  /** The recipe's `keys` as the copies spell them. */
  readonly keys: readonly (string | null)[] | undefined;
  readonly tallies: readonly Tally[];
  readonly findings: readonly Finding[];
}

export async function preview(jobs: Jobs, recipe: Recipe): Promise<Preview> {
  const all = await jobs.planAll(recipe);
  const listed = ({ key, fileName, rows }: PlannedCopy): PreviewCopy => ({
    key,
    fileName,
    rows: rowCount({ rows }),
  });
  if (recipe.keys?.length === 0) {
    const tallies = all.tallies.map((tally) => ({
      ...tally,
      inCopies: 0,
      leftOut: tally.leftOut + tally.inCopies,
    }));
    return { copies: all.copies.map(listed), keys: [], tallies, findings: [] };
  }

  const { copies, tallies, findings } = await jobs.plan(recipe);
  const withRows = new Set(all.copies.map(({ key }) => key));
  return {
    copies: [...all.copies, ...copies.filter(({ key }) => !withRows.has(key))].map(listed),
    keys: recipe.keys && copies.map(({ key }) => key),
    tallies,
    findings: findings.list(),
  };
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
    report.addAll((await draftCopy(job.workbook, copy.plan)).findings);
  }
  return report.list();
}

export interface TopRows {
  /** Its name in the copy. */
  readonly sheet: string;
  readonly headers: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly total: number;
}

export async function firstRows(
  jobs: Jobs,
  recipe: Recipe,
  sheet: string,
  fileName: string,
): Promise<TopRows> {
  const named = (job: Job): PlannedCopy | undefined => job.copies.find((copy) => copy.fileName === fileName);
  const all = await jobs.planAll(recipe);
  const copy = named(all) ?? named(await jobs.plan(recipe))!;
  const { master, layout, draft } = await draftSheet(all, copy, sheet);

  const first = draft.map.rows.nearest(layout.firstRow);
  const total = draft.map.rows.countKept({ first: layout.firstRow, last: layout.lastRow });
  const rows = Array.from({ length: Math.min(total, FIRST_ROWS) }, (_, offset) => first + offset);

  const used = new Set(layout.headers.list.map(({ column }) => column));
  for (const row of rows)
    for (const column of master.filledColumns(draft.map.rows.origin(row) ?? 0)) used.add(column);
  draft.writes.forEach((_write, _row, column) => used.add(column));
  const columns = [...used].sort((a, b) => a - b);

  const headerRow = draft.map.rows.nearest(layout.headerRow);
  const shown = (row: number, column: number): string =>
    draft.value(row, column) === undefined
      ? typedFormula(draft.formula(row, column)?.textAt(row, column) ?? "")
      : draft.text(row, column);
  return {
    sheet: draft.name,
    headers: columns.map((column) => draft.text(headerRow, column) || columnLetter(column)),
    rows: rows.map((row) => columns.map((column) => shown(row, column))),
    total,
  };
}

export interface RuleExample {
  readonly address: string;
  readonly formula: string;
  /** As the cell displays it; undefined if it is left for Excel to calculate. */
  readonly result: string | undefined;
}

/** What a formula rule gives in the first cell that it writes. */
export async function ruleExample(
  jobs: Jobs,
  recipe: Recipe,
  sheet: string,
  index: number,
): Promise<RuleExample | undefined> {
  const job = await jobs.planAll(recipe);
  const copy = job.copies.find(({ rows }) => rows[job.workbook.sheet(sheet).name]! > 0);
  if (!copy) return undefined;
  const { layout, draft } = await draftSheet(job, copy, sheet);
  const rule = recipe.sheets.find(({ name }) => name === sheet)!.formulas![index]!;
  const column = layout.headers.find(rule.column);

  // The plan's writes, as the draft's may have become values.
  const { writes } = copy.plan.sheets.find(({ master }) => master === draft.master)!;
  let row = rule.rows ? parseRowList(rule.rows)[0]?.first : undefined;
  if (row === undefined) {
    writes.forEach((write, at, across) => {
      if (write.formula && across === column && at < (row ?? Infinity)) row = at;
    });
  }
  const formula = row && writes.get(row, column)?.formula;
  if (!row || !formula) return undefined;
  return {
    address: formatAddress(row, column),
    formula: typedFormula(formula.textAt(row, column)),
    result: draft.value(row, column) === undefined ? undefined : draft.text(row, column),
  };
}

async function draftSheet({ workbook, lists }: Job, copy: PlannedCopy, name: string) {
  const master = workbook.sheet(name);
  const { layout } = lists.find(({ sheet }) => sheet === master)!;
  return { master, layout, draft: (await draftCopy(workbook, copy.plan)).sheet(master)! };
}
