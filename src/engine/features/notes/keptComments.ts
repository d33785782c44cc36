import { formatAddress, parseArea } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import type { WorkingSheet } from "../../copy/workingCopy.ts";
import type { XmlElement } from "../../package/xmlElement.ts";

export interface KeptComment {
  readonly comment: XmlElement;
  /** How many rows it has moved up. */
  readonly rise: number;
}

const commentsIn = once((list: XmlElement) =>
  list.children("comment", "threadedComment").flatMap((element) => {
    const area = parseArea(element.get("ref") ?? "");
    return area ? { element, area } : [];
  }),
);

export function keepsNote(sheet: WorkingSheet, masterRow: number, masterColumn: number): boolean {
  return (
    sheet.map.has(masterRow, masterColumn) &&
    !sheet.redaction?.notes.has(formatAddress(masterRow, masterColumn))
  );
}

/** Clones of those comments in one of the master's lists whose cells stay, at their new addresses. */
export function keptComments(list: XmlElement, sheet: WorkingSheet): KeptComment[] {
  return commentsIn(list)
    .filter(({ area }) => keepsNote(sheet, area.top, area.left))
    .map(({ element, area }) => {
      const { row, column } = sheet.map.moveCell(area.top, area.left)!;
      return { comment: element.clone().set("ref", formatAddress(row, column)), rise: area.top - row };
    });
}
