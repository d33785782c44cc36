import { once } from "../../common/once.ts";
import type { WorkingCopy } from "../../copy/workingCopy.ts";
import type { XmlElement } from "../../package/xmlElement.ts";

/** Relationships are named in many attributes (`r:id`, `r:embed`, `o:relid` and more), all with a prefix. */
function prefixedValues(root: XmlElement): Set<string> {
  const values = new Set<string>();
  for (const { attributes } of root.findAll()) {
    for (const name in attributes) if (name.includes(":")) values.add(attributes[name]!);
  }
  return values;
}

const ofMaster = once(prefixedValues);

/** Drops the relationships that the master's part names and the copy's no longer does. */
export function dropUnusedLinks({ parts, workbook }: WorkingCopy, part: string): void {
  const links = parts.relationships(part);
  if (links.length === 0) return;
  const [before, after] = [ofMaster(workbook.parts.xml(part)), prefixedValues(parts.xml(part))];
  for (const { id } of links) if (before.has(id) && !after.has(id)) parts.unlink(part, id);
}
