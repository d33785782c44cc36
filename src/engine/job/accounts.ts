import { dataRows } from "../plan/planCopies.ts";
import type { Selection } from "../plan/selection.ts";
import type { Key } from "../recipe/keys.ts";

/** Where the rows of one list go, over all copies. */
export interface Account {
  readonly selection: Selection;
  readonly shares: readonly (readonly number[])[] | undefined;
  /** The data rows that every copy has. */
  readonly common: readonly number[];
}

export function account(selection: Selection, keys: readonly (Key | null)[]): Account {
  const { layout, byKey, kept } = selection;
  if (!byKey) return { selection, shares: undefined, common: kept };
  const shares = keys.map((key) => dataRows(selection, key));
  const copiesWith = new Uint16Array(layout.lastRow + 1);
  for (const rows of shares) for (const row of rows) copiesWith[row]!++;
  const common = shares[0]?.filter((row) => copiesWith[row] === shares.length) ?? [];
  return { selection, shares, common };
}
