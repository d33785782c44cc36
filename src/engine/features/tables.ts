import { columnsOf, formatAddress, formatArea } from "../common/address.ts";
import { CopyCullError } from "../common/errors.ts";
import { quoted } from "../common/wording.ts";
import type { WorkingSheet } from "../copy/workingCopy.ts";
import { Formula } from "../formula/formula.ts";
import { movedTable } from "../map/movedTable.ts";
import type { Table } from "../master/table.ts";
import { encodeControls } from "../package/escape.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import type { Feature } from "../copy/feature.ts";
import { dropQueryFields, followRangeQueries } from "./tools/queryFields.ts";
import { restate } from "./tools/restate.ts";

export const tables: Feature = {
  review({ lists, commonTo }) {
    for (const { sheet } of lists) {
      const table = sheet.tables.find(
        ({ hasHeader, area }) => hasHeader && !commonTo(sheet).rowsIn(area.left).has(area.top),
      );
      if (!table) continue;
      throw new CopyCullError(
        `Row ${table.area.top} of sheet ${quoted(sheet.name)} would be removed, but it is the header of table ${quoted(table.name)}. ` +
          "Protect that row, or end the data above it.",
      );
    }
  },

  cells(copy) {
    for (const sheet of copy.sheets) for (const table of sheet.master.tables) settleHeaders(table, sheet);
  },

  parts(copy) {
    for (const sheet of copy.sheets) {
      for (const table of sheet.master.tables) {
        if (sheet.map.columns.countKept(columnsOf(table.area)) > 0) moveTable(table, sheet);
        else removeTable(table, sheet);
      }
      if (sheet.map.columns.movesAny) followRangeQueries(sheet);
    }
  },
};

/** A table's headers must be constant text, and differ from each other. */
function settleHeaders(table: Table, sheet: WorkingSheet): void {
  const moved = table.hasHeader && sheet.writes.size > 0 && movedTable(table, sheet.map);
  if (!moved) return;
  const { name, area, columns } = moved;
  const row = area.top;
  const titles = columns.map((title, i) =>
    sheet.writes.has(row, area.left + i) ? sheet.text(row, area.left + i) : title,
  );
  titles.forEach((title, i) => {
    const write = sheet.writes.get(row, area.left + i);
    if (!write) return;
    if (
      !title ||
      title.length > 255 ||
      titles.some((other, k) => k !== i && other.toLowerCase() === title.toLowerCase())
    ) {
      throw new CopyCullError(
        `Cell ${formatAddress(row, area.left + i)} of sheet ${quoted(sheet.master.name)} is a header of table ${quoted(name)}. ` +
          "Give it text of up to 255 characters that no other header there has.",
      );
    }
    sheet.writes.set(row, area.left + i, { value: title, style: write.style });
  });
}

function removeTable({ part }: Table, { xml, master, copy }: WorkingSheet): void {
  for (const entry of xml.findAll("tablePart"))
    if (copy.parts.target(master.part!, entry.relationshipId) === part) entry.remove();
  copy.parts.remove(part);
}

function moveTable(table: Table, sheet: WorkingSheet): void {
  const { map, writes } = sheet;
  const root = sheet.copy.parts.xml(table.part);
  const moved = movedTable(table, map) ?? table;
  // A totals row holds only formulas and labels, so flattened figures stay numbers by leaving the table.
  const hasTotals = moved.hasTotals && !sheet.copy.options.flatten;
  const area = hasTotals === moved.hasTotals ? moved.area : { ...moved.area, bottom: moved.body.bottom };
  if (formatArea(area) !== formatArea(table.area)) root.set("ref", formatArea(area));
  if (table.hasTotals && !hasTotals) root.set("totalsRowCount", undefined);

  const elements = root.findAll("tableColumn");
  const dropped = elements.filter((_, i) => !map.columns.has(table.area.left + i));
  for (const query of dropped.length > 0 ? sheet.copy.parts.related(table.part, "queryTable") : []) {
    dropQueryFields(sheet.copy.parts.xml(query), (field) =>
      dropped.some((column) => column.get("queryTableFieldId") === field.get("id")),
    );
  }
  elements.forEach((element, i) => {
    const column = map.columns.move(table.area.left + i);
    if (column === null) return element.remove();
    if (table.hasHeader && writes.has(area.top, column))
      element.set("name", encodeControls(sheet.text(area.top, column)).replaceAll("\n", "_x000a_"));
    moveCalculatedColumn(element, table, table.area.left + i, sheet);
    const total = element.child("totalsRowFormula");
    const place = { row: table.area.bottom, column: table.area.left + i };
    // A table remembers the formulas of a totals row that is switched off.
    if (total && sheet.readsDropped(Formula.parse(total.text, place), place)) {
      total.remove();
      element.set("totalsRowFunction", undefined);
    } else if (total) total.text = sheet.copy.mover.moveText(total.text, sheet.master.name).text;
    if (hasTotals && writes.has(area.bottom, column)) settleTotal(element, area.bottom, column, sheet);
  });
}

/** The formula that Excel fills into new rows. It is stated for the table's first row. */
function moveCalculatedColumn(
  element: XmlElement,
  { body }: Table,
  masterColumn: number,
  sheet: WorkingSheet,
): void {
  const calculated = element.child("calculatedColumnFormula");
  if (!calculated) return;
  const { map, copy } = sheet;
  const rows = map.rowsIn(masterColumn);
  const { row: first, column } = map.nearest(body.top, masterColumn);
  const rule = sheet.writes.get(rows.countBefore(body.bottom + 1), column)?.formula;
  const home = { row: body.top, column: masterColumn };
  const formula = Formula.parse(calculated.text, home);
  if (copy.options.flatten || (!rule && sheet.readsDropped(formula, home))) calculated.remove();
  else if (rule) calculated.text = rule.textAt(first, column);
  else calculated.text = restate(formula, { ...home, row: rows.origin(first) ?? body.top }, sheet);
}

/** A totals cell has to agree with what its column says of it. */
function settleTotal(element: XmlElement, row: number, column: number, sheet: WorkingSheet): void {
  const value = sheet.value(row, column);
  const formula = sheet.formula(row, column);
  element.child("totalsRowFormula")?.remove();
  element.set("totalsRowFunction", formula && "custom");
  element.set(
    "totalsRowLabel",
    !formula && value !== null ? encodeControls(sheet.text(row, column)) : undefined,
  );
  if (formula)
    element.add("totalsRowFormula", {}, ["xmlColumnPr", "extLst"]).text = formula.textAt(row, column);
  // Excel keeps a constant in a totals row as a label, which is text.
  else if (value !== null) sheet.writes.set(row, column, { value: sheet.text(row, column) });
}
