// What the pane, the command line and the library use of the engine.
export { columnLetter, columnNumber, formatAddress } from "./address.ts";
export { acceptOffer, isApplied, writeCollected } from "./collect/apply.ts";
export { reviewReturned } from "./collect/review.ts";
export type * from "./collect/types.ts";
export { draftCopy } from "./copy/draftCopy.ts";
export { writeCopies, type Copy } from "./copy/writeCopies.ts";
export { columnValues, inspectSheet, inspectWorkbook } from "./inspect.ts";
export type { ColumnSummary, ColumnValue, SheetRows, SheetSummary, WorkbookSummary } from "./inspect.ts";
export { planJob, type Job, type JobOptions, type PlannedCopy, type Tally } from "./plan/job.ts";
export { quickSplit } from "./plan/quickSplit.ts";
export type { Platform } from "./platform.ts";
export { CopyCullError, type Warning } from "./problems.ts";
export { NUMBER_FORMATS } from "./recipe/numberFormats.ts";
export { formatRowList, parseRowList } from "./recipe/rowList.ts";
export { parseRecipe, readRecipe } from "./recipe/schema.ts";
export type * from "./recipe/types.ts";
export { Warnings } from "./warnings.ts";
export { readWorkbook, type Workbook } from "./workbook.ts";
