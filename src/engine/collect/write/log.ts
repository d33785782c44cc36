import { formatAddress } from "../../common/address.ts";
import type { Workbook } from "../../master/workbook.ts";
import { writePlainWorkbook, type PlainValue } from "../../writer/plainWorkbook.ts";
import { localTime } from "../localTime.ts";
import type { Accepted, Content } from "../types.ts";
import { planCollected } from "./planCollected.ts";

export const LOG_SHEET = {
  name: "Collected",
  headers: ["File", "Sheet", "Cell", "Row", "Column", "Old", "New"],
};
const FILE_HEADERS = ["File", "Sent as", "Saved on", "Collected on", "Remark"];
const OPEN_HEADERS = ["File", "Sheet", "Cell", "Row", "Column", "Answer", "Why it is open", "Open on"];

/**
 * A workbook that lists every cell that is written, at its address in the new master. Further sheets have all that is
 * still open, and each file with its dates.
 */
export function writeCollectLog(master: Workbook, accepted: Accepted): Promise<Uint8Array> {
  const { plan, growths } = planCollected(master, accepted);
  const date = localTime(accepted.date);
  const edited = accepted.edits.map(({ difference: { sheet, row, column, label, header, old }, offer }) => {
    const at = plan.sheets[master.worksheet(sheet).position]!.map.moveCell(row, column)!;
    return [
      offer.files.join(", "),
      sheet,
      formatAddress(at.row, at.column),
      label,
      header,
      shown(old),
      shown(offer),
    ];
  });
  const added = growths.flatMap(({ sheet, first, rows }) =>
    rows.flatMap(({ file, label, cells }, i) =>
      cells.map((cell) => [
        file,
        sheet,
        formatAddress(first + i, cell.column),
        label,
        cell.header,
        null,
        shown(cell),
      ]),
    ),
  );
  const open = accepted.open.map(({ file, sheet, address, label, header, text, message }) => [
    file,
    sheet,
    address,
    label,
    header,
    text,
    message,
    date,
  ]);
  const files = accepted.files.map(({ name, sent, saved, state, error, message }) => [
    name,
    sent,
    saved && localTime(saved),
    state === "used" || state === "unsure" ? date : null,
    error ?? message,
  ]);
  return writePlainWorkbook(
    [
      { ...LOG_SHEET, rows: [...edited, ...added] },
      { name: "Still open", headers: OPEN_HEADERS, rows: open },
      { name: "Files", headers: FILE_HEADERS, rows: files },
    ],
    master.platform,
  );
}

/** A plain number stays one. A date, or any number with a format, is given as it is displayed. */
function shown({ value, text }: Content): PlainValue {
  return value === null || (typeof value === "number" && Number(text) === value) ? value : text;
}
