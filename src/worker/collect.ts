import {
  acceptOffer,
  chooseMasterSide,
  CopyCullError,
  inspectWorkbook,
  masterSides,
  openReturned,
  reviewReturned,
  sameValue,
  writeCollected,
  type CellEdit,
  type CollectOptions,
  type CollectReview,
  type ReturnedFile,
  type Workbook,
} from "../engine/index.ts";
import { toBlob } from "./copies.ts";
import type { SheetEdit } from "./sheetEdit.ts";
import { suggestId } from "./suggestId.ts";
import { text } from "./text.ts";

/** An accepted value, by its place in the review's differences and in that difference's offers. */
export type Accepted = readonly [difference: number, offer: number];

/** Hears how many files are done, and answers whether to go on. */
export type OnFile = (done: number) => boolean | Promise<boolean>;

function returned(files: readonly File[]): ReturnedFile[] {
  return files.map((file) => ({
    name: file.name,
    read: async () => new Uint8Array(await file.arrayBuffer()),
  }));
}

/** The master's sheet that the first readable file holds a part of, if that is clear. */
export async function matchingSheet(master: Workbook, files: readonly File[]): Promise<string | undefined> {
  for await (const file of openReturned(returned(files), master.platform)) {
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
  private constructor(
    private readonly master: Workbook,
    readonly review: CollectReview,
  ) {}

  static async compare(
    master: Workbook,
    files: readonly File[],
    options: CollectOptions,
    goOn: OnFile,
  ): Promise<Collected> {
    let done = 0;
    const review = await reviewReturned(master, returned(files), options, async () => {
      if (!(await goOn(++done))) throw new Error("Cancelled.");
    });
    return new Collected(master, review);
  }

  /** The picks as writes to the open workbook, which `now` is a fresh read of. */
  toEdit(picks: readonly Accepted[], now: Workbook): SheetEdit {
    const cells = this.edits(picks, now).map(({ row, column, value, isError, numberFormat }) => ({
      row,
      column,
      numberFormat,
      // Typed without an apostrophe, an error's code is the error.
      content: isError ? { formula: String(value) } : { value },
    }));
    return { sheet: this.review.sheet, deleteRows: [], cells };
  }

  /** The master with the picks in it, as a new file. */
  async toFile(picks: readonly Accepted[], now: Workbook): Promise<Blob> {
    return toBlob((await writeCollected(now, this.review.sheet, this.edits(picks, now))).bytes);
  }

  /** Refuses unless each cell still has the id, the header and the value that the user saw. */
  private edits(picks: readonly Accepted[], now: Workbook): CellEdit[] {
    const { sheet, differences, headerRow, idColumn } = this.review;
    const [before, after] = [this.master.worksheet(sheet), now.worksheet(sheet)];
    const same = (row: number, column: number): boolean =>
      sameValue(before.value(row, column), after.value(row, column));

    return picks.map(([index, offer]) => {
      const difference = differences[index]!;
      const { row, column, address } = difference;
      if (
        same(row, idColumn) &&
        same(headerRow, column) &&
        same(row, column) &&
        !after.formula(row, column)
      ) {
        return acceptOffer(difference, difference.offers[offer]!);
      }
      throw new CopyCullError(text.masterChanged(address));
    });
  }
}
