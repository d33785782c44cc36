import type { Feature, ReviewedList } from "./feature.ts";

/** Whole rows are removed, and with them any note or small list that stands next to the data. */
export const besideData: Feature = {
  review({ lists, findings }) {
    for (const list of lists) {
      const { sheet, layout, common } = list;
      const isBeside = besideColumns(list);
      if (!isBeside) continue;
      const lost = findings.cells("besideData", { sheet: sheet.name });
      for (let row = layout.firstRow; row <= Math.min(layout.lastRow, sheet.cells.lastRow); row++) {
        if (common.has(row)) continue;
        for (const column of sheet.filledColumns(row)) if (isBeside(column)) lost.add(row, column);
      }
    }
  },
};

/** Columns outside the table, or in a short block that an empty column parts from the data. Null if there are none. */
function besideColumns({
  sheet,
  layout: { table, headers, firstRow, lastRow },
}: ReviewedList): ((column: number) => boolean) | null {
  const { cells } = sheet;
  const counts: number[] = [];
  for (let row = firstRow; row <= Math.min(lastRow, cells.lastRow); row++) {
    for (let cell = cells.firstIn(row), end = cells.endOf(row); cell < end; cell++) {
      if (cells.isFilled(cell)) counts[cells.column(cell)] = (counts[cells.column(cell)] ?? 0) + 1;
    }
  }
  for (const { column } of headers.list) counts[column] ??= 0;

  const blocks: number[][] = [];
  counts.forEach((_, column) =>
    counts[column - 1] === undefined ? blocks.push([column]) : blocks.at(-1)!.push(column),
  );
  const height = (block: readonly number[]): number => Math.max(...block.map((column) => counts[column]!));
  const tallest = Math.max(...blocks.map(height));
  const beside = new Set(
    table
      ? blocks.flat().filter((column) => column < table.area.left || column > table.area.right)
      : blocks.filter((block) => height(block) < tallest * 0.8).flat(),
  );
  return beside.size > 0 ? (column) => beside.has(column) : null;
}
