import { formatArea, parseArea, type Area } from "../common/address.ts";
import { foldText } from "../common/text.ts";
import type { WorkingSheet } from "../copy/workingCopy.ts";
import { movedTable } from "../map/movedTable.ts";
import { fromSerial, isDateSerial } from "../master/dates.ts";
import { filteredRows } from "../master/filteredRows.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import type { Feature } from "../copy/feature.ts";
import { moveOrRemove } from "./tools/ranges.ts";
import { showShiftedRows } from "./tools/shiftedRows.ts";

const DATE_PARTS = ["year", "month", "day", "hour", "minute", "second"];

/** Each is there for its children alone. */
const LISTS = ["sortState", "sortRules", "sortRule", "columnFilter"];

/** Filters and sort states: the sheet's, its tables', and those of its custom and named views. */
export const filters: Feature = {
  review({ lists, findings }) {
    for (const { sheet, layout, common, clearsFilter } of lists) {
      if (clearsFilter || !common.removes()) continue;
      let hidesAny = false;
      for (const { first, last } of filteredRows(sheet)) {
        const span = { first: Math.max(first, layout.firstRow), last: Math.min(last, layout.lastRow) };
        common.forEachKept(span, (row) => (hidesAny ||= sheet.isHidden(row)));
      }
      if (hidesAny) findings.add("filterStays", { sheet: sheet.name });
    }
  },

  /** The rows that a cleared filter hid are shown. This comes first, since SUBTOTAL counts only those. */
  cells(copy) {
    for (const sheet of copy.sheets) {
      if (sheet.clearsFilter) sheet.unhidden.push(...filteredRows(sheet.master));
      showShiftedRows(sheet);
    }
  },

  parts(copy) {
    for (const sheet of copy.sheets.filter(({ clearsFilter, map }) => clearsFilter || map.movesCells)) {
      const parts = sheet
        .related("table", "namedSheetView", "queryTable")
        .map((part) => copy.parts.xml(part));
      for (const root of [sheet.xml, ...parts]) {
        for (const filter of root.findAll("autoFilter", "nsvFilter")) moveFilter(filter, sheet);
        for (const sort of root.findAll("sortState", "sortCondition")) moveOrRemove(sort, "ref", sheet.map);
        for (const list of root.findAll(...LISTS).reverse()) if (isSpent(list)) list.remove();
      }
      for (const table of sheet.master.tables.filter(({ body }) => !sheet.map.keeps(body))) {
        // The filter of an emptied table takes in its one empty row.
        const { area, body } = movedTable(table, sheet.map) ?? table;
        copy.parts
          .xml(table.part)
          .child("autoFilter")
          ?.set("ref", formatArea({ ...area, bottom: body.bottom }));
      }
      if (criteriaOf(sheet.xml).length === 0) sheet.xml.child("sheetPr")?.set("filterMode", undefined);
    }
  },
};

/** Whether rows are filtered by a dropped column. They would stay hidden for no visible reason, so the filter is cleared. */
export function filtersByDropped({ master, map }: Pick<WorkingSheet, "master" | "map">): boolean {
  const roots = [master.xml, ...master.tables.map(({ part }) => master.workbook.parts.xml(part))];
  return roots
    .flatMap((root) => root.children("autoFilter"))
    .some((filter) => {
      const left = parseArea(filter.get("ref") ?? "")?.left;
      return !!left && criteriaOf(filter).some((column) => !map.columns.has(left + column.number("colId")!));
    });
}

function isSpent(list: XmlElement): boolean {
  return list.thinned && list.children().every(({ name }) => name === "dxf" || name === "extLst");
}

/** What each column is filtered by, as against whether it has a button. */
function criteriaOf(root: XmlElement): XmlElement[] {
  return root
    .findAll("filterColumn", "filter")
    .filter((column) => column.get("colId") !== undefined && column.children().length > 0);
}

function moveFilter(filter: XmlElement, sheet: WorkingSheet): void {
  const old = parseArea(filter.get("ref") ?? "");
  if (!moveOrRemove(filter, "ref", sheet.map)) return;
  const area = parseArea(filter.get("ref") ?? "");
  const { columns } = sheet.map;
  // A filter counts its columns from its own first.
  for (const element of old && area && columns.movesAny ? filter.findAll() : []) {
    const id = element.number("colId");
    const column = id === undefined ? undefined : columns.move(old!.left + id);
    if (column === null) element.remove();
    else if (column) element.set("colId", column - area!.left);
  }
  for (const column of criteriaOf(filter)) {
    const keepsAny = !sheet.clearsFilter && area !== null && pruneCriteria(column, area, sheet);
    if (keepsAny) continue;
    for (const criterion of column.children()) criterion.remove();
    if (Object.keys(column.attributes).length === 1) column.remove();
  }
}

/** Takes out the values that no row has any more. Returns whether the column still filters. */
function pruneCriteria(column: XmlElement, area: Area, sheet: WorkingSheet): boolean {
  // The cut-off of "top 10" and the average of "above average" were worked out from all the rows.
  column.child("top10")?.set("filterVal", undefined);
  const dynamic = column.child("dynamicFilter");
  if (dynamic?.get("type")?.endsWith("Average")) dynamic.set("val", undefined);
  const list = column.child("filters");
  const equalities = column
    .findAll("customFilter")
    .filter(
      (item) =>
        /^(equal|notEqual)$/.test(item.get("operator") ?? "equal") &&
        !/[*?]|^\s*$/.test(item.get("val") ?? ""),
    );
  if (!list && equalities.length === 0) return true;

  const present = presentValues(sheet, area, area.left + column.number("colId")!);
  for (const item of [...(list?.children() ?? []), ...equalities]) {
    const mark =
      item.name === "dateGroupItem"
        ? DATE_PARTS.flatMap((part) => item.number(part) ?? []).join("\0")
        : foldText(item.get("val") ?? "");
    if (!present.has(mark)) item.remove();
  }
  return list ? list.children().length > 0 || list.flag("blank") : column.findAll("customFilter").length > 0;
}

/** Each way in which a filter can name a value that the column has in the copy. */
function presentValues(sheet: WorkingSheet, area: Area, column: number): Set<string> {
  const present = new Set<string>();
  const last = Math.min(area.bottom, sheet.lastRow);
  for (let row = area.top + 1; row <= last; row++) {
    const value = sheet.value(row, column);
    present.add(foldText(sheet.text(row, column)));
    if (typeof value !== "number") continue;
    present.add(String(value));
    if (!isDateSerial(value) || !sheet.numberFormat(row, column).showsDate) continue;
    const parts = fromSerial(value, sheet.copy.workbook.date1904).toISOString().split(/\D/).map(Number);
    DATE_PARTS.forEach((_, i) => present.add(parts.slice(0, i + 1).join("\0")));
  }
  return present;
}
