import type { Span } from "../../common/address.ts";
import type { Sheet } from "../../master/workbook.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { readSide, rightOf, widthsOf } from "./breadth.ts";
import { coveredRows, homeRows, readLevel, type Placement } from "./placement.ts";
import { Ruler, shownHeight } from "./ruler.ts";
import { shapeNumber } from "./vml.ts";

/** One of the things that a sheet's drawing lists, in the master. */
export interface Anchored {
  /** Its anchor, or the `mc:AlternateContent` around it. */
  readonly element: XmlElement;
  /** A "chart" is anything that draws on data of its own: slicers and timelines too. */
  readonly kind: "chart" | "picture" | "shape";
  /** The shape numbers of the controls that it stands in for. */
  readonly twins: readonly number[];
  /** Absent for an absolute anchor, which knows no rows. */
  readonly place?: { readonly placement: Placement; readonly home: Span };
}

export function readAnchored(element: XmlElement, sheet: Sheet): Anchored {
  const isChart = element.findAll("graphicData").some((data) => !data.get("uri")?.endsWith("/diagram"));
  const kind = isChart ? "chart" : element.find("pic") ? "picture" : "shape";
  const twins = element
    .findAll("compatExt", "cameraTool")
    .flatMap((tie) => shapeNumber(tie.get("spid")) || []);
  const [anchor] = anchorsIn(element);
  const placement = anchor && readPlacement(anchor, sheet);
  if (!placement) return { element, kind, twins };
  // A shape that sizes with its cells, such as a bracket, may be about all the rows that it touches.
  const isStretched = kind === "shape" && placement.follows === "size" && !element.find("t");
  const home = isStretched ? coveredRows(placement) : homeRows(placement, sheet);
  return { element, kind, twins, place: { placement, home } };
}

/** Alternate content has an anchor for each alternative. */
export function anchorsIn(element: XmlElement): XmlElement[] {
  return element.name.endsWith("Anchor") ? [element] : element.findAll("twoCellAnchor", "oneCellAnchor");
}

function readPlacement(anchor: XmlElement, sheet: Sheet): Placement | undefined {
  const [start, end] = [anchor.child("from"), anchor.child("to")];
  if (!start) return undefined;
  const [from, left] = [readLevel(start), readSide(start)];
  const { column } = left;
  if (!end) {
    const height = anchor.child("ext")?.number("cy") ?? 0;
    return {
      from,
      to: new Ruler((row) => shownHeight(sheet, row)).below(from, height),
      column,
      sides: { left, right: rightOf(left, anchor.child("ext")?.number("cx") ?? 0, widthsOf(sheet)) },
      follows: "move",
    };
  }
  const mode = anchor.get("editAs");
  return {
    from,
    to: readLevel(end),
    column,
    sides: { left, right: readSide(end) },
    follows: mode === "absolute" ? "none" : mode === "oneCell" ? "move" : "size",
  };
}
