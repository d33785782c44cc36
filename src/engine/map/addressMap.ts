import {
  columnsOf,
  LAST_COLUMN,
  LAST_ROW,
  overlaps,
  rowsOf,
  spannedArea,
  type Area,
  type Position,
  type Span,
} from "../common/address.ts";
import { LineMap, type Addition } from "./lineMap.ts";

/** What becomes of one block of a sheet. Two blocks must not share a cell. */
export interface BlockCut {
  /** All of these are removed but `kept`, which ascend. */
  readonly rows: Span;
  readonly kept: readonly number[];
  /** Only the cells of these columns are deleted, and those under them shift up. Left out, whole rows go. */
  readonly columns?: Span;
  readonly added?: readonly Addition[];
}

/** Columns of the master whose cells all move up and down together. */
export interface Lane {
  readonly columns: Span;
  readonly rows: LineMap;
}

/**
 * Where the cells of one of the master's sheets land on a sheet of a copy, and where each of those came from. It gives
 * what Excel would: for deleted rows, for cells deleted with "Shift cells up", for deleted columns and inserted rows.
 */
export class AddressMap {
  static readonly SAME = new AddressMap([]);

  /** The sheet's own rows, which have the heights, and which only the removal of whole rows moves. */
  readonly rows: LineMap;
  readonly columns: LineMap;
  /** From the left. There is just one, unless cells shift up beside others. */
  readonly lanes: readonly Lane[];
  /** Whether any cell is removed or has another address. */
  readonly movesCells: boolean;
  /** By the indexes of the cuts that they carry out. */
  private readonly rowMaps = new Map<string, LineMap>();
  private wide: AddressMap | undefined;

  constructor(
    private readonly cuts: readonly BlockCut[],
    readonly removedColumns: readonly number[] = [],
  ) {
    this.rows = this.rowsUnder(1, LAST_COLUMN);
    const gaps = [...new Set(removedColumns)].map((column) => ({
      span: { first: column, last: column },
      kept: [],
    }));
    this.columns = gaps.length > 0 ? LineMap.of(LAST_COLUMN, gaps) : LineMap.SAME_COLUMNS;

    const edges = cuts.flatMap(({ columns }) => (columns ? [columns.first, columns.last + 1] : []));
    const starts = [...new Set([1, ...edges, LAST_COLUMN + 1])].sort((a, b) => a - b);
    this.lanes = starts.slice(1).map((next, i) => ({
      columns: { first: starts[i]!, last: next - 1 },
      rows: this.rowsUnder(starts[i]!, next - 1),
    }));
    this.movesCells = this.columns.movesAny || this.lanes.some(({ rows }) => rows.movesAny);
  }

  /** Whether each row of the copy has the cells of one row of the master, in their columns. This is the fast case. */
  get keepsRowsWhole(): boolean {
    return this.lanes.length === 1 && !this.columns.movesAny;
  }

  /** The same cuts, with no column removed. */
  get withAllColumns(): AddressMap {
    return this.columns.movesAny ? (this.wide ??= new AddressMap(this.cuts)) : this;
  }

  get hasCuts(): boolean {
    return this.cuts.length > 0;
  }

  /** Whether an area reaches into a block whose rows are chosen from, kept or not. */
  isInCut(area: Area): boolean {
    return this.cuts.some(({ rows, columns = columnsOf(area) }) =>
      overlaps(area, spannedArea(rows, columns)),
    );
  }

  /** How the cells of one column move. */
  rowsIn(masterColumn: number): LineMap {
    const { lanes } = this;
    let lane = 0;
    while (lane + 1 < lanes.length && lanes[lane]!.columns.last < masterColumn) lane++;
    return lanes[lane]!.rows;
  }

  /** How a range over some columns moves. As in Excel, cells that shift under only a part of it do not move it. */
  rowsAcross(left: number, right: number): LineMap {
    const rows = this.rowsIn(left);
    return left === right || this.lanes.length === 1 ? rows : this.rowsUnder(left, right);
  }

  has(masterRow: number, masterColumn: number): boolean {
    return this.columns.has(masterColumn) && this.rowsIn(masterColumn).has(masterRow);
  }

  /** A cell's address in the copy, or null if it is removed. */
  moveCell(masterRow: number, masterColumn: number): Position | null {
    const [row, column] = [this.rowsIn(masterColumn).move(masterRow), this.columns.move(masterColumn)];
    return row === null || column === null ? null : { row, column };
  }

  /** A cell's address in the copy; if it is removed, that of the cell which takes its place. */
  nearest(masterRow: number, masterColumn: number): Position {
    return { row: this.rowsIn(masterColumn).nearest(masterRow), column: this.columns.nearest(masterColumn) };
  }

