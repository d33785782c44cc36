// Which copies a cell ends up in once rows and columns are removed, before anything else is withheld.
import { columnsOf, contains, rowsIn, spannedArea, WHOLE_SHEET, type Area } from "../common/address.ts";
import { once } from "../common/once.ts";
import type { Review, ReviewedList } from "../copy/feature.ts";
import type { Sheet } from "../master/workbook.ts";
import { inAny, NOBODY, type Copies } from "./copies.ts";

export class Holders {
  readonly everyone: Copies;
  /** The lists of which each copy gets its own rows. A list that is only filtered is the same for every reader. */
  readonly dividedLists: readonly ReviewedList[];
  private readonly alone: readonly Copies[];

  constructor(private readonly job: Review) {
    this.alone = job.keys.map((_, copy) => new Set([copy]));
    this.everyone = new Set(job.keys.keys());
    const isSplit = job.lists.some(({ shares }) => shares);
    this.dividedLists = job.lists.filter((list) => (isSplit ? list.shares : list.common.removes()));
  }

  only(copy: number): Copies {
    return this.alone[copy] ?? NOBODY;
  }

  ofCell(sheet: Sheet, row: number, column: number): Copies {
    const common = this.job.commonTo(sheet);
    if (this.job.deleted.has(sheet) || !common.columns.has(column)) return NOBODY;
    if (common.has(row, column)) return this.everyone;
    const list = this.listAt(sheet, row, column);
    return list ? this.ofRow(list, row) : NOBODY;
  }

  ofRow(list: ReviewedList, row: number): Copies {
    if (list.common.has(row)) return this.everyone;
    const group = groupsIn(list).get(row);
    const { ofRecord } = this.recordsIn(list);
    return group ? inAny(Array.from(rowsIn([group]), ofRecord)) : ofRecord(row);
  }

  /** The divided list with whose rows a cell comes and goes. */
  listAt(sheet: Sheet, row: number, column: number): ReviewedList | undefined {
    return this.dividedLists.find((list) => list.sheet === sheet && contains(cutArea(list), row, column));
  }

  private readonly recordsIn = once(({ layout, shares = [] }: ReviewedList) => {
    // One more than the number of the row's first copy. Few rows are in several.
    const first = new Uint16Array(layout.lastRow + 1);
    const several = new Map<number, Set<number>>();
    shares.forEach((rows, copy) => {
      for (const row of rows) {
        const earlier = first[row] ?? 0;
        if (earlier === 0) first[row] = copy + 1;
        else several.set(row, (several.get(row) ?? new Set([earlier - 1])).add(copy));
      }
    });
    return { ofRecord: (row: number): Copies => several.get(row) ?? this.only((first[row] ?? 0) - 1) };
  });
}

/** The cells that are deleted when one of a list's rows is removed. */
export const cutArea = once(({ layout: { firstRow, lastRow, shifted } }: ReviewedList): Area =>
  spannedArea({ first: firstRow, last: lastRow }, shifted ?? columnsOf(WHOLE_SHEET)),
);

/** For each heading and subtotal, the rows that it goes with. */
const groupsIn = once(
  ({ layout }: ReviewedList) =>
    new Map(layout.otherRows.flatMap(({ row, covers }) => (covers ? [[row, covers] as const] : []))),
);
