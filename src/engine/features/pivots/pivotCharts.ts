import { once } from "../../common/once.ts";
import type { Workbook } from "../../master/workbook.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import type { Feature } from "../feature.ts";
import { pivotsOf, type Pivot } from "./model.ts";
import { outcomeOf } from "./outcome.ts";

/** A chart names its pivot table as `[Book.xlsx]Sheet!Name`, with no quotes. */
const BOOK = /^\[[^\]]*\]/;

const pivotChartsOf = once((workbook: Workbook): { part: string; pivot: Pivot }[] => {
  const { parts, sheets } = workbook;
  const drawings = sheets.flatMap(({ part }) => (part ? parts.related(part, "drawing") : []));
  return drawings
    .flatMap((drawing) => parts.related(drawing, "chart"))
    .flatMap((part) => {
      const path = nameElement(parts.xml(part))?.text.replace(BOOK, "").toLowerCase();
      const pivot = pivotsOf(workbook).tables.find(({ sheet, name }) =>
        [sheet.name, `'${sheet.name.replaceAll("'", "''")}'`].some(
          (spelling) => `${spelling}!${name}`.toLowerCase() === path,
        ),
      );
      return pivot ? [{ part, pivot }] : [];
    });
});

/**
 * A pivot chart follows its pivot table's sheet to a new name, and becomes an ordinary chart if the table goes.
 * This runs after `charts`, which starts a chart's tree afresh.
 */
export const pivotCharts: Feature = {
  parts(draft) {
    for (const { part, pivot } of pivotChartsOf(draft.workbook)) {
      const sheet = draft.sheet(pivot.sheet);
      if (!sheet || !outcomeOf(draft).places.has(pivot)) detach(draft.parts.xml(part));
      else if (sheet.name !== pivot.sheet.name) {
        const name = nameElement(draft.parts.xml(part))!;
        name.text = `${BOOK.exec(name.text)?.[0] ?? ""}${sheet.name}!${pivot.name}`;
      }
    }
  },
};

function nameElement(chart: XmlElement): XmlElement | undefined {
  return chart.child("pivotSource")?.child("name");
}

function detach(chart: XmlElement): void {
  for (const element of chart.findAll("pivotSource", "pivotFmts", "pivotOptions", "pivotOptions16")) {
    element.remove();
  }
}
