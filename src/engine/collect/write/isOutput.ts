import { memoryPartsOf } from "../../features/properties/memoryParts.ts";
import type { Workbook } from "../../master/workbook.ts";
import { readStamp } from "../../writer/stamp.ts";
import { STATUS_SHEET } from "../round/status.ts";
import { LOG_SHEET } from "./log.ts";

/** Whether a file proves to be what collecting into `master` writes: a collected master, a log or a status list. */
export function isCollectOutput(file: Workbook, master: Workbook): boolean {
  const stamp = readStamp(file);
  // A reader who splits her own copy and collects into it returns a file that has both a stamp and a memory.
  if (memoryPartsOf(file).length > 0) return stamp === undefined || stamp === readStamp(master);
  const [first] = file.sheets;
  return (
    stamp === undefined &&
    [LOG_SHEET, STATUS_SHEET].some(
      ({ name, headers }) =>
        first?.name === name && headers.every((header, i) => first.value(1, i + 1) === header),
    )
  );
}
