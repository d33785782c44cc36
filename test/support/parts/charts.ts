import { escape, type PartSpec } from "../build.ts";
import { A_AND_R, DRAWINGML, each, OFFICE } from "./markup.ts";

/** A reference, and the values that the chart has stored for it. */
export type Cached = [formula: string, ...values: (string | number)[]];

export interface SeriesSpec {
  name?: Cached;
  /** Raw XML in place of a reference gives other kinds of category. */
  categories?: Cached | string;
  values: Cached;
  /** Raw XML before the categories, such as `dPt` and `dLbls`, and after the values. */
  formats?: string;
  after?: string;
}

export interface ChartSpec {
  series: SeriesSpec[];
  pie?: boolean;
  title?: Cached;
  pivotSource?: string;
  /** Raw XML inside the legend, and at the end of the bar or pie chart. */
  legend?: string;
  after?: string;
  /** A text box on the chart, linked to a cell. */
  textBox?: Cached;
}

export const C15 = `xmlns:c15="${OFFICE}/drawing/2012/chart"`;

export const points = (values: (string | number)[]) =>
  `<c:ptCount val="${values.length}"/>${each(values, (value, i) => `<c:pt idx="${i}"><c:v>${escape(String(value))}</c:v></c:pt>`)}`;

const textReference = ([formula, ...values]: Cached) =>
  `<c:strRef><c:f>${escape(formula)}</c:f><c:strCache>${points(values)}</c:strCache></c:strRef>`;

function seriesXml(
  { name, categories, values: [formula, ...values], formats = "", after = "" }: SeriesSpec,
  i: number,
) {
  return (
    `<c:ser><c:idx val="${i}"/><c:order val="${i}"/>${name ? `<c:tx>${textReference(name)}</c:tx>` : ""}${formats}` +
    (categories
      ? `<c:cat>${typeof categories === "string" ? categories : textReference(categories)}</c:cat>`
      : "") +
    `<c:val><c:numRef><c:f>${escape(formula)}</c:f><c:numCache><c:formatCode>General</c:formatCode>${points(values)}</c:numCache></c:numRef></c:val>${after}</c:ser>`
  );
}

export function chartPart(
  id: string,
  { series, pie, title, pivotSource, legend = "", after = "", textBox }: ChartSpec,
): PartSpec {
  const axis = (tag: string, own: number, side: string) =>
    `<c:${tag}><c:axId val="${own}"/><c:scaling/><c:delete val="0"/><c:axPos val="${side}"/><c:crossAx val="${3 - own}"/></c:${tag}>`;
  const plot = pie
    ? `<c:pieChart><c:varyColors val="1"/>${each(series, seriesXml)}${after}</c:pieChart>`
    : `<c:barChart><c:barDir val="col"/><c:grouping val="clustered"/><c:varyColors val="0"/>${each(series, seriesXml)}` +
      `<c:axId val="1"/><c:axId val="2"/>${after}</c:barChart>${axis("catAx", 1, "b")}${axis("valAx", 2, "l")}`;
  return {
    id,
    type: "chart",
    name: `xl/charts/chart${id}.xml`,
    contentType: "application/vnd.openxmlformats-officedocument.drawingml.chart+xml",
    content:
      `<c:chartSpace xmlns:c="${DRAWINGML}/chart" ${A_AND_R}>` +
      (pivotSource
        ? `<c:pivotSource><c:name>${escape(pivotSource)}</c:name><c:fmtId val="0"/></c:pivotSource>`
        : "") +
      `<c:chart>${title ? `<c:title><c:tx>${textReference(title)}</c:tx></c:title>` : ""}<c:plotArea>${plot}</c:plotArea>` +
      `<c:legend><c:legendPos val="r"/>${legend}</c:legend><c:plotVisOnly val="1"/></c:chart>` +
      `${textBox ? '<c:userShapes r:id="shapes"/>' : ""}</c:chartSpace>`,
    parts: textBox && [userShapesPart(id, textBox)],
  };
}

/** A shape's content, in a sheet's drawing (`xdr`) or a chart's (`cdr`). */
export function shapeXml(prefix: string, identity: string, text: string, link = "") {
  const run = link
    ? `<a:fld id="{11111111-0000-4000-8000-000000000000}" type="TxLink"><a:t>${escape(text)}</a:t></a:fld>`
    : `<a:r><a:t>${escape(text)}</a:t></a:r>`;
  return (
    `<${prefix}:sp macro="" textlink="${escape(link)}"><${prefix}:nvSpPr>${identity}<${prefix}:cNvSpPr/></${prefix}:nvSpPr>` +
    `<${prefix}:spPr><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></${prefix}:spPr>` +
    `<${prefix}:txBody><a:bodyPr/><a:p>${run}</a:p></${prefix}:txBody></${prefix}:sp>`
  );
}

function userShapesPart(id: string, [link, text]: Cached): PartSpec {
  const corner = (tag: string, at: number) =>
    `<cdr:${tag}><cdr:x>${at}</cdr:x><cdr:y>${at}</cdr:y></cdr:${tag}>`;
  return {
    id: "shapes",
    type: "chartUserShapes",
    name: `xl/drawings/shapes${id}.xml`,
    contentType: "application/vnd.openxmlformats-officedocument.drawingml.chartshapes+xml",
    content:
      `<c:userShapes xmlns:c="${DRAWINGML}/chart" xmlns:cdr="${DRAWINGML}/chartDrawing" ${A_AND_R}><cdr:relSizeAnchor>${corner("from", 0)}${corner("to", 0.3)}` +
      `${shapeXml("cdr", '<cdr:cNvPr id="2" name="Text"/>', String(text), link)}</cdr:relSizeAnchor></c:userShapes>`,
  };
}

/** A waterfall chart. `formats` is raw XML before the series' data, and `subtotals` counts points from 0. */
export interface ChartExSpec {
  name?: Cached;
  categories: Cached;
  values: Cached;
  formats?: string;
  subtotals?: number[];
}

export function chartExPart(
  id: string,
  { name, categories, values, formats = "", subtotals = [] }: ChartExSpec,
): PartSpec {
  const dimension = (tag: string, type: string, [formula, ...stored]: Cached) =>
    `<cx:${tag} type="${type}"><cx:f>${escape(formula)}</cx:f><cx:lvl ptCount="${stored.length}">` +
    `${each(stored, (value, i) => `<cx:pt idx="${i}">${escape(String(value))}</cx:pt>`)}</cx:lvl></cx:${tag}>`;
  const title = name
    ? `<cx:tx><cx:txData><cx:f>${escape(name[0])}</cx:f><cx:v>${escape(String(name[1]))}</cx:v></cx:txData></cx:tx>`
    : "";
  return {
    id,
    type: `${OFFICE}/2014/relationships/chartEx`,
    name: `xl/charts/chartEx${id}.xml`,
    contentType: "application/vnd.ms-office.chartex+xml",
    content:
      `<cx:chartSpace xmlns:cx="${OFFICE}/drawing/2014/chartex" ${A_AND_R}><cx:chartData><cx:data id="0">` +
      `${dimension("strDim", "cat", categories)}${dimension("numDim", "val", values)}</cx:data></cx:chartData>` +
      `<cx:chart><cx:plotArea><cx:plotAreaRegion><cx:series layoutId="waterfall">${title}${formats}<cx:dataId val="0"/>` +
      `<cx:layoutPr><cx:subtotals>${each(subtotals, (point) => `<cx:idx val="${point}"/>`)}</cx:subtotals></cx:layoutPr>` +
      "</cx:series></cx:plotAreaRegion></cx:plotArea></cx:chart></cx:chartSpace>",
  };
}
