// Parts in which other programs, and some of Excel's own features, keep data of their own.
import { once } from "../../common/once.ts";
import type { WorkingCopy } from "../../copy/workingCopy.ts";
import type { Workbook } from "../../master/workbook.ts";
import { decode } from "../../package/bytes.ts";
import { unescapeText } from "../../package/escape.ts";
import type { Extra } from "../../recipe/types.ts";
import { memoryPartsOf } from "../../features/properties/memoryParts.ts";
import { strayPartsOf } from "../../features/properties/strayParts.ts";

export interface CustomPart {
  readonly part: string;
  readonly text: string;
  /** The value of `leaveOut` that it belongs to. */
  readonly holds: Extra;
}

/** Read without a parser, since these parts need not be well-formed. */
export const customPartsOf = once((workbook: Workbook): CustomPart[] => {
  const { parts } = workbook;
  const foreign = strayPartsOf(workbook).foreign.filter((part) => /\.xml$/i.test(part));
  const all = [...parts.related(workbook.part, "customXml"), ...foreign];
  const others = all.filter((part) => !memoryPartsOf(workbook).includes(part));
  return others.map((part) => {
    const text = decode(parts.bytes(part));
    const holds = text.includes("<DataMashup")
      ? "queries"
      : text.includes("<Gemini")
        ? "dataModel"
        : "customXml";
    return { part, text, holds };
  });
});

/** SharePoint's description of its own columns and forms, which is full of everyday words. */
const SHAREPOINT_SCHEMA = /<(\w+:)?(contentTypeSchema|FormTemplates)\b/;
const VALUE = />([^<]+)<|=\s*"([^"]*)"|<!\[CDATA\[(.*?)\]\]>/gs;

/** The texts and attribute values of another program's part. */
export const valuesIn = once(({ text, holds }: CustomPart): string[] => {
  const found = holds !== "customXml" || SHAREPOINT_SCHEMA.test(text) ? [] : [...text.matchAll(VALUE)];
  return [...new Set(found.map(([, content, value, data]) => data ?? unescapeText(content ?? value!)))];
});

export function removeCustomXml({ workbook, parts }: WorkingCopy): void {
  for (const { part, holds } of customPartsOf(workbook)) if (holds === "customXml") parts.remove(part);
}
