import type { XmlElement } from "../../package/xmlElement.ts";
import { CACHES } from "../../features/charts/caches.ts";

/** Takes every stored name and figure out of a chart's series. Excel saves no cache without points, so none stays. */
export function clearValues(chart: XmlElement): void {
  for (const series of chart.findAll("ser")) {
    for (const cache of series.findAll(...CACHES)) cache.remove();
    for (const literal of series.findAll("numLit", "strLit", "multiLvlStrLit")) literal.parent!.remove();
    // A chart of the data model has its categories of several levels in a cache without a reference.
    for (const holder of series.findAll("multiLvlStrRef")) if (!holder.child("f")) holder.parent!.remove();
    if (series.child("tx")?.child("v")) series.child("tx")!.remove();
  }
}
