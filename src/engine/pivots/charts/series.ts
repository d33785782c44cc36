// A pivot chart has a series for each column of its pivot table and a point for each row, totals aside.
import { columnLetter, type Area } from "../../common/address.ts";
import { formatPrefix } from "../../formula/reference.ts";
import { encodeControls } from "../../package/escape.ts";
import { XmlElement } from "../../package/xmlElement.ts";
import { CACHES } from "../../features/charts/caches.ts";
import type { Field } from "../draw/design.ts";
import type { Drawing } from "../draw/drawing.ts";
import { SKIPPED, type Line } from "../draw/lines.ts";
import type { Redrawn } from "../outcome.ts";
import { lineKey } from "../sheet/models.ts";

/** What a series has after its name, its categories and its values, so that they go before it. */
const AFTER_VALUES = ["smooth", "shape", "extLst"];
const BEFORE_NAME = ["idx", "order"];

const plotted = (lines: readonly Line[]): Line[] => lines.filter(({ figures }) => figures === "own");
const keysOf = (drawing: Drawing, side: "rows" | "columns"): string[] =>
  plotted(drawing[side]).map((line) => lineKey(line, drawing.design[side]));

/** A series and a point keep their formats wherever they now stand. `body` is on the sheet named `sheet`. */
export function redrawSeries(
  chart: XmlElement,
  master: XmlElement,
  { original, drawing }: Redrawn,
  sheet: string,
  body: Area,
): void {
  const [old, all] = [seriesIn(master), seriesIn(chart)];
  const oldKeys = keysOf(original.drawing, "columns");
  const byKey = new Map(
    old.map((series, i) => [oldKeys[i], all.find((each) => indexOf(each) === indexOf(series))]),
  );
  const model = all.at(-1);
  if (!model) return;
  const writer = new SeriesWriter(drawing, model.prefix, sheet, body);
  const points = new Map(keysOf(drawing, "rows").map((key, i) => [key, i]));
  const oldPoints = keysOf(original.drawing, "rows");
  const onlyName =
    original.drawing.design.columns.length === 0 ? old[0]?.child("tx")?.find("v")?.text : undefined;

  let nextIndex = Math.max(...all.map(indexOf)) + 1;
  const keys = keysOf(drawing, "columns");
  const kept = plotted(drawing.columns).map((line, order) => {
    const series = byKey.get(keys[order]) ?? addSeries(model, nextIndex++);
    series.child("order")?.set("val", order);
    for (const format of series.findAll("dPt", "dLbl")) {
      const point = points.get(oldPoints[indexOf(format)] ?? "");
      if (point === undefined) format.remove();
      else format.child("idx")!.set("val", point);
    }
    return { series, line };
  });
  // A plot keeps its axes, so it may be left with no series.
  for (const series of all) if (!kept.some((each) => each.series === series)) series.remove();
  for (const { series, line } of kept) writer.write(series, line, onlyName ?? "Total");
  if (keys.join() !== oldKeys.join()) for (const entry of chart.findAll("legendEntry")) entry.remove();
}

function seriesIn(chart: XmlElement): XmlElement[] {
  const order = (series: XmlElement): number => series.child("order")?.number("val") ?? 0;
  return chart.findAll("ser").sort((a, b) => order(a) - order(b));
}

function indexOf(element: XmlElement): number {
  return element.child("idx")?.number("val") ?? -1;
}

/** One like `model`, which Excel colours itself. */
function addSeries(model: XmlElement, index: number): XmlElement {
  const series = model.clone();
  for (const own of [...series.children("spPr", "dPt", "extLst"), ...series.findAll("dLbl")]) own.remove();
  series.child("idx")?.set("val", index);
  const plot = model.parent!;
  return plot.insert(series, plot.children()[plot.children().indexOf(plot.children("ser").at(-1)!) + 1]);
}

