// A sheet of which a reader would get only the headers is left out of that reader's copy.
import type { Position } from "../common/address.ts";
import type { Review } from "../copy/feature.ts";
import type { Sheet } from "../master/workbook.ts";
import { inAny, type Copies } from "./copies.ts";
import { servesMacros } from "./hidden/sheets.ts";
import type { Item } from "./items.ts";
import { readsOf } from "./reads.ts";
import type { SheetContent } from "./shared/content.ts";
import type { Survey } from "./survey.ts";

/** A sheet may have so many rows of titles, and each table on it so many of headers and totals. */
const [TITLE_ROWS, TABLE_ROWS] = [2, 4];

/** Each such sheet, with the copies that still get something of it. */
export function emptySheets(
  job: Review,
  { content, uses }: Survey,
  withheld: readonly Item[],
): { sheet: Sheet; readers: Copies }[] {
  const candidates = new Map<Sheet, Copies>();
  for (const each of content.sheets) {
    const { sheet } = each;
    const tables = withheld.filter(
      (item) => item.sheet === sheet && (item.kind === "list" || item.kind === "labelled"),
    );
    const removals = tables.flatMap((item) => item.removals);
    const cells = new Set(removals.flatMap((removal) => ("cells" in removal ? removal.cells : [])));
    const isInUse = job.lists.some((list) => list.sheet === sheet) || servesMacros(sheet, job);
    if (cells.size > 0 && !isInUse && hasOnlyHeadersLeft(each, cells))
      candidates.set(sheet, inAny(removals.map(({ readers }) => readers)));
  }

  // It stays, emptied, if it shows other sheets' figures, or if a sheet that stays reads it.
  const goesFromAll = (sheet: Sheet): boolean => candidates.get(sheet)?.size === 0;
  const isTied = (sheet: Sheet): boolean =>
    !uses.sheetsReading(sheet).every(goesFromAll) ||
    readsOf(sheet).some(
      (read) => read.sheet !== sheet && job.lists.some((list) => list.sheet === read.sheet),
    );
  for (let tied; (tied = [...candidates.keys()].find(isTied));) candidates.delete(tied);

  const showsOther = (sheet: Sheet): boolean =>
    !sheet.hidden && job.lists.some((list) => list.sheet === sheet);
  return job.workbook.sheets.some(showsOther)
    ? [...candidates].map(([sheet, readers]) => ({ sheet, readers }))
    : [];
}

function hasOnlyHeadersLeft({ blocks }: SheetContent, withheld: ReadonlySet<Position>): boolean {
  let titles = 0;
  for (const { rows } of blocks) {
    const left = rows.filter(({ cells }) => !cells.some((cell) => withheld.has(cell))).length;
    if (left === rows.length) titles += left;
    else if (left > TABLE_ROWS) return false;
  }
  return titles <= TITLE_ROWS;
}
