// The cells that a formula names, by address or through defined names and tables.
import { contains, type Area, type Position } from "../common/address.ts";
import { once } from "../common/once.ts";
import { Formula } from "../formula/formula.ts";
import { isThisBook, type Reference } from "../formula/reference.ts";
import { parseStructured, structuredArea } from "../formula/structured.ts";
import type { DefinedName, Sheet, Workbook } from "../master/workbook.ts";

export interface AreaRead {
  readonly sheet: Sheet;
  readonly area: Area;
  /** In the formula itself, or in a name that it uses. */
  readonly reference: Reference;
}

/** Where a formula stands, in a workbook that knows its sheets by these names. */
export interface ReadingPlace extends Position {
  readonly workbook: Workbook;
  readonly sheet: Sheet | null;
  /** For a formula that has other names for the sheets than the workbook. */
  readonly findSheet?: (name: string) => Sheet | undefined;
}

export const formulaOf = once((name: DefinedName) => Formula.parse(name.formula));

/** The defined name that a reference means on a sheet, if it is one. */
export function nameOf(
  workbook: Workbook,
  reference: Reference,
  sheet: Sheet | null,
): DefinedName | undefined {
  const { kind, prefix } = reference;
  if (kind !== "name" || (prefix?.external && !isThisBook(prefix))) return undefined;
  return workbook.findName(reference.text, prefix ? (workbook.findSheet(prefix.sheet) ?? null) : sheet);
}

/** A formula, and those of all the names that it uses, the names of LAMBDA functions among them. */
export function withNames(
  formula: Formula,
  workbook: Workbook,
  sheet: Sheet | null,
): { formula: Formula; sheet: Sheet | null }[] {
  const found = [{ formula, sheet }];
  const seen = new Set<DefinedName>();
  for (const user of workbook.names.length > 0 ? found : []) {
    const names = [
      ...user.formula.references.map((reference) => nameOf(workbook, reference, user.sheet)),
      ...user.formula.functions.map((name) => workbook.findName(name, user.sheet)),
    ];
    for (const name of names) {
      if (name && seen.size < seen.add(name).size)
        found.push({ formula: formulaOf(name), sheet: name.sheet ?? user.sheet });
    }
  }
  return found;
}

export function areasRead(formula: Formula, place: ReadingPlace): AreaRead[] {
  const { workbook, row, column } = place;
  return withNames(formula, workbook, place.sheet).flatMap(({ formula: user, sheet }) =>
    user.references.flatMap((reference): AreaRead[] => {
      const { prefix } = reference;
      if (reference.kind === "broken" || prefix?.external || nameOf(workbook, reference, sheet)) return [];
      if (reference.kind !== "range") return tableRead(reference, place);
      const find = (user === formula && place.findSheet) || ((name: string) => workbook.findSheet(name));
      const ends = prefix ? [find(prefix.sheet), find(prefix.lastSheet ?? prefix.sheet)] : [sheet, sheet];
      const [first = 0, last = -1] = ends.flatMap((end) => end?.position ?? []).sort((a, b) => a - b);
      const area = user.areaAt(reference, row, column);
      return workbook.sheets.slice(first, last + 1).map((read) => ({ sheet: read, area, reference }));
    }),
  );
}

function tableRead(reference: Reference & { text: string }, place: ReadingPlace): AreaRead[] {
  const structured = parseStructured(reference.text);
  // `[Price]` names no table, and means the one that it stands in.
  const { sheet, table } = place.workbook.findTable(structured.table) ?? {
    sheet: structured.table ? null : place.sheet,
    table: place.sheet?.tables.find(({ area }) => contains(area, place.row, place.column)),
  };
  if (!sheet || !table) return [];
  const area =
    structuredArea(structured, table, place.row) ??
    structuredArea({ ...structured, sections: ["all"] }, table, place.row);
  return area ? [{ sheet, area, reference }] : [];
}
