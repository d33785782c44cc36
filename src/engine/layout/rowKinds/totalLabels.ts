// What the labels of a row say about its being a total.
import { readNumber } from "../../recipe/readings.ts";
import { totalWordIn, type TotalWord } from "../words.ts";
import { COMPARED_ROWS, type ListRows } from "./listRows.ts";

export interface Label {
  readonly column: number;
  /** Without its group's name: "total" for "North total". */
  readonly text: string;
  readonly word: TotalWord | undefined;
}

export interface TotalLabels {
  /** The row's texts, except those that only repeat what all of its records have. */
  readonly own: readonly Label[];
  readonly namesGroup: boolean;
  /** It says "Total", and at most whose: "North total", or "All teams" beside "Total". */
  readonly saysTotal: boolean;
}

/** The texts of a row by their columns, without dashes and amounts that are stored as text. */
export function textsIn(list: ListRows, row: number): { column: number; text: string }[] {
  return list.filled(row).flatMap((column) => {
    if (typeof list.sheet.value(row, column) !== "string") return [];
    const text = list.label(row, column);
    return !/[\p{L}\p{N}∑]/u.test(text) || readNumber(text) !== null ? [] : { column, text };
  });
}

/** `records` are those that the row would be the total of. */
export function labelsOf(list: ListRows, row: number, records: readonly number[]): TotalLabels {
  const names = groupNames(list, records);
  const own: Label[] = [];
  let namesGroup = false;
  for (const { column, text: whole } of textsIn(list, row)) {
    const name = names.find((other) => hasName(whole, other));
    const text = name === undefined ? whole : whole.replace(name, "").trim();
    namesGroup ||= name !== undefined;
    if (text !== "") own.push({ column, text, word: totalWordIn(text) });
  }
  const saysTotal =
    own.some(({ word }) => word === "total") && own.every(({ word }) => word === "total" || word === "whole");
  return { own, namesGroup, saysTotal };
}

/** Whether a text has a name as words of its own: "north total" has "north", and "northeast total" has not. */
export function hasName(text: string, name: string): boolean {
  const at = name === "" ? -1 : text.indexOf(name);
  if (at < 0) return false;
  const around = (text[at - 1] ?? "") + (text[at + name.length] ?? "");
  return !/[\p{L}\p{N}]/u.test(around.replace(/\p{sc=Han}/gu, ""));
}

/** The values that some records share, the longest first. A label may stand on their first row alone. */
function groupNames(list: ListRows, records: readonly number[]): string[] {
  const rows = [...records.slice(0, COMPARED_ROWS), ...records.slice(COMPARED_ROWS).slice(-COMPARED_ROWS)];
  return [...new Set([list.labelColumn, ...list.shape.textColumns])]
    .flatMap((column) => {
      const labels = new Set(rows.map((row) => list.label(row, column)).filter(Boolean));
      return labels.size === 1 ? [...labels] : [];
    })
    .sort((a, b) => b.length - a.length);
}
