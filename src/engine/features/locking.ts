import { formatArea, LAST_COLUMN, overlaps } from "../common/address.ts";
import type { CellLocks } from "../copy/cellLocks.ts";
import type { WorkingSheet } from "../copy/workingCopy.ts";
import { pivotAreas } from "../layout/objects.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import type { Feature } from "../copy/feature.ts";

/** In a sheet's protection, 1 forbids and 0 allows. Whatever is not named here is forbidden. */
const PROTECTION = {
  sheet: 1,
  // Notes and slicers are objects too.
  objects: 0,
  scenarios: 1,
  formatColumns: 0,
  formatRows: 0,
  autoFilter: 0,
  pivotTables: 0,
};

/** A master that is protected with a password passes it on. */
const PASSWORD = /^(password|algorithmName|hashValue|saltValue|spinCount)$/;

/** Excel's width for a column that has none, in characters. */
const USUAL_WIDTH = 9.140625;

/** Sheets on which only some cells can be typed in. The writer gives each cell its locked or open style. */
export const locking: Feature = {
  parts(copy) {
    for (const sheet of copy.sheets) {
      const { locks, writes } = sheet;
      if (!locks) continue;
      protect(sheet.xml);
      addFilter(sheet, locks);
      lockColumns(sheet.xml, locks);
      // A cell that the file leaves out would have its column's style, which is locked.
      for (const { row, column } of locks.openCells())
        if (sheet.masterCell(row, column) < 0 && !writes.has(row, column))
          writes.set(row, column, { value: null });
    }
  },
};

function protect(xml: XmlElement): void {
  const own = xml.child("sheetProtection");
  const password = Object.entries(own?.attributes ?? {}).filter(([name]) => PASSWORD.test(name));
  // Ranges that anyone may edit would open more than was asked for.
  for (const element of [own, ...xml.findAll("protectedRanges")]) element?.remove();

  const names = xml.children().map(({ name }) => name);
  const later = names.slice(Math.max(names.indexOf("sheetData"), names.indexOf("sheetCalcPr")) + 1);
  const protection = xml.add("sheetProtection", Object.fromEntries(password), later);
  for (const [name, value] of Object.entries(PROTECTION)) protection.set(name, value);
}

/** On a protected sheet a reader can use a filter that is there, and cannot add one. A table has its own. */
function addFilter({ xml, master, map }: WorkingSheet, { lists }: CellLocks): void {
  const taken = [...master.tables.map(({ area }) => area), ...pivotAreas(master)];
  const list = lists.find((area) => !taken.some((other) => overlaps(area, other)));
  const area = list && map.moveArea(list);
  if (!area || xml.child("autoFilter")) return;
  const names = xml.children().map(({ name }) => name);
  const later = names.slice(Math.max(names.indexOf("sheetProtection"), names.indexOf("scenarios")) + 1);
  xml.add("autoFilter", { ref: formatArea(area) }, later);
}

/** Empty cells take their lock from their column, or else from the workbook's first style. */
function lockColumns(xml: XmlElement, locks: CellLocks): void {
  const runs = xml.children("cols").flatMap((list) => list.children("col"));
  for (const run of runs) {
    const style = run.number("style") ?? 0;
    if (locks.locked(style) !== style) run.set("style", locks.locked(style));
  }
  if (locks.locked(0) === 0) return;

  const list = xml.child("cols") ?? xml.add("cols", {}, ["sheetData"]);
  const width = String(xml.child("sheetFormatPr")?.number("defaultColWidth") ?? USUAL_WIDTH);
  let free = 1;
  for (const next of [...runs, undefined]) {
    const end = (next?.number("min") ?? LAST_COLUMN + 1) - 1;
    if (end >= free) {
      const gap = list.add("col", {
        min: String(free),
        max: String(end),
        width,
        style: String(locks.locked(0)),
      });
      gap.remove();
      (next?.parent ?? list).insert(gap, next);
    }
    free = (next?.number("max") ?? LAST_COLUMN) + 1;
  }
}
