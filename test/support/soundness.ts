import { XmlElement } from "@rgrove/parse-xml";
import { all, type ReadBook } from "./read.ts";

const LISTS = {
  mergeCells: "mergeCell",
  dataValidations: "dataValidation",
  hyperlinks: "hyperlink",
  tableParts: "tablePart",
  rowBreaks: "brk",
  definedNames: "definedName",
  cellXfs: "xf",
  numFmts: "numFmt",
  sparklines: "sparkline",
  extLst: "ext",
};

const elements = (root: XmlElement): XmlElement[] => [
  root,
  ...root.children.flatMap((node) => (node instanceof XmlElement ? elements(node) : [])),
];

/** Faults of the kind that make Excel offer to repair a file. Throws if a part is not well-formed. */
export function defects(book: ReadBook): string[] {
  const found: string[] = [];
  for (const { attributes } of all(book.xml("[Content_Types].xml"), "Override")) {
    if (!book.files[attributes.PartName.slice(1)])
      found.push(`content type for missing part ${attributes.PartName}`);
  }
  for (const part of ["", ...Object.keys(book.files)]) {
    const links = book.relationships(part);
    for (const { Target, TargetMode } of links)
      if (!TargetMode && !book.files[Target]) found.push(`${part} refers to missing ${Target}`);
    for (const element of /\.(xml|vml)$/.test(part) ? elements(book.xml(part)) : []) {
      const { count, sqref, ref, "r:id": id = element.attributes["r:embed"] } = element.attributes;
      const item = LISTS[element.name.split(":").pop()!];
      const items = item && all(element, item).length;
      if (items === 0 || (items && count && Number(count) !== items))
        found.push(`${part}: <${element.name}> is empty or miscounted`);
      if ([sqref, ref].some((range) => range === "" || range?.includes("#REF")))
        found.push(`${part}: <${element.name}> has no range`);
      if (id && !links.some(({ Id }) => Id === id))
        found.push(`${part}: <${element.name}> has an unknown r:id`);
    }
  }
  book.sheetNames.forEach((name, position) => {
    const sheet = book.sheet(position);
    const rows = all(sheet.root, "sheetData")
      .flatMap((data) => all(data, "row"))
      .flatMap(({ attributes }) => attributes.r ?? [])
      .map(Number);
    if (rows.some((row, i) => row <= rows[i - 1])) found.push(`${name}: rows out of order`);
    if ([...sheet.cells.values()].some(({ value }) => String(value).startsWith("missing string")))
      found.push(`${name}: missing string`);
    const shared = all(sheet.root, "f").filter(({ attributes }) => attributes.t === "shared");
    if (
      shared.some(
        ({ attributes: { si } }) => !shared.some((other) => other.attributes.si === si && other.text),
      )
    ) {
      found.push(`${name}: a shared formula is not defined`);
    }
  });
  return found;
}
