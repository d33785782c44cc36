import { once } from "../../common/once.ts";
import type { Formula } from "../../formula/formula.ts";
import { CellError, type CellValue } from "../../master/values.ts";
import type { Reason } from "../reasons.ts";
import { isDamaged, isSame } from "./damage.ts";
import { hasLinkTo, isSameLink, isWebLink, linkAt } from "./links.ts";
import type { SideColumn } from "./sideColumn.ts";

/** What was typed into a cell: a value to take, or the reason why there is none. */
export type Edit =
  | { readonly value: CellValue; readonly link?: string | undefined; readonly reason?: undefined }
  | { readonly reason: Reason };

/** A formula without its references, which sorting and inserting change, and without what programs spell otherwise. */
export const outlineOf = once(({ pieces }: Formula): string =>
  pieces
    .map((piece) => (typeof piece === "string" ? piece : "@"))
    .join("")
    .toUpperCase()
    .replace(/\s|_XL\w+\.|(?<=TRUE|FALSE)\(\)/g, ""),
);

/** How a cell differs from what it was, if it does. */
export function editBetween(
  before: SideColumn,
  beforeRow: number,
  after: SideColumn,
  afterRow: number,
): Edit | undefined {
  const [old, value] = [before.result(beforeRow), after.result(afterRow)];
  if (value !== undefined && isSame(old, value)) {
    const link = value === null || before.isCalculated(beforeRow) ? undefined : linkAt(after, afterRow);
    // Some programs sort rows and leave their links behind, and others rewrite the paths of files.
    const isNew = link !== undefined && isWebLink(link) && !hasLinkTo(before.sheet, link);
    return isNew ? { value, link } : undefined;
  }
  if (before.isCalculated(beforeRow) && after.isCalculated(afterRow)) {
    const [a, b] = [before.formula(beforeRow), after.formula(afterRow)];
    if (!a || !b || outlineOf(a) === outlineOf(b)) return undefined;
  }
  const edit = typedIn(after, afterRow);
  const isDamage =
    !edit.reason &&
    old !== undefined &&
    isDamaged(old, edit.value, before.numberFormat(beforeRow), before.masterIs1904);
  if (isDamage) return { reason: "damaged" };
  return edit.reason || !isSameLink(edit.link, linkAt(before, beforeRow)) ? edit : { value: edit.value };
}

/** A formula counts as its result. */
export function typedIn(column: SideColumn, row: number): Edit {
  if (column.isRich(row)) return { reason: "picture" };
  const value = column.result(row);
  const hasFailed = value === undefined || (value instanceof CellError && column.isCalculated(row));
  return hasFailed
    ? { reason: "noResult" }
    : { value, link: value === null ? undefined : linkAt(column, row) };
}
