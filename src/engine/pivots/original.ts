// A pivot table is drawn in a copy only if the same code draws the master's own cells from the master's own records.
import type { Position } from "../common/address.ts";
import { once } from "../common/once.ts";
import { sameValue, type CellValue, type Result } from "../master/values.ts";
import type { Workbook } from "../master/workbook.ts";
import { savedRecords, type Records } from "./cache/records.ts";
import { unlessUndrawable } from "./draw/cannotDraw.ts";
import { PivotData } from "./draw/data.ts";
import { readDesign } from "./draw/design.ts";
import { Drawing } from "./draw/drawing.ts";
import { readFrame } from "./draw/frame.ts";
import { Glossary } from "./draw/wording.ts";
import { pivotsOf, type Pivot, type PivotCache } from "./model.ts";
import { numberFormatsOf } from "./sheet/numberFormats.ts";
import { slicedFields } from "./slicers/model.ts";
import { sourceListOf } from "./source/sourceList.ts";

/** One of the master's pivot tables, drawn as Excel saved it. */
export interface Original {
  readonly pivot: Pivot;
  readonly drawing: Drawing;
  readonly glossary: Glossary;
}

/** Undefined if it cannot be reproduced. A repeat's pivot table shares that of the sheet it repeats. */
export function originalOf(pivot: Pivot): Original | undefined {
  const sheet = pivot.sheet.original ?? pivot.sheet;
  const own = pivotsOf(sheet.workbook).tables.find(
    (each) => each.sheet === sheet && each.name === pivot.name,
  );
  return own && reproduce(own);
}

const reproduce = once((pivot: Pivot): Original | undefined => {
  const { cache, sheet, body } = pivot;
  const read = ({ row, column }: Position): Result =>
    body.top + row < 1 ? null : sheet.value(body.top + row, body.left + column);
  const size = { height: body.bottom - body.top + 1, width: body.right - body.left + 1 };
  // The saved records may be older than the source, and a file need not have any.
  for (const dataOf of cache ? candidatesOf(cache)(sheet.workbook) : []) {
    const glossary = new Glossary();
    const drawing = unlessUndrawable(() => {
      const data = dataOf();
      if (!data) return undefined;
      const design = readDesign(pivot.xml, data);
      const [frame, wording] = [readFrame(design, size, read), glossary.learnFrom(read)];
      return new Drawing(design, data, {
        frame,
        wording,
        sliced: slicedFields(pivot),
        numberFormat: numberFormatsOf(sheet.workbook),
      });
    });
    if (
      drawing &&
      drawing.height <= size.height &&
      drawing.width <= size.width &&
      agrees(drawing, size, read)
    )
      return { pivot, drawing, glossary };
  }
  return undefined;
});

const candidatesOf = once((cache: PivotCache) =>
  once((workbook: Workbook) =>
    [savedRecords, sourceRecords].map((recordsOf) => {
      const data = once(() => {
        const records = recordsOf(cache, workbook);
        return records && new PivotData(cache.xml, records, workbook.date1904);
      });
      return () => data(cache);
    }),
  ),
);

function sourceRecords(cache: PivotCache): Records | undefined {
  const { sheet, rows, columns } = sourceListOf(cache) ?? {};
  if (!sheet || !rows || !columns) return undefined;
  const count = Math.max(0, Math.min(rows.last, sheet.cells.lastRow + 1) - rows.first + 1);
  return {
    count,
    column(field) {
      const column = columns[field];
      const values = column
        ? Array.from({ length: count }, (_, i) => sheet.value(rows.first + i, column))
        : undefined;
      return values?.includes(undefined) ? undefined : (values as CellValue[] | undefined);
    },
  };
}

function agrees(
  { cells, pages }: Drawing,
  { height, width }: { height: number; width: number },
  read: (at: Position) => Result,
): boolean {
  const largest = cells
    .flat()
    .reduce<number>((most, value) => (typeof value === "number" ? Math.max(most, Math.abs(value)) : most), 0);
  const isAlike = (drawn: CellValue, saved: Result): boolean => {
    // Sums differ in their last digits with the order of their terms.
    if (typeof drawn === "number" && typeof saved === "number")
      return Math.abs(drawn - saved) <= Math.abs(saved) * 1e-9 + largest * 1e-14;
    return sameValue(drawn ?? "", saved ?? "") || (typeof saved === "number" && drawn === String(saved));
  };
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++)
      if (!isAlike(cells[row]?.[column] ?? null, read({ row, column }))) return false;
  }
  return pages.every(({ row, column, choice }) => isAlike(choice, read({ row, column: column + 1 })));
}
