import { foldName } from "../../common/text.ts";
import type { Block } from "../../layout/block.ts";
import { feedsDropDown } from "../../layout/uses.ts";
import { keyPart } from "../../recipe/keys.ts";
import { partsOf } from "../rowKeys.ts";
import type { Selection } from "../selection.ts";
import { areNamedAlike, rowsById, samplesOf, type ColumnSample } from "./columnSamples.ts";

/** Under another header, so many of a column's cells must be keys. */
const LEAST_SHARE = 0.6;

/** The columns of a list that hold the keys by which another is split, under the same headers or others. */
export function findKeyColumns(block: Block, leader: Selection): number[] | undefined {
  const columns = leader.keyColumns.map((column) => findKeyColumn(block, leader, column));
  if (columns.length === 0 || !columns.every((found) => found !== undefined)) return undefined;
  return isPlainList(block, columns) ? undefined : columns.map(({ column }) => column);
}

function findKeyColumn(
  block: Block,
  { sheet, entry, layout }: Selection,
  keyColumn: number,
): ColumnSample | undefined {
  const names = layout.headers.list.find(({ column }) => column === keyColumn)?.names.map(foldName) ?? [];
  const keys = rowsById(sheet, [keyColumn, layout.firstRow, layout.lastRow]);
  // "North total" stands in the key's column too, and is no key.
  const totals = new Set(layout.guesses.others.flatMap(({ row, kind }) => (/totals$/.test(kind) ? row : [])));
  const hasRecords = (id: string): boolean =>
    keys.has(id) && (totals.size === 0 || keys.rowsOf(id).some((row) => !totals.has(row)));
  const isKey = ({ ids, values }: ColumnSample, i: number): boolean => {
    const value = values[i];
    const parts = typeof value === "string" && entry.separators ? partsOf(value, entry.separators) : [];
    return hasRecords(ids[i]!) || parts.some((part) => keys.has(keyPart(part, part, false).id));
  };

  // A sheet with the same columns holds the same kind of rows, even if of other keys.
  const headers = new Set(layout.headers.list.flatMap((header) => header.names.map(foldName)));
  const isTwin =
    samplesOf(block).filter((sample) => sample.names.some((name) => headers.has(name))).length >=
    Math.max(3, layout.headers.list.length * 0.75);

  const scored = samplesOf(block).flatMap((sample) => {
    const isSame = sample.names.some((name) => names.includes(name));
    if (entry.period) return isSame && sample.format.showsDate ? { sample, score: 1 } : [];
    const found = sample.ids.filter((_, i) => isKey(sample, i));
    const share = found.length / sample.ids.length;
    if (isSame && (isTwin || share >= LEAST_SHARE || found.some((id) => id.startsWith("t"))))
      return { sample, score: 2 + (share || 0) };
    const isTelling = found.some(tellsOfKey);
    const isAlike = areNamedAlike(names, sample.names);
    const isLikely =
      share >= LEAST_SHARE &&
      ((isAlike && sample.values.every((value) => typeof value !== "number" || Number.isInteger(value))) ||
        (isTelling && new Set(found).size >= 2));
    return isLikely ? { sample, score: Number(isAlike) + share } : [];
  });
  return scored.sort((a, b) => b.score - a.score)[0]?.sample;
}

/** Small numbers, years, and letters such as Y and N mean something else in every column. */
function tellsOfKey(id: string): boolean {
  if (id.startsWith("n")) return /^n(?!(19|20)\d\d$)\d{4,}$/.test(id);
  return id.startsWith("t") && !/^t(.|yes|no|true|false|n\/a)$/.test(id);
}

/** Whether it only names the keys, or feeds a drop-down with them and has no figures of theirs. */
function isPlainList(block: Block, keyColumns: readonly ColumnSample[]): boolean {
  const { sheet, body } = block;
  const isOffered = ({ column }: ColumnSample): boolean =>
    feedsDropDown(sheet, { ...body, left: column, right: column });
  const key = keyColumns[0]!;
  const others = samplesOf(block).filter((sample) => !keyColumns.includes(sample));
  const areFigures = (other: ColumnSample): boolean =>
    other.ids.length === key.ids.length &&
    other.values.some((value) => typeof value === "number") &&
    !isOffered(other);
  return others.length === 0 || (isOffered(key) && !others.some(areFigures));
}
