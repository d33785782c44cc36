// Finds values in the lists that a job cuts.
import type { Area } from "../../common/address.ts";
import type { Sheet } from "../../master/sheet.ts";
import { CellType } from "../../master/sheetIndex.ts";
import { textsOf } from "./texts.ts";
import {
  isLongText,
  MIN_FIGURE,
  plainToken,
  significantDigits,
  textToken,
  tokenAt,
  type Token,
} from "./values.ts";

/** A list as the search needs to know it, which does not depend on who gets which rows. */
export interface SearchedList {
  /** Its number among the job's lists. */
  readonly entry: number;
  readonly sheet: Sheet;
  readonly body: Area;
  readonly headerRows: readonly number[];
  /** Those among its rows that are no data. */
  readonly otherRows: readonly number[];
  readonly losesRows: boolean;
  readonly keyColumns: readonly number[];
  /** Without the key columns, whose values are no secret from their own copies. */
  readonly droppedColumns: readonly number[];
}

/** The rows in which one column of a list has a value. */
export interface Hit {
  readonly list: SearchedList;
  readonly column: number;
  readonly rows: readonly number[];
}

/** How many rows show whether a column's values differ from row to row. */
const SAMPLE = 500;

/** Against a number's being a column's sum by chance. */
const ODDS = 20;

/** Built in one pass, for just the values that are wanted. */
export class ListIndex {
  private readonly hits = new Map<Token, (Hit & { rows: number[] })[]>();
  private readonly headers = new Set<Token | undefined>();
  private readonly totals = new Set<number>();
  private readonly distinct = new Map<string, boolean>();
  private readonly wantedFigures: number;
  private figureCount = 0;

  constructor(lists: readonly SearchedList[], wanted: ReadonlySet<Token>) {
    this.wantedFigures = [...wanted].filter((token) => typeof token === "number").length;
    for (const list of lists) this.read(list, wanted);
  }

  /** A header's text says nothing of a row. */
  hitsOf(token: Token): readonly Hit[] {
    return (!this.headers.has(token) && this.hits.get(token)) || [];
  }

  /** Where a value is the key of rows that some copy lacks. */
  keyHits(token: Token): Hit[] {
    return this.hitsOf(token).filter(
      ({ list, column }) => list.losesRows && list.keyColumns.includes(column),
    );
  }

  /** Whether a number is the sum of a whole column. The more numbers are looked for, the more digits that takes. */
  isTotal(number: number): boolean {
    const digits = significantDigits(number);
    const isRare =
      digits >= 4 || (Math.abs(number) > MIN_FIGURE && 10 ** digits >= this.wantedFigures * ODDS);
    return isRare && this.totals.has(rounded(number));
  }

  /** Whether a number has so many digits that the lists would hardly have it by chance. */
  isTelling(number: number): boolean {
    const digits = significantDigits(number);
    // 0.3333 and its like come of dividing small numbers.
    return digits >= 5 && 10 ** digits >= this.figureCount * 1000 && !isSimpleFraction(number);
  }

  /** Whether a column has another value in nearly every row, as ids and names do. */
  isDistinct({ list: { entry, sheet, body }, column }: Hit): boolean {
    const key = `${entry} ${column}`;
    if (!this.distinct.has(key)) {
      const rows = Array.from(
        { length: Math.min(SAMPLE, body.bottom - body.top + 1) },
        (_, i) => body.top + i,
      );
      const tokens = rows.flatMap((row) => tokenAt(sheet, sheet.cells.find(row, column)) ?? []);
      this.distinct.set(key, tokens.length > 1 && new Set(tokens).size >= tokens.length * 0.9);
    }
    return this.distinct.get(key)!;
  }

  private read(list: SearchedList, wanted: ReadonlySet<Token>): void {
    const { sheet, body } = list;
    const { cells } = sheet;
    const texts = textsOf(sheet.workbook);
    const numbers = texts.of(sheet);
    const wantsText = new Uint8Array(texts.count + 1);
    for (const token of wanted) if (isLongText(token)) wantsText[Number(token.slice(1))] = 1;
    const wantsOthers = [...wanted].some((token) => !isLongText(token));
    const wantsNumbers = this.wantedFigures > 0;
    for (const row of list.headerRows)
      for (let cell = cells.firstIn(row); cell < cells.endOf(row); cell++)
        this.headers.add(tokenAt(sheet, cell));

    const sums: number[] = [];
    const otherRows = new Set(list.otherRows);
    for (let row = body.top; row <= body.bottom; row++) {
      for (let cell = cells.firstIn(row), end = cells.endOf(row); cell < end; cell++) {
        const text = numbers[cell]!;
        if (text ? !wantsText[text] : cells.type(cell) === CellType.number ? !wantsNumbers : !wantsOthers)
          continue;
        const column = cells.column(cell);
        const token = text ? textToken(text) : plainToken(cells.value(cell));
        if (token === undefined || column < body.left || column > body.right) continue;
        if (typeof token === "number" && !otherRows.has(row)) {
          sums[column] = (sums[column] ?? 0) + token;
          this.figureCount++;
        }
        if (wanted.has(token)) this.add(token, list, column, row);
      }
    }
    sums.forEach((sum, column) => {
      if (list.losesRows || list.droppedColumns.includes(column)) this.totals.add(rounded(sum));
    });
  }

  private add(token: Token, list: SearchedList, column: number, row: number): void {
    const hits = this.hits.get(token) ?? [];
    const hit = hits.find((other) => other.list === list && other.column === column);
    if (hit) hit.rows.push(row);
    else this.hits.set(token, [...hits, { list, column, rows: [row] }]);
  }
}

export function countRows(hits: readonly Hit[]): number {
  return Math.max(0, ...hits.map(({ rows }) => rows.length));
}

export function textOf({ list, column, rows }: Hit): string {
  return list.sheet.text(rows[0]!, column).trim();
}

/** To cents, as a total is typed. */
export function rounded(number: number): number {
  return Math.round(number * 100) / 100;
}

function isSimpleFraction(number: number): boolean {
  const scaled = number * 2520;
  return Math.abs(number) < 10 && Math.abs(scaled - Math.round(scaled)) < 1e-6;
}
