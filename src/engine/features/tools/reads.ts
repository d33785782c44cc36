// Which cells each sheet's formulas, rules, charts, controls and pivot tables read.
import { around, cellArea, LAST_COLUMN, LAST_ROW, WHOLE_SHEET, type Area } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import { Formula } from "../../formula/formula.ts";
import { isThisBook, type Reference } from "../../formula/reference.ts";
import { parseStructured, structuredArea } from "../../formula/structured.ts";
import type { Sheet } from "../../master/sheet.ts";
import type { DefinedName } from "../../master/workbook.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { vmlPartOf } from "../drawings/vml.ts";
import { pivotsOf, type Pivot } from "../pivots/model.ts";
import { readSqref } from "./ranges.ts";
import type { SheetArea } from "./sources.ts";

export interface Read extends SheetArea {
  /** The cells that read it, unless something that floats over the sheet does. */
  readonly by?: Area;
  /** It is the list of a drop-down, or the table of a lookup. */
  readonly isList: boolean;
}

const LOOKUP = /^([VHX]?LOOKUP|X?MATCH|INDEX)$/;
/** `OFFSET(A1,0,0,COUNTA(A:A),1)`, the usual way to name a list that grows. */
const STAYS_IN_COLUMN = /OFFSET\([^,]*,[^,]*,\s*0?\s*,.*,\s*1\s*\)/i;
const LITERAL = /"((?:[^"]|"")*)"/g;
const A1 = cellArea(1, 1);

/** Where it cannot be told what is read, as of OFFSET and INDIRECT, this has all that may be. */
export const readsOf = once((sheet: Sheet): Read[] => [
  ...sheet.fills.flatMap(({ formula, area: by }) => {
    const isList = formula.functions.some((name) => LOOKUP.test(name));
    return areasRead(formula, by, sheet).map((read) => ({ ...read, by, isList }));
  }),
  ...sheet.xml
    .findAll("dataValidation", "conditionalFormatting", "sparkline")
    .flatMap((rule) => readByRule(rule, sheet)),
  ...readByObjects(sheet),
  ...pivotsOf(sheet.workbook).tables.flatMap((pivot) => (pivot.sheet === sheet ? readByPivot(pivot) : [])),
]);

/** What a formula reads when it stands in all the cells of an area. */
export function areasRead(
  formula: Formula,
  cells: Area,
  home: Sheet,
  path: readonly DefinedName[] = [],
): SheetArea[] {
  const { workbook } = home;
  const inName = (name: DefinedName | undefined): SheetArea[] =>
    name && !path.includes(name) ? areasRead(formulaOf(name), cells, home, [...path, name]) : [];
  const read = (reference: Reference): SheetArea[] => {
    const { prefix } = reference;
    if (reference.kind === "broken" || (prefix?.external && !isThisBook(prefix))) return [];
    const first = prefix ? workbook.findSheet(prefix.sheet) : home;
    if (reference.kind !== "range") {
      const name = workbook.findName(reference.text, first ?? null);
      return name ? inName(name) : readInTable(reference.text, cells, home);
    }
    const area = around(
      formula.areaAt(reference, cells.top, cells.left),
      formula.areaAt(reference, cells.bottom, cells.right),
    );
    const last = prefix?.lastSheet ? workbook.findSheet(prefix.lastSheet) : first;
    const [from, to] = [first?.position ?? 0, last?.position ?? -1];
    return workbook.sheets.slice(from, to + 1).map((sheet) => ({ sheet, area }));
  };

  const { functions, home: origin } = formula;
  const areas = [
    ...formula.references.flatMap(read),
    ...functions.flatMap((name) => inName(workbook.findName(name, home))),
  ];
  if (!functions.includes("OFFSET") && !functions.includes("INDIRECT")) return areas;
  const text = formula.textAt(origin.row, origin.column);
  if (functions.includes("INDIRECT")) return [...areas, ...readIndirectly(text, home)];
  const right = (area: Area): number => (STAYS_IN_COLUMN.test(text) ? area.right : LAST_COLUMN);
  return areas.map(({ sheet, area }) => ({ sheet, area: { ...area, bottom: LAST_ROW, right: right(area) } }));
}

