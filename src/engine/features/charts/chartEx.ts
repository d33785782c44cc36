// The chart types since Excel 2016: waterfall, histogram, treemap, map and others.
import { columnLetter, LAST_COLUMN, LAST_ROW } from "../../common/address.ts";
import type { WorkingCopy } from "../../copy/workingCopy.ts";
import { formatPrefix } from "../../formula/reference.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import type { CellSource } from "../tools/sources.ts";
import { fillDimension, textIn } from "./caches.ts";
import type { WorkingChart, PointFormat } from "./workingChart.ts";
import { pointsOf } from "./points.ts";

export function followChartEx(chart: WorkingChart): void {
  const { root, copy } = chart;
  for (const data of root.child("chartData")?.children("data") ?? []) {
    const series = root
      .findAll("series")
      .filter((each) => each.child("dataId")?.get("val") === data.get("id"));
    const values = chart.source(data.child("numDim"));
    if (chart.isDropped(values)) {
      const isLast = root.findAll("series").length === series.length;
      for (const each of series) (isLast ? each.child("tx") : each)?.remove();
      if (!isLast) {
        data.remove();
        continue;
      }
    }
    if (chart.isStale(values)) chart.followPoints(values, series.flatMap(formatsOf));
    for (const dimension of data.children("strDim", "numDim")) {
      const source = chart.source(dimension);
      if (!chart.isStale(source)) continue;
      const across =
        dimension.child("f")!.get("dir") === "row" || (dimension.name === "strDim" ? false : undefined);
      fillDimension(dimension, pointsOf(source, copy, { across, skipsHidden: false }));
      // A map stores the outline and name of every place in its data. Excel fetches them again.
      for (const places of series.flatMap((each) => each.findAll("geoCache"))) places.remove();
      if (chart.isGone(source)) detach(dimension, source, copy);
    }
  }
  for (const text of root.findAll("txData")) {
    const source = chart.source(text);
    if (!chart.isStale(source)) continue;
    const value = text.child("v") ?? text.add("v");
    value.text = pointsOf(source, copy, { skipsHidden: false }).map(textIn).join(" ");
    // A title repeats its text, with its formatting.
    text.parent?.parent
      ?.child("txPr")
      ?.findAll("t")
      .forEach((run, i) => (run.text = i === 0 ? value.text : ""));
  }
}

function formatsOf(series: XmlElement): PointFormat[] {
  return series
    .findAll("dataPt", "dataLabel", "dataLabelHidden", "idx")
    .map((element) => ({ element, index: element, attribute: element.name === "idx" ? "val" : "idx" }));
}

/** Excel writes no dimension without a reference or points, so one that loses all its cells reads an empty one. */
function detach(dimension: XmlElement, { areas: [block] }: CellSource, copy: WorkingCopy): void {
  const sheet = copy.sheet(block?.sheet) ?? copy.sheets.find(({ master }) => master.isWorksheet);
  dimension.child("nf")?.remove();
  const formula = dimension.child("f")!;
  if (sheet) formula.text = `${formatPrefix(sheet.master.name)}$${columnLetter(LAST_COLUMN)}$${LAST_ROW}`;
  else formula.remove();
  if (!sheet && !dimension.child("lvl")) dimension.add("lvl", { ptCount: "0" });
}
