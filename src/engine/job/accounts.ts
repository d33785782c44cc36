import { dataRows } from "../plan/planCopies.ts";
import type { Selection } from "../plan/selection.ts";
import type { Key } from "../recipe/keys.ts";

/** Accounts for every row of a sheet's data: `total` is the sum of the other three. */
export interface Tally {
  readonly sheet: string;
  readonly total: number;
  readonly inCopies: number;
  readonly protected: number;
  readonly leftOut: number;
}

/** Where the rows of one list go, over all copies. */
export interface Account {
  readonly selection: Selection;
  readonly shares: readonly (readonly number[])[] | undefined;
  /** The data rows that every copy has. */
  readonly common: readonly number[];
  readonly tally: Tally;
}

export function account(selection: Selection, keys: readonly (Key | null)[]): Account {
  const { sheet, layout, protectedRows, byKey, kept } = selection;
  const shares = byKey ? keys.map((key) => dataRows(selection, key)) : [kept];
  const copiesWith = new Uint16Array(layout.lastRow + 1);
  let inCopies = 0;
  for (const rows of shares) for (const row of rows) if (copiesWith[row]!++ === 0) inCopies++;

  const common = shares[0]?.filter((row) => copiesWith[row] === shares.length) ?? [];
  const isProtected = new Set(protectedRows);
  const others = layout.otherRows.filter(
    ({ row }) => row >= layout.firstRow && row <= layout.lastRow && !isProtected.has(row),
  );
  const total = Math.max(0, layout.lastRow - layout.firstRow + 1) - others.length;
  const leftOut = total - inCopies - protectedRows.length;
  const tally = { sheet: sheet.name, total, inCopies, protected: protectedRows.length, leftOut };
  return { selection, shares: byKey ? shares : undefined, common, tally };
}
