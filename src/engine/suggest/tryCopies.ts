import { Findings } from "../findings/findings.ts";
import { buildCopy } from "../job/buildCopy.ts";
import type { Job, PlannedCopy } from "../job/planJob.ts";
import type { Sheet } from "../master/workbook.ts";

/** So many copies are tried, and more where the workbook has few rows. */
const [COPIES_TRIED, SMALL_COPIES_TRIED] = [2, 20];
const MOST_ROWS = 1_000;

/** Functions that give #DIV/0! or #NUM! for too few figures. */
const NEEDS_FIGURES =
  /^(D?AVERAGE|D?VAR|D?STDEV|MEDIAN|LARGE|SMALL|PERCENTILE|QUARTILE|SUBTOTAL|AGGREGATE|CORREL|COVAR|SLOPE|FORECAST)/;

/**
 * The findings of a job's smallest copies, where a formula is likeliest to run out of figures. Building all of them
 * would double the time of a run, which reports whatever is missed here.
 */
export async function tryCopies({ workbook, copies, findings }: Job): Promise<Findings> {
  const found = new Findings();
  found.recipeVersion = findings.recipeVersion;
  if (!workbook.sheets.some(mayRunOut)) return found;
  const small = copies.filter((copy) => sizeOf(copy) <= MOST_ROWS).sort((a, b) => sizeOf(a) - sizeOf(b));
  const isSmall = workbook.sheets.reduce((sum, { cells }) => sum + cells.lastRow, 0) <= MOST_ROWS;
  for (const { plan } of small.slice(0, isSmall ? SMALL_COPIES_TRIED : COPIES_TRIED)) {
    const copy = await buildCopy(workbook, plan);
    found.addAll(copy.findings, (kind) => kind === "newError");
  }
  return found;
}

function sizeOf({ rows }: PlannedCopy): number {
  return Object.values(rows).reduce((sum, count) => sum + count, 0);
}

function mayRunOut({ fills }: Sheet): boolean {
  const readsOtherRows = fills.some(({ formula }) => !formula.staysInRow);
  const needsFigures = fills.some(
    ({ formula }) =>
      formula.functions.some((name) => NEEDS_FIGURES.test(name)) ||
      formula.pieces.some((piece) => typeof piece === "string" && piece.includes("/")),
  );
  return readsOtherRows && needsFigures;
}
