import { contains, formatAddress, formatAreas, parseAddress, parseAreas } from "../address.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import type { RowMap } from "../plan/rowMap.ts";
import type { Feature } from "./feature.ts";
import { moveAreas, moveToNearest } from "./tools/ranges.ts";

/** Scroll positions, frozen panes and selections. */
export const views: Feature = {
  parts(draft) {
    for (const { xml, rows } of draft.cutSheets) {
      for (const view of xml.findAll("sheetView", "customSheetView")) {
        const pane = view.child("pane");
        if (pane) movePane(pane, view, rows);
        moveToNearest(view, "topLeftCell", rows);
        for (const selection of view.children("selection")) moveSelection(selection, rows);
      }
    }
  },
};

function movePane(pane: XmlElement, view: XmlElement, rows: RowMap): void {
  moveToNearest(pane, "topLeftCell", rows);
  const frozen = pane.get("state")?.startsWith("frozen") ? pane.number("ySplit") : 0;
  if (!frozen) return;
  const first = parseAddress(view.get("topLeftCell") ?? "")?.row ?? 1;
  // Keeping one row frozen spares the view from being rebuilt with fewer panes.
  const count = Math.max(1, rows.keptBefore(first + frozen) - rows.keptBefore(first));
  pane.set("ySplit", count);
  const scrolled = parseAddress(pane.get("topLeftCell") ?? "");
  const below = rows.keptBefore(first) + 1 + count;
  if (scrolled && scrolled.row < below) pane.set("topLeftCell", formatAddress(below, scrolled.column));
}

function moveSelection(selection: XmlElement, rows: RowMap): void {
  if (!selection.get("sqref") && !selection.get("activeCell")) return;
  moveToNearest(selection, "activeCell", rows);
  const { row, column } = parseAddress(selection.get("activeCell") ?? "") ?? { row: 1, column: 1 };
  const areas = moveAreas(parseAreas(selection.get("sqref") ?? ""), rows);
  const active = areas.findIndex((area) => contains(area, row, column));
  selection.set("sqref", active < 0 ? formatAddress(row, column) : formatAreas(areas));
  selection.set("activeCellId", active > 0 ? active : undefined);
}
