import { contains, parseArea } from "../common/address.ts";
import type { WorkingSheet } from "../copy/workingSheet.ts";
import type { Feature } from "../copy/feature.ts";
import { drawnParts, typedText } from "./residue/passages.ts";
import { dropUnusedLinks } from "../features/tools/unusedLinks.ts";

/** Empties the cells that repeat what a copy lacks. */
export const redactedCells: Feature = {
  cells(copy) {
    for (const sheet of copy.sheets) {
      const headers = sheet.master.tables.flatMap(({ hasHeader, area }) =>
        hasHeader ? { ...area, bottom: area.top } : [],
      );
      for (const { row, column } of sheet.redaction?.cells ?? []) {
        const cell = sheet.map.moveCell(row, column);
        // A table cannot do without its headers.
        if (
          !cell ||
          sheet.writes.has(cell.row, cell.column) ||
          headers.some((area) => contains(area, row, column))
        )
          continue;
        sheet.writes.set(cell.row, cell.column, { value: null });
      }
    }
  },
};

/** Such text in text boxes and charts, and the emptied cells' links. Their notes go in `notes`. */
export const redactedObjects: Feature = {
  parts(copy) {
    for (const sheet of copy.sheets) {
      const { cells = [], paragraphs = [] } = sheet.redaction ?? {};
      if (cells.length > 0 && sheet.master.xml.child("hyperlinks")) removeLinksOfEmptied(sheet);
      if (paragraphs.length === 0) continue;
      for (const part of drawnParts(sheet.master).filter((each) => copy.parts.has(each))) {
        for (const paragraph of copy.parts.xml(part).findAll("p"))
          if (paragraphs.includes(typedText(paragraph)))
            for (const run of paragraph.children("r")) run.remove();
        dropUnusedLinks(copy, part);
      }
    }
  },
};

function removeLinksOfEmptied(sheet: WorkingSheet): void {
  for (const link of sheet.xml.child("hyperlinks")?.children() ?? []) {
    const area = parseArea(link.get("ref") ?? "");
    if (area && sheet.writes.has(area.top, area.left) && sheet.value(area.top, area.left) === null)
      link.remove();
  }
  dropUnusedLinks(sheet.copy, sheet.master.part!);
}
