import { BROKEN } from "../formula/reference.ts";
import type { Feature } from "../copy/feature.ts";

/** Names that Excel keeps for itself as a list of ranges, and drops when the ranges go. */
const BUILT_IN_RANGES = /^_xlnm\.(Print_Area|Print_Titles|_FilterDatabase)$|\.wvu\./i;
const LIST_ITEM = /(?:'[^']*'|[^,])+/g;

export const definedNames: Feature = {
  parts(copy) {
    const { workbook, mover } = copy;
    if (workbook.names.length === 0) return;
    const elements = copy.xml.child("definedNames")!.children("definedName");
    const positions = new Map(copy.sheets.map(({ master }, position) => [master, position]));
    workbook.names.forEach((defined, i) => {
      const { name, sheet, formula } = defined;
      const element = elements[i]!;
      if (copy.droppedNames.has(defined)) return element.remove();
      if (sheet) {
        const position = positions.get(sheet);
        if (position === undefined) return element.remove();
        element.set("localSheetId", position);
      }
      const isBuiltIn = BUILT_IN_RANGES.test(name);
      const { text, lost } = mover.moveText(formula, sheet?.name ?? null, !isBuiltIn);
      element.text = text;
      if (!lost || !isBuiltIn) return;
      element.text = (text.match(LIST_ITEM) ?? []).filter((item) => !item.includes(BROKEN)).join(",");
      if (element.text === "") element.remove();
    });
  },
};
