import { format } from "numfmt";
import {
  columnNumber,
  columnValues,
  CopyCullError,
  findRowMoves,
  inspectWorkbook,
  NUMBER_FORMATS,
  readRecipe,
  readWorkbook,
  suggestVisibleRows,
  supplyResults,
  writeStatusList,
  type Column,
  type ColumnSummary,
  type ColumnValue,
  type CopyStatus,
  type Finding,
  type Literal,
  type Platform,
  type Recipe,
  type Recipients,
  type RowMoves,
  type SheetRecipe,
  type SheetRows,
  type Span,
  type SplitColumn,
  type Suggestion,
  type Workbook,
  type WorkbookSummary,
} from "../engine/index.ts";
import {
  Collected,
  matchingSheet,
  type CollectedEdits,
  type CollectedFile,
  type Comparison,
  type OnFile,
  type Picked,
  type Replies,
  type ShownReview,
} from "./collect.ts";
import { createCopies, toBlob, zipFiles, type FinishedCopies, type GoOn, type NamedFile } from "./copies.ts";
import { planInPlace, type InPlacePlan } from "./inPlace.ts";
import { Jobs, type Intent } from "./jobs.ts";
import {
  inspectList,
  otherSplits,
  startingEntry,
  suggestSplits,
  type OtherSplit,
  type ListSummary,
  type Whereabouts,
} from "./lists.ts";
import { dryRun, preview, ruleExample, type Preview, type RuleExample } from "./preview.ts";
import { recipientColumns, suggestRecipients } from "./send.ts";
import type { SentFiles } from "./sentFiles.ts";
import { sentStatus } from "./sentStatus.ts";
import { viewSheet, type SheetView } from "./sheetView.ts";
import { suggestId } from "./suggestId.ts";
import { text } from "./text.ts";

export interface WorkbookFile {
  /** With its extension, unless the workbook was never saved. */
  readonly name: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

export interface Overview extends WorkbookSummary {
  /** Without its extension. */
  readonly name: string;
  /** Changes whenever the master does. */
  readonly edition: number;
}

export interface Opening extends Overview {
  /** For the sheets that were asked about, and whose rows have moved since the master was last opened. */
  readonly moves: ReadonlyMap<string, RowMoves>;
}

export type ListedValue = ColumnValue & { readonly value: Literal };

interface Opened {
  readonly file: WorkbookFile;
  readonly workbook: Workbook;
  readonly jobs: Jobs;
  readonly overview: Overview;
}

/** All that the pane can ask of the engine, about the master that it opened last. Only plain data goes in and out. */
export class Session {
  #opened: Opened | undefined;
  #collected: Collected | undefined;
  /** Counts requests for work that the user waits for, to which a dry run gives way. */
  #requests = 0;
  /** The last that the user typed. The master is read afresh for each run. */
  #password: string | undefined;
  readonly #platform: Platform;

  constructor(platform: Platform) {
    this.#platform = platform;
  }

  get #master(): Opened {
    return this.#opened!;
  }

