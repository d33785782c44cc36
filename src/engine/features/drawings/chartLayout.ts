// Deleting most of its rows flattens a chart and piles it on its neighbours. A copy keeps each one readable.
import type { WorkingSheet } from "../../copy/workingCopy.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { droppedShare, moveBreadth } from "./breadth.ts";
import { heightOf, moveExtent, rowsUnder, writeExtent, type Placement } from "./placement.ts";
import { copyRuler, masterRuler, POINT } from "./ruler.ts";

/** A chart shrinks with its rows, but not below this, nor below half its height. */
const USABLE_HEIGHT = 180 * POINT;
/** The share of a chart's height that another may cover before it moves aside. */
const TOLERATED_OVERLAP = 0.25;

export interface ChartAnchors {
  readonly anchors: readonly XmlElement[];
  readonly placement: Placement;
}

interface Frame {
  top: number;
  left: number;
  readonly height: number;
  readonly columns: number;
  /** Where it ended in the master. */
  readonly oldBottom: number;
}

export function layOutCharts(charts: readonly ChartAnchors[], sheet: WorkingSheet): void {
  const [before, after] = [masterRuler(sheet.master), copyRuler(sheet)];
  const oldTop = ({ placement }: ChartAnchors): number => before.distance(placement.from);
  const placed: Frame[] = [];
  for (const chart of [...charts].sort((a, b) => oldTop(a) - oldTop(b))) {
    const { anchors, placement } = chart;
    const moved = moveExtent(placement, sheet);
    const [oldHeight, newHeight] = [heightOf(placement, before), heightOf(moved, after)];
    const height = Math.max(newHeight, Math.min(oldHeight, USABLE_HEIGHT), oldHeight / 2);
    const top = after.distance(moved.from);
    // Nor do dropped columns take more than half its width.
    const { sides } = placement;
    const breadth =
      moved.breadth && droppedShare(sides, sheet) > 0.5 && placement.follows === "size"
        ? moveBreadth(sides, "move", sheet)
        : moved.breadth;
    const { left, right } = breadth ?? sides;
    const columns = right.column - left.column;
    const frame = { top, left: left.column, height, columns, oldBottom: oldTop(chart) + oldHeight };
    // Charts that overlap in the master are meant to.
    const above = placed.filter(({ oldBottom }) => oldBottom <= oldTop(chart) + oldHeight / 10);
    if (placement.follows !== "none")
      makeWay(frame, above, rowsUnder(placement, sheet).has(placement.from.row));
    placed.push(frame);

    const from = frame.top === top ? moved.from : after.below(moved.from, frame.top - top);
    const to = frame.top === top && height === newHeight ? moved.to : after.below(from, height);
    for (const anchor of anchors) {
      writeExtent(anchor, { from, to, breadth });
      for (const column of anchor.children("from", "to").flatMap((end) => end.children("col"))) {
        column.text = String(Number(column.text) + frame.left - left.column);
      }
    }
  }
}

/** A chart whose first row stays, stays beside that row, and steps to the right. Any other steps down. */
function makeWay(frame: Frame, others: readonly Frame[], keepsRow: boolean): void {
  const slack = keepsRow ? frame.height * TOLERATED_OVERLAP : 0;
  const covers = (other: Frame): boolean =>
    other.left < frame.left + frame.columns &&
    frame.left < other.left + other.columns &&
    other.top < frame.top + frame.height &&
    frame.top + slack < other.top + other.height;
  for (let other = others.find(covers); other; other = others.find(covers)) {
    if (keepsRow) frame.left = other.left + other.columns + 1;
    else frame.top = other.top + other.height;
  }
}
