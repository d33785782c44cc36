// What takes up room on a sheet and is no list.
import { parseArea, type Area } from "../common/address.ts";
import { once } from "../common/once.ts";
import type { Sheet } from "../master/workbook.ts";
import type { XmlElement } from "../package/xmlElement.ts";

/** The size in cells of a new chart, for one that is held by a single corner. */
const USUAL_CHART = { rows: 15, columns: 7 };

/** A shape over fewer rows marks one of them, and goes with it. */
const LEAST_ROWS = 3;

/** The cells of a sheet's pivot tables, with the report filters above them. */
export const pivotAreas = once(({ workbook: { parts }, part }: Sheet): Area[] =>
  (part ? parts.related(part, "pivotTable") : []).flatMap((pivot) => {
    const location = parts.xml(pivot).child("location");
    const area = parseArea(location?.get("ref") ?? "");
    const filters = location?.number("rowPageCount") ?? 0;
    return area ? { ...area, top: Math.max(1, area.top - (filters && filters + 1)) } : [];
  }),
);

/** The cells that a formula fills, where there are several. */
export function spilledAreas(sheet: Sheet): Area[] {
  return sheet.arrays.map(({ area }) => area).filter(({ top, bottom }) => top < bottom);
}

/** The cells under a sheet's charts, slicers and text boxes. */
export const drawnAreas = once(({ workbook: { parts }, part }: Sheet): Area[] =>
  (part ? parts.related(part, "drawing") : [])
    .flatMap((drawing) => parts.xml(drawing).findAll("twoCellAnchor", "oneCellAnchor"))
    .filter((anchor) => anchor.find("graphicFrame") ?? anchor.find("t"))
    .map(anchoredArea)
    .filter(({ top, bottom }) => bottom - top + 1 >= LEAST_ROWS),
);

function anchoredArea(anchor: XmlElement): Area {
  const read = (corner: string, line: string): number => Number(anchor.child(corner)?.child(line)?.text) + 1;
  const [top, left] = [read("from", "row"), read("from", "col")];
  return {
    top,
    left,
    bottom: read("to", "row") || top + USUAL_CHART.rows,
    right: read("to", "col") || left + USUAL_CHART.columns,
  };
}
