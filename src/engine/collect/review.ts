import { formatAddress } from "../common/address.ts";
import { CopyCullError } from "../common/errors.ts";
import { quoted } from "../common/wording.ts";
import type { Workbook } from "../master/workbook.ts";
import { supplyResults } from "../results/index.ts";
import { Differences, type Target } from "./differences.ts";
import {
  chooseMasterSide,
  copySide,
  findColumn,
  headerName,
  masterSides,
  type MasterSide,
} from "./matchSheets.ts";
import { openReturned } from "./returnedFiles.ts";
import { rowsById, SideColumn, type Side } from "./side.ts";
import type { CollectOptions, CollectReview, FileReport, ReturnedFile, RowId } from "./types.ts";

/** Functions that number rows by where they stand, and so number a copy's rows afresh. */
const COUNTS_ROWS = /^(ROWS?|RAND\w*|SEQUENCE|SUBTOTAL|AGGREGATE|COUNT\w*|MAX|OFFSET|INDIRECT)$/;

const NOTHING = {
  sheet: null,
  matchedRows: 0,
  unknownIds: [],
  repeatedIds: [],
  rowsWithoutId: [],
  unknownColumns: [],
  missingColumns: [],
};

/** Compares returned copies with the master. `onFile` hears of each file once it is done, and may throw to stop. */
export async function reviewReturned(
  master: Workbook,
  files: readonly ReturnedFile[],
  options: CollectOptions,
  onFile?: (report: FileReport) => void | Promise<void>,
): Promise<CollectReview> {
  const sides = masterSides(master, options);
  const reports: FileReport[] = [];
  let collection: Collection | undefined;
  for await (const file of openReturned(files, master.platform)) {
    if ("workbook" in file) {
      collection ??= await Collection.start(
        sides.length > 1 ? chooseMasterSide(sides, file.workbook) : sides[0]!,
        options,
      );
      reports.push(await collection.take(file.name, reports.length, file.workbook));
    } else reports.push({ name: file.name, error: file.error, ...NOTHING });
    await onFile?.(reports.at(-1)!);
  }
  return (collection ?? (await Collection.start(sides[0]!, options))).review(reports);
}

/** One sheet of the master, against which copy after copy is compared. */
class Collection {
  private readonly rows: Map<string, number[]>;
  private readonly targets: readonly Target[];
  private readonly differences = new Differences();
  private readonly returnedIds = new Set<string>();
  /** What stands in the id column under the data, such as "Total" or a note, which every copy has too. */
  private readonly footer: ReadonlySet<string | undefined>;

  private constructor(
    private readonly master: MasterSide,
    { columns }: CollectOptions,
  ) {
    const { sheet, layout, ids } = master;
    const { headers } = layout;
    this.rows = rowsById(master);
    this.rows.delete("");
    this.footer = new Set([...layout.totalRows, ...rowsUnder(master)].map((row) => ids.id(row)?.id));
    this.targets = [...new Set(columns?.map((column) => findColumn(headers, column)) ?? headers.list)]
      .filter(({ column }) => column !== ids.column)
      .map((header) => ({
        header: headerName(headers, header),
        reader: new SideColumn(sheet, header.column, sheet.workbook.date1904),
      }));
  }

  static async start(master: MasterSide, options: CollectOptions): Promise<Collection> {
    refuseShiftingIds(master);
    await supplyResults(master.sheet.workbook, { sheet: master.sheet, columns: [master.ids.column] });
    return new Collection(master, options);
  }

