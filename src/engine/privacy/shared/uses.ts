// Which shared cells the formulas and rules of a copy cannot do without.
import { contains, isOneCell, LAST_COLUMN, overlaps, type Area } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import type { Review } from "../../copy/feature.ts";
import type { Sheet } from "../../master/workbook.ts";
import type { SheetArea } from "../../features/tools/sources.ts";
import { cutArea, type Holders } from "../holders.ts";
import { keptReads, type Read } from "../reads.ts";
import type { SharedBlock, SharedCell } from "./cells.ts";

/** What one formula, filled over any number of cells, or one rule reads. */
interface Reader {
  readonly sheet: Sheet;
  readonly by: Area | undefined;
  readonly reads: readonly Read[];
  /** It stands in a divided list, or works with one. */
  readonly servesList: boolean;
}

/** What is needed of one block. */
export interface BlockUses {
  /** A lookup's table, a drop-down's choices, or a rate that a formula names. */
  isNeeded(cell: SharedCell): boolean;
  isChoice(cell: SharedCell): boolean;
  /** Whether a cell is looked up or chosen without any of some labels, as one of several lists side by side is. */
  apartFrom(labels: readonly SharedCell[]): (cell: SharedCell) => boolean;
}

export class Uses {
  private readonly readers: readonly Reader[];
  private readonly bySheet = new Map<Sheet, Set<Reader>>();

  /** Formulas in the `withheld` areas need nothing, since no copy has them. */
  constructor(job: Review, holders: Holders, withheld: readonly SheetArea[] = []) {
    const isInList = ({ sheet, area }: SheetArea): boolean =>
      holders.dividedLists.some((list) => list.sheet === sheet && overlaps(cutArea(list), area));
    const isWithheld = ({ sheet, by }: Reader): boolean =>
      withheld.some(({ sheet: own, area }) => own === sheet && by && isInside(by, area));
    this.readers = job.workbook.sheets
      .filter((sheet) => !job.deleted.has(sheet))
      .flatMap((sheet) =>
        byReader(keptReads(sheet, job)).map((reads): Reader => {
          const by = reads[0]?.by;
          return {
            sheet,
            by,
            reads,
            servesList: (!!by && isInList({ sheet, area: by })) || reads.some(isInList),
          };
        }),
      )
      .filter((reader) => !isWithheld(reader));
    for (const reader of this.readers)
      for (const { sheet } of reader.reads)
        this.bySheet.set(sheet, (this.bySheet.get(sheet) ?? new Set()).add(reader));
  }

  /** The other sheets that read a sheet in any way. */
  sheetsReading(sheet: Sheet): Sheet[] {
    const sheets = new Set([...(this.bySheet.get(sheet) ?? [])].map((reader) => reader.sheet));
    return [...sheets].filter((other) => other !== sheet);
  }

  /** Whether a formula in a cell works with a divided list, and so shows each copy's own result. */
  showsOwnResult(sheet: Sheet, { row, column }: SharedCell): boolean {
    return this.servingAreas(sheet)(row, column);
  }

  /** Whether any formula in an area makes something needed. */
  needsAnything({ sheet, area }: SheetArea): boolean {
    return this.readers.some(
      (reader) =>
        reader.sheet === sheet &&
        !!reader.by &&
        isInside(reader.by, area) &&
        reader.reads.some(
          (read) => needs(reader, read) && (read.sheet !== sheet || !isInside(read.area, area)),
        ),
    );
  }

  of(sheet: Sheet, block: SharedBlock): BlockUses {
    const { needed, chosen, lists } = this.needsOn(sheet);
    const isIn = (test: CellTest) => (cell: SharedCell) => test(cell.row, cell.column);
    return {
      isNeeded: isIn(needed),
      isChoice: isIn(chosen),
      apartFrom(labels) {
        const near = lists.filter((areas) => areas.some((area) => overlaps(area, block.area)));
        const hasLabel = (area: Area): boolean =>
          labels.some(({ row, column }) => contains(area, row, column));
        const [tied, apart] = [true, false].map((isTied) =>
          cellTest(near.filter((areas) => areas.some(hasLabel) === isTied).flat()),
        );
        return ({ row, column }) => !!apart?.(row, column) && !tied?.(row, column);
      },
    };
  }

  private readonly needsOn = once((sheet: Sheet) => {
    const readers = [...(this.bySheet.get(sheet) ?? [])];
    const areasOf = (reader: Reader, counts: (read: Read) => boolean): Area[] =>
      reader.reads.filter((read) => read.sheet === sheet && counts(read)).map(({ area }) => area);
    const lists = readers.map((reader) => areasOf(reader, (read) => isList(read) && !isOneCell(read.area)));
    return {
      needed: cellTest(readers.flatMap((reader) => areasOf(reader, (read) => needs(reader, read)))),
      chosen: cellTest(readers.flatMap((reader) => areasOf(reader, ({ use }) => use === "choices"))),
      lists: [...new Map(lists.map((areas) => [JSON.stringify(areas), areas])).values()],
    };
  });

  private readonly servingAreas = once((sheet: Sheet) =>
    cellTest(
      this.readers.flatMap((reader) => (reader.sheet === sheet && reader.servesList && reader.by) || []),
    ),
  );
}

function isList({ use }: Read): boolean {
  return use === "lookup" || use === "choices";
}

/** A list is not needed just because its own total, its own rows or a chart read it. */
function needs({ sheet, by, reads, servesList }: Reader, read: Read): boolean {
  if (read.use === "picture") return false;
  const isOwnRow = read.sheet === sheet && by?.top === read.area.top && by.bottom === read.area.bottom;
  const isLoneLookup = !!by && isOneCell(by) && reads.some(isList);
  if (isOwnRow && !isLoneLookup && !(servesList && isList(read))) return false;
  return servesList || isList(read) || (read.use === "calculation" && isOneCell(read.area));
}

function byReader(reads: readonly Read[]): Read[][] {
  const groups = new Map<object, Read[]>();
  for (const read of reads) {
    const group = groups.get(read.by ?? read) ?? [];
    groups.set(read.by ?? read, group);
    group.push(read);
  }
  return [...groups.values()];
}

function isInside(inner: Area, outer: Area): boolean {
  return contains(outer, inner.top, inner.left) && contains(outer, inner.bottom, inner.right);
}

type CellTest = (row: number, column: number) => boolean;

/** Quick also where thousands of formulas each name one cell. */
function cellTest(areas: readonly Area[]): CellTest {
  const single = new Set(areas.filter(isOneCell).map(({ top, left }) => top * LAST_COLUMN + left));
  const larger = [
    ...new Map(areas.filter((area) => !isOneCell(area)).map((area) => [JSON.stringify(area), area])).values(),
  ];
  return (row, column) =>
    single.has(row * LAST_COLUMN + column) || larger.some((area) => contains(area, row, column));
}
