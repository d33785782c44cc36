// The package's public face. Everything here is kept from release to release.
export type { Copy } from "../engine/copy/writeCopies.ts";
export type { JobOptions } from "../engine/plan/job.ts";
export { CopyCullError, type Warning, type WarningCode } from "../engine/problems.ts";
export type {
  Comparison,
  Condition,
  FormulaRule,
  Recipe,
  SheetRecipe,
  SplitBy,
} from "../engine/recipe/types.ts";
export { openWorkbook, type Book } from "./book.ts";
export { runRecipe } from "./runRecipe.ts";
export type { StagedSheet } from "./stagedSheet.ts";
export type * from "./types.ts";
