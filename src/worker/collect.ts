import {
  accept,
  blocksOf,
  chooseMasterSide,
  CopyCullError,
  formatAddress,
  inspectWorkbook,
  isSteady,
  masterSides,
  openReturned,
  readSenderList,
  readWorkbook,
  reviewReturned,
  sameValue,
  writeCollected,
  type Accepted,
  type CollectOptions,
  type CollectReview,
  type Password,
  type ReturnedFile,
  type Sheet,
  type Workbook,
} from "../engine/index.ts";
import { collectedEdits } from "./collectEdits.ts";
import { toBlob } from "./copies.ts";
import type { SheetEdit } from "./sheetEdit.ts";
import { suggestId } from "./suggestId.ts";
import { text } from "./text.ts";

/** What the user has ticked, by places in the review's lists. An edit is a difference and one of its offers. */
export interface Picked {
  readonly edits: readonly (readonly [difference: number, offer: number])[];
  readonly rows: readonly number[];
  readonly notes: readonly number[];
}

export interface Comparison extends Omit<CollectOptions, "sent"> {
  readonly returned: readonly File[];
  readonly sent?: readonly File[];
  /** The sender's list of each batch, whose passwords are tried after `passwords`. */
  readonly lists?: readonly File[];
}

/** Hears how many files are done, and answers whether to go on. */
export type OnFile = (done: number) => boolean | Promise<boolean>;

function toRead(files: readonly File[]): ReturnedFile[] {
  return files.map((file) => ({
    name: file.name,
    modified: new Date(file.lastModified),
    read: async () => new Uint8Array(await file.arrayBuffer()),
  }));
}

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
  private constructor(
    private readonly master: Workbook,
    readonly review: CollectReview,
  ) {}

  static async compare(master: Workbook, comparison: Comparison, goOn: OnFile): Promise<Collected> {
    const { returned: files, sent, lists = [], ...options } = comparison;
    const passwords = [
      ...(options.passwords ?? []),
      ...(master.password ? [{ file: "", password: master.password }] : []),
      ...(await Promise.all(lists.map((list) => passwordsIn(list, master)))).flat(),
    ];
    let done = 0;
    const review = await reviewReturned(
      master,
      toRead(files),
      { ...options, sent: sent && toRead(sent), passwords },
      async () => {
        if (!(await goOn(++done))) throw new Error("Cancelled.");
      },
    );
    return new Collected(master, review);
  }

  /** The picks as writes to the open workbook, which `now` is a fresh read of. */
  toEdits(picked: Picked, now: Workbook): SheetEdit[] {
    return collectedEdits(now, this.accepted(picked, now));
  }

  /** The master with the picks in it, as a new file. */
  async toFile(picked: Picked, now: Workbook): Promise<Blob> {
    return toBlob((await writeCollected(now, this.accepted(picked, now))).bytes);
  }

  /** Refuses unless each row that is written in, or added to, is still as the user saw it, and under its headers. */
  private accepted(picked: Picked, now: Workbook): Accepted {
    const { differences, newRows, addedNotes } = this.review;
    const items = Object.fromEntries([
      ...picked.edits.map(([index, offer]) => [differences[index]!.key, offer] as const),
      ...picked.rows.map((index) => [newRows[index]!.key, 0] as const),
      ...picked.notes.map((index) => [addedNotes[index]!.key, 0] as const),
    ]);
    const unpicked = Object.fromEntries(differences.map(({ key }) => [key, "open"] as const));
    const accepted = accept(this.review, { items: { ...unpicked, ...items } });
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

async function passwordsIn(list: File, { platform }: Workbook): Promise<Password[]> {
  return readSenderList(await readWorkbook(new Uint8Array(await list.arrayBuffer()), platform));
}
