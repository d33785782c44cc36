import type { WorkingSheet } from "../../copy/workingCopy.ts";

/** The kinds of part, beside the sheet's own, whose GUIDs tell things apart in the whole workbook. */
const KINDS = ["table", "pivotTable", "comments", "threadedComment", "documenttask", "namedSheetView"];
/** In those parts. A person's id is not among them, since people belong to the workbook. */
const OWN_ID = /:uid$|^(id|parentId|mentionId|filterId)$/;
/** In the sheet, where an `id` only pairs the two halves of a conditional format. */
const SHEET_ID = /:uid$/;
/** The note that stands in for a thread has the thread's id as its author, after "tc=". */
const GUID_START = /(?<=^(?:tc=)?\{)[\da-f]{8}(?=-)/i;
/** Odd, so that no two sheets get the same product. */
const SCATTER = 0x9e3779b1;

/** Gives a repeat GUIDs of its own. Each follows from the original's, so those that were equal still are. */
export function renewGuids(sheet: WorkingSheet, sheetId: number): void {
  const renewed = (text: string): string =>
    text.replace(GUID_START, (digits) =>
      ((parseInt(digits, 16) ^ Math.imul(sheetId, SCATTER)) >>> 0)
        .toString(16)
        .toUpperCase()
        .padStart(8, "0"),
    );
  for (const root of [sheet.xml, ...sheet.related(...KINDS).map((part) => sheet.copy.parts.xml(part))]) {
    const isId = root === sheet.xml ? SHEET_ID : OWN_ID;
    for (const element of [root, ...root.findAll()]) {
      if (element.name === "author") element.text = renewed(element.text);
      for (const [name, value] of Object.entries(element.attributes))
        if (isId.test(name)) element.set(name, renewed(value));
    }
  }
}
