import { contains, formatAreas, overlaps, parseAreas, type Area } from "../../common/address.ts";
import type { WorkingSheet } from "../../copy/workingCopy.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import type { Redrawn } from "../outcome.ts";
import { modelsFor } from "./models.ts";

/** A pivot table's own conditional formats cover the cells whose models they covered. */
export function followConditionalFormats(
  { original, drawing }: Redrawn,
  body: Area,
  sheet: WorkingSheet,
): void {
  for (const old of formatsIn(sheet.master.xml)) {
    const covered = parseAreas(old.get("sqref") ?? old.child("sqref")?.text ?? "");
    const format = formatsIn(sheet.xml).find((each) => rulesOf(each) === rulesOf(old));
    if (!format || !covered.some((area) => overlaps(area, original.pivot.body))) continue;
    const modelOf = modelsFor(original, drawing);
    const areas = areasWhere(body, (row, column) => {
      const model = modelOf({ row: row - body.top, column: column - body.left });
      return covered.some((area) => contains(area, model.row, model.column));
    });
    // A rule must cover some cell, and no figure stands in the corner.
    const sqref = formatAreas(areas.length > 0 ? areas : [{ ...body, bottom: body.top, right: body.left }]);
    if (format.child("sqref")) format.child("sqref")!.text = sqref;
    else format.set("sqref", sqref);
  }
}

function formatsIn(root: XmlElement): XmlElement[] {
  return root.findAll("conditionalFormatting").filter((format) => format.flag("pivot"));
}

function rulesOf(format: XmlElement): string {
  return String(format.children("cfRule").map((rule) => rule.get("id") ?? rule.get("priority")));
}

/** The cells of an area that pass a test, in blocks. */
function areasWhere(
  { top, left, bottom, right }: Area,
  passes: (row: number, column: number) => boolean,
): Area[] {
  const areas: { -readonly [Edge in keyof Area]: number }[] = [];
  const open = new Map<string, (typeof areas)[number]>();
  for (let row = top; row <= bottom; row++) {
    for (let column = left; column <= right; column++) {
      if (!passes(row, column)) continue;
      const first = column;
      while (column < right && passes(row, column + 1)) column++;
      const above = open.get(`${first} ${column}`);
      if (above?.bottom === row - 1) above.bottom = row;
      else {
        areas.push({ top: row, left: first, bottom: row, right: column });
        open.set(`${first} ${column}`, areas.at(-1)!);
      }
    }
  }
  return areas;
}
