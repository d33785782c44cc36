import type { WorkingSheet } from "../../copy/workingCopy.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { isStale, moveSource, sourceOf } from "../tools/sources.ts";

const EMF_HEADER = [
  1, 88, 0, 0, 0, 0, 0, 0, 26, 26, 0x464d4520, 0x10000, 108, 2, 1, 0, 0, 0, 1024, 768, 271, 203,
];
const EMF_END = [14, 20, 0, 16, 20];
const CLEAR_PIXEL =
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAAC0lEQVR42mNgAAIAAAUAAen63NgAAAAASUVORK5CYII=";

/** Pictures of nothing, by extension. */
const BLANKS = new Map([
  ["emf", new Uint8Array(Uint32Array.from([...EMF_HEADER, ...EMF_END]).buffer)],
  ["png", Uint8Array.from(atob(CLEAR_PIXEL), (character) => character.charCodeAt(0))],
]);

/** A camera picture shows a range as it is now. The file holds a snapshot of it, which Excel draws anew. */
export function followCamera(tool: XmlElement, part: string, sheet: WorkingSheet): void {
  const { copy, master } = sheet;
  const source = sourceOf(copy.workbook, tool.get("cellRange") ?? "", master);
  let picture: XmlElement | undefined = tool;
  while (picture && picture.name !== "pic") picture = picture.parent;
  if (isStale(source, copy)) clearSnapshot(part, picture?.find("blip")?.get("r:embed"), sheet);
  const moved = moveSource(source, copy);
  if (moved === null) tool.remove();
  else tool.set("cellRange", moved);
}

/** A snapshot of another format becomes a PNG under its old name, which its content type then says. */
export function clearSnapshot(owner: string, id: string | undefined, { copy }: WorkingSheet): void {
  const { workbook, parts } = copy;
  const image = workbook.parts.target(owner, id);
  if (!image || !parts.has(image)) return;
  const blank = BLANKS.get(image.split(".").pop()!.toLowerCase());
  parts.newBytes.set(image, blank ?? BLANKS.get("png")!);
  if (blank) return;
  const types = parts.xml(workbook.parts.contentTypesPart);
  const own = types
    .children("Override")
    .find((type) => workbook.parts.find(type.get("PartName") ?? "") === image);
  (own ?? types.add("Override", { PartName: `/${image}` })).set("ContentType", "image/png");
}