  async take(name: string, file: number, workbook: Workbook): Promise<FileReport> {
    let copy: Side;
    try {
      copy = copySide(this.master, workbook);
    } catch (error) {
      if (error instanceof CopyCullError) return { name, error: error.message, ...NOTHING };
      throw error;
    }
    await supplyResults(workbook, { sheet: copy.sheet, columns: [copy.ids.column] });

    const byId = rowsById(copy);
    // Rows typed under the totals, or under a table that did not grow, are the copy's rows too.
    for (const row of rowsUnder(copy)) {
      const id = copy.ids.id(row)?.id;
      if (id) byId.set(id, [...(byId.get(id) ?? []), row]);
    }
    const matched: [number, number][] = [];
    const unknown: number[][] = [];
    const repeated: number[][] = [];
    for (const [id, rows] of byId) {
      const masterRows = this.rows.get(id);
      if (masterRows?.length === 1 && rows.length === 1) matched.push([masterRows[0]!, rows[0]!]);
      else if (masterRows) {
        repeated.push(rows);
        this.returnedIds.add(id);
      } else if (id !== "" && !this.footer.has(id)) unknown.push(rows);
    }

    const columns = this.matchColumns(copy);
    this.differences.compare(file, columns, matched);
    const masterHeaders = this.master.layout.headers;
    return {
      name,
      error: null,
      sheet: copy.sheet.name,
      matchedRows: matched.length,
      unknownIds: rowIds(copy, unknown),
      repeatedIds: rowIds(copy, repeated),
      rowsWithoutId: byId.get("") ?? [],
      unknownColumns: copy.layout.headers.list
        .map(({ names }) => names[0]!)
        .filter((header) => masterHeaders.matches(header).length === 0),
      missingColumns: this.targets.filter((target) => !columns.has(target)).map(({ header }) => header),
    };
  }

  review(files: readonly FileReport[]): CollectReview {
    const { master, differences } = this;
    const missing = [...this.rows].filter(
      ([id, [row]]) => !differences.hasRow(row!) && !this.returnedIds.has(id),
    );
    return {
      sheet: master.sheet.name,
      headerRow: master.layout.headerRow,
      idColumn: master.ids.column,
      differences: differences.list(
        files.map(({ name }) => name),
        master.ids,
      ),
      files,
      missingIds: rowIds(
        master,
        missing.map(([, rows]) => rows),
      ),
      repeatedIds: rowIds(
        master,
        [...this.rows.values()].filter((rows) => rows.length > 1),
      ),
    };
  }

  /** A header that stands several times matches only if the copy has it as often, and then in order. */
  private matchColumns({ sheet, layout }: Side): Map<Target, SideColumn> {
    const columns = new Map<Target, SideColumn>();
    for (const target of this.targets) {
      const ours = this.master.layout.headers.matches(target.header);
      const theirs = layout.headers.matches(target.header);
      if (ours.length !== theirs.length) continue;
      columns.set(
        target,
        new SideColumn(
          sheet,
          theirs[ours.indexOf(target.reader.column)]!,
          this.master.sheet.workbook.date1904,
        ),
      );
    }
    return columns;
  }
}

/** The filled rows under the data that are neither totals nor another table's. */
function rowsUnder({ sheet, layout }: Side): number[] {
  const rows: number[] = [];
  for (let row = layout.lastRow + 1, last = sheet.lastUsedRow; row <= last; row++) {
    const isInTable = sheet.tables.some(({ area }) => row >= area.top && row <= area.bottom);
    if (!isInTable && !layout.totalRows.includes(row) && !sheet.isEmpty(row)) rows.push(row);
  }
  return rows;
}

function rowIds({ ids }: Side, rows: readonly number[][]): RowId[] {
  return rows
    .flat()
    .sort((a, b) => a - b)
    .map((row) => ({ id: ids.text(row), row }));
}

function refuseShiftingIds({ sheet, layout, ids, idHeader }: MasterSide): void {
  for (let row = layout.firstRow; sheet.fills.length > 0 && row <= layout.lastRow; row++) {
    if (!sheet.formula(row, ids.column)?.functions.some((name) => COUNTS_ROWS.test(name))) continue;
    throw new CopyCullError(
      `The formula in ${formatAddress(row, ids.column)} of sheet ${quoted(sheet.name)} numbers rows by their place, so ${quoted(idHeader)} differs in each copy. ` +
        "Choose a column whose values stay with their rows.",
    );
  }
}
