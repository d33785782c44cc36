import { XmlElement } from "../../package/xmlElement.ts";
import { textOf, type CellSource } from "../tools/sources.ts";
import { CACHES, fillCache } from "./caches.ts";
import type { WorkingChart, PointFormat } from "./workingChart.ts";
import { isWide, pointsOf } from "./points.ts";

/** The places for numbers that a series, or its error bars, cannot do without. */
const REQUIRED = ["val", "yVal", "bubbleSize", "plus", "minus"];
const HOLDERS = ["numRef", "strRef", "multiLvlStrRef", "datalabelsRange", "dlblFieldTableEntry"];

export function followClassicChart(chart: WorkingChart, isPivotChart: boolean): void {
  const { root } = chart;
  const series = root.findAll("ser");
  const shown = series.filter((each) => each.parent!.name.endsWith("Chart"));
  const entries = root.findAll("legendEntry").map(byIndex);
  const listsPoints = legendListsPoints(shown);
  for (const each of series) {
    const values = valuesOf(each, chart);
    if (!chart.isStale(values)) continue;
    followLabels(each);
    const formats = each
      .findAll("dPt", "dLbl")
      .filter(({ parent }) => parent!.name !== "categoryFilterException");
    chart.followPoints(values, [
      ...formats.map(byIndex),
      ...(listsPoints && each === shown[0] ? entries : []),
    ]);
  }
  for (const each of series) if (isSpent(each, chart)) removeSeries(each);
  if (!listsPoints) followSeries(entries, shown);

  const holders = root.findAll(...HOLDERS).map((holder) => ({ holder, across: readsAcross(holder, chart) }));
  for (const { holder, across } of holders) refill(holder, across, isPivotChart, chart);
  if (isPivotChart && chart.copy.removesData) clearLiterals(root);
}

function byIndex(element: XmlElement): PointFormat {
  return { element, index: element.child("idx"), attribute: "val" };
}

function valuesOf(series: XmlElement | undefined, chart: WorkingChart): CellSource | undefined {
  return chart.source(series?.children("val", "yVal")[0]?.child("numRef"));
}

function legendListsPoints([first, second]: readonly XmlElement[]): boolean {
  const plot = first?.parent;
  if (!plot) return false;
  return /pie|doughnut/i.test(plot.name) || (!second && !!plot.child("varyColors")?.flag("val", true));
}

/** A label's fields store their last text. Excel fills them in again, and itself writes `[VALUE]` and the like. */
function followLabels(series: XmlElement): void {
  for (const field of series.findAll("fld")) {
    const [type, text] = [field.get("type"), field.child("t")];
    if (text && type && type !== "CELLREF") text.text = `[${type}]`;
  }
}

/** A series that stood in removed rows or a dropped column. One that has only lost its points keeps its name from the header. */
function isSpent(series: XmlElement, chart: WorkingChart): boolean {
  const name = chart.source(series.child("tx")?.child("strRef"));
  const values = valuesOf(series, chart);
  return chart.isGone(values) && (!name || chart.isGone(name) || chart.isDropped(values));
}

function removeSeries(series: XmlElement): void {
  const plot = series.parent!;
  // An extension wraps each series that is filtered out.
  if (!plot.name.endsWith("Chart")) plot.remove();
  else if (plot.name !== "stockChart" && plot.children("ser").length > 1) series.remove();
  else series.child("tx")?.remove();
}

function followSeries(entries: readonly PointFormat[], before: readonly XmlElement[]): void {
  for (const { element, index } of entries) {
    const position = index?.number("val") ?? 0;
    if (before[position] && !before[position].parent) element.remove();
    else index?.set("val", position - before.slice(0, position).filter(({ parent }) => !parent).length);
  }
}

/** Categories of several levels run the way their series' values do. */
function readsAcross(holder: XmlElement, chart: WorkingChart): boolean | undefined {
  if (holder.name !== "multiLvlStrRef") return undefined;
  const [values, own] = [valuesOf(holder.parent?.parent, chart), chart.source(holder)].map(
    (source) => source?.areas[0]?.area,
  );
  if (!values || !own) return undefined;
  return isWide(values) || (values.top === values.bottom && own.top < own.bottom);
}

function refill(
  holder: XmlElement,
  across: boolean | undefined,
  isPivotChart: boolean,
  chart: WorkingChart,
): void {
  const { copy, root, skipsHidden } = chart;
  const source = chart.source(holder);
  if (source ? !chart.isStale(source) : !copy.removesData) return;
  if (source && holder.name === "dlblFieldTableEntry") writeField(holder, textOf(source, copy));
  if (chart.isGone(source)) return removeReference(holder);
  // A pivot chart's ranges take in totals that it does not plot, and a pivot table that changes is refreshed on load.
  const isText = holder.parent?.name === "tx";
  const points =
    source && !isPivotChart ? pointsOf(source, copy, { across, skipsHidden: skipsHidden && !isText }) : [];
  for (const cache of holder.children(...CACHES)) fillCache(cache, points, root.prefix);
}

/** A label can quote a cell in the midst of its text. */
function writeField(entry: XmlElement, text: string): void {
  let label: XmlElement | undefined = entry;
  while (label && label.name !== "dLbl") label = label.parent;
  for (const field of label?.findAll("fld") ?? []) {
    if (field.get("id") !== entry.child("txfldGUID")?.text) continue;
    if (text === "") field.remove();
    else for (const run of field.children("t")) run.text = text;
  }
}

/** Leaves no #REF! behind, which Excel would complain of whenever the chart is shown. */
function removeReference(holder: XmlElement): void {
  const { parent, prefix } = holder;
  if (!parent || !holder.name.endsWith("Ref")) holder.remove();
  else if (!REQUIRED.includes(parent.name))
    (parent.parent?.name.startsWith("filtered") ? parent.parent : parent).remove();
  else
    holder.replaceWith([
      XmlElement.of(`${prefix}numLit`, {}, [new XmlElement(`${prefix}ptCount`, { val: "0" })]),
    ]);
}

/** A pivot chart with no table on a sheet has only stored values, and nothing tells which rows they came from. */
function clearLiterals(root: XmlElement): void {
  for (const literal of root.findAll("numLit", "strLit")) {
    if (literal.parent?.parent?.child("tx")?.child("v")) literal.parent.parent.child("tx")!.remove();
    fillCache(literal, [], root.prefix);
  }
}
