// Cells that more than one reader would get.
import { around, cellArea, type Area } from "../../common/address.ts";

export interface SharedCell {
  readonly row: number;
  readonly column: number;
  /** What was typed. Undefined for a formula or a total, which each copy works out for itself. */
  readonly typed: string | number | boolean | undefined;
  /** A typed amount, count, time or phone number. Dates, years and the numbers of steps are none. */
  isFigure: boolean;
}

export interface SharedRow {
  readonly row: number;
  /** From the left. */
  readonly cells: readonly SharedCell[];
}

export interface SharedBlock {
  readonly area: Area;
  /** From the top. */
  readonly rows: readonly SharedRow[];
}

export function cellsOf(rows: readonly SharedRow[]): SharedCell[] {
  return rows.flatMap(({ cells }) => cells);
}

export function areaOf(cells: readonly Pick<SharedCell, "row" | "column">[]): Area {
  return cells.map(({ row, column }) => cellArea(row, column)).reduce(around);
}

export function isTyped({ typed }: SharedCell): boolean {
  return typed !== undefined;
}

/** "Name:" asks for a value, and is none. */
export function isPrompt({ typed }: SharedCell): boolean {
  return typeof typed === "string" && /[:：]\s*$/.test(typed);
}

/** The row that heads a block's columns: its first with several cells, if those are all text. */
export function headerOf<Row extends SharedRow>(rows: readonly Row[]): Row | undefined {
  const first = rows.find(({ cells }) => cells.length > 1 && !cells.some(isPrompt));
  return first?.cells.some(({ isFigure }) => isFigure) ? undefined : first;
}
