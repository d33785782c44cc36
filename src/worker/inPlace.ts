import {
  CellError,
  CopyCullError,
  crc32,
  buildCopy,
  encode,
  Findings,
  formatRowList,
  parseRowList,
  sparingHiddenRows,
  withoutRows,
  type Finding,
  type Job,
  type RowList,
} from "../engine/index.ts";
import { withExpectedCells } from "./expectedCells.ts";
import { typedFormula } from "./formulaText.ts";
import type { Intent, Jobs } from "./jobs.ts";
import type { CellContent, CellEntry, SheetEdit } from "./sheetEdit.ts";
import { text } from "./text.ts";

export interface InPlacePlan {
  readonly edit: SheetEdit;
  readonly deleted: number;
  readonly kept: number;
  readonly written: number;
  readonly findings: readonly Finding[];
  /** The entry's own, as they are numbered afterwards. */
  readonly lastRow: number | undefined;
  readonly protectedRows: RowList;
  /** Equal for two plans only if they do the same to the same data. */
  readonly fingerprint: number;
}

/** The warnings that hold when Excel itself does the deleting. */
const RELEVANT: readonly Finding["code"][] = [
  "layout",
  "not-comparable",
  "lost-reference",
  "beside-data",
  "no-rows",
];

/** What an entry may say that is for copies alone. */
const FOR_COPIES = { follows: undefined, dropColumns: undefined, rename: undefined, cells: undefined };

/** An entry's conditions and formula rules as edits to the open workbook. */
export async function planInPlace(
  jobs: Jobs,
  { recipe, autoFix }: Intent,
  index: number,
): Promise<InPlacePlan> {
  // The list is read as for a copy. What is decided for the reader of a copy does not apply to the master.
  const { recipe: alone } = await jobs.fix({
    recipe: { version: 1, sheets: [sparingHiddenRows({ ...recipe.sheets[index]!, ...FOR_COPIES })] },
    autoFix: autoFix && { ...autoFix, through: "layout" },
  });
  const entry = alone.sheets[0]!;
  const { lastRow, protectedRows } = entry;
  const job = await jobs.plan({ version: 1, sheets: [entry], lostReferences: "error" });
  const { sheet, layout } = job.lists[0]!;
  const { plan } = job.copies[0]!;
  const { map, writes } = plan.sheets.find(({ master }) => master === sheet)!;
  const { shifted } = layout;
  const rows = map.rowsIn(shifted?.first ?? 1);

  // An emptied table keeps one row, which is cleared rather than deleted.
  const cleared = rows.additions.map(({ after }) => after);
  // Any other new cells make up for removed ones, so that something wider under the list is not torn.
  if (
    rows.additions.some(
      ({ after, count }) => count > 1 || !sheet.tables.some(({ body }) => body.top === after),
    )
  )
    throw new CopyCullError(text.wouldTear(sheet.name));

  const cells: CellEntry[] = [];
  for (const masterRow of cleared) {
    const row = rows.nearest(masterRow);
    for (const column of sheet.filledColumns(masterRow))
      if (map.rowsIn(column) === rows) cells.push({ row, column, content: { value: null } });
  }
  writes.forEach((write, row, column) => {
    const content: CellContent = write.formula
      ? { formula: typedFormula(write.formula.textAt(row, column)) }
      : { value: write.value instanceof CellError ? write.value.code : write.value };
    cells.push({ row, column, content, numberFormat: write.numberFormat });
  });

  const deleteRows = withoutRows(rows.removed(), cleared);
  const edit = { sheet: sheet.name, deleteRows, columns: shifted, cells };
  const { total, leftOut } = job.tallies[0]!;
  const findings = new Findings(job.findings, (await buildCopy(job.workbook, plan)).findings);
  return {
    edit: withExpectedCells(edit, sheet),
    deleted: leftOut,
    kept: total - leftOut,
    written: writes.size,
    findings: findings.list().filter(({ code }) => RELEVANT.includes(code)),
    lastRow: lastRow && rows.countBefore(lastRow + 1),
    protectedRows: formatRowList(
      parseRowList(protectedRows ?? "").flatMap((span) => rows.moveSpan(span) ?? []),
    ),
    fingerprint: fingerprint(job, edit),
  };
}

/** Formulas' results are left out: one such as NOW() changes with nothing edited. */
function fingerprint(job: Job, edit: SheetEdit): number {
  const { sheet, layout } = job.lists[0]!;
  let sum = crc32(encode(JSON.stringify(edit)));
  for (let row = layout.firstRow; row <= layout.lastRow; row++) {
    const cells = sheet
      .filledColumns(row)
      .map((column) => [column, sheet.formula(row, column) ? null : sheet.value(row, column)]);
    sum = crc32(encode(JSON.stringify([sum, cells])));
  }
  return sum;
}
