// What a condition does to a list beyond choosing its rows.
import type { Findings } from "../../findings/findings.ts";
import type { InList } from "../../findings/kinds/listPlaces.ts";
import { labelColumns, recordsOf } from "../groupLabels.ts";
import { meansAbove } from "../rowKeys.ts";
import type { Selection } from "../selection.ts";

/** A mistyped value, such as Region = "Nroth", keeps no row. */
export function checkAnyRowKept(
  list: Selection,
  place: InList,
  findings: Findings,
  staysMaster: boolean,
): void {
  const { sheet, entry, layout, kept, protectedRows } = list;
  if (!entry.keep || kept.some((row) => !sheet.isEmpty(row, layout.columns))) return;
  // That a second list has no row showing is no slip.
  if (!staysMaster && "exceptHidden" in entry.keep) return;
  const isProtected = new Set(protectedRows);
  const count = recordsOf(list).filter((row) => !isProtected.has(row)).length;
  if (count > 0) findings.add("noRowKept", { ...place, count });
}

/** If the one row with "South" is removed, the rest of South's rows seem to belong to the group above. */
export function checkGroupLabels(
  list: Selection,
  place: InList,
  findings: Findings,
  staysMaster: boolean,
): void {
  const { sheet, entry, byKey } = list;
  if (!entry.keep || entry.fillDown || entry.follows || byKey) return;
  const kept = new Set([...list.kept, ...list.protectedRows]);
  for (const column of labelColumns(list)) {
    let labelRow = 0;
    for (const row of recordsOf(list)) {
      if (!meansAbove(sheet.value(row, column) ?? null)) labelRow = row;
      const isMerged = (): boolean =>
        sheet.merges.some(({ top, left, bottom }) => top === labelRow && left === column && bottom >= row);
      if (!kept.has(row) || kept.has(labelRow) || isMerged()) continue;
      const lost = { ...place, row: labelRow, label: sheet.text(labelRow, column) };
      return findings.add(staysMaster ? "labelLostFromMaster" : "labelLost", lost);
    }
  }
}
