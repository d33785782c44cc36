// The cells behind what a chart, a shape or a control shows of them.
import { rowsOf, type Area } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import type { WorkingCopy, WorkingSheet } from "../../copy/workingCopy.ts";
import { Formula } from "../../formula/formula.ts";
import { isThisBook, type Reference } from "../../formula/reference.ts";
import { parseStructured, structuredArea } from "../../formula/structured.ts";
import type { DefinedName, Sheet, Workbook } from "../../master/workbook.ts";

/** At the master's addresses. */
export interface SheetArea {
  readonly sheet: Sheet;
  readonly area: Area;
}

export interface CellSource {
  readonly formula: Formula;
  /** The sheet that references without a sheet mean. */
  readonly scope: Sheet | null;
  readonly areas: readonly SheetArea[];
  /** It is exactly its areas. Otherwise it is calculated from them, as by OFFSET, or lies in another workbook. */
  readonly isPlain: boolean;
  /** Nothing tells which cells it reads: it is broken already, or calls INDIRECT. */
  readonly isUnknown: boolean;
}

/** All that may stand between the ranges of a list. */
const PUNCTUATION = /^[\s(),=]*$/;

const knownSources = once<Workbook, Map<string, CellSource>>(() => new Map());

export function sourceOf(workbook: Workbook, text: string, scope: Sheet | null): CellSource {
  const [known, key] = [knownSources(workbook), `${scope?.position} ${text}`];
  if (!known.has(key)) known.set(key, readSource(workbook, text.trim(), scope, []));
  return known.get(key)!;
}

function readSource(workbook: Workbook, text: string, scope: Sheet | null, path: DefinedName[]): CellSource {
  const formula = Formula.parse(text);
  const read = (reference: Reference): Pick<CellSource, "areas" | "isPlain" | "isUnknown"> => {
    const { prefix } = reference;
    const sheet = prefix ? workbook.findSheet(prefix.sheet) : scope;
    if (prefix?.external && !isThisBook(prefix)) return { areas: [], isPlain: false, isUnknown: false };
    let block: SheetArea | null | undefined;
    if (reference.kind === "range") block = sheet && { sheet, area: formula.areaAt(reference, 1, 1) };
    else {
      const name = workbook.findName(reference.text, sheet ?? null);
      if (name && !path.includes(name))
        return readSource(workbook, name.formula, name.sheet, [...path, name]);
      const structured = parseStructured(reference.text);
      const found = workbook.findTable(structured.table);
      const area = found && structuredArea(structured, found.table, 0);
      block = area && { sheet: found.sheet, area };
    }
    return { areas: block ? [block] : [], isPlain: !!block, isUnknown: !block };
  };
  const members = formula.references.map(read);
  const isList = formula.pieces.every((piece) => typeof piece !== "string" || PUNCTUATION.test(piece));
  return {
    formula,
    scope,
    areas: members.flatMap(({ areas }) => areas),
    isPlain: isList && members.length > 0 && members.every(({ isPlain }) => isPlain),
    isUnknown:
      text.includes("#REF!") ||
      formula.functions.includes("INDIRECT") ||
      members.some(({ isUnknown }) => isUnknown),
  };
}

/** The source's formula in the copy, without the ranges of a list that are lost. Null if nothing is left. */
export function moveSource({ formula, scope }: CellSource, { mover }: WorkingCopy): string | null {
  const place = { ...formula.home, sheet: scope?.name ?? null };
  const { text, lost } = mover.move(formula, place);
  if (!lost) return text;
  const left = formula.references
    .map((reference) => mover.move(formula.only(reference), place))
    .flatMap((moved) => (moved.lost ? [] : moved.text));
  return left.length > 1 ? `(${left.join(",")})` : (left[0] ?? null);
}

/** Whether all of its cells are gone. A name outlives its cells, so its formula alone does not tell. */
export function isGone(source: CellSource, copy: WorkingCopy): boolean {
  if (moveSource(source, copy) === null) return true;
  return source.isPlain && source.areas.every(({ sheet, area }) => !copy.sheet(sheet)?.map.moveArea(area));
}

/** Whether what was stored of the source may be untrue of the copy. */
export function isStale({ areas, isPlain, isUnknown }: CellSource, copy: WorkingCopy): boolean {
  if (isUnknown && copy.removesData) return true;
  return areas.some(({ sheet: master, area }) => {
    const sheet = copy.sheet(master);
    if (!sheet) return true;
    return isPlain ? differsIn(sheet, area) : sheet.map.movesCells || sheet.hasNewValues;
  });
}

/** What a stale source of one cell displays in the copy. */
export function textOf({ areas: [block], isPlain }: CellSource, copy: WorkingCopy): string {
  const sheet = isPlain ? copy.sheet(block?.sheet) : undefined;
  const area = block && sheet?.map.moveArea(block.area);
  return sheet && area ? sheet.text(area.top, area.left) : "";
}

function differsIn(sheet: WorkingSheet, area: Area): boolean {
  const { map, writes, results } = sheet;
  if (map.alters(area) || sheet.showsAgain(rowsOf(area))) return true;
  const moved = map.moveArea(area)!;
  return writes.hasAnyIn(moved) || results.hasAnyIn(moved);
}
