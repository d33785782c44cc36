import { joinSpans, rowsIn, type Span } from "../common/address.ts";
import { CellMap } from "../common/cellMap.ts";
import type { CellList } from "../findings/cellList.ts";
import { Formula } from "../formula/formula.ts";
import { AddressMap } from "../map/addressMap.ts";
import type { Mover } from "../map/mover.ts";
import type { Sheet } from "../master/workbook.ts";
import type { CellWrite } from "../plan/copyPlan.ts";
import type { Layout } from "../layout/layout.ts";
import { cutTo } from "../plan/cuts.ts";
import { locateList } from "../plan/list.ts";
import { mapSheet } from "../plan/mapSheet.ts";
import { formatRowList } from "../recipe/rowList.ts";
import { parseRecipe } from "../recipe/schema.ts";
import type { SheetRecipe } from "../recipe/types.ts";

/** All that library calls have done to one sheet so far. Rows are the present ones, unless their names say otherwise. */
export class SheetEdits {
  name: string;
  map: AddressMap = AddressMap.SAME;
  writes = new CellMap<CellWrite>();
  isDeleted = false;
  /** Set once the sheet is staged. In the master's numbering. */
  layout: Layout | undefined;
  clearFilter = false;
  protectedRows: readonly number[] = [];
  lastProtectedRows: readonly number[] = [];
  /** Set by the first cull since the sheet was staged. */
  private keptMasterRows: readonly number[] | undefined;

  constructor(readonly master: Sheet) {
    this.name = master.name;
  }

  fork(): SheetEdits {
    return Object.assign(new SheetEdits(this.master), this, { writes: this.writes.clone() });
  }

  /** Says where the data lies, as an entry of a recipe would. */
  stage(entry: Omit<SheetRecipe, "name">): void {
    const { name } = this.master.workbook.worksheet(this.master.name);
    parseRecipe({ version: 1, sheets: [{ name, ...entry }] });
    const { layout, protectedSpans } = locateList(this.master, { name, ...entry }, ["sheets", 0]);
    this.layout = layout;
    // A cull that kept every row of the earlier data says nothing of the rows that are data now.
    this.keptMasterRows = undefined;
    this.clearFilter = entry.clearFilter ?? false;
    this.protectedRows = this.lastProtectedRows = [...rowsIn(protectedSpans)];
  }

  /** The entry of a recipe that does to the master what the calls so far have done, but for the cells written. */
  get entry(): SheetRecipe {
    const { master, name, clearFilter, keptMasterRows } = this;
    const { headerRow, firstRow, lastRow } = this.layout!;
    const spans = keptMasterRows?.map((row) => ({ first: row, last: row }));
    return {
      name: master.name,
      headerRow,
      firstRow,
      lastRow: lastRow || undefined,
      keep: spans && { rows: formatRowList(joinSpans(spans)) },
      clearFilter,
      rename: name === master.name ? undefined : name.replace(/[{}]/g, "$&$&"),
    };
  }

  /** Where the staged data lies now. */
  get zone(): Span {
    const { firstRow, lastRow } = this.layout!;
    return { first: this.map.rows.nearest(firstRow), last: this.map.rows.countBefore(lastRow + 1) };
  }

  /** The rows of the zone, less the empty one that an emptied table keeps. */
  get dataRows(): number[] {
    return [...rowsIn([this.zone])].filter((row) => this.map.rows.origin(row) !== null);
  }

  /** Keeps only some of the data rows, and returns where that takes each present cell. */
  keep(kept: readonly number[]): AddressMap {
    const { zone } = this;
    const before = this.map.rows;
    this.keptMasterRows = kept.map((row) => before.origin(row)!);
    this.map = mapSheet(this.master, [cutTo(this.layout!, this.keptMasterRows)]);
    const added = this.map.rows.additions.map(({ after, count }) => ({
      after: before.nearest(after),
      count,
    }));
    const step = new AddressMap([{ rows: zone, kept, added }]);
    const moved = (rows: readonly number[]): number[] => rows.flatMap((row) => step.rows.move(row) ?? []);
    this.protectedRows = moved(this.protectedRows);
    this.lastProtectedRows = moved(this.lastProtectedRows);
    return step;
  }

  /** Makes the cells written so far follow a later cull, rename or deletion. `lost` gains each new #REF!. */
  follow(mover: Mover, lost: CellList): void {
    const { rows } = mover.sheet(this.name)!.map;
    const writes = new CellMap<CellWrite>();
    this.writes.forEach((write, row, column) => {
      const newRow = rows.move(row);
      if (newRow === null) return;
      if (!write.formula || write.formula.staysInRow) return writes.set(newRow, column, write);
      const moved = mover.move(write.formula, { sheet: this.name, row, column });
      if (moved.lost) lost.add(newRow, column);
      writes.set(newRow, column, { ...write, formula: Formula.parse(moved.text, { row: newRow, column }) });
    });
    this.writes = writes;
  }
}
