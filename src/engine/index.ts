// All that the pane, the commands, the worker, the command line and the library use of the engine.
export * from "./collect/index.ts";
export {
  columnLetter,
  columnNumber,
  formatAddress,
  joinSpans,
  parseAddress,
  rowsIn,
  withoutRows,
  type Area,
  type Position,
  type Span,
} from "./common/address.ts";
export { RECIPES_SETTING } from "./common/addIn.ts";
export { CopyCullError, type FieldPath } from "./common/errors.ts";
export type { Deflated, Platform } from "./common/platform.ts";
export { foldName, foldText } from "./common/text.ts";
export { counted, listed, quoted } from "./common/wording.ts";
export { moverOf } from "./copy/moverOf.ts";
export { BookEdits } from "./edits/bookEdits.ts";
export { followRows, hasRowNumbers } from "./edits/followRows.ts";
export { findRowMoves, type RowMoves } from "./edits/rowMoves.ts";
export type { SheetEdits } from "./edits/sheetEdits.ts";
export { isSteady } from "./edits/steadyResults.ts";
export { carriedMerges } from "./features/merges.ts";
export { Findings, toReport, type Finding, type Report } from "./findings/findings.ts";
export type { KindName } from "./findings/kinds/index.ts";
export type { Fix, Warning, WarningCode } from "./findings/types.ts";
export { withheldItems, type WithheldItem } from "./findings/withheldItems.ts";
export { Formula } from "./formula/formula.ts";
export { rangeList, rangesIn, rangesOf, withRanges } from "./formula/ranges.ts";
export { splitPrefix } from "./formula/reference.ts";
export { buildCopy } from "./job/buildCopy.ts";
export { columnValues, inspectSheet, inspectWorkbook } from "./job/inspect.ts";
export type { ColumnSummary, ColumnValue, SheetRows, SheetSummary, WorkbookSummary } from "./job/inspect.ts";
export { planJob, type Job, type PlannedCopy } from "./job/planJob.ts";
export type { JobOptions } from "./job/planRecipe.ts";
export { writeCopies, type Copy } from "./job/writeCopies.ts";
export { blocksOf } from "./layout/blocksOf.ts";
export type { Mover } from "./map/mover.ts";
export { ColumnReader } from "./master/columnReader.ts";
export { fromSerial, isDateSerial, toSerial } from "./master/dates.ts";
export type { Sheet } from "./master/workbook.ts";
export { describeFormat, type NumberFormat } from "./master/styles.ts";
export { CellError, sameValue, type CellValue } from "./master/values.ts";
export { readWorkbook, type Workbook } from "./master/workbook.ts";
export { encode } from "./package/bytes.ts";
export { crc32 } from "./package/zipFormat.ts";
export { writeZip } from "./package/zipWriter.ts";
export { refuseCircular } from "./plan/circularRules.ts";
export type { CellWrite, SheetPlan } from "./plan/copyPlan.ts";
export { entryFor } from "./plan/entryFor.ts";
export { writeFormulas } from "./plan/formulaWrites.ts";
export { cellAt, checkCellText } from "./plan/recipeWrites.ts";
export { countRows, type RowCount } from "./privacy/rowCounts.ts";
export { namesId } from "./privacy/search/headerWords.ts";
export { changeRecipe, type RecipeChange } from "./recipe/changes.ts";
export { followingCells } from "./recipe/formulaTemplate.ts";
export { sparingHiddenRows, visibleAmong } from "./recipe/hiddenRows.ts";
export { NUMBER_FORMATS, numberFormatCode } from "./recipe/numberFormats.ts";
export { formatRowList, parseRowList } from "./recipe/rowList.ts";
export { parseRecipe, readRecipe } from "./recipe/schema.ts";
export type * from "./recipe/types.ts";
export { supplyResults } from "./results/index.ts";
export { HeldBack, obstacles, type HandOver } from "./run/handOver.ts";
export { runJob } from "./run/runJob.ts";
export {
  applyFixes,
  toFixed,
  type Decision,
  type Fixed,
  type FixOptions,
  type Suggestion,
} from "./suggest/applyFixes.ts";
export { mainList } from "./suggest/mainList.ts";
export { rankSplitColumns, type SplitColumn } from "./suggest/splitColumns.ts";
export { quickSplit, suggestRecipe, type SplitChoice } from "./suggest/suggestRecipe.ts";
export { suggestVisibleRows } from "./suggest/visibleRows.ts";
export { CopyWriter } from "./writer/copyWriter.ts";
export { SpareBuffers } from "./writer/spareBuffers.ts";
export { readStamp } from "./writer/stamp.ts";
export * from "./send/index.ts";
