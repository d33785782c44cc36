// Where an entry reads its list otherwise than a person would.
import { columnLetter, columnsOf, rowsIn, rowsOf, rowTest, type Area } from "../../common/address.ts";
import type { Findings } from "../../findings/findings.ts";
import type { InList } from "../../findings/kinds/listPlaces.ts";
import { filledIn } from "../../layout/cellKinds.ts";
import { isRecordAtTop } from "../../layout/headerRow.ts";
import { letteredColumn } from "../../layout/headers.ts";
import { firstColumn, rowUnderTable } from "../../layout/layout.ts";
import type { OtherRow, RowGuesses } from "../../layout/rowKinds/index.ts";
import { namedColumns } from "../../recipe/mentions.ts";
import type { Selection } from "../selection.ts";

/** Says so, and answers true, if what the entry takes for the header is a record. */
export function checkHeader({ sheet, entry, layout }: Selection, place: InList, findings: Findings): boolean {
  const isNamed =
    namedColumns(entry).some((column) => letteredColumn(column) === null) || entry.headers || entry.table;
  if (isNamed || entry.hasHeader !== undefined || entry.firstRow !== undefined) return false;
  if (
    layout.firstRow <= layout.headerRow ||
    !isRecordAtTop(sheet, layout.headerRow, columnsOf(layout.block.body))
  )
    return false;
  findings.add("noHeader", { ...place, row: layout.headerRow, isGiven: entry.headerRow !== undefined });
  return true;
}

export function checkSurroundings(list: Selection, place: InList, findings: Findings): void {
  const { sheet, entry, layout } = list;
  const { body, beside, remarks, drawings, hasListUnder } = layout.block;
  const isRemoved = removedRows(list);
  const cellsIn = (areas: readonly Area[], add: (row: number, column: number) => void): void => {
    for (const area of areas)
      for (const row of rowsIn([rowsOf(area)]))
        if (isRemoved(row)) for (const column of filledIn(sheet, row, columnsOf(area))) add(row, column);
  };

  if (remarks.length > 0) {
    const left =
      Math.max(
        body.left - 1,
        ...remarks.map(({ right }) => right).filter((right) => right < anchorOf(list)),
      ) + 1;
    const right =
      Math.min(
        body.right + 1,
        ...remarks.map((area) => area.left).filter((first) => first > anchorOf(list)),
      ) - 1;
    const cells = findings.cells("remarksBeside", {
      ...place,
      columns: `${columnLetter(left)}:${columnLetter(right)}`,
    });
    cellsIn(remarks, (row, column) => cells.add(row, column));
  }
  if (layout.keepsToBlock) return;
  const lost = findings.cells("besideData", place);
  cellsIn(beside, (row, column) => lost.add(row, column));
  const under = { first: body.bottom + 1, last: layout.lastRow };
  const row =
    hasListUnder &&
    entry.lastRow === undefined &&
    [...rowsIn([under])].find((line) => isRemoved(line) && !sheet.isEmpty(line));
  if (row) findings.add(layout.block.figuresUnder ? "figuresUnder" : "listUnder", { ...place, row });
  const underTable =
    entry.lastRow === undefined && rowUnderTable(layout.block, () => withoutDoubts(layout.guesses));
  if (underTable && underTable > layout.lastRow)
    findings.add("rowsUnderTable", { ...place, row: underTable });
  const isShrunk = ({ top, bottom }: Area): boolean =>
    [...rowsIn([{ first: top, last: bottom }])].some(isRemoved);
  if (lost.size === 0 && !row && drawings.some(isShrunk)) findings.add("chartsBeside", place);
}

/** A doubtful row has a finding of its own. */
function withoutDoubts({ others, doubtful }: RowGuesses): RowGuesses {
  return { others: [...others, ...doubtful], doubtful: [] };
}

export function checkRowKinds(list: Selection, place: InList, findings: Findings): void {
  const { sheet, entry, layout, protectedSpans, byKey, kept } = list;
  const recognized = new Set(layout.otherRows.map(({ row }) => row));
  const others = layout.guesses.others.filter(
    ({ kind, row, covers, typed }) =>
      !entry.recognize?.includes(kind) &&
      !recognized.has(row) &&
      (row <= layout.lastRow || covers || typed?.length),
  );
  if (others.length === 0) return;
  const keptRows = new Set(kept);
  const isKept = (row: number): boolean => keptRows.has(row);
  const isProtected = rowTest(protectedSpans);
  const isRemoved = removedRows(list);
  const removesAny = [...rowsIn([{ first: layout.firstRow, last: layout.lastRow }])].some(isRemoved);
  const isMisread = ({ row, covers, typed }: OtherRow): boolean => {
    const isWithin = row >= layout.firstRow && row <= layout.lastRow && !isProtected(row);
    if (typed?.length && removesAny && (!isWithin || isKept(row))) return true;
    // A condition decides for itself which rows it keeps.
    if (!byKey) return false;
    return isWithin
      ? isKept(row)
      : covers !== undefined && row > layout.lastRow && entry.lastRow === undefined;
  };
  const misread = others.filter(isMisread);
  for (const kind of new Set(misread.map((other) => other.kind))) {
    const own = misread.filter((other) => other.kind === kind);
    const found = { ...place, count: own.length, first: own.slice(0, 5).map(({ row }) => row) };
    // Beside a formula, a number that follows from nothing may be a target or a year.
    const isUnproven = ({ row, typed = [] }: OtherRow): boolean =>
      row > layout.lastRow &&
      typed.every(({ is }) => is === undefined) &&
      sheet.filledColumns(row).some((column) => sheet.formula(row, column));
    findings.add(kind === "totals" && own.every(isUnproven) ? "figuresBesideTotals" : `${kind}AsData`, found);
  }
}

function anchorOf({ entry, layout }: Selection): number {
  return firstColumn(layout.headers, namedColumns(entry)) ?? layout.block.body.left;
}

/** Whether some copy lacks a row. */
export function removedRows({ layout, protectedRows, kept, byKey }: Selection): (row: number) => boolean {
  const common = new Set([
    ...protectedRows,
    ...(!byKey ? kept : byKey.size === 1 ? [...byKey.values()][0]!.rows : []),
  ]);
  return (row) => row >= layout.firstRow && row <= layout.lastRow && !common.has(row);
}
