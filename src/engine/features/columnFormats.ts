import type { Feature } from "../copy/feature.ts";

/** Widths, styles and outline levels, which a sheet lists for runs of columns. */
export const columnFormats: Feature = {
  parts(copy) {
    for (const { xml, map } of copy.sheets.filter((sheet) => sheet.map.columns.movesAny)) {
      for (const run of xml.children("cols").flatMap((list) => list.children("col"))) {
        const moved = map.columns.moveSpan({ first: run.number("min") ?? 1, last: run.number("max") ?? 1 });
        if (moved) run.set("min", moved.first).set("max", moved.last);
        else run.remove();
      }
    }
  },
};
