import type { Draft } from "../../copy/draft.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import type { Sheet } from "../../sheet/sheet.ts";
import { changesCells } from "../changes.ts";
import { followShapeLinks } from "../drawings/shapeLinks.ts";
import type { Feature } from "../feature.ts";
import { once } from "../once.ts";
import { isStale, sourceOf, type Source } from "../sources.ts";
import { ChartDraft } from "./chartDraft.ts";
import { followChartEx } from "./chartEx.ts";
import { followClassicChart } from "./classic.ts";

/** What charts read and store, on worksheets and chart sheets. Where they stand is a matter for their drawing. */
export const charts: Feature = {
  parts(draft) {
    if (!changesCells(draft)) return;
    for (const sheet of draft.sheets) {
      for (const chart of chartsOf(sheet.master)) {
        if (isReached(chart, draft)) follow(chart, draft);
        for (const part of draft.workbook.parts.related(chart.part, "chartUserShapes"))
          followShapeLinks(part, sheet);
      }
    }
  },
};

interface Chart {
  readonly part: string;
  readonly sources: readonly Source[];
  readonly isPivotChart: boolean;
  /** It stores values without saying where they come from. */
  readonly hasLooseCache: boolean;
}

const chartsOf = once(({ workbook, part: sheet }: Sheet): Chart[] => {
  const { parts } = workbook;
  const drawings = sheet ? parts.related(sheet, "drawing") : [];
  return [...new Set(drawings.flatMap((drawing) => parts.related(drawing, "chart", "chartEx")))].map(
    (part) => {
      const root = parts.xml(part);
      const isLoose = (holder: XmlElement): boolean => !holder.child("f");
      return {
        part,
        sources: root.findAll("f", "nf", "sqref").map(({ text }) => sourceOf(workbook, text, null)),
        isPivotChart: !!root.find("pivotSource"),
        hasLooseCache: root.findAll("numRef", "strRef", "multiLvlStrRef").some(isLoose),
      };
    },
  );
});

function isReached({ sources, isPivotChart, hasLooseCache }: Chart, draft: Draft): boolean {
  if ((isPivotChart || hasLooseCache) && draft.losesData) return true;
  return sources.some((source) => draft.mover.reaches(source.formula, null) || isStale(source, draft));
}

function follow({ part, isPivotChart }: Chart, draft: Draft): void {
  const chart = new ChartDraft(draft.parts.xml(part), draft);
  if (chart.root.child("chartData")) followChartEx(chart);
  else followClassicChart(chart, isPivotChart);
  chart.moveReferences();
}
