// A recipe may name rows by number. When a read of the open workbook finds those rows elsewhere, the numbers follow.
import { followRows, hasRowNumbers, type RowMoves } from "../../engine/index.ts";
import type { Intent } from "../../worker/jobs.ts";

/** What each read found, of those that found rows moved. A read's number is the length of this list after it. */
const history: ReadonlyMap<string, RowMoves>[] = [];
let followed: readonly string[] = [];

/** Comparing two reads takes time, so only the sheets are compared of which these name rows. */
export function followRowsOf(intents: readonly Intent[]): void {
  const entries = intents.flatMap(({ recipe }) => recipe.sheets).filter(hasRowNumbers);
  followed = [...new Set(entries.map(({ name }) => name))];
}

export function followedSheets(): readonly string[] {
  return followed;
}

/** Gives the number of the read that found these. */
export function noteMoves(moves: ReadonlyMap<string, RowMoves>): number {
  if (moves.size > 0) history.push(moves);
  return history.length;
}

/** An intent whose row numbers count in the read `from`, with those of the read `to`: by default, the latest. */
export function withRowsMoved(intent: Intent, from: number, to: number = history.length): Intent {
  return history.slice(from, to).reduce(({ recipe, ...rest }, moves) => {
    const sheets = recipe.sheets.map((entry) => {
      const moved = moves.get(entry.name);
      return moved ? followRows(entry, moved) : entry;
    });
    return { ...rest, recipe: { ...recipe, sheets } };
  }, intent);
}
