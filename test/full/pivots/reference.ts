// Works out a pivot table's cells the slow and obvious way, with none of the product's code.
export type Sale = Record<string, string | number>;
export type Cell = string | number | null;

export interface Design {
  rows: string[];
  column?: string;
  summary: keyof typeof SUMMARIES;
  isTabular: boolean;
  /** An item of "Status" that a report filter leaves out. */
  hidden?: string;
  isShare: boolean;
  /** The outer rows are sorted by their totals, from the largest, and only so many are shown. */
  top?: number;
}

const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);

export const SUMMARIES = {
  sum,
  count: (numbers: number[]) => numbers.length,
  average: (numbers: number[]) => sum(numbers) / numbers.length,
  max: (numbers: number[]) => Math.max(...numbers),
  min: (numbers: number[]) => Math.min(...numbers),
};

/** `order` lists a field's items. */
export function cellsOf(design: Design, all: Sale[], order: (field: string) => Cell[]): Cell[][] {
  const { rows, column, isTabular, top } = design;
  const where = (sales: Sale[], field: string, item: Cell) => sales.filter((sale) => sale[field] === item);
  const plain = (sales: Sale[]) => SUMMARIES[design.summary](sales.map(({ Amount }) => Number(Amount)));
  const itemsIn = (sales: Sale[], field: string) =>
    order(field).filter((item) => where(sales, field, item).length > 0);

  const ticked = all.filter(({ Status }) => Status !== design.hidden);
  const size = (item: Cell) => plain(where(ticked, rows[0], item));
  const outer = itemsIn(ticked, rows[0])
    .sort((a, b) => (top ? size(b) - size(a) : 0))
    .slice(0, top);
  const shown = ticked.filter((sale) => outer.includes(sale[rows[0]]));
  const heads = column ? itemsIn(shown, column) : [];
  const figure = (sales: Sale[]) =>
    design.isShare
      ? sales.length > 0
        ? plain(sales) / plain(shown)
        : 0
      : sales.length > 0
        ? plain(sales)
        : null;
  const width = isTabular ? rows.length : 1;
  const padded = (labels: Cell[]) => Array.from({ length: width }, (_, i) => labels[i] ?? null);
  const line = (labels: Cell[], sales: Sale[]) => [
    ...padded(labels),
    ...heads.map((head) => figure(where(sales, column!, head))),
    figure(sales),
  ];

  const names = isTabular ? rows : ["Row Labels"];
  const cells: Cell[][] = column
    ? [
        [...padded(["Figure"]), isTabular ? column : "Column Labels"],
        [...names, ...heads, "Grand Total"],
      ]
    : [[...names, "Figure"]];
  for (const item of outer) {
    const sales = where(shown, rows[0], item);
    const inner = rows[1] ? itemsIn(sales, rows[1]) : [];
    if (!isTabular || !rows[1]) cells.push(line([item], sales));
    inner.forEach((each, i) =>
      cells.push(line(isTabular ? [i === 0 ? item : null, each] : [each], where(sales, rows[1], each))),
    );
    if (isTabular && rows[1]) cells.push(line([`${item} Total`], sales));
  }
  return [...cells, line(["Grand Total"], shown)];
}
