export const LAST_ROW = 1_048_576;
export const LAST_COLUMN = 16_384;

/** Rows and columns count from 1 throughout the engine. */
export interface Position {
  readonly row: number;
  readonly column: number;
}

/** Some rows, or some columns, that follow each other. */
export interface Span {
  readonly first: number;
  readonly last: number;
}

export interface Area {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export const WHOLE_SHEET: Area = { top: 1, left: 1, bottom: LAST_ROW, right: LAST_COLUMN };

const knownLetters: string[] = [];

/** 1 → "A", 28 → "AB". */
export function columnLetter(column: number): string {
  if (column < 1) return "";
  return (knownLetters[column] ??=
    columnLetter(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26)));
}

/** "AB" → 28, or null if no column has those letters. */
export function columnNumber(letters: string): number | null {
  if (!/^[a-z]{1,3}$/i.test(letters)) return null;
  let column = 0;
  for (let i = 0; i < letters.length; i++) column = column * 26 + (letters.charCodeAt(i) & 31);
  return column <= LAST_COLUMN ? column : null;
}

export function formatAddress(row: number, column: number): string {
  return columnLetter(column) + row;
}

/** "B2" or "$B$2" → its position, or null if it names no cell. */
export function parseAddress(text: string): Position | null {
  const [, letters = "", digits] = /^\$?([a-z]+)\$?(\d+)$/i.exec(text) ?? [];
  const column = columnNumber(letters);
  const row = Number(digits);
  return column && row >= 1 && row <= LAST_ROW ? { row, column } : null;
}

/** Reads "B2", "B2:C9", "B:C" and "2:9". */
export function parseArea(text: string): Area | null {
  const [from = "", to = from] = text.trim().split(":");
  const corner = (part: string, column: string, row: number): Position | null =>
    parseAddress(part) ??
    (text.includes(":") ? (parseAddress(part + row) ?? parseAddress(column + part)) : null);
  const a = corner(from, "A", 1);
  const b = corner(to, "XFD", LAST_ROW);
  if (!a || !b) return null;
  return {
    top: Math.min(a.row, b.row),
    left: Math.min(a.column, b.column),
    bottom: Math.max(a.row, b.row),
    right: Math.max(a.column, b.column),
  };
}

export function formatArea(area: Area): string {
  const corner = formatAddress(area.top, area.left);
  return isOneCell(area) ? corner : `${corner}:${formatAddress(area.bottom, area.right)}`;
}

/** Reads a list of ranges with spaces between them, as in `sqref`. */
export function parseAreas(text: string): Area[] {
  return text.split(/\s+/).flatMap((part) => parseArea(part) ?? []);
}

export function formatAreas(areas: readonly Area[]): string {
  return areas.map(formatArea).join(" ");
}

export function cellArea(row: number, column: number): Area {
  return { top: row, left: column, bottom: row, right: column };
}

export function isOneCell(area: Area): boolean {
  return area.top === area.bottom && area.left === area.right;
}

export function contains(area: Area, row: number, column: number): boolean {
  return row >= area.top && row <= area.bottom && column >= area.left && column <= area.right;
}

export function overlaps(a: Area, b: Area): boolean {
  return a.top <= b.bottom && b.top <= a.bottom && a.left <= b.right && b.left <= a.right;
}

export function rowsOf(area: Area): Span {
  return { first: area.top, last: area.bottom };
}

export function columnsOf(area: Area): Span {
  return { first: area.left, last: area.right };
}

export function spannedArea(rows: Span, columns: Span): Area {
  return { top: rows.first, left: columns.first, bottom: rows.last, right: columns.last };
}

export function sameArea(a: Area, b: Area): boolean {
  return a.top === b.top && a.left === b.left && a.bottom === b.bottom && a.right === b.right;
}

/** The cells that two areas share, if any. */
export function intersection(a: Area, b: Area): Area | null {
  if (!overlaps(a, b)) return null;
  return {
    top: Math.max(a.top, b.top),
    left: Math.max(a.left, b.left),
    bottom: Math.min(a.bottom, b.bottom),
    right: Math.min(a.right, b.right),
  };
}

/** The smallest area that holds two others. */
export function around(a: Area, b: Area): Area {
  return {
    top: Math.min(a.top, b.top),
    left: Math.min(a.left, b.left),
    bottom: Math.max(a.bottom, b.bottom),
    right: Math.max(a.right, b.right),
  };
}

export function* rowsIn(spans: Iterable<Span>): Generator<number> {
  for (const { first, last } of spans) for (let row = first; row <= last; row++) yield row;
}

/** The same rows in ascending spans that do not touch. */
export function joinSpans(spans: readonly Span[]): Span[] {
  const joined: Span[] = [];
  for (const span of [...spans].sort((a, b) => a.first - b.first)) {
    const above = joined.at(-1);
    if (!above || span.first > above.last + 1) joined.push(span);
    else joined[joined.length - 1] = { first: above.first, last: Math.max(above.last, span.last) };
  }
  return joined;
}

/** Some spans, less some ascending rows. */
export function withoutRows(spans: readonly Span[], rows: readonly number[]): Span[] {
  return spans.flatMap(({ first, last }) => {
    const ends = [first - 1, ...rows.filter((row) => row >= first && row <= last), last + 1];
    return ends
      .slice(1)
      .flatMap((end, i) => (end - ends[i]! > 1 ? { first: ends[i]! + 1, last: end - 1 } : []));
  });
}

/** A quick test of whether a row is in one of some spans. It costs nothing for the rows between them. */
export function rowTest(spans: readonly Span[]): (row: number) => boolean {
  const joined = joinSpans(spans);
  return (row) => {
    let low = 0;
    let high = joined.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (joined[middle]!.last < row) low = middle + 1;
      else high = middle;
    }
    return low < joined.length && joined[low]!.first <= row;
  };
}
