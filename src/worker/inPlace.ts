import {
  buildCopy,
  carriedMerges,
  CellError,
  CopyCullError,
  crc32,
  encode,
  Findings,
  formatAddress,
  Formula,
  isSteady,
  moverOf,
  rangesIn,
  rangesOf,
  rowsIn,
  sparingHiddenRows,
  withoutRows,
  type CellValue,
  type Finding,
  type Job,
  type Mover,
  type SheetPlan,
  type Span,
} from "../engine/index.ts";
import { withExpectedCells } from "./expectedCells.ts";
import { typedFormula } from "./formulaText.ts";
import type { Intent, Jobs } from "./jobs.ts";
import type { CellContent, CellEntry, FormulaChange, SheetEdit } from "./sheetEdit.ts";
import { text } from "./text.ts";

export interface InPlacePlan {
  readonly edit: SheetEdit;
  readonly deleted: number;
  readonly kept: number;
  readonly written: number;
  /** The rows that go and are not empty, each with the texts of its first cells. */
  readonly deletedRows: Sample<{ readonly row: number; readonly texts: readonly string[] }>;
  /** The filled cells that get other content, at their present addresses. */
  readonly overwritten: Sample<{ readonly address: string; readonly text: string }>;
  readonly findings: readonly Finding[];
  /** Equal for two plans only if they do the same to the same data. */
  readonly fingerprint: number;
}

interface Sample<Item> {
  readonly count: number;
  readonly first: readonly Item[];
}

/** How many rows, and how many cells, a confirmation quotes. */
const QUOTED = 3;

/** The warnings that hold when Excel itself does the deleting. */
const RELEVANT: readonly Finding["code"][] = [
  "layout",
  "not-comparable",
  "lost-reference",
  "formula-error",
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
    recipe: {
      version: recipe.version,
      sheets: [sparingHiddenRows({ ...recipe.sheets[index]!, ...FOR_COPIES })],
    },
    autoFix: autoFix && { ...autoFix, through: "layout", staysMaster: true },
  });
  const job = await jobs.plan(
    { version: recipe.version, sheets: alone.sheets.slice(0, 1), lostReferences: "error" },
    { staysMaster: true },
  );
  const { sheet, layout } = job.lists[0]!;
  const { plan } = job.copies[0]!;
  const planned = plan.sheets.find(({ master }) => master === sheet)!;
  const { map, writes } = planned;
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
    const content = write.formula
      ? { formula: typedFormula(write.formula.textAt(row, column)) }
      : typed(write.value);
    cells.push({ row, column, content, numberFormat: write.numberFormat });
  });
  const mover = moverOf(job.workbook, plan.sheets);
  const merged = keptMerges(planned, mover);

  const edit: SheetEdit = {
    sheet: sheet.name,
    deleteRows: withoutRows(rows.removed(), cleared),
    columns: shifted,
    cells: [...cells, ...merged.cells],
    formulas: merged.formulas,
  };
  const others = new Set(layout.otherRows.map(({ row }) => row));
  const records = [...rowsIn([{ first: layout.firstRow, last: layout.lastRow }])].filter(
    (row) => !others.has(row),
  );
  const kept = records.filter((row) => rows.has(row)).length;
  const copy = await buildCopy(job.workbook, plan);
  return {
    // Excel keeps references to the row that is only cleared, where the plan has them broken.
    edit: withExpectedCells(
      edit,
      { ...planned, writes: merged.writes },
      cleared.length > 0 ? undefined : mover,
    ),
    deleted: records.length - kept,
    kept,
    written: writes.size,
    deletedRows: quoteRows(planned, rows.removed(), shifted),
    overwritten: quoteOverwritten(planned),
    findings: new Findings(job.findings, copy.findings).list().filter(({ code }) => RELEVANT.includes(code)),
    fingerprint: fingerprint(job, edit),
  };
}

function typed(value: CellValue): CellContent {
  return { value: value instanceof CellError ? value.code : value };
}

/** Excel deletes a merged block's content with its first row, so it is put into the first that is left. */
function keptMerges(
  { master, map, writes: own }: SheetPlan,
  mover: Mover,
): Pick<SheetPlan, "writes"> & { cells: CellEntry[]; formulas: FormulaChange[] } {
  const writes = own.clone();
  const cells: CellEntry[] = [];
  const formulas: FormulaChange[] = [];
  for (const { merge, moved } of carriedMerges(master, map)) {
    const from = { row: merge.top, column: merge.left };
    const to = { row: moved.top, column: moved.left };
    if (writes.has(to.row, to.column)) continue;
    const formula = master.formula(from.row, from.column);
    const value = master.value(from.row, from.column) ?? null;
    const after = formula && mover.move(formula, { ...from, sheet: master.name });
    if (after && !after.lost) {
      formulas.push({ from, to, before: rangesOf(formula, from), after: rangesIn(after.text) });
      writes.set(to.row, to.column, { formula: Formula.parse(after.text, to) });
    } else if (value !== null) {
      cells.push({ ...to, content: typed(value) });
      writes.set(to.row, to.column, { value });
    }
  }
  return { writes, cells, formulas };
}

function quoteRows(
  { master }: SheetPlan,
  removed: readonly Span[],
  columns: Span | undefined,
): InPlacePlan["deletedRows"] {
  const { lastUsedRow } = master;
  const used = removed.map(({ first, last }) => ({ first, last: Math.min(last, lastUsedRow) }));
  const rows = [...rowsIn(used)].filter((row) => !master.isEmpty(row, columns));
  const textsIn = (row: number): string[] =>
    master
      .filledColumns(row)
      .filter((column) => !columns || (column >= columns.first && column <= columns.last))
      .map((column) => master.text(row, column))
      .filter(Boolean)
      .slice(0, QUOTED);
  return { count: rows.length, first: rows.slice(0, QUOTED).map((row) => ({ row, texts: textsIn(row) })) };
}

function quoteOverwritten({ master, map, writes }: SheetPlan): InPlacePlan["overwritten"] {
  const filled = writes.positions().flatMap(({ row, column }) => {
    const origin = map.origin(row, column);
    return origin && master.cells.isFilled(master.cells.find(origin.row, column)) ? origin : [];
  });
  const first = filled
    .slice(0, QUOTED)
    .map(({ row, column }) => ({ address: formatAddress(row, column), text: master.text(row, column) }));
  return { count: filled.length, first };
}

/** A result such as that of NOW() is left out, since it changes with nothing edited. */
function fingerprint(job: Job, edit: SheetEdit): number {
  const { sheet, layout } = job.lists[0]!;
  let sum = crc32(encode(JSON.stringify(edit)));
  for (let row = layout.firstRow; row <= layout.lastRow; row++) {
    const cells = sheet
      .filledColumns(row)
      .map((column) => [column, isSteady(sheet, row, column) ? sheet.value(row, column) : null]);
    sum = crc32(encode(JSON.stringify([sum, cells])));
  }
  return sum;
}