  /** The master's cell that a cell of the copy comes from, or null for a new one. */
  origin(copyRow: number, copyColumn: number): Position | null {
    const column = this.columns.origin(copyColumn);
    const row = column === null ? null : this.rowsIn(column).origin(copyRow);
    return row === null ? null : { row, column: column! };
  }

  /** Where a reference to an area leads in the copy, or null for #REF!. It takes in rows added at its end. */
  moveArea(area: Area): Area | null {
    const rows = this.rowsAcross(area.left, area.right).moveSpan(rowsOf(area));
    const columns = rows && this.columns.moveSpan(columnsOf(area));
    return rows && columns && spannedArea(rows, columns);
  }

  /** The master's area from its first to its last kept row and column, or null if nothing is left of it. */
  trim(area: Area): Area | null {
    const rows = this.rowsAcross(area.left, area.right).trim(rowsOf(area));
    const columns = this.columns.trim(columnsOf(area));
    return rows && columns && spannedArea(rows, columns);
  }

  /** Where the kept cells of an area land, without rows added at its end: for a merged block or an array. */
  moveCells(area: Area): Area | null {
    const kept = this.trim(area);
    if (!kept) return null;
    const { columns } = this;
    const rows = this.rowsAcross(area.left, area.right);
    const [top, bottom] = [rows.nearest(kept.top), rows.nearest(kept.bottom)];
    return { top, left: columns.nearest(kept.left), bottom, right: columns.nearest(kept.right) };
  }

  /** An area of the master in pieces that each move as one, from the left. Mostly that is the area itself. */
  pieces(area: Area): Area[] {
    if (this.lanes.length === 1) return [area];
    const pieces: Area[] = [];
    const span = rowsOf(area);
    let before: LineMap | undefined;
    for (const { columns, rows } of this.lanesOf(area)) {
      const left =
        before && moveAlike(before, rows, span, this.rows)
          ? pieces.pop()!.left
          : Math.max(area.left, columns.first);
      pieces.push({ ...area, left, right: Math.min(area.right, columns.last) });
      before = rows;
    }
    return pieces;
  }

  /** Whether any cell of an area, or of the whole sheet, is removed. */
  removes(area?: Area): boolean {
    if (!area) return this.columns.removes() || this.lanes.some(({ rows }) => rows.removes());
    return (
      this.columns.removes(columnsOf(area)) ||
      this.lanesOf(area).some(({ rows }) => rows.removes(rowsOf(area)))
    );
  }

  /** Whether any cell of an area is kept. */
  keeps(area: Area): boolean {
    return this.pieces(area).some((piece) => this.trim(piece) !== null);
  }

  /** Whether a reference to an area reads other cells in the copy than in the master, or more, or fewer. */
  alters(area: Area): boolean {
    if (!this.movesCells) return false;
    const span = rowsOf(area);
    const top = this.rowsAcross(area.left, area.right).nearest(area.top);
    return (
      this.columns.removes(columnsOf(area)) ||
      this.lanesOf(area).some(
        ({ rows }) => rows.removes(span) || rows.adds(span) || rows.nearest(area.top) !== top,
      )
    );
  }

  private lanesOf({ left, right }: Area): readonly Lane[] {
    const { lanes } = this;
    return lanes.length === 1
      ? lanes
      : lanes.filter(({ columns }) => columns.first <= right && columns.last >= left);
  }

  /** What the cuts that reach over all of some columns do to them. */
  private rowsUnder(left: number, right: number): LineMap {
    const covers = ({ columns }: BlockCut): boolean =>
      !columns || (columns.first <= left && columns.last >= right);
    const key = this.cuts.map((cut) => Number(covers(cut))).join("");
    if (!this.rowMaps.has(key)) {
      const cuts = this.cuts.filter(covers);
      const rows = LineMap.of(
        LAST_ROW,
        cuts.map(({ rows: span, kept }) => ({ span, kept })),
        cuts.flatMap(({ added = [] }) => added),
      );
      this.rowMaps.set(key, rows);
    }
    return this.rowMaps.get(key)!;
  }
}

/** Whether two lanes do the same to some rows. `whole` is what the removal of whole rows does. */
function moveAlike(a: LineMap, b: LineMap, span: Span, whole: LineMap): boolean {
  const staysPut = (rows: LineMap): boolean =>
    !rows.removes(span) && !rows.adds(span) && rows.nearest(span.first) === whole.nearest(span.first);
  return a === b || (staysPut(a) && staysPut(b));
}
