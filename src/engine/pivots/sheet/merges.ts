// "Merge and center cells with labels".
import { formatArea, isOneCell, overlaps, parseArea, type Area } from "../../common/address.ts";
import type { WorkingSheet } from "../../copy/workingCopy.ts";
import type { Drawing } from "../draw/drawing.ts";
import { labelColumnsOf } from "../draw/frame.ts";
import type { Line } from "../draw/lines.ts";
import type { Pivot } from "../model.ts";

/** A label's cells: some lines of its axis, and some of the rows or columns that hold that axis's labels. */
type Span = [firstLine: number, lastLine: number, firstPlace: number, lastPlace: number];

/** Puts merges for a redrawn pivot table's labels in place of the master's, which `merges` has already moved. */
export function followMerges(pivot: Pivot, drawing: Drawing, body: Area, sheet: WorkingSheet): void {
  if (!sheet.master.merges.some((merge) => overlaps(merge, pivot.body))) return;
  const [list, old] = [sheet.xml.child("mergeCells")!, sheet.map.moveCells(pivot.body)];
  for (const merge of old ? list.children() : []) {
    const area = parseArea(merge.get("ref") ?? "");
    if (area && overlaps(area, old!)) merge.remove();
  }
  const { design, frame } = drawing;
  if (!design.xml.flag("mergeItem")) return;
  const [top, left] = [body.top + frame.headerRows, body.left + frame.labelColumns];
  const itemsTop = top - design.columns.length;
  const merges = [
    ...spansOf(drawing.rows, labelColumnsOf(design.rows)).map(([first, last, from, to]) => ({
      top: top + first,
      bottom: top + last,
      left: body.left + from,
      right: body.left + to,
    })),
    ...spansOf(drawing.columns, [...design.columns.keys()]).map(([first, last, from, to]) => ({
      top: itemsTop + from,
      bottom: itemsTop + to,
      left: left + first,
      right: left + last,
    })),
  ];
  for (const merge of merges) if (!isOneCell(merge)) list.add("mergeCell", { ref: formatArea(merge) });
  if (list.get("count") !== undefined) list.set("count", list.children().length);
}

/** The last label of a line reaches across the fields that it has none for. Any other reaches over the lines under it. */
function spansOf(lines: readonly Line[], places: readonly number[]): Span[] {
  return lines.flatMap(({ type, path, repeated }, i): Span[] => {
    if (type === "blank" || places.length === 0) return [];
    const last = Math.max(0, path.length - 1);
    const spans: Span[] = [[i, i, places[last]!, places.at(-1)!]];
    for (let level = repeated; level < last; level++) {
      let end = i;
      while ((lines[end + 1]?.repeated ?? 0) > level) end++;
      if (places[level] !== places[level + 1]) spans.push([i, end, places[level]!, places[level]!]);
    }
    return spans;
  });
}
