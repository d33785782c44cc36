// Which cells each sheet's formulas, rules, charts, controls and pivot tables read.
import { around, cellArea, columnsOf, type Area } from "../common/address.ts";
import type { Review } from "../copy/feature.ts";
import { once } from "../common/once.ts";
import { Formula } from "../formula/formula.ts";
import type { Sheet } from "../master/workbook.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import { vmlPartOf } from "../features/drawings/vml.ts";
import { pivotsOf, type Pivot } from "../pivots/model.ts";
import { readSqref } from "../features/tools/ranges.ts";
import { areasInReach } from "./reach.ts";
import type { SheetArea } from "../features/tools/sources.ts";

export interface Read extends SheetArea {
  /** The cells that read it, unless something that floats over the sheet does. */
  readonly by?: Area;
  /** A "sum" only adds cells up or takes one over. A "picture" is a chart, a sparkline or a pivot table. */
  readonly use: "lookup" | "choices" | "calculation" | "sum" | "picture";
}

const LOOKUP = /^([VHX]?LOOKUP|X?MATCH|INDEX)$/;
const A1 = cellArea(1, 1);

/** Where it cannot be told what is read, as of OFFSET and INDIRECT, this has all that may be. */
export const readsOf = once((sheet: Sheet): Read[] => [
  ...sheet.fills.flatMap(({ formula, area: by }) => {
    const use = useOf(formula);
    return areasInReach(formula, by, sheet).map((read) => ({ ...read, by, use }));
  }),
  ...sheet.xml
    .findAll("dataValidation", "conditionalFormatting", "sparkline")
    .flatMap((rule) => readByRule(rule, sheet)),
  ...readByObjects(sheet),
  ...pivotsOf(sheet.workbook).tables.flatMap((pivot) => (pivot.sheet === sheet ? readByPivot(pivot) : [])),
]);

/** What a sheet still reads once its dropped columns are gone. */
export function keptReads(sheet: Sheet, job: Review): Read[] {
  const { columns } = job.commonTo(sheet);
  return readsOf(sheet).filter(({ by }) => !by || columns.countKept(columnsOf(by)) > 0);
}

function useOf({ functions, pieces }: Formula): Read["use"] {
  if (functions.some((name) => LOOKUP.test(name))) return "lookup";
  const onlyAdds = pieces.every((piece) => typeof piece !== "string" || /^(?:[+\s(),]|SUM)*$/i.test(piece));
  return onlyAdds ? "sum" : "calculation";
}

function readByRule(rule: XmlElement, sheet: Sheet): Read[] {
  const [first, ...others] = readSqref(rule);
  if (!first) return [];
  const by = others.reduce(around, first);
  const isList = rule.get("type") === "list";
  const use = isList ? "choices" : rule.name === "sparkline" ? "picture" : "calculation";
  return rule
    .findAll("formula", "formula1", "formula2", "f")
    .filter((element) => !element.child("f"))
    .flatMap(({ text }) => areasInReach(Formula.parse(text, { row: by.top, column: by.left }), by, sheet))
    .filter(
      (read) => read.sheet !== sheet || read.area.left !== by.left || read.area.right !== by.right || isList,
    )
    .map((read) => ({ ...read, by, use }));
}

function readByObjects(sheet: Sheet): Read[] {
  const { parts } = sheet.workbook;
  const drawings = sheet.part ? parts.related(sheet.part, "drawing") : [];
  const charts = drawings.flatMap((drawing) => parts.related(drawing, "chart", "chartEx"));
  const owned = [...drawings, ...charts, vmlPartOf(sheet) ?? []].flat();
  return [sheet.xml, ...owned.map((part) => parts.xml(part))].flatMap((root) =>
    root.findAll().flatMap((element) => {
      const { name } = element;
      const isFormula = (name === "f" && root !== sheet.xml) || /^Fmla(?!Macro)/.test(name);
      const attributes = ["textlink", "cellRange", "linkedCell", "listFillRange"].map((each) =>
        element.get(each),
      );
      const use =
        name === "f" ? "picture" : name === "FmlaRange" || name === "controlPr" ? "choices" : "calculation";
      return [isFormula ? element.text : "", ...attributes]
        .flatMap((text) => (text ? areasInReach(Formula.parse(text.trim()), A1, sheet) : []))
        .map((read): Read => ({ ...read, use }));
    }),
  );
}

/** A pivot table can do without the columns whose fields it does not use. */
function readByPivot({ cache, xml }: Pivot): Read[] {
  const fields = xml.child("pivotFields")?.children() ?? [];
  const isCalculated = cache?.xml
    .child("cacheFields")
    ?.children()
    .some((field) => field.get("formula"));
  return (cache?.sources ?? []).flatMap((source): Read[] => {
    if (!source) return [];
    const { sheet, area } = source;
    if (isCalculated || source.headerRow === null) return [{ sheet, area, use: "picture" }];
    return fields.flatMap((field, i): Read[] => {
      const column = area.left + i;
      const isUsed = column <= area.right && (field.flag("dataField") || field.child("items"));
      return isUsed ? [{ sheet, area: { ...area, left: column, right: column }, use: "picture" }] : [];
    });
  });
}
