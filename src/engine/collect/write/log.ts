import { formatAddress } from "../../common/address.ts";
import type { Workbook } from "../../master/workbook.ts";
import { writePlainWorkbook, type PlainValue } from "../../writer/plainWorkbook.ts";
import type { Accepted, Content } from "../types.ts";
import { planCollected } from "./planCollected.ts";

const HEADERS = ["File", "Sheet", "Cell", "Row", "Column", "Old", "New"];

/** A workbook that lists every cell that is written, at its address in the new master. */
export function writeCollectLog(master: Workbook, accepted: Accepted): Promise<Uint8Array> {
  const { plan, growths } = planCollected(master, accepted);
  const edited = accepted.edits.map(({ difference: { sheet, row, column, id, header, old }, offer }) => {
    const at = plan.sheets[master.worksheet(sheet).position]!.map.moveCell(row, column)!;
    return [
      offer.files.join(", "),
      sheet,
      formatAddress(at.row, at.column),
      id,
      header,
      shown(old),
      shown(offer),
    ];
  });
  const added = growths.flatMap(({ sheet, first, rows }) =>
    rows.flatMap(({ file, id, cells }, i) =>
      cells.map((cell) => [
        file,
        sheet,
        formatAddress(first + i, cell.column),
        id,
        cell.header,
        null,
        shown(cell),
      ]),
    ),
  );
  return writePlainWorkbook(
    { name: "Collected", headers: HEADERS, rows: [...edited, ...added] },
    master.platform,
  );
}

/** A plain number stays one. A date, or any number with a format, is given as it is displayed. */
function shown({ value, text }: Content): PlainValue {
  return value === null || (typeof value === "number" && Number(text) === value) ? value : text;
}
