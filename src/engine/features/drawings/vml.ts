// The older kind of drawing, which notes, controls and camera pictures share.
import type { Position } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import type { WorkingSheet } from "../../copy/workingCopy.ts";
import type { Sheet } from "../../master/workbook.ts";
import { XmlElement } from "../../package/xmlElement.ts";
import { dropUnusedLinks } from "../tools/unusedLinks.ts";
import { sideAt } from "./breadth.ts";
import { levelAt, type Extent, type Placement } from "./placement.ts";
import { PIXEL } from "./ruler.ts";

/** Strict files have it inside `mc:AlternateContent`, since their schema knows no VML. */
function entryIn(sheet: XmlElement): { entry: XmlElement; wrapper: XmlElement } | undefined {
  for (const wrapper of sheet.children("legacyDrawing", "AlternateContent")) {
    const entry = wrapper.name === "legacyDrawing" ? wrapper : wrapper.find("legacyDrawing");
    if (entry) return { entry, wrapper };
  }
  return undefined;
}

/** The one that is drawn on the sheet. Headers and footers have another. */
export function vmlPartOf({ workbook, part, xml }: Sheet): string | undefined {
  const entry = entryIn(xml)?.entry;
  return part && entry && workbook.parts.target(part, entry.relationshipId);
}

/** The cell that a shape is the note of, if it is one. */
export function noteCell(shape: XmlElement): Position | undefined {
  const data = shape.child("ClientData");
  const line = (name: string): number => Number(data?.child(name)?.text ?? 0) + 1;
  return data?.get("ObjectType") === "Note" ? { row: line("Row"), column: line("Column") } : undefined;
}

/** 1025 for `_x0000_s1025`: the number that ties the descriptions of one object together. */
export function shapeNumber(id: string | undefined): number {
  return Number(/\d+$/.exec(id ?? "")?.[0]);
}

export function numberOf(shape: XmlElement): number {
  return shapeNumber(shape.get("o:spid") ?? shape.get("id"));
}

/** Every shape under `root`, in groups too. */
export function shapesIn(root: XmlElement): XmlElement[] {
  return root.findAll("ClientData").map((data) => data.parent!);
}

const topLevel = once((root: XmlElement) =>
  root.children().map((element) => ({ element, cell: noteCell(element) })),
);

/** The copy's tree, which starts without the notes of removed rows: they are as many as the master is long. */
export const vmlOf = once(({ master, copy, map }: WorkingSheet): XmlElement | undefined => {
  const part = vmlPartOf(master);
  if (!part || !map.removes()) return part ? copy.parts.xml(part) : undefined;
  const root = copy.workbook.parts.xml(part);
  const kept = topLevel(root).filter(({ cell }) => !cell || map.has(cell.row, cell.column));
  return copy.parts.replace(
    part,
    XmlElement.of(
      root.tag,
      root.attributes,
      kept.map(({ element }) => element.clone()),
    ),
  );
});

/** Lets go of what removed shapes used, and of the part itself if no shape is left. */
export function tidyVml(sheet: WorkingSheet): void {
  const [part, root] = [vmlPartOf(sheet.master), vmlOf(sheet)];
  if (!part || !root) return;
  if (root.children().some(({ name }) => name !== "shapelayout" && name !== "shapetype")) {
    return dropUnusedLinks(sheet.copy, part);
  }
  entryIn(sheet.xml)?.wrapper.remove();
  sheet.copy.parts.remove(part);
}

/** An anchor lists the left, top, right and bottom: each a column or row from 0, and pixels into it. */
function anchorOf(shape: XmlElement): { anchor: XmlElement; numbers: number[] } | undefined {
  const anchor = shape.child("ClientData")?.child("Anchor");
  const numbers = anchor?.text.split(",").map(Number) ?? [];
  return anchor && numbers.length === 8 && numbers.every(Number.isFinite) ? { anchor, numbers } : undefined;
}

export function readVmlPlacement(shape: XmlElement): Placement | undefined {
  const numbers = anchorOf(shape)?.numbers;
  if (!numbers) return undefined;
  // Despite their names, these elements are present when the shape does not.
  const refuses = (name: string): boolean =>
    !/^\s*f/i.test(shape.child("ClientData")!.child(name)?.text ?? "f");
  return {
    column: numbers[0]! + 1,
    sides: {
      left: sideAt(numbers[0]!, numbers[1]! * PIXEL),
      right: sideAt(numbers[4]!, numbers[5]! * PIXEL),
    },
    from: levelAt(numbers[2]!, numbers[3]! * PIXEL),
    to: levelAt(numbers[6]!, numbers[7]! * PIXEL),
    follows: refuses("MoveWithCells") ? "none" : refuses("SizeWithCells") ? "move" : "size",
  };
}

export function writeVmlExtent(shape: XmlElement, { from, to, breadth }: Extent): void {
  const { anchor, numbers } = anchorOf(shape)!;
  if (breadth) {
    numbers.splice(0, 2, breadth.left.column - 1, Math.round(breadth.left.offset / PIXEL));
    numbers.splice(4, 2, breadth.right.column - 1, Math.round(breadth.right.offset / PIXEL));
  }
  numbers.splice(2, 2, from.row - 1, Math.round(from.offset / PIXEL));
  numbers.splice(6, 2, to.row - 1, Math.round(to.offset / PIXEL));
  anchor.text = numbers.join(", ");
}
