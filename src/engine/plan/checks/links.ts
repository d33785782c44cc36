import { once } from "../../common/once.ts";
import { foldName } from "../../common/text.ts";
import type { Block } from "../../layout/block.ts";
import { feedsDropDown, isLookedUp } from "../../layout/uses.ts";
import type { Selection } from "../selection.ts";
import { areNamedAlike, rowsById, samplesOf, type ColumnSample } from "./columnSamples.ts";

/** With fewer rows, a list in which each value stands once may still be one of categories. */
const LEAST_RECORDS = 8;

/** A column of ids that ties the rows of a list to those of a split one. */
export interface Link {
  readonly leader: Selection;
  readonly leaderColumn: number;
  readonly column: number;
  /** Its rows are details of single records or keys, and no list for everyone to consult. */
  readonly isSure: boolean;
}

export function findLink(block: Block, leader: Selection): Link | undefined {
  const own = samplesOf(block);
  if (own.length < 2 || !own.some(holdsIds)) return undefined;
  // What stands beside the records may have nothing to do with them.
  const isRemark = (column: number): boolean =>
    leader.layout.block.remarks.some(({ left, right }) => column >= left && column <= right);
  const theirs = samplesOf(leader.layout.block).filter(
    (sample) => !leader.keyColumns.includes(sample.column) && !isRemark(sample.column) && holdsIds(sample),
  );
  const links = own
    .filter(holdsIds)
    .flatMap((sample) =>
      theirs.flatMap((other) => (mayMatch(sample, other) && judge(block, sample, leader, other)) || []),
    );
  return links.sort((a, b) => Number(b.isSure) - Number(a.isSure) || b.score - a.score)[0];
}

/** Texts or whole numbers. Amounts and dates tie nothing together. */
function holdsIds({ values, ids, format }: ColumnSample): boolean {
  const isPlain = !format.showsDate && !/[,.%$€£¥]/.test(format.code);
  return (
    new Set(ids).size > 1 &&
    values.every((value) => typeof value === "string" || (isPlain && Number.isInteger(value)))
  );
}

/** Told from the samples alone, since the next step reads a whole column. */
function mayMatch(a: ColumnSample, b: ColumnSample): boolean {
  if (areNamedAlike(a.names, b.names)) return true;
  const [patterns, others] = [patternsOf(a), patternsOf(b)];
  const ids = new Set(a.ids);
  return (
    b.ids.some((id) => ids.has(id) && isDistinctive(id)) ||
    [...patterns].some((pattern) => others.has(pattern))
  );
}

/** How its codes are built: "t" + "ord-0000". */
const patternsOf = once(
  ({ ids }: ColumnSample) =>
    new Set(ids.filter((id) => /^t.*\d/.test(id)).map((id) => id.replace(/\d/g, "0"))),
);

/** Small numbers and single letters turn up in any column. */
function isDistinctive(id: string): boolean {
  return id.startsWith("n") ? Math.abs(Number(id.slice(1))) >= 1000 : id.length > 2;
}

function judge(
  block: Block,
  own: ColumnSample,
  leader: Selection,
  theirs: ColumnSample,
): (Link & { score: number }) | undefined {
  const { sheet, layout, byKey } = leader;
  const index = rowsById(sheet, [theirs.column, layout.firstRow, layout.lastRow]);
  const ids = [...new Set(own.ids)];
  const found = ids.filter((id) => index.has(id));
  const share = own.ids.filter((id) => index.has(id)).length / own.ids.length;
  const isAlike =
    areNamedAlike(own.names, [...theirs.names, foldName(sheet.name)]) ||
    areNamedAlike(theirs.names, [foldName(block.sheet.name)]);
  if (found.length < 2 || share < (isAlike ? 0.5 : 0.8) || !(isAlike || found.every(isDistinctive)))
    return undefined;

  const keyOf = keysByRow(leader);
  const keysOf = (id: string): Set<number> =>
    new Set(
      index
        .rowsOf(id)
        .map((row) => keyOf[row]!)
        .filter(Boolean),
    );
  // If every copy would have every row, there is nothing to gain.
  if (byKey!.size > 1 && found.length === ids.length && found.every((id) => keysOf(id).size === byKey!.size))
    return undefined;
  const areRecords = found.filter((id) => index.rowsOf(id).length === 1).length >= found.length * 0.95;
  const isOwnUnique = ids.length === own.ids.length;
  const areOwned = found.every((id) => keysOf(id).size <= 1);
  // Small numbers that repeat on both sides are counts, whatever their header.
  if (!areRecords && !isOwnUnique && !(areOwned && found.every(isDistinctive))) return undefined;
  // Nor do a few numbers that both happen to have make a tie, unless under the very same header.
  const isSame = own.names.some((name) => theirs.names.includes(name));
  if (!areRecords && !isSame && found.every((id) => id.startsWith("n"))) return undefined;

  const column = { ...block.body, left: own.column, right: own.column };
  const isConsulted =
    isOwnUnique && (isLookedUp(block.sheet, block.body) || feedsDropDown(block.sheet, column));
  const isOneToOne = areRecords && found.length >= LEAST_RECORDS && block.sheet !== sheet;
  // Rooms 1 to 8 have nothing to do with tasks 1 to 12, though both columns are called "ID".
  const saysWhich = own.names.some((name) => name.replace(/\P{L}/gu, "").length > 3);
  const bothCountRows = countsRows(own) && countsRows(theirs) && (isOwnUnique ? !saysWhich : !isAlike);
  return {
    leader,
    leaderColumn: theirs.column,
    column: own.column,
    isSure:
      (areRecords || (areOwned && leader.keyColumns.length > 0)) &&
      !bothCountRows &&
      (!isConsulted || isOneToOne),
    score: share + Number(isAlike) + 2 * Number(areRecords) - own.column / 1000,
  };
}

/** 1, 2, 3… */
function countsRows({ values }: ColumnSample): boolean {
  return values.slice(0, 10).every((value, i) => value === i + 1);
}

/** For each row of a split list, a number that stands for its key; 0 for none. */
const keysByRow = once(({ layout, byKey }: Selection): Uint16Array => {
  const keys = new Uint16Array(layout.lastRow + 1);
  [...byKey!.values()].forEach(({ rows }, i) => rows.forEach((row) => (keys[row] = i + 1)));
  return keys;
});
