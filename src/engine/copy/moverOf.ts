import { columnsOf } from "../common/address.ts";
import { AddressMap } from "../map/addressMap.ts";
import { nameOf } from "../map/areasRead.ts";
import { Mover, type TableChange } from "../map/mover.ts";
import { describeFormat, displayText } from "../master/styles.ts";
import type { Table } from "../master/table.ts";
import type { DefinedName, Workbook } from "../master/workbook.ts";
import type { SheetPlan } from "../plan/copyPlan.ts";

type KeptSheet = Pick<SheetPlan, "master" | "name" | "map" | "writes">;

/** Takes the master's formulas to a copy that has these sheets. */
export function moverOf(
  workbook: Workbook,
  sheets: readonly KeptSheet[],
  goneNames: ReadonlySet<DefinedName | undefined> = new Set(),
): Mover {
  const kept = new Map(sheets.map((sheet) => [sheet.master, sheet]));
  return new Mover(
    workbook.sheets.map((master) => {
      const { name = null, map = AddressMap.SAME } = kept.get(master) ?? {};
      return { oldName: master.name, name, map };
    }),
    workbook.sheets.flatMap((sheet) => sheet.tables.flatMap((table) => tableChange(table, kept.get(sheet)))),
    goneNames.size === 0
      ? undefined
      : (name, sheet) => goneNames.has(nameOf(workbook, name, workbook.findSheet(sheet ?? "") ?? null)),
  );
}

/** Writing in a table's header renames the column, for every formula that uses it. */
function tableChange({ name, area, hasHeader, columns }: Table, sheet: KeptSheet | undefined): TableChange[] {
  if (!sheet || sheet.map.columns.countKept(columnsOf(area)) === 0)
    return [{ name, deleted: true, columns: new Map() }];
  const { master, map, writes } = sheet;
  const titles = columns.map((title, i) => {
    if (!map.columns.has(area.left + i)) return null;
    const header = hasHeader && map.moveCell(area.top, area.left + i);
    const write = header && writes.get(header.row, header.column);
    if (!write || write.formula) return title;
    const format = write.numberFormat
      ? describeFormat(write.numberFormat)
      : master.numberFormat(area.top, area.left + i);
    return displayText(write.value, format, master.workbook.date1904);
  });
  if (titles.every((title, i) => title === columns[i])) return [];
  return [
    { name, deleted: false, columns: new Map(columns.map((old, i) => [old.toLowerCase(), titles[i]!])) },
  ];
}
