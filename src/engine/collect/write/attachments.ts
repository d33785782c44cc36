// What depends on a sheet's cells, besides formulas and names. An add-in can change little of it.
import { cellArea, overlaps, parseArea, type Area } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import { notesOn } from "../notes/readNotes.ts";
import { Formula } from "../../formula/formula.ts";
import type { Sheet, Workbook } from "../../master/workbook.ts";
import type { XmlElement } from "../../package/xmlElement.ts";

/** Something that the user can find in Excel by its kind, its sheet, and its name or address if it has one. */
export interface Thing {
  readonly kind:
    "formula" | "name" | "table" | "chart" | "chartSheet" | "pivot" | "printArea" | "rule" | "control";
  readonly sheet?: string | undefined;
  readonly name?: string | undefined;
}

export interface Reader {
  readonly thing: Thing;
  readonly sheet: Sheet;
  readonly area: Area;
}

/** The ranges that charts, pivot tables, print areas, drop-downs, conditional formats and controls read. */
export const otherReaders = once((workbook: Workbook): Reader[] => {
  const { parts } = workbook;
  // A range that slides, as in a rule for each row, follows the cell that it is for.
  const read = (thing: Thing, text: string, home: Sheet | null): Reader[] => {
    const formula = Formula.parse(text);
    return formula.references.flatMap((range) => {
      if (range.kind !== "range" || (range.top.slides && range.bottom.slides && thing.kind === "rule"))
        return [];
      const sheet = range.prefix ? workbook.findSheet(range.prefix.sheet) : home;
      return sheet ? { thing, sheet, area: formula.areaAt(range, 1, 1) } : [];
    });
  };
  const partsOf = (owner: string | undefined, kind: string): string[] =>
    owner ? parts.related(owner, kind) : [];

  const onSheets = workbook.sheets.flatMap((sheet) => {
    const thing = (kind: Thing["kind"], name?: string): Thing => ({ kind, sheet: sheet.name, name });
    const charts = partsOf(sheet.part, "drawing")
      .flatMap((drawing) => [...partsOf(drawing, "chart"), ...partsOf(drawing, "chartEx")])
      .flatMap((chart) => parts.xml(chart).findAll("f"))
      .flatMap(({ text }) => read(thing(sheet.isWorksheet ? "chart" : "chartSheet"), text, sheet));
    const rules = sheet.xml
      .findAll("formula", "formula1", "formula2", "f")
      .flatMap(({ text }) => read(thing("rule"), text, sheet));
    const controls = partsOf(sheet.part, "ctrlProp")
      .flatMap((control) => ["fmlaLink", "fmlaRange"].flatMap((name) => parts.xml(control).get(name) ?? []))
      .flatMap((text) => read(thing("control"), text, sheet));
    const pivots = partsOf(sheet.part, "pivotTable").flatMap((pivot) =>
      partsOf(pivot, "pivotCacheDefinition")
        .flatMap((cache) => parts.xml(cache).findAll("worksheetSource", "rangeSet"))
        .flatMap((source) =>
          read(
            thing("pivot", parts.xml(pivot).get("name")),
            source.get("ref") ?? "",
            workbook.findSheet(source.get("sheet") ?? "") ?? null,
          ),
        ),
    );
    return [...charts, ...rules, ...controls, ...pivots];
  });
  const printAreas = workbook.names
    .filter(({ name }) => name === "_xlnm.Print_Area")
    .flatMap(({ formula, sheet }) => read({ kind: "printArea", sheet: sheet?.name }, formula, sheet));
  return [...onSheets, ...printAreas];
});

/** Whether anything belongs to some cells of one row that copying them to another would not take along. */
export function hasAttachments(sheet: Sheet, cells: Area): boolean {
  const { parts } = sheet.workbook;
  const cornerOf = (anchor: XmlElement): Area => {
    const line = (name: string): number => Number(anchor.child(name)?.text) + 1;
    return cellArea(line("row"), line("col"));
  };
  const drawings = (sheet.part ? parts.related(sheet.part, "drawing") : []).map((part) => parts.xml(part));
  const attached = [
    ...sheet.merges,
    ...sheet.arrays
      .filter(({ kind, area }) => kind !== "spill" || area.top < area.bottom)
      .map(({ area }) => area),
    ...sheet.xml.findAll("hyperlink").flatMap((link) => parseArea(link.get("ref") ?? "") ?? []),
    ...[sheet.xml, ...drawings].flatMap((root) => root.findAll("from")).map(cornerOf),
    ...otherReaders(sheet.workbook)
      .filter((reader) => reader.sheet === sheet && reader.area.top === cells.top)
      .map(({ area }) => area),
  ];
  return (
    sheet.isHidden(cells.top) ||
    notesOn(sheet).hasAnyIn(cells) ||
    attached.some((area) => overlaps(area, cells))
  );
}
