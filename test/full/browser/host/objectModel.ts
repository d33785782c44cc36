// The part of Excel's object model that the add-in uses.
import { ModelError, type ModelObject } from "./batch.ts";
import { type Area, formatArea, parseArea } from "./openWorkbook.ts";
import type { Chart, StandInExcel } from "./standInExcel.ts";

const MOST_CELLS_ON_THE_WEB = 33_554_000;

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
    items: () => excel.workbook.sheetNames.map((name) => sheetObject(excel, name)),
    members: { GetActiveWorksheet: () => sheetObject(excel, excel.activeSheet) },
  };
  return {
    properties: () => ({ Name: excel.fileName }),
    members: {
      Application: () => application,
      Worksheets: () => sheets,
      Names: () => namesObject(excel),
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
  const writeNote = (exists: boolean) => (address: string, text: string) => {
    const cell = excel.workbook.edit(name).getCell(address);
    if (Boolean(cell.note) !== exists) throw new ModelError(exists ? "ItemNotFound" : "InvalidArgument");
    excel.willChange();
    cell.note = text;
  };
  return {
    id: name,
    properties: () => ({ Name: name }),
    members: {
      AutoFilter: (): ModelObject => ({
        properties: () => ({ IsDataFiltered: excel.filteredOut.length > 0 }),
      }),
      Protection: (): ModelObject => ({ properties: () => ({ Protected: excel.protectedSheet }) }),
      Tables: (): ModelObject => ({ items: () => [], item: (table) => tableObject(excel, name, table) }),
      Charts: () =>
        listObject(
          excel.charts.filter(({ sheet }) => sheet === name).map((chart) => chartObject(excel, chart)),
        ),
      Names: () => namesObject(excel),
      AddNote: writeNote(false),
      SetNote: writeNote(true),
      GetRange: (address: string) => rangeObject(excel, name, parseArea(address)),
      GetRangeByIndexes: (row: number, column: number, rows: number, columns: number) =>
        rangeObject(excel, name, { row: row + 1, column: column + 1, rows, columns }),
    },
  };
}

function listObject(items: ModelObject[]): ModelObject {
  return {
    items: () => items,
    item: (id) => items.find((item) => item.id === id)!,
    members: {
      GetItemAt: (at: number) => items[at],
      _GetItem: (id: string) => items.find((item) => item.id === id),
    },
  };
}

function namesObject(excel: StandInExcel): ModelObject {
  const define = (name: string) => (formula: string) => {
    if (excel.refusesNames) throw new ModelError("InvalidArgument");
    excel.willChange();
    excel.workbook.defineName(name, formula);
  };
  return {
    item: (name) => ({
      id: name,
      properties: () => ({ Formula: excel.workbook.nameFormula(name) }),
      setters: { Formula: define(name) },
    }),
  };
}

function tableObject(excel: StandInExcel, sheet: string, name: string): ModelObject {
  function Resize({ area }: ModelObject & { area: Area }): void {
    excel.willChange();
    excel.workbook.resizeTable(sheet, name, area);
  }
  return { id: name, members: { Resize } };
}

function chartObject(excel: StandInExcel, { name, series }: Chart): ModelObject {
  const seriesObject = (ranges: Record<string, string>): ModelObject => {
    const set = (dimension: string) => (range: ModelObject) => {
      excel.willChange();
      ranges[dimension] = range.address!;
    };
    return {
      properties: () => ({ ChartType: "ColumnClustered" }),
      members: {
        GetDimensionDataSourceString(dimension: string) {
          if (!ranges[dimension]) throw new ModelError("UnsupportedOperation");
          return ranges[dimension];
        },
        SetValues: set("Values"),
        SetXAxisValues: set("Categories"),
      },
    };
  };
  return {
    id: name,
    properties: () => ({ Name: name }),
    members: { Series: () => listObject(series.map(seriesObject)) },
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

function rangeObject(excel: StandInExcel, sheet: string, area: Area): ModelObject & { area: Area } {
  const { workbook } = excel;
  const rowNumbers = (): number[] => Array.from({ length: area.rows }, (_, index) => area.row + index);
  const downColumn =
    <T>(write: (row: number, value: T) => void) =>
    (values: [T][]): void => {
      if (values.length !== area.rows) throw new ModelError("InvalidArgument");
      excel.willChange();
      values.forEach(([value], index) => write(area.row + index, value));
    };
  const checkSize = (): void => {
    if (excel.isOnTheWeb && area.rows * area.columns > MOST_CELLS_ON_THE_WEB)
      throw new ModelError("OperationCellsExceedLimit");
  };

  return {
    area,
    address: `${sheet}!${formatArea(area)}`,
    properties(wanted) {
      const { numFmt } = workbook.sheet(sheet).getCell(area.row, area.column);
      const read = (what: "value" | "entry"): unknown[][] =>
        rowNumbers().map((row) =>
          Array.from({ length: area.columns }, (_, across) =>
            workbook[what](sheet, row, area.column + across),
          ),
        );
      return {
        RowIndex: area.row - 1,
        ColumnIndex: area.column - 1,
        RowCount: area.rows,
        Formulas: wanted.includes("formulas") && read("entry"),
        Values: wanted.includes("values") && read("value"),
        NumberFormat: [[numFmt ?? "General"]],
      };
    },
    setters: {
      Formulas: downColumn<string>((row, entry) =>
        workbook.enter(sheet, row, area.column, excel.mistype(entry)),
      ),
      Hyperlink({ address }: { address: string }) {
        excel.willChange();
        excel.links.set(formatArea(area), address);
        workbook.enter(sheet, area.row, area.column, address);
      },
      NumberFormat: downColumn<string>((row, numFmt) => {
        const cell = workbook.edit(sheet).getCell(row, area.column);
        cell.style = { ...cell.style, numFmt };
      }),
    },
    members: {
      Delete(shift: string) {
        if (shift !== "Up") throw new ModelError("InvalidArgument");
        if (excel.deleted.length === excel.failDeletionAfter) throw excel.deletionError;
        checkSize();
        excel.willChange();
        excel.deleted.push(formatArea(area));
        workbook.shiftUp(sheet, area);
      },
      Insert(shift: string) {
        if (shift !== "Down") throw new ModelError("InvalidArgument");
        checkSize();
        excel.willChange();
        excel.added.push(formatArea(area));
        workbook.shiftDown(sheet, area);
        return rangeObject(excel, sheet, area);
      },
      CopyFrom(source: { area: Area }, what: "All" | "Formats" | "Formulas") {
        if (source.area.rows !== 1 || source.area.column !== area.column)
          throw new ModelError("InvalidArgument");
        checkSize();
        excel.willChange();
        workbook.copyRow(sheet, source.area.row, area, what);
      },
      Clear(what: string) {
        if (what !== "Contents") throw new ModelError("InvalidArgument");
        checkSize();
        excel.willChange();
        for (const cell of workbook.cellsIn(sheet, area)) cell.value = null;
      },
      GetSpecialCellsOrNullObject() {
        checkSize();
        const visible = rowNumbers().filter((row) => !excel.filteredOut.includes(row));
        const areas = visible.map((row) => ({ ...area, row, rows: 1 }));
        return areas.length > 0 ? areasObject(excel, sheet, areas) : null;
      },
    },
  };
}
