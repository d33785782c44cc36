// The places in a sheet's parts that can name the sheet or its tables.
import { once } from "../common/once.ts";
import type { Sheet } from "../master/workbook.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import { CHART_NAME } from "./ownNames.ts";
import type { Repointer } from "./repointer.ts";

/** In rules, sparklines, tables, charts and the VML shapes of controls. */
const FORMULA_ELEMENT =
  /^(n?f|sqref|formula[12]?|(calculatedColumn|totalsRow)Formula|Fmla(Link|Range|Group|Txbx|Pict))$/;
/** Of shapes, camera pictures and controls. */
const FORMULA_ATTRIBUTE = /^(textlink|cellRange|fmla(Link|Range|Group|Txbx)|linkedCell|listFillRange)$/;

/** Elements that do so in a way of their own. */
const EDITS = new Map<string, (element: XmlElement, repointer: Repointer) => void>(
  Object.entries({
    hyperlink(link, repointer) {
      const location = link.get("location");
      // Beside a relationship, the location is a place in that other file.
      if (!location || link.relationshipId) return;
      for (const name of ["location", "display", "tooltip"])
        if (link.get(name) === location) link.set(name, repointer.location(location));
    },
    cfvo: (threshold, repointer) => editAttribute(threshold, "val", (text) => repointer.text(text)),
    dataRef(source, repointer) {
      if (!source.relationshipId) editAttribute(source, "sheet", (name) => repointer.sheetName(name));
    },
    table(table, { names }) {
      const name = names.words.get((table.get("displayName") ?? table.get("name") ?? "").toLowerCase());
      // An extension of the same name holds the table's alternative text.
      if (name)
        table
          .set("id", names.tableIds.get(table.get("id")))
          .set("name", name)
          .set("displayName", name);
    },
    nsvFilter: (filter, { names }) =>
      editAttribute(filter, "tableId", (id) => String(names.tableIds.get(id) ?? id)),
  } satisfies Record<string, (element: XmlElement, repointer: Repointer) => void>),
);

/** A part of the original as its repeat has it; undefined if nothing in it can differ. What does not is shared. */
export function repointTree(root: XmlElement, repointer: Repointer): XmlElement | undefined {
  const path = pathsOn(repointer.original)(root);
  if (path.size === 0) return undefined;
  return root.variant(path, (element) => {
    EDITS.get(element.name)?.(element, repointer);
    if (holdsFormula(element)) element.text = repointer.text(element.text);
    if (element.name === "pivotSource") repointPivotSource(element, repointer);
    for (const name of formulaAttributes(element))
      editAttribute(element, name, (text) => repointer.text(text));
  });
}

/** The elements of a part that may differ in a repeat, with their ancestors. */
const pathsOn = once((sheet: Sheet) => {
  const tables = sheet.tables.map(({ name }) => name.toLowerCase());
  const mayPoint = (text: string): boolean =>
    text.includes("!") || CHART_NAME.test(text) || tables.some((name) => text.toLowerCase().includes(name));
  const mayDiffer = (element: XmlElement): boolean =>
    (EDITS.has(element.name) && !(element.name === "hyperlink" && element.relationshipId)) ||
    element.parent?.name === "pivotSource" ||
    (holdsFormula(element) && mayPoint(element.text)) ||
    formulaAttributes(element).some((name) => mayPoint(element.get(name)!));

  return once((root: XmlElement) => {
    const path = new Set<XmlElement>();
    for (const element of [root, ...root.findAll()].filter(mayDiffer))
      for (let step: XmlElement | undefined = element; step; step = step.parent) path.add(step);
    return path;
  });
});

function holdsFormula(element: XmlElement): boolean {
  return FORMULA_ELEMENT.test(element.name) && element.children().length === 0;
}

function formulaAttributes({ attributes }: XmlElement): string[] {
  return Object.keys(attributes).filter((name) => FORMULA_ATTRIBUTE.test(name));
}

function repointPivotSource(source: XmlElement, repointer: Repointer): void {
  for (const name of source.children("name")) name.text = repointer.pivotPath(name.text);
}

function editAttribute(element: XmlElement, name: string, edit: (text: string) => string): void {
  const text = element.get(name);
  if (text) element.set(name, edit(text));
}
