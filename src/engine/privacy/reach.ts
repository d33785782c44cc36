// All that a formula may read. Unlike `areasRead`, this errs on the side of too much where OFFSET or INDIRECT decides.
import { around, cellArea, LAST_COLUMN, LAST_ROW, WHOLE_SHEET, type Area } from "../common/address.ts";
import { once } from "../common/once.ts";
import { Formula } from "../formula/formula.ts";
import { isThisBook, type Reference } from "../formula/reference.ts";
import { parseStructured, structuredArea } from "../formula/structured.ts";
import { formulaOf } from "../map/areasRead.ts";
import type { DefinedName, Sheet } from "../master/workbook.ts";
import type { SheetArea } from "../features/tools/sources.ts";

/** `OFFSET(A1,0,0,COUNTA(A:A),1)`, the usual way to name a list that grows. */
const STAYS_IN_COLUMN = /OFFSET\([^,]*,[^,]*,\s*0?\s*,.*,\s*1\s*\)/i;
const LITERAL = /"((?:[^"]|"")*)"/g;
const A1 = cellArea(1, 1);

/** For a formula that stands in all the cells of an area. */
export function areasInReach(
  formula: Formula,
  cells: Area,
  home: Sheet,
  path: readonly DefinedName[] = [],
): SheetArea[] {
  const { workbook } = home;
  const inName = (name: DefinedName | undefined): SheetArea[] =>
    name && !path.includes(name) ? areasInReach(formulaOf(name), cells, home, [...path, name]) : [];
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
    areasInReach(Formula.parse(literal.replace(/INDIRECT/gi, "")), A1, home),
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
    ...ranges.flatMap((name) => areasInReach(formulaOf(name), A1, home, names)),
    ...sheets.flatMap((sheet) => sheet.tables.map(({ area }) => ({ sheet, area }))),
  ];
});

/** All that the cells of a sheet hold, in lower case. */
export const textsOn = once(({ cells }: Sheet) => {
  const values = Array.from({ length: cells.index.cells.count }, (_, cell) => cells.value(cell));
  return new Set(values.map((value) => (typeof value === "object" ? "" : String(value).toLowerCase())));
});
