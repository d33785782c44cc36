// The stamp by which a returned file finds the copy that it was: a digest of that copy, in a custom document property.
import { digest } from "../common/digest.ts";
import type { WorkingCopy } from "../copy/workingCopy.ts";
import type { Workbook } from "../master/workbook.ts";
import type { Parts } from "../package/parts.ts";
import { PACKAGE_ROOT } from "../package/relationships.ts";
import { XmlElement } from "../package/xmlElement.ts";
import type { ZipEntry } from "../package/zipFormat.ts";

const PROPERTY = "CopyCull copy";
/** The format's version, with which each stamp begins. */
const PREFIX = "v1.";
const LENGTH = 20;

/** Excel reads only the custom properties that have this format id. */
const USER_DEFINED = "{D5CDD505-2E9C-101B-9397-08002B2CF9AE}";
const CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.custom-properties+xml";
const TRANSITIONAL = {
  base: "http://schemas.openxmlformats.org/officeDocument/2006",
  kind: "custom-properties",
};
const STRICT = { base: "http://purl.oclc.org/ooxml/officeDocument", kind: "customProperties" };

/** Where a copy's stamp goes, once all of its other parts are packed. */
export interface StampPlace {
  readonly part: string;
  readonly value: XmlElement;
}

/** Gives a copy an empty stamp, in place of any that its master has from being a copy itself. */
export function addStamp({ workbook, parts }: WorkingCopy): StampPlace {
  const { base, kind } = Object.values(workbook.xml.attributes).some((uri) =>
    uri.startsWith(`${STRICT.base}/`),
  )
    ? STRICT
    : TRANSITIONAL;
  const types = { "xmlns:vt": `${base}/docPropsVTypes` };
  let part = propertiesPart(parts);
  if (part === undefined) {
    part = "docProps/custom.xml";
    for (let number = 2; workbook.parts.find(part); number++) part = `docProps/custom${number}.xml`;
    const root = new XmlElement("Properties", { xmlns: `${base}/${kind}`, ...types });
    parts.add({ name: part, contentType: CONTENT_TYPE, root, owner: PACKAGE_ROOT, kind });
  }
  const root = parts.xml(part);
  stampIn(root)?.remove();
  // Property ids begin at 2.
  const lastId = root.children().reduce((last, property) => Math.max(last, property.count("pid")), 1);
  const property = root.add("property", { fmtid: USER_DEFINED, pid: String(lastId + 1), name: PROPERTY });
  return { part, value: property.insert(new XmlElement("vt:lpwstr", root.get("xmlns:vt") ? {} : types)) };
}

/** The stamp for a file with these parts. Packing has worked out their checksums, so no part is read again. */
export function stampFor(entries: readonly ZipEntry[]): string {
  return PREFIX + digest(entries.map(({ name, crc, size }) => `${name} ${crc} ${size}`).join(), LENGTH);
}

export function readStamp({ parts }: Workbook): string | undefined {
  const part = propertiesPart(parts);
  return (part && stampIn(parts.xml(part))?.text.trim()) || undefined;
}

function propertiesPart(parts: Parts): string | undefined {
  return parts.related(PACKAGE_ROOT, TRANSITIONAL.kind, STRICT.kind)[0];
}

function stampIn(root: XmlElement): XmlElement | undefined {
  return root.children("property").find((property) => property.get("name") === PROPERTY);
}
