// What a cell's style says besides its number format.
import { contains, parseAreas, type Area } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import type { Sheet, Workbook } from "../../master/workbook.ts";

interface StyleSets {
  readonly struck: ReadonlySet<number>;
  readonly unlocked: ReadonlySet<number>;
}

const styleSetsOf = once(({ parts, styles: { part } }: Workbook): StyleSets => {
  const root = part ? parts.xml(part) : undefined;
  const fonts = root?.child("fonts")?.children() ?? [];
  const struck = new Set<number>();
  const unlocked = new Set<number>();
  for (const [style, element] of (root?.child("cellXfs")?.children() ?? []).entries()) {
    // Some producers wrap a style in mc:AlternateContent.
    const format = element.find("xf") ?? element;
    if (fonts[format.count("fontId")]?.find("strike")?.flag("val", true)) struck.add(style);
    if (format.child("protection")?.flag("locked", true) === false) unlocked.add(style);
  }
  return { struck, unlocked };
});

export function hasStruckStyles(workbook: Workbook): boolean {
  return styleSetsOf(workbook).struck.size > 0;
}

export function isStruck(sheet: Sheet, row: number, column: number): boolean {
  return styleSetsOf(sheet.workbook).struck.has(sheet.style(row, column));
}

/** Whether a cell is meant to be typed in once its sheet is protected. */
export function isUnlocked(sheet: Sheet, row: number, column: number): boolean {
  const style = sheet.cells.find(row, column) < 0 ? sheet.columnStyle(column) : sheet.style(row, column);
  return styleSetsOf(sheet.workbook).unlocked.has(style);
}

/** The ranges that "Allow Edit Ranges" opens, or undefined if the sheet is not protected. */
const openAreasOf = once(({ xml }: Sheet): Area[] | undefined =>
  xml.child("sheetProtection")?.flag("sheet")
    ? xml
        .findAll("protectedRange")
        .flatMap((range) => parseAreas(range.get("sqref") ?? range.child("sqref")?.text ?? ""))
    : undefined,
);

/** Whether Excel refuses typing in a cell. */
export function isLocked(sheet: Sheet, row: number, column: number): boolean {
  const open = openAreasOf(sheet);
  return !!open && !isUnlocked(sheet, row, column) && !open.some((area) => contains(area, row, column));
}
