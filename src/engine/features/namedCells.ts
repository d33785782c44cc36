import type { Area } from "../address.ts";
import { Formula } from "../formula/formula.ts";
import { parseStructured, structuredArea } from "../formula/structured.ts";
import type { Sheet } from "../sheet/sheet.ts";
import type { Table } from "../sheet/table.ts";
import type { Workbook } from "../workbook.ts";

/** Names may stand for each other in a ring. */
const MAX_STEPS = 16;

export interface NamedCells {
  readonly sheet: Sheet;
  readonly area: Area;
  /** The table, if they are named as a part of one. */
  readonly table?: Table;
}

/** The block that a defined name or a table's name stands for, unless it takes a calculation to tell. */
export function namedCells(
  workbook: Workbook,
  text: string,
  scope: Sheet | null,
  steps: number = 0,
): NamedCells | undefined {
  const name = workbook.findName(text, scope);
  if (name) return steps < MAX_STEPS ? namedCells(workbook, name.formula, name.sheet, steps + 1) : undefined;

  const formula = Formula.parse(text);
  const [reference, ...others] = formula.pieces;
  if (typeof reference !== "object" || others.length > 0 || reference.prefix?.external) return undefined;
  const sheet = reference.prefix ? workbook.findSheet(reference.prefix.sheet) : (scope ?? undefined);
  if (reference.kind === "range") return sheet && { sheet, area: formula.areaAt(reference, 1, 1) };
  if (reference.prefix) return namedCells(workbook, reference.text, sheet ?? null, steps);

  const structured = parseStructured(reference.text);
  const found = workbook.findTable(structured.table);
  const area = found && structuredArea(structured, found.table, 0);
  return area ? { ...found, area } : undefined;
}
