import type { WorkingCopy } from "../../copy/workingCopy.ts";
import { noteCell, shapesIn, tidyVml, vmlOf } from "../../features/drawings/vml.ts";

/** Notes and threaded comments, with their boxes, tasks and people. */
export function removeNotes({ workbook, parts, sheets }: WorkingCopy): void {
  for (const part of parts.related(workbook.part, "person")) parts.remove(part);
  for (const sheet of sheets) {
    for (const part of sheet.related("comments", "threadedComment", "documenttask")) parts.remove(part);
    const vml = vmlOf(sheet);
    for (const shape of vml ? shapesIn(vml) : []) if (noteCell(shape)) shape.remove();
    tidyVml(sheet);
  }
}
