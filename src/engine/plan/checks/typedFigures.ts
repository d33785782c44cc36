// Tells the user of typed figures in total rows that a copy does not simply get its own share of.
import { formatAddress, rowsIn, type Span } from "../../common/address.ts";
import type { Findings } from "../../findings/findings.ts";
import { displayText } from "../../master/styles.ts";
import { isCertainTotal } from "../layoutWrites.ts";
import type { Selection } from "../selection.ts";

export function checkTypedFigures(list: Selection, findings: Findings, staysMaster: boolean): void {
  const { sheet, layout } = list;
  const totals = layout.otherRows.filter(({ typed = [] }) =>
    typed.some(({ is, trueSum }) => staysMaster || is === undefined || trueSum !== undefined),
  );
  if (totals.length === 0) return;
  const isCut = cutTest(list);
  for (const { row, typed = [], covers = { first: layout.firstRow, last: layout.lastRow } } of totals) {
    const isRetyped = isCut(covers);
    for (const figure of typed) {
      const { column, is, trueSum } = figure;
      const cell = { sheet: sheet.name, address: formatAddress(row, column), text: sheet.text(row, column) };
      if (staysMaster) {
        if (isRetyped && !isCertainTotal(list, row, figure)) findings.add("typedTotalLeft", cell);
        continue;
      }
      if (is === undefined && isRetyped) findings.add("totalEmptied", cell);
      if (trueSum === undefined || !(isRetyped || list.byKey)) continue;
      const sum = displayText(trueSum, sheet.numberFormat(row, column), sheet.workbook.date1904);
      findings.add("totalDoesNotAddUp", { ...cell, sum });
    }
  }
}

/** Whether no one copy has all the records in some rows. */
function cutTest({ layout, byKey, kept, protectedRows }: Selection): (rows: Span) => boolean {
  const shares = byKey ? [...byKey.values()].map(({ rows }) => rows) : [kept];
  const copyOf = new Int32Array(layout.lastRow + 1);
  for (const [i, rows] of shares.entries()) for (const row of rows) copyOf[row] = i + 1;
  const common = new Set([...protectedRows, ...layout.otherRows.map(({ row }) => row)]);
  return (span) => {
    const rows = [...rowsIn([span])].filter((row) => row <= layout.lastRow && !common.has(row));
    const copies = new Set(rows.map((row) => copyOf[row]));
    return copies.size > 1 || copies.has(0);
  };
}
