import { formatAddress, type Position } from "../../common/address.ts";
import type { WorkingCopy, WorkingSheet } from "../../copy/workingCopy.ts";
import { numberOf, shapesIn, vmlOf } from "../../features/drawings/vml.ts";
import { ShapeNumbers } from "../../features/repeats/shapeNumbers.ts";
import { encodeControls } from "../../package/escape.ts";
import { parseXml } from "../../package/xml.ts";
import type { XmlElement } from "../../package/xmlElement.ts";

/** Text for a cell's note, at the cell's address in the new master. It follows what the note says already. */
export interface NoteWrite extends Position {
  readonly sheet: string;
  readonly text: string;
}

const COMMENTS = "application/vnd.openxmlformats-officedocument.spreadsheetml.comments+xml";
const VML = "application/vnd.openxmlformats-officedocument.vmlDrawing";
const VML_NAMESPACES = {
  "xmlns:v": "urn:schemas-microsoft-com:vml",
  "xmlns:o": "urn:schemas-microsoft-com:office:office",
  "xmlns:x": "urn:schemas-microsoft-com:office:excel",
};
const NOTE_TYPE = "_x0000_t202";
const AFTER_LEGACY_DRAWING =
  "legacyDrawingHF drawingHF picture oleObjects controls webPublishItems tableParts extLst".split(" ");

export function writeNotes(copy: WorkingCopy, notes: readonly NoteWrite[]): void {
  if (notes.length === 0) return;
  const numbers = new ShapeNumbers(copy.workbook);
  for (const sheet of copy.sheets) {
    const own = notes.filter((note) => note.sheet === sheet.name);
    if (own.length === 0) continue;
    const root = commentsOf(sheet);
    const list = root.child("commentList")!;
    const known = new Map(list.children().map((comment) => [comment.get("ref"), comment]));
    const authors = root.child("authors")!;
    const authorId = String(authors.children().length);
    const fresh: Position[] = [];
    for (const note of own) {
      const ref = formatAddress(note.row, note.column);
      if (!known.has(ref)) {
        known.set(ref, list.add("comment", { ref, authorId }));
        fresh.push(note);
      }
      append(known.get(ref)!, note.text);
    }
    if (fresh.length === 0) continue;
    authors.add("author");
    addBoxes(boxesOf(sheet), fresh);
    numbers.renumber(sheet);
  }
}

function append(comment: XmlElement, text: string): void {
  const body = comment.child("text") ?? comment.add("text");
  const added = encodeControls(body.text ? `\n${text}` : text);
  const run = body.child("r") ? body.add("r", {}, ["rPh", "phoneticPr"]) : body;
  const element = run.child("t") ?? run.add("t");
  element.set("xml:space", "preserve").text += added;
}

function commentsOf(sheet: WorkingSheet): XmlElement {
  const [part] = sheet.related("comments");
  if (part) return sheet.copy.parts.xml(part);
  const { xml } = sheet.master;
  const root = parseXml("<comments><authors/><commentList/></comments>", "");
  root.set("xmlns", xml.get(xml.prefix ? `xmlns:${xml.prefix.slice(0, -1)}` : "xmlns"));
  addPart(sheet, "comments", "xml", COMMENTS, root);
  return root;
}

function boxesOf(sheet: WorkingSheet): XmlElement {
  const known = vmlOf(sheet);
  if (known) return known;
  const root = vml('<o:shapelayout v:ext="edit"><o:idmap v:ext="edit" data="1"/></o:shapelayout>');
  const { id, namespace } = addPart(sheet, "vmlDrawing", "vml", VML, root);
  sheet.xml.add("legacyDrawing", { "xmlns:r": namespace, "r:id": id }, AFTER_LEGACY_DRAWING);
  return root;
}

function addPart(
  { copy, master }: WorkingSheet,
  kind: string,
  extension: string,
  contentType: string,
  root: XmlElement,
): { id: string; namespace: string } {
  const nameOf = (number: number): string =>
    copy.workbook.part.replace(/[^/]*$/, `${kind}${number}.${extension}`);
  let number = 1;
  while (copy.parts.has(nameOf(number)) || copy.workbook.parts.find(nameOf(number))) number++;
  return copy.parts.add({ name: nameOf(number), contentType, root, owner: master.part!, kind });
}

/** Their numbers are provisional. */
function addBoxes(root: XmlElement, cells: readonly Position[]): void {
  const last = shapesIn(root).reduce((highest, shape) => Math.max(highest, numberOf(shape) || 0), 0);
  const type = root.children("shapetype").some((other) => other.get("id") === NOTE_TYPE)
    ? ""
    : `<v:shapetype id="${NOTE_TYPE}" coordsize="21600,21600" o:spt="202" path="m,l,21600r21600,l21600,xe"><v:stroke joinstyle="miter"/><v:path gradientshapeok="t" o:connecttype="rect"/></v:shapetype>`;
  const boxes = cells.map(({ row, column }, i) => {
    const top = Math.max(0, row - 2);
    return (
      `<v:shape id="_x0000_s${last + 1 + i}" type="#${NOTE_TYPE}" style="position:absolute;width:144pt;height:72pt;visibility:hidden" fillcolor="#ffffe1" o:insetmode="auto">` +
      '<v:fill color2="#ffffe1"/><v:shadow on="t" color="black" obscured="t"/><v:path o:connecttype="none"/><v:textbox/>' +
      `<x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/><x:Anchor>${column}, 15, ${top}, 10, ${column + 3}, 15, ${top + 5}, 4</x:Anchor>` +
      `<x:AutoFill>False</x:AutoFill><x:Row>${row - 1}</x:Row><x:Column>${column - 1}</x:Column></x:ClientData></v:shape>`
    );
  });
  const declared = Object.entries(VML_NAMESPACES).every(([name, uri]) => root.get(name) === uri);
  for (const element of vml(type + boxes.join("")).children()) {
    const box = root.insert(element.clone());
    if (!declared) for (const [name, uri] of Object.entries(VML_NAMESPACES)) box.set(name, uri);
  }
}

function vml(content: string): XmlElement {
  const namespaces = Object.entries(VML_NAMESPACES).map(([name, uri]) => `${name}="${uri}"`);
  return parseXml(`<xml ${namespaces.join(" ")}>${content}</xml>`, "");
}
