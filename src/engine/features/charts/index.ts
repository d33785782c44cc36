import { once } from "../../common/once.ts";
import type { WorkingCopy } from "../../copy/workingCopy.ts";
import type { Sheet } from "../../master/workbook.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { followShapeLinks } from "../drawings/shapeLinks.ts";
import type { Feature } from "../../copy/feature.ts";
import { isStale, moveSource, sourceOf, type CellSource } from "../tools/sources.ts";
import { CACHES } from "./caches.ts";
import { WorkingChart } from "./workingChart.ts";
import { followChartEx } from "./chartEx.ts";
import { followClassicChart } from "./classic.ts";

/** What charts read and store, on worksheets and chart sheets. Where they stand is a matter for their drawing. */
export const charts: Feature = {
  parts(copy) {
    if (!copy.changesCells) return;
    for (const sheet of copy.sheets) {
      for (const chart of chartsOf(sheet.master)) {
        if (isReached(chart, copy)) follow(chart, copy);
        for (const part of copy.workbook.parts.related(chart.part, "chartUserShapes"))
          followShapeLinks(part, sheet);
      }
    }
  },
};

interface Chart {
  readonly part: string;
  readonly sources: readonly CellSource[];
  readonly isPivotChart: boolean;
  /** It stores values without saying where they come from. */
  readonly hasLooseCache: boolean;
}

const chartsOf = once(({ workbook, part: sheet }: Sheet): Chart[] => {
  const { parts } = workbook;
  const drawings = sheet ? parts.related(sheet, "drawing") : [];
  return [...new Set(drawings.flatMap((drawing) => parts.related(drawing, "chart", "chartEx")))].map(
    (part) => {
      const { root } = withoutPoints(parts.xml(part));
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

function isReached({ sources, isPivotChart, hasLooseCache }: Chart, copy: WorkingCopy): boolean {
  if ((isPivotChart || hasLooseCache) && copy.removesData) return true;
  return sources.some(
    (source) => isStale(source, copy) || moveSource(source, copy) !== source.formula.textAt(1, 1),
  );
}

const cacheNames = (root: XmlElement): readonly string[] => (root.child("chartData") ? ["lvl"] : CACHES);

const emptied = once((stored: XmlElement) => {
  const cache = stored.clone();
  for (const item of cache.children("pt", "lvl")) item.remove();
  return cache;
});

/** A copy starts from this, since a chart's points can be as many as the master's rows. Repeats share their caches. */
const withoutPoints = once((master: XmlElement) => {
  const names = cacheNames(master);
  const stored: XmlElement[] = [];
  const root = master.clone((element) => {
    if (!names.includes(element.name)) return undefined;
    stored.push(element);
    return emptied(element).clone();
  });
  return { root, stored };
});

function follow({ part, isPivotChart }: Chart, copy: WorkingCopy): void {
  const { root, stored } = withoutPoints(copy.workbook.parts.xml(part));
  const chart = new WorkingChart(copy.parts.replace(part, root.clone()), copy);
  const hollow = chart.root.findAll(...cacheNames(root));
  if (chart.root.child("chartData")) followChartEx(chart);
  else followClassicChart(chart, isPivotChart);
  chart.moveReferences();
  // The caches that were not replaced are still true.
  const left = new Set(chart.root.findAll(...CACHES, "lvl"));
  hollow.forEach((cache, i) => left.has(cache) && cache.replaceWith([stored[i]!.clone()]));
}
