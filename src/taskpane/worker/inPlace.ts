import {
  draftCopy,
  formatRowList,
  type Job,
  parseRowList,
  type RowList,
  type SheetRecipe,
  type Warning,
} from "../../engine/index.ts";
import { encode } from "../../engine/package/bytes.ts";
import { crc32 } from "../../engine/package/zipFormat.ts";
import type { CellWrite } from "../../excel/blocks.ts";
import type { SheetEdit } from "../../excel/editSheet.ts";
import { typedFormula } from "./formulaText.ts";
import type { Jobs } from "./jobs.ts";

export interface InPlacePlan {
  readonly edit: SheetEdit;
  readonly deleted: number;
  readonly kept: number;
  readonly formulas: number;
  readonly warnings: readonly Warning[];
  /** The entry's own, as they are numbered afterwards. */
  readonly lastRow: number | undefined;
  readonly protectedRows: RowList;
  /** Equal for two plans only if they do the same to the same data. */
  readonly fingerprint: number;
}

/** The warnings that hold when Excel itself does the deleting. */
const RELEVANT: readonly Warning["code"][] = ["not-comparable", "lost-reference", "beside-data", "no-rows"];

/** An entry's conditions and formula rules as edits to the open workbook. */
export async function planInPlace(jobs: Jobs, entry: SheetRecipe): Promise<InPlacePlan> {
  const { name, headerRow, firstRow, lastRow, protectedRows, keep, formulas } = entry;
  const sheets = [{ name, headerRow, firstRow, lastRow, protectedRows, keep, formulas }];
  const job = await jobs.plan({ version: 1, sheets, lostReferences: "error" });
  const { sheet } = job.sheets[0]!;
  const { plan } = job.copies[0]!;
  const { rows, writes } = plan.of(sheet);

  const cells: CellWrite[] = [];
  // An emptied table keeps one row, which is cleared rather than deleted.
  for (const placeholder of rows.placeholders) {
    const row = rows.keptBefore(placeholder) + 1;
    for (const column of sheet.filledColumns(placeholder))
      cells.push({ row, column, content: { value: null } });
  }
  writes.forEach((write, row, column) => {
    const content = write.formula
      ? { formula: typedFormula(write.formula.textAt(row, column)) }
      : { value: String(write.value) };
    cells.push({ row, column, content, numberFormat: write.numberFormat });
  });

  const edit = { sheet: sheet.name, deleteRows: rows.removed(), cells };
  const { total, leftOut } = job.tallies[0]!;
  const warnings = [...job.warnings, ...(await draftCopy(job.workbook, plan)).warnings.list()];
  return {
    edit,
    deleted: leftOut,
    kept: total - leftOut,
    formulas: cells.filter(({ content }) => "formula" in content).length,
    warnings: warnings.filter(({ code }) => RELEVANT.includes(code)),
    lastRow: lastRow && rows.keptBefore(lastRow + 1),
    protectedRows: formatRowList(
      parseRowList(protectedRows ?? "").flatMap((span) => rows.moveSpan(span) ?? []),
    ),
    fingerprint: fingerprint(job, edit),
  };
}

/** Formulas' results are left out: one such as NOW() changes with nothing edited. */
function fingerprint(job: Job, edit: SheetEdit): number {
  const { sheet, layout } = job.sheets[0]!;
  let sum = crc32(encode(JSON.stringify(edit)));
  for (let row = layout.firstRow; row <= layout.lastRow; row++) {
    const cells = sheet
      .filledColumns(row)
      .map((column) => [column, sheet.formula(row, column) ? null : sheet.value(row, column)]);
    sum = crc32(encode(JSON.stringify([sum, cells])));
  }
  return sum;
}