export function literalsOf(formula: string): string[] {
  return formula.includes('"')
    ? [...formula.matchAll(LITERAL)].map(([, text]) => text!.replaceAll('""', '"'))
    : [];
}

const formulaOf = once(({ formula }: DefinedName) => Formula.parse(formula));

function readInTable(text: string, cells: Area, { workbook }: Sheet): SheetArea[] {
  const reference = parseStructured(text);
  const found = workbook.findTable(reference.table);
  if (!found) return [];
  const { top, bottom } = found.table.body;
  const [first, last] = [Math.max(top, cells.top), Math.min(bottom, cells.bottom)].map((row) =>
    structuredArea(reference, found.table, row),
  );
  return first && last ? [{ sheet: found.sheet, area: around(first, last) }] : [];
}

function readIndirectly(text: string, home: Sheet): SheetArea[] {
  const literals = literalsOf(text);
  const spelled = literals.flatMap((literal) =>
    areasRead(Formula.parse(literal.replace(/INDIRECT/gi, "")), A1, home),
  );
  if (!/INDIRECT\((?!"[^"]*"\))/i.test(text)) return spelled;
  const isNamed = ({ name }: Sheet): boolean =>
    literals.some((literal) => literal.toLowerCase().includes(name.toLowerCase())) ||
    (text.includes("!") && textsOn(home).has(name.toLowerCase()));
  const sheets = home.workbook.sheets.filter(isNamed).map((sheet) => ({ sheet, area: WHOLE_SHEET }));
  return [...spelled, ...sheets, ...namedAreas(home)];
}

/** All that a cell's text can name, as in drop-downs that depend on each other. */
const namedAreas = once((home: Sheet): SheetArea[] => {
  const { names, sheets } = home.workbook;
  const plain = names.filter(({ name, formula }) => !name.startsWith("_xl") && !/INDIRECT/i.test(formula));
  const ranges = plain.filter((name) => formulaOf(name).references.every(({ kind }) => kind !== "name"));
  return [
    ...ranges.flatMap((name) => areasRead(formulaOf(name), A1, home, names)),
    ...sheets.flatMap((sheet) => sheet.tables.map(({ area }) => ({ sheet, area }))),
  ];
});

const textsOn = once(({ cells }: Sheet) => {
  const values = Array.from({ length: cells.index.cells.count }, (_, cell) => cells.value(cell));
  return new Set(values.map((value) => (typeof value === "object" ? "" : String(value).toLowerCase())));
});

function readByRule(rule: XmlElement, sheet: Sheet): Read[] {
  const [first, ...others] = readSqref(rule);
  if (!first) return [];
  const by = others.reduce(around, first);
  const isList = rule.get("type") === "list";
  return rule
    .findAll("formula", "formula1", "formula2", "f")
    .filter((element) => !element.child("f"))
    .flatMap(({ text }) => areasRead(Formula.parse(text, { row: by.top, column: by.left }), by, sheet))
    .filter(
      (read) => read.sheet !== sheet || read.area.left !== by.left || read.area.right !== by.right || isList,
    )
    .map((read) => ({ ...read, by, isList }));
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
      const isList = name === "FmlaRange" || name === "controlPr";
      return [isFormula ? element.text : "", ...attributes]
        .flatMap((text) => (text ? areasRead(Formula.parse(text.trim()), A1, sheet) : []))
        .map((read) => ({ ...read, isList }));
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
  return (cache?.sources ?? []).flatMap((source) => {
    if (!source) return [];
    const { sheet, area } = source;
    if (isCalculated || source.headerRow === null) return [{ sheet, area, isList: false }];
    return fields.flatMap((field, i) => {
      const column = area.left + i;
      const isUsed = column <= area.right && (field.flag("dataField") || field.child("items"));
      return isUsed ? [{ sheet, area: { ...area, left: column, right: column }, isList: false }] : [];
    });
  });
}
