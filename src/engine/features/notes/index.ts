import type { SheetDraft } from "../../copy/sheetDraft.ts";
import { XmlElement } from "../../package/xmlElement.ts";
import { readLevel, writeExtent, type Extent } from "../drawings/placement.ts";
import { noteRow, readVmlPlacement, shapesIn, tidyVml, vmlOf, writeVmlExtent } from "../drawings/vml.ts";
import type { Feature } from "../feature.ts";
import { fill, itemsOf, withoutLists } from "../tools/longLists.ts";
import { keptComments } from "./keptComments.ts";
import { dropUnusedPersons, moveThreads } from "./threads.ts";

/** A note is a comment and a VML shape, its box. A threaded comment has a note too, for older versions of Excel. */
export const notes: Feature = {
  parts(draft) {
    for (const sheet of draft.cutSheets) {
      for (const part of sheet.related("comments")) moveComments(part, sheet);
      moveBoxes(sheet);
      moveThreads(sheet);
    }
    if (draft.losesData) dropUnusedPersons(draft);
  },
};

const withoutComments = withoutLists("authors", "commentList");

function moveComments(part: string, { draft, rows }: SheetDraft): void {
  const master = draft.workbook.parts.xml(part);
  const [authors, list] = [master.child("authors"), master.child("commentList")];
  const kept = list ? keptComments(list, rows) : [];
  if (kept.length === 0) return draft.parts.remove(part);

  const numbers = new Map<number, number>();
  for (const { comment, rise } of kept) {
    const author = comment.number("authorId") ?? 0;
    if (!numbers.has(author)) numbers.set(author, numbers.size);
    comment.set("authorId", numbers.get(author));
    const anchor = comment.child("commentPr")?.child("anchor");
    const [from, to] = anchor?.children("from", "to").map(readLevel) ?? [];
    if (anchor && from && to) writeExtent(anchor, raised({ from, to }, rise));
  }
  const root = withoutComments(draft, part);
  fill(
    root.child("commentList")!,
    kept.map(({ comment }) => comment),
  );
  if (!authors) return;
  const authorAt = (i: number): XmlElement =>
    itemsOf(authors)[i]?.clone() ?? new XmlElement(`${authors.prefix}author`);
  fill(root.child("authors")!, [...numbers.keys()].map(authorAt));
}

function moveBoxes(sheet: SheetDraft): void {
  const root = vmlOf(sheet);
  for (const shape of root ? shapesIn(root) : []) {
    const row = noteRow(shape);
    const moved = row === undefined ? row : sheet.rows.move(row);
    if (moved === null) shape.remove();
    if (!row || !moved || moved === row) continue;
    shape.child("ClientData")!.child("Row")!.text = String(moved - 1);
    const box = readVmlPlacement(shape);
    if (box) writeVmlExtent(shape, raised(box, row - moved));
  }
  tidyVml(sheet);
}

/** A box keeps its size and its place beside its cell, whatever rows go from under it. */
function raised({ from, to }: Extent, rows: number): Extent {
  const rise = Math.min(rows, from.row - 1);
  return { from: { ...from, row: from.row - rise }, to: { ...to, row: Math.max(1, to.row - rise) } };
}
