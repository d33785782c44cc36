import { parseAddress, rowTest, type Position } from "../common/address.ts";
import type { AddressMap } from "../map/addressMap.ts";
import type { Sheet } from "../master/workbook.ts";
import { parseRowList } from "../recipe/rowList.ts";
import type { Review } from "../copy/feature.ts";
import type { Cell } from "./losses.ts";

interface ListRoles {
  readonly sheet: Sheet;
  readonly totalRows: ReadonlySet<number>;
  readonly rules: readonly { column: number; fills(masterRow: number, copyRow: number): boolean }[];
  /** In the copy. */
  readonly cells: readonly Position[];
}

/** What a recipe has in store for single cells, which spares their formulas the usual fate of a lost one. */
export class CellRoles {
  private readonly lists: readonly ListRoles[];

  constructor({ lists, recipe }: Review) {
    this.lists = lists.map(({ sheet, layout }, i): ListRoles => {
      const { formulas = [], cells = {}, protectedRows = "" } = recipe.sheets[i]!;
      const isProtected = rowTest(parseRowList(protectedRows));
      const isData = (row: number): boolean =>
        row >= layout.firstRow && row <= layout.lastRow && !isProtected(row);
      return {
        sheet,
        totalRows: new Set(
          layout.otherRows.filter(({ kind }) => kind.endsWith("totals")).map(({ row }) => row),
        ),
        rules: formulas.map(({ column, rows }) => {
          const isListed = rows !== undefined && rowTest(parseRowList(rows));
          return {
            column: layout.headers.find(column),
            fills: (masterRow, copyRow) => (isListed ? isListed(copyRow) : isData(masterRow)),
          };
        }),
        cells: Object.keys(cells).flatMap((address) => parseAddress(address.trim()) ?? []),
      };
    });
  }

  get hasRules(): boolean {
    return this.lists.some(({ rules }) => rules.length > 0);
  }

  isInTotalRow({ sheet, row }: Cell): boolean {
    return this.lists.some((list) => list.sheet === sheet && list.totalRows.has(row));
  }

  isWrittenOver({ sheet, row, column }: Cell, map: AddressMap): boolean {
    const to = map.nearest(row, column);
    return this.lists.some(
      (list) =>
        list.sheet === sheet &&
        (list.rules.some((rule) => rule.column === column && rule.fills(row, to.row)) ||
          list.cells.some((cell) => cell.row === to.row && cell.column === to.column)),
    );
  }
}
