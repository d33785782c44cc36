import type { WorkingCopy } from "../../copy/workingCopy.ts";
import type { Formula } from "../../formula/formula.ts";
import { dropUnusedLinks } from "../tools/unusedLinks.ts";

/** WPS Office puts a picture in a cell with `=DISPIMG("its name", 1)`, and lists the pictures in a part of its own. */
export function dropUnusedCellImages(copy: WorkingCopy): void {
  const { workbook, parts, sheets } = copy;
  for (const part of workbook.parts.related(workbook.part, "cellImage")) {
    const formulas = new Set<Formula>();
    for (const sheet of sheets)
      sheet.forEachFormula((formula) => formula.functions.includes("DISPIMG") && formulas.add(formula));
    const names = new Set([...formulas].flatMap((formula) => formula.textAt(1, 1).split('"')));
    const root = parts.xml(part);
    for (const image of root.children("cellImage")) {
      if (!names.has(image.find("cNvPr")?.get("name") ?? "")) image.remove();
    }
    if (root.child("cellImage")) dropUnusedLinks(copy, part);
    else parts.remove(part);
  }
}
