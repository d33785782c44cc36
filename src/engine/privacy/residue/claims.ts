// Whose data a passage repeats.
import type { Position } from "../../common/address.ts";
import type { Hit } from "./listIndex.ts";
import type { Passage } from "./passages.ts";

/** A reader who has any of these rows learns nothing new. Of an empty claim, everybody does. */
export type Claim = readonly Hit[];

export interface Repeat {
  readonly passage: Passage;
  /** The typed cells that give it away. */
  readonly cells: readonly Position[];
  /** A copy may keep it only if it meets them all. */
  readonly claims: readonly Claim[];
}

export const NOBODY: Claim = [];

/** A list that keeps all its rows gives nothing away, except in the columns that it loses. */
export function claimOf(hits: readonly Hit[]): Claim[] {
  const kept = hits.filter(({ list, column }) => list.losesRows && !list.droppedColumns.includes(column));
  return kept.length > 0 ? [kept] : hits.some((hit) => isDroppedOnly(hits, hit)) ? [NOBODY] : [];
}

/** Whether a value stands in a list only in columns that are dropped. */
export function isDroppedOnly(hits: readonly Hit[], { list }: Hit): boolean {
  return hits.every((hit) => hit.list !== list || list.droppedColumns.includes(hit.column));
}
