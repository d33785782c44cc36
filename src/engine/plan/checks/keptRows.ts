// What a condition does to a list beyond choosing its rows.
import { rowsIn } from "../../common/address.ts";
import { greatest } from "../../common/extremes.ts";
import type { Findings } from "../../findings/findings.ts";
import type { InList } from "../../findings/kinds/listPlaces.ts";
import { filledIn } from "../../layout/cellKinds.ts";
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

/**
 * A short row that stands apart under a list, such as a rate, fails most conditions. A copy can do without it, but the
 * master must not lose it, or have a formula written into it, because it was taken for a record.
 */
export function checkRowsUnderList(list: Selection, place: InList, findings: Findings): void {
  const { sheet, entry, layout } = list;
  const records = recordsOf(list);
  if (!entry.keep || entry.lastRow !== undefined || records.length === 0) return;
  const filled = (row: number): number[] => filledIn(sheet, row, layout.columns);
  const widths = records.map((row) => filled(row).length);
  const usual = [...widths].sort((a, b) => a - b)[Math.floor(widths.length / 2)]!;
  const ofGroups = layout.guesses.others.filter(({ covers }) => covers).map(({ row }) => row);
  const isRecord = new Set(records);
  let lastRow = greatest(ofGroups, records[widths.findLastIndex((width) => width >= usual)]!);
  while (isRecord.has(lastRow + 1)) lastRow++;

  const passing = entry.formulas ? [] : list.kept;
  const untouched = new Set([...passing, ...list.protectedRows, ...layout.otherRows.map(({ row }) => row)]);
  const under = [...rowsIn([{ first: lastRow + 1, last: layout.lastRow }])];
  const row = under.find((line) => !untouched.has(line) && filled(line).length > 0);
  if (row === undefined) return;
  const text = filled(row)
    .map((column) => sheet.text(row, column))
    .join(" | ");
  findings.add("rowUnderListLost", { ...place, row, text, lastRow });
}
