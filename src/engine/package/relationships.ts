import type { XmlElement } from "./xmlElement.ts";

/** The owner of the package's own relationships, `_rels/.rels`. */
export const PACKAGE_ROOT = "";

export interface Relationship {
  readonly id: string;
  /** The last word of the type, such as "worksheet", which Strict and Transitional files share. */
  readonly kind: string;
  /** A part's name, or the address of an external target. */
  readonly target: string;
  readonly external: boolean;
}

/** "xl/workbook.xml" → "xl/_rels/workbook.xml.rels". */
export function relationshipsPart(owner: string): string {
  const cut = owner.lastIndexOf("/") + 1;
  return `${owner.slice(0, cut)}_rels/${owner.slice(cut)}.rels`;
}

/** `findPart` gives a part's name as the zip file spells it. */
export function readRelationships(
  owner: string,
  root: XmlElement,
  findPart: (name: string) => string | undefined,
): Relationship[] {
  return root.children("Relationship").map((element) => {
    const external = element.get("TargetMode") === "External";
    const written = element.get("Target") ?? "";
    const target = external ? written : resolve(owner, written);
    return {
      id: element.get("Id") ?? "",
      kind: element.get("Type")?.split("/").pop() ?? "",
      target: external ? target : (findPart(target) ?? target),
      external,
    };
  });
}

/** Whether a relationship leads to a place in the workbook, as `#Data!A1` does. */
export function leadsToPlace(link: XmlElement): boolean {
  return !!link.get("Target")?.startsWith("#");
}

/** Changes the place that such a relationship leads to. `edit` sees it without percent-encoding. */
export function editPlace(link: XmlElement, edit: (location: string) => string): void {
  const location = percentDecoded(link.get("Target")!);
  const text = edit(location);
  if (text !== location) link.set("Target", text.replace(/[% "]|(?!^)#/g, encodeURIComponent));
}

function percentDecoded(target: string): string {
  try {
    return decodeURIComponent(target);
  } catch {
    return target;
  }
}

function resolve(owner: string, target: string): string {
  const steps = target.replaceAll("\\", "/").split("/");
  const path = steps[0] === "" ? [] : owner.split("/").slice(0, -1);
  for (const step of steps) {
    if (step === "..") path.pop();
    else if (step !== "." && step !== "") path.push(step);
  }
  return path.join("/");
}
