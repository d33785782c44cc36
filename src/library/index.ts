// The package's public face. Everything here is kept from release to release.
export {
  CopyCullError,
  PasswordError,
  type Comparison,
  type Condition,
  type Copy,
  type Fixed,
  type FormulaRule,
  type JobOptions,
  type MailDraft,
  type Recipe,
  type SheetRecipe,
  type SplitBy,
  type SplitChoice,
  type Warning,
  type WarningCode,
} from "../engine/index.ts";
export { openWorkbook, type Book } from "./book.ts";
export { prepareMailing, type Mailing } from "./prepareMailing.ts";
export { collectCopies, type CollectCopiesOptions, type Collected, type NamedFile } from "./collectCopies.ts";
export { runRecipe } from "./runRecipe.ts";
export type { StagedSheet } from "./stagedSheet.ts";
export { suggestRecipe, type SuggestedRecipe } from "./suggestRecipe.ts";
export type * from "./types.ts";