  /** `followed` names the sheets whose rows the pane knows by their numbers. */
  async open(file: WorkbookFile, followed: readonly string[] = []): Promise<Opening> {
    this.#requests++;
    const moves = new Map<string, RowMoves>();
    if (this.#opened && isSameFile(this.#opened.file, file)) return { ...this.#opened.overview, moves };

    const workbook = await readWorkbook(file.bytes, this.#platform, this.#password);
    const summary = inspectWorkbook(workbook);
    if (!summary.sheets.some(({ kind }) => kind === "worksheet")) throw new CopyCullError(text.noSheet);
    const name = file.name.replace(/\.xl\w\w$/i, "");
    const overview = { ...summary, name, edition: this.#requests };
    for (const sheet of followed) {
      const before = this.#opened?.workbook.findSheet(sheet);
      const after = workbook.findSheet(sheet);
      const moved = before && after && findRowMoves(before, after);
      if (moved) moves.set(sheet, moved);
    }
    this.#opened = { file, workbook, overview, jobs: new Jobs(workbook, name) };
    return { ...overview, moves };
  }

  /** The master as it was last opened. */
  masterFile(): Blob {
    return new Blob([this.#master.file.bytes]);
  }

  /** For `open` to try on an encrypted file. */
  setPassword(password: string): void {
    this.#password = password;
  }

  startingEntry(where: Whereabouts): SheetRecipe {
    return startingEntry(this.#master.workbook, where);
  }

  inspectSheet(rows: SheetRows): ListSummary {
    return inspectList(this.#master.workbook, rows);
  }

  suggestSplits(rows: SheetRows): SplitColumn[] {
    return suggestSplits(this.#master.workbook, rows);
  }

  otherSplits(rows: SheetRows): OtherSplit[] {
    return otherSplits(this.#master.workbook, rows);
  }

  /** In an `in` list, the empty text picks blank cells. */
  async columnValues(rows: SheetRows, { column, letter }: ColumnSummary): Promise<ListedValue[]> {
    const { workbook } = this.#master;
    await supplyResults(workbook, { sheet: workbook.sheet(rows.name), columns: [columnNumber(letter)!] });
    return columnValues(workbook, rows, column).map((found) => ({
      ...found,
      value: found.value ?? "",
    }));
  }

  numberFormats(): { name: string; code: string; sample: string }[] {
    return Object.entries(NUMBER_FORMATS).map(([name, code]) => {
      const sample = format(
        code,
        name === "percent" ? 0.125 : /^(date|time)$/.test(name) ? 45_717.5 : 1234.5,
      );
      return { name, code, sample: sample.trim() };
    });
  }

  async readRecipe(file: Blob): Promise<Recipe> {
    const recipe = readRecipe(new Uint8Array(await file.arrayBuffer()));
    if (recipe.sheets.length === 0) throw new CopyCullError(text.noSheetInRecipe);
    return recipe;
  }

  /** The recipe that runs, and that is stored. */
  async fixedRecipe(intent: Intent): Promise<Recipe> {
    return (await this.#master.jobs.fix(intent)).recipe;
  }

  preview(intent: Intent): Promise<Preview> {
    this.#requests++;
    return preview(this.#master.jobs, intent);
  }

  dryRun(recipe: Recipe): Promise<Finding[]> {
    const requests = this.#requests;
    return dryRun(this.#master.jobs, recipe, () => requests === this.#requests);
  }

  viewSheet(recipe: Recipe, sheet: string, fileName?: string): Promise<SheetView | undefined> {
    return viewSheet(this.#master.jobs, recipe, sheet, fileName);
  }

  async ruleExample(intent: Intent, entry: number, rule: number): Promise<RuleExample | undefined> {
    const recipe = await this.fixedRecipe(intent);
    const { name } = intent.recipe.sheets[entry]!;
    return recipe.sheets[entry]?.name === name
      ? ruleExample(this.#master.jobs, recipe, entry, rule)
      : undefined;
  }

  findRecipients(intent: Intent): Promise<Recipients | undefined> {
    return suggestRecipients(this.#master.jobs, intent);
  }

  recipientColumns(recipients: Recipients): readonly ColumnSummary[] {
    return recipientColumns(this.#master.workbook, recipients);
  }

  async createCopies(recipe: Recipe, accepted: readonly string[], goOn?: GoOn): Promise<FinishedCopies> {
    return createCopies(await this.#master.jobs.plan(recipe), accepted, goOn);
  }

  /** The last row of a sheet that has anything. */
  lastUsedRow(sheet: string): number {
    return this.#master.workbook.worksheet(sheet).lastUsedRow;
  }

  suggestVisibleRows(sheet: string, hiddenInExcel: readonly Span[]): Promise<Suggestion> {
    return suggestVisibleRows(this.#master.workbook, sheet, hiddenInExcel);
  }

  zip(files: readonly NamedFile[]): Promise<Blob> {
    return zipFiles(files);
  }

  planInPlace(intent: Intent, entry: number): Promise<InPlacePlan> {
    return planInPlace(this.#master.jobs, intent, entry);
  }

  suggestId(rows: SheetRows): Column | undefined {
    return suggestId(this.#master.workbook, rows);
  }

  matchingSheet(files: readonly File[]): Promise<string | undefined> {
    return matchingSheet(this.#master.workbook, files);
  }

  sentStatus(files: SentFiles): Promise<readonly CopyStatus[]> {
    return sentStatus(this.#master.workbook, files);
  }

  async statusList(status: readonly CopyStatus[]): Promise<Blob> {
    return toBlob(await writeStatusList(status, this.#platform));
  }

  async compareReturned(comparison: Comparison, goOn: OnFile): Promise<ShownReview> {
    this.#collected = await Collected.compare(this.#master.workbook, comparison, goOn);
    return this.#collected.shown;
  }

  /** Of the latest comparison, as are the methods after it. If it fails, that comparison stays as it was. */
  async compareWithReplies(replies: Replies): Promise<ShownReview> {
    this.#collected = await this.#collected!.withReplies(replies);
    return this.#collected.shown;
  }

  collectedEdits(picks: Picked, setting?: unknown): CollectedEdits {
    return this.#collected!.toEdits(picks, this.#master.workbook, setting);
  }

  collectedFile(picks: Picked): Promise<CollectedFile> {
    return this.#collected!.toFile(picks, this.#master.workbook);
  }

  collectedLog(): Promise<Blob> {
    return this.#collected!.toLog();
  }
}

function isSameFile(a: WorkbookFile, b: WorkbookFile): boolean {
  if (a.name !== b.name || a.bytes.length !== b.bytes.length) return false;
  let at = a.bytes.length - 1;
  while (at >= 0 && a.bytes[at] === b.bytes[at]) at--;
  return at < 0;
}
