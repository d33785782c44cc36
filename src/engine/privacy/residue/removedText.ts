import type { Span } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import type { Sheet } from "../../master/sheet.ts";
import type { Review, ReviewedList } from "../../copy/feature.ts";
import { textsOf, type Texts } from "./texts.ts";

/** Flags by the number of a text. */
type TextSet = Uint8Array;

/** The texts of a sheet's data rows, and of its key columns among them. */
interface DataTexts {
  readonly all: TextSet;
  readonly keys: TextSet;
}

/** By where each list lies. The next preview mostly asks for the same. */
const knownOn = once<Sheet, Map<string, DataTexts>>(() => new Map());

/** The texts of a job's removed rows, dropped columns and deleted sheets, less those that every copy shows anyway. */
export class RemovedText {
  readonly texts: Texts;
  private readonly data: readonly DataTexts[];
  /** On a deleted sheet, and on no sheet that a reader of the copy sees. */
  private readonly deleted: TextSet;
  /** In a dropped column, and in no column that stays beside it. */
  private readonly dropped: TextSet;
  /** Worked out only once some text of the data turns up elsewhere, which in most workbooks none does. */
  private inEveryCopy: TextSet | undefined;

  constructor(private readonly job: Review) {
    const { workbook, lists, deleted } = job;
    this.texts = textsOf(workbook);
    for (const sheet of workbook.sheets) this.texts.of(sheet);
    this.data = lists.map((list) => this.dataTexts(list));
    this.dropped = this.findDropped();

    this.deleted = this.emptySet();
    for (const sheet of deleted) for (const text of this.texts.of(sheet)) this.deleted[text] = 1;
    for (const sheet of deleted.size > 0 ? workbook.sheets : []) {
      const isSeen = !deleted.has(sheet) && (!sheet.hidden || lists.some((list) => list.sheet === sheet));
      if (isSeen) for (const text of this.texts.of(sheet)) this.deleted[text] = 0;
    }
  }

  hasNumber(text: number): boolean {
    return (
      text !== 0 && (this.deleted[text] === 1 || this.dropped[text] === 1 || this.isMissing(text, "all"))
    );
  }

  has(text: string): boolean {
    return this.hasNumber(this.texts.find(text));
  }

  /** Whether a text is the key of rows that some copy lacks. */
  hasKey(text: string): boolean {
    const number = this.texts.find(text);
    return number !== 0 && this.isMissing(number, "keys");
  }

  private isMissing(text: number, among: keyof DataTexts): boolean {
    return this.data.some((texts) => texts[among][text]) && !(this.inEveryCopy ??= this.findShown())[text];
  }

  private dataTexts({ sheet, layout: { firstRow, lastRow, columns }, keyColumns }: ReviewedList): DataTexts {
    const place = JSON.stringify([firstRow, lastRow, columns, keyColumns]);
    const known = knownOn(sheet).get(place);
    if (known) return known;
    const { cells } = sheet;
    const numbers = this.texts.of(sheet);
    const [all, keys] = [this.emptySet(), this.emptySet()];
    for (let row = firstRow; row <= Math.min(lastRow, cells.lastRow); row++) {
      addRow(all, numbers, sheet, row, columns);
      for (const column of keyColumns) keys[numbers[cells.find(row, column)] ?? 0] = 1;
    }
    knownOn(sheet).set(place, { all, keys });
    return { all, keys };
  }

  private findDropped(): TextSet {
    const [dropped, kept] = [this.emptySet(), this.emptySet()];
    for (const { sheet } of this.job.lists) {
      const { columns } = this.job.commonTo(sheet);
      if (!columns.removes()) continue;
      this.texts
        .of(sheet)
        .forEach((text, cell) => ((columns.has(sheet.cells.column(cell)) ? kept : dropped)[text] = 1));
    }
    return dropped.map((flag, text) => flag & ~kept[text]!);
  }

  /** The texts that each copy has in its headers or in its own data rows. */
  private findShown(): TextSet {
    const shown = this.findInEveryShare();
    for (const { sheet, layout, common } of this.job.lists) {
      const numbers = this.texts.of(sheet);
      const add = (row: number): void => addRow(shown, numbers, sheet, row, layout.columns);
      common.forEachKept(
        { first: layout.firstRow, last: Math.min(layout.lastRow, sheet.cells.lastRow) },
        add,
      );
      common.forEachKept(
        { first: layout.headerRow, last: Math.max(layout.headers.lastRow, layout.firstRow - 1) },
        add,
      );
    }
    return shown;
  }

  private findInEveryShare(): TextSet {
    const { lists } = this.job;
    const copies = Math.max(0, ...lists.map(({ shares }) => shares?.length ?? 0));
    const found = this.emptySet();
    // How many copies in a row, from the first, have each text.
    const streaks = new Uint16Array(found.length);
    for (let copy = 0; copy < copies; copy++) {
      for (const { sheet, shares } of lists) {
        const { cells } = sheet;
        const numbers = this.texts.of(sheet);
        for (const row of shares?.[copy] ?? []) {
          for (let cell = cells.firstIn(row), end = cells.endOf(row); cell < end; cell++) {
            const text = numbers[cell]!;
            if (streaks[text] === copy && ++streaks[text] === copies) found[text] = 1;
          }
        }
      }
    }
    return found;
  }

  private emptySet(): TextSet {
    return new Uint8Array(this.texts.count + 1);
  }
}

function addRow(set: TextSet, numbers: Int32Array, { cells }: Sheet, row: number, columns: Span): void {
  for (let cell = cells.firstIn(row), end = cells.endOf(row); cell < end; cell++) {
    const column = cells.column(cell);
    if (column >= columns.first && column <= columns.last) set[numbers[cell]!] = 1;
  }
}
