// The values that a chart stores, for viewers that do not read the cells.
import { CellError } from "../../master/values.ts";
import { encodeControls } from "../../package/escape.ts";
import { XmlElement } from "../../package/xmlElement.ts";
import type { Point } from "./points.ts";

/** The elements of a classic chart that hold a count and points. */
export const CACHES = ["numCache", "strCache", "multiLvlStrCache", "dlblRangeCache", "dlblFieldTableCache"];

type Read = (point: Point) => string;

const numberIn: Read = ({ sheet, cells }) => {
  const value = sheet.value(...cells[0]!);
  // Excel plots text as 0, and keeps #N/A to leave a gap.
  if (value instanceof CellError) return value.code === "#N/A" ? value.code : "0";
  return value === null || value === undefined ? "" : String(typeof value === "number" ? value : 0);
};

const textAt =
  (level: number): Read =>
  ({ sheet, cells }) =>
    cells[level] ? encodeControls(sheet.text(...cells[level])) : "";

/** All of a point's levels in one line, from the outermost. */
export const textIn: Read = (point) =>
  point.cells
    .map((_, level) => textAt(level)(point))
    .filter(Boolean)
    .reverse()
    .join(" ");

/** `prefix` is the chart's own, which points have even inside an extension's cache. */
export function fillCache(cache: XmlElement, points: readonly Point[], prefix: string): void {
  // Excel never writes a cache without points. A literal has to stay, as it stands in for a reference.
  if (points.length === 0 && CACHES.includes(cache.name)) return cache.remove();
  const write = (text: string, index: number): XmlElement =>
    XmlElement.of(`${prefix}pt`, { idx: String(index) }, [XmlElement.of(`${prefix}v`, {}, [text])]);
  const content =
    cache.name === "multiLvlStrCache"
      ? levelsOf(points).map((read) => XmlElement.of(`${prefix}lvl`, {}, listed(points, read, write)))
      : listed(points, cache.name.startsWith("num") ? numberIn : textIn, write);
  const format = cache.children("formatCode").map((code) => code.clone());
  const count = new XmlElement(`${prefix}ptCount`, { val: String(points.length) });
  cache.replaceWith([XmlElement.of(cache.tag, cache.attributes, [...format, count, ...content])]);
}

/** A newer chart's dimension has its levels directly. Excel mostly stores none, and then none are added. */
export function fillDimension(dimension: XmlElement, points: readonly Point[]): void {
  const write = (text: string, index: number): XmlElement =>
    XmlElement.of(`${dimension.prefix}pt`, { idx: String(index) }, [text]);
  dimension.children("lvl").forEach((level, i) => {
    const content = listed(points, dimension.name === "numDim" ? finiteIn : textAt(i), write);
    level.replaceWith([
      XmlElement.of(level.tag, { ...level.attributes, ptCount: String(points.length) }, content),
    ]);
  });
}

const finiteIn: Read = (point) => numberIn(point).replace("#N/A", "");

function levelsOf(points: readonly Point[]): Read[] {
  return points[0]?.cells.map((_, level) => textAt(level)) ?? [];
}

/** Empty cells and unknown results are left out. */
function listed(
  points: readonly Point[],
  read: Read,
  write: (text: string, index: number) => XmlElement,
): XmlElement[] {
  return points.flatMap((point, index) => {
    const text = read(point);
    return text === "" ? [] : write(text, index);
  });
}
