import { parseAddress } from "../../common/address.ts";
import type { WorkingSheet } from "../../copy/workingCopy.ts";
import { readSide, shiftedLeft, writeBreadth } from "./breadth.ts";
import { noteCell, readVmlPlacement, shapesIn, vmlOf, writeVmlExtent } from "./vml.ts";

/** A note's box goes as far left as its cell, which `notes` has moved already. */
export function shiftNoteBoxes(sheet: WorkingSheet): void {
  const { copy, map } = sheet;
  const shiftOf = (column: number): number => (map.columns.origin(column) ?? column) - column;
  const root = vmlOf(sheet);
  for (const shape of root ? shapesIn(root) : []) {
    const shift = shiftOf(noteCell(shape)?.column ?? 0);
    const box = shift > 0 && readVmlPlacement(shape);
    if (box) writeVmlExtent(shape, { ...box, breadth: shiftedLeft(box.sides, shift) });
  }
  const comments = sheet
    .related("comments")
    .flatMap((part) => copy.parts.edited(part)?.findAll("comment") ?? []);
  for (const comment of comments) {
    const anchor = comment.child("commentPr")?.child("anchor");
    const [left, right] = anchor?.children("from", "to").map(readSide) ?? [];
    const shift = shiftOf(parseAddress(comment.get("ref") ?? "")?.column ?? 0);
    if (anchor && left && right) writeBreadth(anchor, shiftedLeft({ left, right }, shift));
  }
}
