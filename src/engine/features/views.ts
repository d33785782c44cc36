import { contains, formatAddress, formatAreas, parseAddress, parseAreas } from "../common/address.ts";
import type { AddressMap } from "../map/addressMap.ts";
import type { LineMap } from "../map/lineMap.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import type { Feature } from "../copy/feature.ts";
import { moveAreas, moveToNearest } from "./tools/ranges.ts";

/** Scroll positions, frozen panes and selections. */
export const views: Feature = {
  parts(copy) {
    for (const { xml, map } of copy.movedSheets) {
      for (const view of xml.findAll("sheetView", "customSheetView")) {
        const pane = view.child("pane");
        if (pane) movePane(pane, view, map);
        moveToNearest(view, "topLeftCell", map);
        for (const selection of view.children("selection")) moveSelection(selection, map);
      }
    }
  },
};

function movePane(pane: XmlElement, view: XmlElement, map: AddressMap): void {
  moveToNearest(pane, "topLeftCell", map);
  if (!pane.get("state")?.startsWith("frozen")) return;
  const first = parseAddress(view.get("topLeftCell") ?? "") ?? { row: 1, column: 1 };
  const row = moveFrozen(pane, "ySplit", first.row, map.rows);
  const column = moveFrozen(pane, "xSplit", first.column, map.columns);
  const scrolled = parseAddress(pane.get("topLeftCell") ?? "");
  if (scrolled)
    pane.set("topLeftCell", formatAddress(Math.max(scrolled.row, row), Math.max(scrolled.column, column)));
}

/** Counts the frozen rows or columns anew, and returns the first that scrolls. */
function moveFrozen(pane: XmlElement, attribute: string, first: number, lines: LineMap): number {
  const frozen = pane.number(attribute);
  if (!frozen || !lines.movesAny) return 1;
  // Keeping one frozen spares the view from being rebuilt with fewer panes.
  const count = Math.max(1, lines.countBefore(first + frozen) - lines.countBefore(first));
  pane.set(attribute, count);
  return lines.nearest(first) + count;
}

function moveSelection(selection: XmlElement, map: AddressMap): void {
  if (!selection.get("sqref") && !selection.get("activeCell")) return;
  moveToNearest(selection, "activeCell", map);
  const { row, column } = parseAddress(selection.get("activeCell") ?? "") ?? { row: 1, column: 1 };
  const areas = moveAreas(parseAreas(selection.get("sqref") ?? ""), map);
  const active = areas.findIndex((area) => contains(area, row, column));
  selection.set("sqref", active < 0 ? formatAddress(row, column) : formatAreas(areas));
  selection.set("activeCellId", active > 0 ? active : undefined);
}
