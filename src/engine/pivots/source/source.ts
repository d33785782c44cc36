import { contains, formatArea, parseArea, sameArea, WHOLE_SHEET, type Area } from "../../common/address.ts";
import type { WorkingCopy } from "../../copy/workingCopy.ts";
import { Formula } from "../../formula/formula.ts";
import type { AddressMap } from "../../map/addressMap.ts";
import type { Table } from "../../master/table.ts";
import type { DefinedName, Sheet, Workbook } from "../../master/workbook.ts";
import { decodeControls } from "../../package/escape.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { sourceOf } from "../../features/tools/sources.ts";
import { Inputs } from "./inputs.ts";

/** The elements of a cache that name a source. A consolidation has several. */
export const SOURCE_ELEMENTS = ["worksheetSource", "rangeSet"];

/** Cells of this workbook that a pivot cache is filled from. */
export interface CacheSource {
  readonly sheet: Sheet;
  /** With its header. */
  readonly area: Area;
  /** The row of the fields' names, which a consolidation lacks. */
  readonly headerRow: number | null;
  readonly inputs: Inputs;
  readonly name?: DefinedName;
  /** A formula gives its extent, so that `area` only holds it. */
  readonly isCalculated?: boolean;
}

/** Undefined for a source in another workbook, and for one that is no longer there. */
export function readSource(workbook: Workbook, element: XmlElement): CacheSource | undefined {
  if (element.relationshipId) return undefined;
  const scope = workbook.findSheet(decodeControls(element.get("sheet") ?? "")) ?? null;
  const text = decodeControls(element.get("name") ?? "");
  const name = workbook.findName(text, scope);
  const range = parseArea(element.get("ref") ?? "");
  const { areas, isPlain } = sourceOf(workbook, text, scope);
  const cells = scope && range ? { sheet: scope, area: range } : isPlain ? areas[0] : undefined;
  if (!cells) return name && calculatedSource(workbook, name);

  const { sheet } = cells;
  // A table's name stands for its body, and the pivot reads its header too.
  const table = range ? undefined : sheet.tables.find((each) => spansBody(cells.area, each));
  const area = table ? { ...cells.area, top: table.area.top, bottom: table.body.bottom } : cells.area;
  const hasHeader = element.name === "worksheetSource" && table?.hasHeader !== false;
  const inputs = new Inputs(workbook, { sheet, area });
  return { sheet, area, headerRow: hasHeader ? area.top : null, inputs, name };
}

function spansBody({ top, left, bottom, right }: Area, { area, body }: Table): boolean {
  return (
    contains(area, top, left) && contains(area, bottom, right) && top <= body.top && bottom >= body.bottom
  );
}

/** A name such as `OFFSET(Data!$A$1,0,0,COUNTA(Data!$A:$A),4)` is taken to run on from its first range. */
function calculatedSource(workbook: Workbook, name: DefinedName): CacheSource | undefined {
  const inputs = new Inputs(workbook, name);
  const [sheet] = inputs.boxes.keys();
  const formula = Formula.parse(name.formula);
  const first = formula.references.find((reference) => reference.kind === "range");
  const top = first ? formula.areaAt(first, 1, 1).top : 1;
  return sheet && { sheet, area: { ...WHOLE_SHEET, top }, headerRow: top, inputs, name, isCalculated: true };
}

/** The fields' names would keep what the removed row said, and Excel would find none of them on refreshing. */
export function losesHeader({ area, headerRow }: CacheSource, map: AddressMap): boolean {
  return headerRow !== null && !map.rowsIn(area.left).has(headerRow);
}

/** The header as a finding names it. */
export function headerOf({ sheet, area }: CacheSource): { source: string; row: number } {
  return { source: sheet.name, row: area.top };
}

export function isLost(source: CacheSource, copy: WorkingCopy): boolean {
  const { sheet, area, name } = source;
  if (name?.sheet && !copy.sheet(name.sheet)) return true;
  if (name && copy.mover.moveText(name.formula, name.sheet?.name ?? null, true).lost) return true;
  const map = copy.sheet(sheet)?.map;
  return !map?.moveArea(area) || losesHeader(source, map);
}

/** Restates a source that is not lost in the copy's addresses and sheet names. */
export function moveSource(element: XmlElement, source: CacheSource, copy: WorkingCopy): void {
  const change = copy.mover.sheet(decodeControls(element.get("sheet") ?? ""));
  if (change && change.name !== change.oldName) element.set("sheet", change.name ?? undefined);
  const area = copy.sheet(source.sheet)!.map.moveArea(source.area)!;
  if (!element.get("ref") || sameArea(area, source.area)) return;
  // Excel cannot refresh from a header alone.
  element.set("ref", formatArea({ ...area, bottom: Math.max(area.bottom, area.top + 1) }));
}
