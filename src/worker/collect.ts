import {
  accept,
  blocksOf,
  chooseMasterSide,
  CopyCullError,
  formatAddress,
  inspectWorkbook,
  isSteady,
  masterSides,
  memoryAfter,
  openReturned,
  reviewReturned,
  sameValue,
  writeCollected,
  writeCollectLog,
  type Accepted,
  type AcceptOptions,
  type CollectOptions,
  type CollectReview,
  type Sheet,
  type Workbook,
} from "../engine/index.ts";
import { collectedEdits } from "./collectEdits.ts";
import { toBlob } from "./copies.ts";
import { sentOptions, toRead, type SentFiles } from "./sentFiles.ts";
import type { SheetEdit } from "./sheetEdit.ts";
import { suggestId } from "./suggestId.ts";
import { text } from "./text.ts";

/** What the user has decided, by the keys of a review's items. */
export type Picked = NonNullable<AcceptOptions["items"]>;

/** The user's answers to the questions that a review asks. */
export type Replies = Pick<CollectOptions, "use" | "headers" | "places" | "again">;

export interface Comparison
  extends SentFiles, Pick<CollectOptions, "id" | "sheet" | "headerRow" | "columns"> {
  readonly returned: readonly File[];
}

export interface ShownReview extends Omit<CollectReview, "answers"> {
  /** The master has yet to remember one of the files, even if nothing of it is taken. */
  readonly hasNewFiles: boolean;
}

/** How the round stands once a collection is written. */
export type Standing = Pick<Accepted, "open" | "status">;

export interface CollectedEdits extends Standing {
  readonly edits: readonly SheetEdit[];
  /** The new value of the workbook's setting, if the master has anything new to remember. */
  readonly memory: object | undefined;
}

export interface CollectedFile extends Standing {
  readonly file: Blob;
}

/** Hears how many files are done, and answers whether to go on. */
export type OnFile = (done: number) => boolean | Promise<boolean>;

/** The master's sheet that the first readable file holds a part of, if that is clear. */
export async function matchingSheet(master: Workbook, files: readonly File[]): Promise<string | undefined> {
  for await (const file of openReturned(toRead(files), master.platform)) {
    if (!("workbook" in file)) continue;
    const sides = inspectWorkbook(master).sheets.flatMap(({ name, kind }) => {
      const id = kind === "worksheet" ? suggestId(master, { name }) : undefined;
      return id ? masterSides(master, { sheet: name, id }) : [];
    });
    try {
      return sides.length > 0 ? chooseMasterSide(sides, file.workbook).sheet.name : undefined;
    } catch (error) {
      if (error instanceof CopyCullError) return undefined;
      throw error;
    }
  }
  return undefined;
}

/** A review, with the master as it was when the review was made. */
export class Collected {
  /** What was last handed out for writing, and the master as it was before that. */
  private written: { readonly master: Workbook; readonly accepted: Accepted } | undefined;

  private constructor(
    private readonly master: Workbook,
    private readonly comparison: Comparison,
    private readonly review: CollectReview,
  ) {}

  static async compare(
    master: Workbook,
    comparison: Comparison,
    goOn: OnFile,
    replies: Replies = {},
  ): Promise<Collected> {
    const { returned, id, sheet, headerRow, columns } = comparison;
    const options = { ...(await sentOptions(master, comparison)), id, sheet, headerRow, columns, ...replies };
    let done = 0;
    const review = await reviewReturned(master, toRead(returned), options, async () => {
      if (!(await goOn(++done))) throw new Error("Cancelled.");
    });
    return new Collected(master, comparison, review);
  }

  /** Against the same state of the master, so that what the user has ticked so far means the same cells. */
  withReplies(replies: Replies): Promise<Collected> {
    return Collected.compare(this.master, this.comparison, () => true, replies);
  }

  get shown(): ShownReview {
    const { answers, ...review } = this.review;
    const hasNewFiles = answers.some(
      ({ copy, isSure, before, versions }) =>
        copy !== null && isSure && (!before || versions.some((digest) => !before.files.includes(digest))),
    );
    return { ...review, hasNewFiles };
  }

  /** The picks as writes to the open workbook, which `now` is a fresh read of. `setting` is its present memory. */
  toEdits(picked: Picked, now: Workbook, setting: unknown): CollectedEdits {
    const accepted = this.accepted(picked, now);
    const { open, status, remembered } = accepted;
    const memory = Object.keys(remembered).length > 0 ? memoryAfter(now, accepted, setting) : undefined;
    return { edits: collectedEdits(now, accepted), memory, open, status };
  }

  /** The master with the picks in it, as a new file. */
  async toFile(picked: Picked, now: Workbook): Promise<CollectedFile> {
    const accepted = this.accepted(picked, now);
    const { open, status } = accepted;
    return { file: toBlob((await writeCollected(now, accepted)).bytes), open, status };
  }

  /** Of the last `toEdits` or `toFile`. */
  async toLog(): Promise<Blob> {
    const { master, accepted } = this.written!;
    return toBlob(await writeCollectLog(master, accepted));
  }

  /** Refuses unless each row that is written in, or added to, is still as the user saw it, and under its headers. */
  private accepted(picked: Picked, now: Workbook): Accepted {
    const accepted = accept(this.review, { items: picked });
    const { edits, rows, notes } = accepted;
    const places = [
      ...edits.map(({ difference }) => difference),
      ...notes,
      ...rows.flatMap(({ into: { sheet, after }, cells: [cell] }) =>
        [after, after + 1].map((row) => ({ sheet, row: Math.max(1, row), column: cell?.column ?? 1 })),
      ),
    ];
    const checked = new Set<string>();
    for (const { sheet, row, column } of now === this.master ? [] : places) {
      const [before, after] = [this.master.worksheet(sheet), now.worksheet(sheet)];
      const isSame = (line: number): boolean => isSameRow(before, after, line);
      const headerRows = checked.has(sheet)
        ? []
        : blocksOf(before).map(({ headerRow }) => Math.max(1, headerRow));
      checked.add(sheet);
      if (![row, ...headerRows].every(isSame))
        throw new CopyCullError(text.masterChanged(formatAddress(row, column)));
    }
    this.written = { master: now, accepted };
    return accepted;
  }
}

/** Results count too: a row of formulas shows another person once the sheet that it reads is sorted. */
function isSameRow(before: Sheet, after: Sheet, row: number): boolean {
  return [...before.filledColumns(row), ...after.filledColumns(row)].every(
    (column) =>
      !before.formula(row, column) === !after.formula(row, column) &&
      (!isSteady(after, row, column) || sameValue(before.value(row, column), after.value(row, column))),
  );
}
