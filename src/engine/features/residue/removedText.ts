import type { Sheet } from "../../sheet/sheet.ts";
import type { Cut, Review } from "../feature.ts";
import { textsOf, type Texts } from "./texts.ts";

/** The texts of a job's removed rows and deleted sheets, less those that every copy shows anyway. */
export class RemovedText {
  readonly texts: Texts;
  /** By the number of a text: it is in a data row that some copy lacks, and in none of that copy's own. */
  private readonly ofRows: Uint8Array;
  /** It is on a deleted sheet, and on no sheet that a reader of the copy sees. */
  private readonly ofSheets: Uint8Array;
  private readonly ofKeys: Uint8Array;

  constructor({ workbook, cuts, deleted }: Review) {
    this.texts = textsOf(workbook);
    for (const sheet of workbook.sheets) this.texts.of(sheet);
    const size = this.texts.count + 1;
    [this.ofRows, this.ofSheets, this.ofKeys] = [
      new Uint8Array(size),
      new Uint8Array(size),
      new Uint8Array(size),
    ];

    for (const cut of cuts) this.addRows(cut);
    for (const cut of cuts) this.clearCommonRows(cut);
    this.clearInEveryShare(cuts);
    for (const sheet of deleted) for (const text of this.texts.of(sheet)) this.ofSheets[text] = 1;
    for (const sheet of deleted.size > 0 ? workbook.sheets : []) {
      const isSeen = !deleted.has(sheet) && (!sheet.hidden || cuts.some((cut) => cut.sheet === sheet));
      if (isSeen) for (const text of this.texts.of(sheet)) this.ofSheets[text] = 0;
    }
    this.ofRows[0] = this.ofSheets[0] = 0;
  }

  hasNumber(text: number): boolean {
    return this.ofRows[text] === 1 || this.ofSheets[text] === 1;
  }

  has(text: string): boolean {
    return this.hasNumber(this.texts.find(text));
  }

  /** Whether a text is the key of rows that some copy lacks. */
  hasKey(text: string): boolean {
    const number = this.texts.find(text);
    return this.ofKeys[number] === 1 && this.ofRows[number] === 1;
  }

  private addRows({ sheet, layout, keyColumns }: Cut): void {
    const { cells } = sheet;
    const numbers = this.texts.of(sheet);
    for (let row = layout.firstRow; row <= Math.min(layout.lastRow, cells.lastRow); row++) {
      for (let cell = cells.firstIn(row), end = cells.endOf(row); cell < end; cell++)
        this.ofRows[numbers[cell]!] = 1;
      for (const column of keyColumns) this.ofKeys[numbers[cells.find(row, column)] ?? 0] = 1;
    }
  }

  private clearCommonRows({ sheet, layout, common }: Cut): void {
    const clear = (row: number): void => this.clearRow(sheet, row);
    const last = Math.min(layout.lastRow, sheet.cells.lastRow);
    common.forEachKept({ first: layout.firstRow, last }, clear);
    common.forEachKept({ first: layout.headerRow, last: layout.headers.lastRow }, clear);
  }

  private clearRow(sheet: Sheet, row: number): void {
    const { cells } = sheet;
    const numbers = this.texts.of(sheet);
    for (let cell = cells.firstIn(row), end = cells.endOf(row); cell < end; cell++)
      this.ofRows[numbers[cell]!] = 0;
  }

  private clearInEveryShare(cuts: readonly Cut[]): void {
    const copies = Math.max(0, ...cuts.map(({ shares }) => shares?.length ?? 0));
    // How many copies in a row, from the first, have each text.
    const streaks = new Uint16Array(this.ofRows.length);
    for (let copy = 0, isAlive = true; copy < copies && isAlive; copy++) {
      isAlive = false;
      for (const { sheet, shares } of cuts) {
        const { cells } = sheet;
        const numbers = this.texts.of(sheet);
        for (const row of shares?.[copy] ?? []) {
          for (let cell = cells.firstIn(row), end = cells.endOf(row); cell < end; cell++) {
            const text = numbers[cell]!;
            if (text === 0 || streaks[text] !== copy) continue;
            isAlive = true;
            if (++streaks[text] === copies) this.ofRows[text] = 0;
          }
        }
      }
    }
  }
}
