import { formatArea, isOneCell, parseArea, rowsOf } from "../address.ts";
import type { Feature } from "./feature.ts";

export const merges: Feature = {
  /** Excel loses the text of a merged block with its top row; a copy carries it down. */
  cells(draft) {
    for (const { master, rows, writes } of draft.cutSheets) {
      for (const merge of master.merges) {
        const { top, left } = merge;
        if (top === merge.bottom || rows.has(top) || rows.countKept(rowsOf(merge)) === 0) continue;
        const row = rows.moveArea(merge)!.top;
        if (!writes.has(row, left))
          writes.set(row, left, { value: master.value(top, left) ?? null, style: master.style(top, left) });
      }
    }
  },

  parts(draft) {
    for (const { xml, rows } of draft.cutSheets) {
      for (const merge of xml.child("mergeCells")?.children() ?? []) {
        const area = parseArea(merge.get("ref") ?? "");
        const moved = area && rows.moveArea(area);
        if (!moved || isOneCell(moved)) merge.remove();
        else merge.set("ref", formatArea(moved));
      }
    }
  },
};
