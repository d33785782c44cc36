// Where the words and numbers of the shared content stand in the lists. It holds only what was asked for.
import type { ReviewedList } from "../../copy/feature.ts";
import type { Formula } from "../../formula/formula.ts";
import { CellType } from "../../master/sheetIndex.ts";
import type { Result } from "../../master/values.ts";
import { readDay } from "../../recipe/readings.ts";
import { comparable, readingsOf } from "./figures.ts";
import type { RecordColumn } from "./recordColumns.ts";
import { foldWord, wordsOf, type Vocabulary } from "./words.ts";

/** A longer text is no name. */
export const MOST_WORDS = 40;
/** A figure that more rows have points at none of them. */
export const MOST_ROWS = 5;

/** What people type where a name is missing, and what any report may say. */
const NO_NAME =
  /^(n a|na|tb[acd]|none|null|unknown|other|others|all|total|yes|no|ok|true|false|new|open|test|misc|blank)$/;

/** The rows in which one column has a value. */
export interface Hit {
  readonly column: RecordColumn;
  readonly rows: number[];
}

export interface Wanted {
  readonly words: Vocabulary;
  /** As `comparable` gives them. */
  readonly numbers: ReadonlySet<number>;
}

/** What has been read of one column so far. */
interface ColumnReading {
  readonly source: RecordColumn;
  /** For each text that may come again. */
  readonly meanings: Map<string, string | number[]>;
  sum: number;
}

export class RecordIndex {
  /** By `phraseOf` the value. */
  readonly names = new Map<string, Hit[]>();
  /** Ids and keys that are numbers. */
  readonly ids = new Map<number, Hit[]>();
  readonly figures = new Map<number, Hit[]>();
  /** The sums of whole columns. */
  readonly totals = new Set<number>();
  /** How many figures the lists have. The more there are, the likelier a number is among them by chance. */
  figureCount = 0;

  constructor(
    columns: readonly RecordColumn[],
    private readonly wanted: Wanted,
  ) {
    const isSearched = ({ kind, hasNumberIds, hasFigures }: RecordColumn): boolean =>
      kind !== undefined || (wanted.numbers.size > 0 && (hasNumberIds || hasFigures));
    for (const list of new Set(columns.map((column) => column.list)))
      this.read(
        list,
        columns.filter((column) => column.list === list && isSearched(column)),
      );
  }

  /** Row by row, which is the order of the cells in memory. */
  private read({ sheet, layout, protectedRows }: ReviewedList, columns: readonly RecordColumn[]): void {
    const { cells } = sheet;
    const wantsNumbers = this.wanted.numbers.size > 0;
    const skipped = new Set([...layout.otherRows.map(({ row }) => row), ...protectedRows]);
    const mayHaveText = this.wanted.words.cellTest(sheet);
    const wantsSurnames = this.wanted.words.surnames.size > 0;
    const readings = columns.map((source): ColumnReading => ({ source, meanings: new Map(), sum: 0 }));

    for (let row = layout.firstRow, last = Math.min(layout.lastRow, cells.lastRow); row <= last; row++) {
      if (skipped.size > 0 && skipped.has(row)) continue;
      for (const reading of readings) {
        const cell = cells.find(row, reading.source.column);
        if (cell < 0) continue;
        const { kind, hasNumbersAsText, hasPeople } = reading.source;
        if (wantsSurnames && hasPeople) this.addShortNames(cells.value(cell), reading.source, row);
        const isWanted =
          cells.type(cell) === CellType.number
            ? wantsNumbers
            : hasNumbersAsText || (kind !== undefined && mayHaveText(cell));
        if (isWanted) this.addCell(reading, cell, row);
      }
    }
    for (const reading of readings)
      if (reading.source.hasFigures && wantsNumbers) this.totals.add(comparable(reading.sum));
  }

  private addCell(reading: ColumnReading, cell: number, row: number): void {
    const { source, meanings } = reading;
    const { cells } = source.list.sheet;
    const value = cells.value(cell);
    if (typeof value === "number") {
      reading.sum += value;
      this.addNumber(value, source, row);
    } else if (typeof value === "string") {
      const meaning = meanings.get(value) ?? this.meaningOf(value, source);
      if (!source.isDistinct) meanings.set(value, meaning);
      if (typeof meaning !== "string") for (const number of meaning) this.addNumber(number, source, row);
      else if (source.kind === "key" || !isSpelledBy(cells.formula(cell), value))
        addHit(this.names, meaning, source, row);
    }
  }

  /** "Ms Quill" and "A. Quill" may both be Ada Quill, or "Quill, Ada". */
  private addShortNames(name: Result, source: RecordColumn, row: number): void {
    if (typeof name !== "string" || /[@\d]/.test(name)) return;
    const words = wordsOf(name.split(",").reverse().join(" ")).map(foldWord);
    for (const phrase of (words.length > 1 && this.wanted.words.surnames.get(words.at(-1) ?? "")) || []) {
      const [title = ""] = phrase.split(" ");
      if (title.length > 1 || words[0]?.startsWith(title)) addHit(this.names, phrase, source, row);
    }
  }

  /** A text as the name that it is looked up by, or else as the numbers that it may stand for. */
  private meaningOf(text: string, { kind, list }: RecordColumn): string | number[] {
    const isCode = /^\s*(0\d|\d{16})/.test(text);
    const numbers = isCode ? [] : readingsOf(text);
    if (numbers.length > 0 || !kind) return numbers;
    const words = wordsOf(text).map(foldWord);
    const phrase = words.join(" ");
    if (words.length === 0 || words.length > MOST_WORDS || !this.wanted.words.hasAll(words)) return [];
    if (kind === "key") return phrase;
    const isMoment = /^\d\d?:\d\d/.test(text) || readDay(text, list.sheet.workbook.date1904) !== null;
    return isMoment || NO_NAME.test(phrase) ? [] : phrase;
  }

  private addNumber(value: number, source: RecordColumn, row: number): void {
    if (source.hasFigures) this.figureCount++;
    const number = comparable(value);
    if (!this.wanted.numbers.has(number)) return;
    if (source.hasNumberIds) addHit(this.ids, number, source, row);
    else if (source.hasFigures) addHit(this.figures, number, source, row);
  }
}

/** "Not found" is the word of a formula that says so, and no record's name. */
function isSpelledBy(formula: Formula | undefined, result: string): boolean {
  return !!formula?.pieces.some((piece) => typeof piece === "string" && piece.includes(`"${result}"`));
}

function addHit<Value>(index: Map<Value, Hit[]>, value: Value, column: RecordColumn, row: number): void {
  const hits = index.get(value) ?? [];
  const last = hits.at(-1);
  if (last?.column === column) last.rows.push(row);
  else hits.push({ column, rows: [row] });
  index.set(value, hits);
}
