import { CopyCullError } from "../common/errors.ts";
import type { WorkingCopy } from "../copy/workingCopy.ts";
import { PACKAGE_ROOT } from "../package/relationships.ts";
import { XmlElement } from "../package/xmlElement.ts";
import type { Feature } from "../copy/feature.ts";

/** The workbook's list of sheets: new names, a new order, and deleted sheets with all that is theirs. */
export const sheetList: Feature = {
  review({ workbook, deleted }) {
    if (deleted.size > 0 && workbook.sheets.every((sheet) => sheet.hidden || deleted.has(sheet))) {
      throw new CopyCullError(
        "A copy would have no visible sheet, which Excel does not allow. Leave out fewer sheets.",
        ["deleteSheets"],
      );
    }
  },

  parts(copy) {
    const { workbook, parts, deleted } = copy;
    const movesTabs = deleted.size > 0 || copy.sheets.some(({ master }, i) => master.position !== i);
    if (!movesTabs && copy.sheets.every(({ name, master }) => name === master.name && !master.original))
      return;
    const list = copy.xml.child("sheets")!;
    const entries = list.children("sheet");
    for (const master of workbook.sheets) {
      const sheet = copy.sheet(master);
      if (sheet) entries[master.position]!.set("name", sheet.name);
      else entries[master.position]!.remove();
      if (!sheet && master.part) parts.remove(master.part);
    }
    const ordered = copy.sheets.map(({ master }) => entries[master.position]!);
    if (list.children("sheet").some((entry, i) => entry !== ordered[i]))
      list.replaceWith([XmlElement.of(list.tag, list.attributes, ordered)]);
    if (movesTabs) moveActiveTabs(copy, entries);

    // The document's properties list the old names; Excel writes them again when it saves.
    for (const part of parts.related(PACKAGE_ROOT, "extended-properties", "extendedProperties")) {
      for (const list of parts.xml(part).children("HeadingPairs", "TitlesOfParts")) list.remove();
    }
  },
};

function moveActiveTabs(copy: WorkingCopy, entries: readonly XmlElement[]): void {
  const { sheets, xml } = copy;
  const firstVisible = sheets.findIndex(({ master }) => !master.hidden);
  const moved = (position: number): number => sheets.findIndex(({ master }) => master.position === position);

  for (const view of xml.findAll("workbookView")) {
    const active = moved(view.number("activeTab") ?? 0);
    view.set("activeTab", active < 0 ? firstVisible : active).set("firstSheet", undefined);
    if (active < 0) sheets[firstVisible]!.xml.find("sheetView")?.set("tabSelected", 1);
  }
  const ids = sheets.map(({ master }) => entries[master.position]!.get("sheetId"));
  for (const view of xml.findAll("customWorkbookView")) {
    if (!ids.includes(view.get("activeSheetId"))) view.set("activeSheetId", ids[firstVisible]);
  }
}
