// The part of Excel's object model that the add-in uses.
import { ModelError, type ModelObject } from "./batch.ts";
import { type Area, formatArea, parseArea } from "./openWorkbook.ts";
import type { StandInExcel } from "./standInExcel.ts";

export function workbookObject(excel: StandInExcel): ModelObject {
  const open = (base64: string): void => void excel.opened.push(Buffer.from(base64, "base64"));
  const application: ModelObject = {
    members: {
      CreateWorkbook: (base64: string): ModelObject => ({ members: { Open: () => open(base64) } }),
      SuspendApiCalculationUntilNextSync: () => null,
    },
  };
  const sheets: ModelObject = {
    item: (name) => sheetObject(excel, name),
    members: { GetActiveWorksheet: () => sheetObject(excel, excel.activeSheet) },
  };
  return {
    properties: () => ({ Name: excel.fileName }),
    members: {
      Application: () => application,
      Worksheets: () => sheets,
      GetActiveCell: () =>
        rangeObject(excel, excel.activeSheet, { ...excel.selection[0]!, rows: 1, columns: 1 }),
      GetSelectedRanges: () => areasObject(excel, excel.activeSheet, excel.selection),
      // The web's route for `createWorkbook`, and a call that office.js makes as it starts.
      CreateAndOpenWorkbook: open,
      NotifyActionHandlerReady: () => null,
    },
  };
}

function sheetObject(excel: StandInExcel, name: string): ModelObject {
  if (!excel.workbook.sheetNames.includes(name)) throw new ModelError("ItemNotFound");
  return {
    id: name,
    properties: () => ({ Name: name }),
    members: {
      AutoFilter: (): ModelObject => ({
        properties: () => ({ IsDataFiltered: excel.filteredOut.length > 0 }),
      }),
      Protection: (): ModelObject => ({ properties: () => ({ Protected: excel.protectedSheet }) }),
      Tables: (): ModelObject => ({ items: () => [] }),
      GetRange: (address: string) => rangeObject(excel, name, parseArea(address)),
      GetRangeByIndexes: (row: number, column: number, rows: number, columns: number) =>
        rangeObject(excel, name, { row: row + 1, column: column + 1, rows, columns }),
    },
  };
}

function areasObject(excel: StandInExcel, sheet: string, areas: Area[]): ModelObject {
  return {
    members: {
      Areas: (): ModelObject => ({ items: () => areas.map((area) => rangeObject(excel, sheet, area)) }),
      GetEntireRow: () => areasObject(excel, sheet, areas),
    },
  };
}

function rangeObject(excel: StandInExcel, sheet: string, area: Area): ModelObject {
  const { workbook } = excel;
  const rowNumbers = (): number[] => Array.from({ length: area.rows }, (_, index) => area.row + index);
  const downColumn =
    <T>(write: (row: number, value: T) => void) =>
    (values: [T][]): void => {
      if (values.length !== area.rows) throw new ModelError("InvalidArgument");
      values.forEach(([value], index) => write(area.row + index, value));
    };

  return {
    properties() {
      const { formula, result, value, numFmt } = workbook.sheet(sheet).getCell(area.row, area.column);
      return {
        RowIndex: area.row - 1,
        ColumnIndex: area.column - 1,
        RowCount: area.rows,
        Formulas: [[formula ? `=${formula}` : value]],
        Values: [[formula ? result : value]],
        NumberFormat: [[numFmt ?? "General"]],
      };
    },
    setters: {
      Formulas: downColumn<string>((row, entry) => workbook.enter(sheet, row, area.column, entry)),
      NumberFormat: downColumn<string>((row, numFmt) => {
        const cell = workbook.edit(sheet).getCell(row, area.column);
        cell.style = { ...cell.style, numFmt };
      }),
    },
    members: {
      Delete(shift: string) {
        if (shift !== "Up") throw new ModelError("InvalidArgument");
        if (excel.deleted.length === excel.failDeletionAfter) throw new ModelError("PivotTableRangeConflict");
        excel.deleted.push(formatArea(area));
        workbook.shiftUp(sheet, area);
      },
      GetSpecialCellsOrNullObject() {
        const visible = rowNumbers().filter((row) => !excel.filteredOut.includes(row));
        const areas = visible.map((row) => ({ ...area, row, rows: 1 }));
        return areas.length > 0 ? areasObject(excel, sheet, areas) : null;
      },
    },
  };
}
