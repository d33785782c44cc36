// A label stands in custom properties, in a part of its own, or in both.
import type { WorkingCopy } from "../../copy/workingCopy.ts";
import type { Workbook } from "../../master/workbook.ts";
import { PACKAGE_ROOT } from "../../package/relationships.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import type { Parts } from "../../package/parts.ts";

const LABEL_FIELD = /^MSIP_Label_(.+)_([a-z]+)$/i;
const GUID = /^\{?[\da-f]{8}-[\da-f-]{27}\}?$/i;

/** The label in force, with its name where the file has one that a person would know. */
export function labelOf({ parts }: Workbook): { name?: string } | undefined {
  const fields = labelProperties(parts).map((property) => {
    const [, id = "", field] = LABEL_FIELD.exec(property.get("name")!)!;
    return { id: id.toLowerCase(), field, text: property.text };
  });
  const listed = parts
    .related(PACKAGE_ROOT, "classificationlabels")
    .flatMap((part) => parts.xml(part).children("label"));
  const idOf = (label: XmlElement): string => (label.get("id") ?? "").replace(/[{}]/g, "").toLowerCase();
  const removed = listed.filter((label) => label.flag("removed")).map(idOf);
  const [id] = [
    ...listed.filter((label) => label.flag("enabled")).map(idOf),
    ...fields.filter(({ field, text }) => field === "Enabled" && /true/i.test(text)).map(({ id }) => id),
  ].filter((each) => !removed.includes(each));
  if (id === undefined) return undefined;
  const name = fields.find((each) => each.id === id && each.field === "Name")?.text;
  return name && !GUID.test(name) ? { name } : {};
}

export function removeLabel({ parts }: WorkingCopy): void {
  for (const part of parts.related(PACKAGE_ROOT, "classificationlabels")) parts.remove(part);
  for (const property of labelProperties(parts)) property.remove();
}

function labelProperties(parts: Parts): XmlElement[] {
  return parts
    .related(PACKAGE_ROOT, "custom-properties", "customProperties")
    .flatMap((part) => parts.xml(part).children("property"))
    .filter((property) => LABEL_FIELD.test(property.get("name") ?? ""));
}
