// A small list to attach things to, and ways to read them back.
import type { XmlElement } from "@rgrove/parse-xml";
import { buildWorkbook, type BookSpec, type SheetSpec } from "../build.ts";
import { all, type ReadBook } from "../read.ts";
import { attach, type Attachments } from "./attach.ts";

export const REGIONS = [
  ["Region", "Sales"],
  ["North", 10],
  ["South", 20],
  ["East", 30],
  ["West", 40],
];

/** The sheet "Data" with the regions in A1:B5, and the sheet "Other". */
export const sample = (
  data: Attachments,
  other: Attachments = {},
  book: BookSpec = {},
  sheet: Partial<SheetSpec> = {},
) =>
  buildWorkbook(
    {
      Data: { rows: REGIONS, ...attach(data), ...sheet },
      Other: { rows: [["Budget", 77]], ...attach(other, 2) },
    },
    book,
  );

export const partsLike = (book: ReadBook, pattern: RegExp) =>
  Object.keys(book.files).filter((part) => pattern.test(part) && !part.endsWith(".rels"));

/** One attribute of each element of a name, or without `attribute` its text. */
export const list = (root: XmlElement, name: string, attribute?: string) =>
  all(root, name).map((element) => (attribute ? element.attributes[attribute] : element.text));
