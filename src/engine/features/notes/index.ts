import type { WorkingSheet } from "../../copy/workingCopy.ts";
import { XmlElement } from "../../package/xmlElement.ts";
import { readLevel, writeExtent, type Extent } from "../drawings/placement.ts";
import { noteCell, readVmlPlacement, shapesIn, tidyVml, vmlOf, writeVmlExtent } from "../drawings/vml.ts";
import type { Feature } from "../../copy/feature.ts";
import { fill, itemsOf, withoutLists } from "../tools/longLists.ts";
import { keepsNote, keptComments } from "./keptComments.ts";
import { dropUnusedPersons, moveThreads } from "./threads.ts";

/** A note is a comment and a VML shape, its box. A threaded comment has a note too, for older versions of Excel. */
export const notes: Feature = {
  parts(copy) {
    for (const sheet of copy.sheets.filter((each) => each.map.movesCells || each.redaction?.notes.size)) {
      for (const part of sheet.related("comments")) moveComments(part, sheet);
      moveBoxes(sheet);
      moveThreads(sheet);
    }
    if (copy.removesData) dropUnusedPersons(copy);
  },
};

const withoutComments = withoutLists("authors", "commentList");

function moveComments(part: string, sheet: WorkingSheet): void {
  const { copy } = sheet;
  const master = copy.workbook.parts.xml(part);
  const [authors, list] = [master.child("authors"), master.child("commentList")];
  const kept = list ? keptComments(list, sheet) : [];
  if (kept.length === 0) return copy.parts.remove(part);

  const numbers = new Map<number, number>();
  for (const { comment, rise } of kept) {
    const author = comment.number("authorId") ?? 0;
    if (!numbers.has(author)) numbers.set(author, numbers.size);
    comment.set("authorId", numbers.get(author));
    const anchor = comment.child("commentPr")?.child("anchor");
    const [from, to] = anchor?.children("from", "to").map(readLevel) ?? [];
    if (anchor && from && to) writeExtent(anchor, raised({ from, to }, rise));
  }
  const root = withoutComments(copy, part);
  fill(
    root.child("commentList")!,
    kept.map(({ comment }) => comment),
  );
  if (!authors) return;
  const authorAt = (i: number): XmlElement =>
    itemsOf(authors)[i]?.clone() ?? new XmlElement(`${authors.prefix}author`);
  fill(root.child("authors")!, [...numbers.keys()].map(authorAt));
}

function moveBoxes(sheet: WorkingSheet): void {
  const root = vmlOf(sheet);
  for (const shape of root ? shapesIn(root) : []) {
    const cell = noteCell(shape);
    const moved =
      cell && (keepsNote(sheet, cell.row, cell.column) ? sheet.map.moveCell(cell.row, cell.column) : null);
    if (moved === null) shape.remove();
    if (!cell || !moved) continue;
    const [row, column] = ["Row", "Column"].map((name) => shape.child("ClientData")!.child(name));
    if (row && moved.row !== cell.row) row.text = String(moved.row - 1);
    if (column && moved.column !== cell.column) column.text = String(moved.column - 1);
    const box = moved.row !== cell.row && readVmlPlacement(shape);
    if (box) writeVmlExtent(shape, raised(box, cell.row - moved.row));
  }
  tidyVml(sheet);
}

/** A box keeps its size and its place beside its cell, whatever rows go from under it. */
function raised({ from, to }: Extent, rows: number): Extent {
  const rise = Math.min(rows, from.row - 1);
  return { from: { ...from, row: from.row - rise }, to: { ...to, row: Math.max(1, to.row - rise) } };
}
