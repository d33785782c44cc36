// A table that has a column for each key.
import type { Position } from "../../common/address.ts";
import type { Sheet } from "../../master/sheet.ts";
import type { Repeat } from "./claims.ts";
import type { ListIndex } from "./listIndex.ts";
import type { Passage, Value } from "./passages.ts";
import { MIN_FIGURE } from "./values.ts";

/** Keys as the headers of columns, over typed figures. */
export function findKeysAcross(sheet: Sheet, passages: readonly Passage[], index: ListIndex): Repeat[] {
  const rows = new Map<number, Value[]>();
  for (const { kind, at, values } of passages)
    if (kind === "cells") rows.set(at!.row, [...(rows.get(at!.row) ?? []), ...values]);
  const keysIn = (values: readonly Value[]): Value[] => {
    const keys = values.filter(
      ({ token }) => index.keyHits(token).length > 0 && (typeof token === "string" || token >= MIN_FIGURE),
    );
    return new Set(keys.map(({ token }) => token)).size >= 2 && keys.length * 2 >= values.length ? keys : [];
  };
  return [...rows].flatMap(([row, values]) =>
    keysIn(values).flatMap((key): Repeat[] => {
      const column = key.column!;
      const cells: Position[] = [];
      for (
        let below = row + 1;
        !sheet.isEmpty(below) && keysIn(rows.get(below) ?? []).length === 0;
        below++
      ) {
        if (rows.get(below)?.some((value) => value.column === column && value.isFigure))
          cells.push({ row: below, column });
      }
      const passage: Passage = { kind: "cells", values: [key], at: cells[0] };
      return cells.length > 0 ? [{ passage, cells, claims: [index.keyHits(key.token)] }] : [];
    }),
  );
}
