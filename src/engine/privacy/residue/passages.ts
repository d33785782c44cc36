// What stays in every copy, in pieces that a reader takes in as one.
import {
  contains,
  formatAddress,
  LAST_COLUMN,
  parseArea,
  type Area,
  type Position,
} from "../../common/address.ts";
import { once } from "../../common/once.ts";
import type { Sheet } from "../../master/sheet.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { areasOf, pivotsOf } from "../../pivots/model.ts";
import { isLongText, tokenAt, tokensIn, type Token } from "./values.ts";

/** How many of a sheet's cells are also read as sentences, which costs far more than comparing them whole. */
const MAX_SENTENCES = 2000;

export interface Value {
  readonly token: Token;
  /** Absent for a word in a sentence. */
  readonly column?: number;
  /** A number that is no date. */
  readonly isFigure: boolean;
}

export interface Passage {
  /** Neighbouring cells of one row; the text of one cell; a cell's note; a paragraph of a text box or a chart. */
  readonly kind: "cells" | "sentence" | "note" | "paragraph";
  readonly values: readonly Value[];
  /** Its first cell. A paragraph has none. */
  readonly at?: Position;
  readonly text?: string;
}

/** A sheet's typed cells outside some areas, row by row, and then its notes and paragraphs. */
export function passagesOn(sheet: Sheet, skipped: readonly Area[]): Passage[] {
  const { cells } = sheet;
  const passages: Passage[] = [];
  const others = [...skipped, ...calculatedAreas(sheet)];
  let sentences = 0;
  for (let row = 1; row <= cells.lastRow; row++) {
    row = firstRowOutside(sheet, others, row);
    const areas = others.filter(({ top, bottom }) => row >= top && row <= bottom);
    let values: Value[] = [];
    let lastFilled = -1;
    for (let cell = cells.firstIn(row), end = cells.endOf(row); cell < end; cell++) {
      const column = cells.column(cell);
      if (!cells.isFilled(cell) || areas.some((area) => contains(area, row, column))) continue;
      const isApart = column > lastFilled + 1;
      lastFilled = column;
      const token = isTyped(sheet, cell) ? tokenAt(sheet, cell) : undefined;
      if (token === undefined) continue;
      const isFigure = typeof token === "number" && !sheet.numberFormat(row, column).showsDate;
      // A figure belongs to the label on its left, however far that is.
      if (values.length === 0 || (isApart && !isFigure))
        passages.push({ kind: "cells", values: (values = []), at: { row, column } });
      values.push({ token, column, isFigure });
      if (!isLongText(token) || sentences++ >= MAX_SENTENCES) continue;
      const text = sheet.text(row, column);
      if (/\s/.test(text) && /[\d@]/.test(text))
        passages.push(prose("sentence", text, sheet, { row, column }));
    }
  }
  return [...passages, ...proseOn(sheet)];
}

/** Skips from a row past any area that spans all columns, as a list that loses whole rows does. */
export function firstRowOutside({ cells }: Sheet, areas: readonly Area[], from: number): number {
  const whole = areas.find(
    ({ top, left, bottom, right }) => top <= from && bottom >= from && left === 1 && right === LAST_COLUMN,
  );
  return whole ? Math.min(whole.bottom, cells.lastRow) + 1 : from;
}

/** `=120+95` is as typed as 215. */
export function isTyped({ cells }: Sheet, cell: number): boolean {
  const formula = cells.formula(cell);
  return !formula || formula.references.length + formula.functions.length === 0;
}

/** Cells that are worked out afresh for each copy, though they have no formula of their own. */
export const calculatedAreas = once((sheet: Sheet): Area[] => [
  ...sheet.arrays
    .map(({ area }) => area)
    .filter(({ top, bottom, left, right }) => top < bottom || left < right),
  ...pivotsOf(sheet.workbook)
    .tables.filter((pivot) => pivot.sheet === sheet)
    .flatMap(areasOf),
]);

/** The parts that hold a sheet's text boxes and its charts' titles. */
export function drawnParts({ part, workbook: { parts } }: Sheet): string[] {
  const drawings = part ? parts.related(part, "drawing") : [];
  const charts = drawings.flatMap((drawing) => parts.related(drawing, "chart", "chartEx"));
  return [...drawings, ...charts, ...charts.flatMap((chart) => parts.related(chart, "chartUserShapes"))];
}

/** Without the fields that show a cell. */
export function typedText(paragraph: XmlElement): string {
  return paragraph
    .children("r")
    .map(({ text }) => text)
    .join("");
}

/** "B2", "the note on B2" or "a text box". */
export function describe({ kind, at }: Passage): string {
  if (!at) return "a text box or chart";
  return (kind === "note" ? "the note on " : "") + formatAddress(at.row, at.column);
}

const proseOn = once((sheet: Sheet): Passage[] => {
  const { parts } = sheet.workbook;
  const notes = (sheet.part ? parts.related(sheet.part, "comments", "threadedComment") : [])
    .flatMap((part) => parts.xml(part).findAll("comment", "threadedComment"))
    .flatMap((note) => {
      const area = parseArea(note.get("ref") ?? "");
      return area
        ? prose("note", note.child("text")?.text ?? "", sheet, { row: area.top, column: area.left })
        : [];
    });
  const paragraphs = drawnParts(sheet).flatMap((part) => parts.xml(part).findAll("p").map(typedText));
  return [...notes, ...paragraphs.filter(Boolean).map((text) => prose("paragraph", text, sheet))];
});

function prose(kind: Passage["kind"], text: string, sheet: Sheet, at?: Position): Passage {
  const values = tokensIn(text, sheet).map((token) => ({ token, isFigure: typeof token === "number" }));
  return { kind, values, at, text };
}
