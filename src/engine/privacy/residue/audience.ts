// Which copies have a row, by their numbers in the job.
import { once } from "../../common/once.ts";
import type { Position } from "../../common/address.ts";
import type { Sheet } from "../../master/sheet.ts";
import type { Review, ReviewedList } from "../../copy/feature.ts";
import type { Claim } from "./claims.ts";
import type { Hit } from "./listIndex.ts";

export type Copies = ReadonlySet<number>;

export class Audience {
  readonly all: Copies;

  constructor(private readonly job: Review) {
    const count = Math.max(1, ...job.lists.map(({ shares }) => shares?.length ?? 0));
    this.all = new Set(Array.from({ length: count }, (_, copy) => copy));
  }

  /** The copies that meet every claim. */
  meeting(claims: readonly Claim[]): Copies {
    const sets = claims.map((hits) =>
      hits.length === 1 ? this.ofHit(hits[0]!) : new Set(hits.flatMap((hit) => [...this.ofHit(hit)])),
    );
    return sets.reduce((a, b) => new Set([...a].filter((copy) => b.has(copy))), sets[0] ?? this.all);
  }

  /** The copies that keep a cell. */
  ofCell(sheet: Sheet, { row, column }: Position): Copies {
    const common = this.job.commonTo(sheet);
    if (common.has(row, column)) return this.all;
    const list = this.job.lists.find(
      ({ sheet: own, layout: { firstRow, lastRow, shifted } }) =>
        own === sheet &&
        row >= firstRow &&
        row <= lastRow &&
        (!shifted || (column >= shifted.first && column <= shifted.last)),
    );
    return new Set(list && common.columns.has(column) ? this.ofRow(list, row) : []);
  }

  private readonly ofHit = once(({ list: { entry }, rows }: Hit): Copies => {
    const list = this.job.lists[entry]!;
    if (rows.some((row) => list.common.has(row))) return this.all;
    return new Set(rows.flatMap((row) => this.ofRow(list, row)));
  });

  private ofRow(list: ReviewedList, row: number): readonly number[] {
    return this.copiesByRow(list)[row] ?? [];
  }

  private readonly copiesByRow = once(({ sheet, layout, shares = [] }: ReviewedList) => {
    const copies = new Array<number[] | undefined>(layout.lastRow + 1);
    shares.forEach((rows, copy) => rows.forEach((row) => (copies[row] ??= []).push(copy)));
    // A group's heading and subtotal go with its rows.
    for (const { row } of layout.otherRows.filter(({ covers }) => covers))
      copies[row] = this.job
        .mapsOf(sheet)
        .flatMap((map, copy) => (map.rowsIn(layout.columns.first).has(row) ? copy : []));
    return copies;
  });
}
