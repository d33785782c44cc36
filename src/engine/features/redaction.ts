import { contains, parseArea } from "../common/address.ts";
import type { SheetDraft } from "../draft/sheetDraft.ts";
import type { Redaction } from "../plan/copyPlan.ts";
import type { Feature } from "./feature.ts";
import { drawnParts, typedText } from "./residue/passages.ts";
import { dropUnusedLinks } from "./tools/unusedLinks.ts";

export function redactionOf({ draft, master }: SheetDraft): Redaction | undefined {
  return draft.options.redactions?.get(master.original ?? master);
}

/** Empties the cells that repeat what a copy lacks. */
export const redactedCells: Feature = {
  cells(draft) {
    for (const sheet of draft.sheets) {
      const headers = sheet.master.tables.flatMap(({ hasHeader, area }) =>
        hasHeader ? { ...area, bottom: area.top } : [],
      );
      for (const { row, column } of redactionOf(sheet)?.cells ?? []) {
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
  parts(draft) {
    for (const sheet of draft.sheets) {
      const { cells = [], paragraphs = [] } = redactionOf(sheet) ?? {};
      if (cells.length > 0 && sheet.master.xml.child("hyperlinks")) removeLinksOfEmptied(sheet);
      if (paragraphs.length === 0) continue;
      for (const part of drawnParts(sheet.master).filter((each) => draft.parts.has(each))) {
        for (const paragraph of draft.parts.xml(part).findAll("p"))
          if (paragraphs.includes(typedText(paragraph)))
            for (const run of paragraph.children("r")) run.remove();
        dropUnusedLinks(draft, part);
      }
    }
  },
};

function removeLinksOfEmptied(sheet: SheetDraft): void {
  for (const link of sheet.xml.child("hyperlinks")?.children() ?? []) {
    const area = parseArea(link.get("ref") ?? "");
    if (area && sheet.writes.has(area.top, area.left) && sheet.value(area.top, area.left) === null)
      link.remove();
  }
  dropUnusedLinks(sheet.draft, sheet.master.part!);
}