class SeriesWriter {
  private readonly rows: readonly Line[];
  /** From the innermost. */
  private readonly levels: readonly (readonly string[])[];

  constructor(
    private readonly drawing: Drawing,
    private readonly prefix: string,
    private readonly sheet: string,
    private readonly body: Area,
  ) {
    const rows = (this.rows = plotted(drawing.rows));
    const isFirstUnder = (i: number, level: number): boolean =>
      i === 0 || rows[i]!.path.slice(0, level + 1).some((position, at) => position !== rows[i - 1]!.path[at]);
    const levels = drawing.design.rows.map((field, level) =>
      rows.map((line, i) => (isFirstUnder(i, level) ? this.label(line, field, level) : "")),
    );
    this.levels = levels.filter((labels) => labels.some(Boolean)).reverse();
  }

  /** `onlyName` names a series, or a category, that no field does. */
  write(series: XmlElement, line: Line, onlyName: string): void {
    const { drawing, body } = this;
    const { design, frame } = drawing;
    const left = body.left + frame.labelColumns + drawing.columns.indexOf(line);
    const header = { top: body.top, bottom: body.top + frame.headerRows - 1, left, right: left };
    const values = { ...header, top: Math.min(header.bottom + 1, body.bottom), bottom: body.bottom };
    const labels = { ...values, left: body.left, right: body.left + Math.max(0, frame.labelColumns - 1) };
    const name = design.columns
      .map((field, level) => this.label(line, field, level))
      .filter(Boolean)
      .join(" - ");
    const figures = this.rows.map((row) => drawing.figure(row, line));
    const format = series.child("val")?.find("formatCode")?.clone();

    for (const part of series.children("tx", "cat", "val")) part.remove();
    for (const cache of series.findAll(...CACHES)) cache.remove();
    const first = series.children().find((child) => !BEFORE_NAME.includes(child.name));
    series.insert(this.element("tx", this.reference("str", header, [[name || onlyName]])), first);
    const levels = design.rows.length > 0 ? this.levels : [[onlyName]];
    const numbers = figures.map((figure) => (typeof figure === "number" ? String(figure) : ""));
    const [next] = series.children(...AFTER_VALUES);
    series.insert(
      this.element("cat", this.reference(levels.length > 1 ? "multiLvlStr" : "str", labels, levels)),
      next,
    );
    series.insert(this.element("val", this.reference("num", values, [numbers], format)), next);
  }

  private label({ path }: Line, field: Field, level: number): string {
    return (path[level] ?? SKIPPED) === SKIPPED ? "" : this.drawing.text(field, path[level]!);
  }

  private reference(
    kind: string,
    area: Area,
    levels: readonly (readonly string[])[],
    format?: XmlElement,
  ): XmlElement {
    const { prefix } = this;
    const corners = [
      `$${columnLetter(area.left)}$${area.top}`,
      `$${columnLetter(area.right)}$${area.bottom}`,
    ];
    const formula = this.element("f", `${formatPrefix(this.sheet)}${[...new Set(corners)].join(":")}`);
    const count = levels[0]?.length ?? 0;
    if (count === 0) return this.element(`${kind}Ref`, formula);
    const points = levels.map((texts) =>
      texts.flatMap((text, idx) =>
        text
          ? XmlElement.of(`${prefix}pt`, { idx: String(idx) }, [this.element("v", encodeControls(text))])
          : [],
      ),
    );
    const cache = XmlElement.of(`${prefix}${kind}Cache`, {}, [
      ...(format ? [format] : []),
      new XmlElement(`${prefix}ptCount`, { val: String(count) }),
      ...(levels.length > 1 ? points.map((level) => XmlElement.of(`${prefix}lvl`, {}, level)) : points[0]!),
    ]);
    return this.element(`${kind}Ref`, formula, cache);
  }

  private element(name: string, ...nodes: (XmlElement | string)[]): XmlElement {
    return XmlElement.of(this.prefix + name, {}, nodes);
  }
}
