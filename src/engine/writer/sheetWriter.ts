import type { WorkingSheet } from "../copy/workingCopy.ts";
import type { StringNumbering } from "../master/sharedStrings.ts";
import { ByteWriter } from "../package/bytes.ts";
import { CellWriter } from "./cellWriter.ts";
import { RowWriter } from "./rowWriter.ts";
import type { SpareBuffers } from "./spareBuffers.ts";

/** A sheet's part: `shell`, its XML with an empty `sheetData`, filled from the bytes of the kept cells. */
export function writeSheet(
  sheet: WorkingSheet,
  shell: string,
  strings: StringNumbering,
  buffers: SpareBuffers,
): Uint8Array {
  const { tag, prefix } = sheet.master.xml.child("sheetData")!;
  const gap = shell.indexOf("/>", shell.indexOf(`<${tag}`));
  const { cells } = sheet.master;
  const kept = Math.min(
    ...sheet.map.lanes.map(({ rows }) => rows.countKept({ first: 1, last: cells.lastRow })),
  );
  const share = kept / (cells.lastRow || 1);
  const out = new ByteWriter(
    cells.index.bytes,
    buffers.take(shell.length + cells.index.size * share + sheet.writes.size * 80),
  );
  out.text(`${shell.slice(0, gap)}>`);
  new RowWriter(sheet, prefix, new CellWriter(sheet, prefix, strings, out), out).writeRows();
  out.text(`</${tag}>${shell.slice(gap + 2)}`);
  return out.finish();
}
