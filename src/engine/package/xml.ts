import * as parser from "@rgrove/parse-xml";
import { CopyCullError } from "../common/errors.ts";
import { MAX_XML_DEPTH, MAX_XML_ELEMENTS } from "../common/limits.ts";
import { formatCount } from "../common/wording.ts";
import { decode, encode, utf16Encoding } from "./bytes.ts";
import { damaged, hasDtd, nestedTooDeep } from "./damage.ts";
import { XmlElement } from "./xmlElement.ts";

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n';

/** Excel offers to repair a file in which one of these has no children. */
const NEVER_EMPTY = new Set(
  `calculatedItems cellWatches colBreaks cols conditionalFormatting conditionalFormattings controls customSheetViews
   dataValidations definedNames ext extLst hyperlinks ignoredErrors mergeCells oleObjects pivotCaches
   protectedRanges rowBreaks scenarios slicerCaches slicerList sparklineGroups sparklines tableParts
   timelineCacheRefs timelineRefs webPublishItems`.split(/\s+/),
);

export function parseXml(text: string, part: string): XmlElement {
  checkSize(text, part);
  try {
    // The parser would do the same, in a time that grows with the square of a text's length.
    const document = parser.parseXml(text.replace(/\r\n?/g, "\n"), { preserveDocumentType: true });
    if (!document.children.some((node) => node instanceof parser.XmlDocumentType))
      return convert(document.root!, ["xml", "xmlns"], 1);
  } catch (error) {
    // The parser has no limit on depth but the stack's.
    if (error instanceof RangeError) throw nestedTooDeep(part);
    if (!text.includes("<!DOCTYPE")) throw damaged(`its part ${part} is not well-formed XML`);
  }
  throw hasDtd(part);
}

/** The text of an edited part, with its counts put right and its emptied lists gone. */
export function stringifyXml(root: XmlElement): string {
  tidy(root);
  // VML, whose root is <xml>, has no declaration.
  return (root.tag === "xml" ? "" : XML_DECLARATION) + root.toString();
}

/** The encoding that a part marks or declares, unless that is UTF-8. */
export function foreignEncoding(bytes: Uint8Array): string | null {
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(decode(bytes.subarray(0, 100)))?.[1];
  // .NET writers declare UTF-16 over bytes that are UTF-8.
  return utf16Encoding(bytes) ?? (declared && !/^utf/i.test(declared) ? declared : null);
}

export function toUtf8(bytes: Uint8Array, part: string): Uint8Array {
  const encoding = foreignEncoding(bytes);
  if (!encoding) return bytes;
  try {
    return encode(new TextDecoder(encoding).decode(bytes));
  } catch {
    throw damaged(`its part ${part} is in the unknown encoding ${encoding}`);
  }
}

/** A file of a few kilobytes can unpack to more elements than any memory holds. */
function checkSize(text: string, part: string): void {
  if (text.length < MAX_XML_ELEMENTS) return;
  let count = 0;
  for (let at = text.indexOf("<"); at >= 0; at = text.indexOf("<", at + 1)) {
    if (text[at + 1] === "/" || ++count <= MAX_XML_ELEMENTS) continue;
    throw new CopyCullError(
      `The workbook's part ${part} has more than ${formatCount(MAX_XML_ELEMENTS)} elements, which is CopyCull's limit. Split a copy of the workbook that has less of what this part holds, such as shapes or values saved from links.`,
    );
  }
}

function convert(element: parser.XmlElement, prefixes: readonly string[], depth: number): XmlElement {
  if (depth > MAX_XML_DEPTH) throw new RangeError("The elements are nested too deep.");
  const names = [element.name, ...Object.keys(element.attributes)];
  for (const name of names)
    if (name.startsWith("xmlns:")) prefixes = [...prefixes, name.slice("xmlns:".length)];
  for (const name of names) {
    const colon = name.indexOf(":");
    if (colon >= 0 && !prefixes.includes(name.slice(0, colon)))
      throw new SyntaxError("A prefix is not declared.");
  }

  const nodes: (XmlElement | string)[] = [];
  for (const node of element.children) {
    if (node instanceof parser.XmlElement) nodes.push(convert(node, prefixes, depth + 1));
    else if (node instanceof parser.XmlText) nodes.push(node.text);
  }
  return XmlElement.of(element.name, { ...element.attributes }, nodes);
}

function tidy(element: XmlElement): void {
  if (!element.changed) return;
  element.children().forEach(tidy);
  if (!element.thinned) return;
  const count = element.children().filter((child) => child.name !== "extLst").length;
  if (count === 0 && NEVER_EMPTY.has(element.name)) element.remove();
  else if (element.get("count") !== undefined) element.set("count", count);
}
