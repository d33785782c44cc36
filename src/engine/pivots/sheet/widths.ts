import type { Area } from "../../common/address.ts";
import type { WorkingSheet } from "../../copy/workingCopy.ts";
import { XmlElement } from "../../package/xmlElement.ts";
import type { Redrawn } from "../outcome.ts";
import { modelsFor } from "./models.ts";

const USUAL_WIDTH = 9;

/**
 * Widens a column that now has what a wider one had, lest a grand total show as ####. The sheet's columns are still at
 * the master's addresses.
 */
export function followWidths({ original, drawing }: Redrawn, body: Area, sheet: WorkingSheet): void {
  const old = original.pivot.sheet.xml;
  if (!old.child("cols")) return;
  const usual = old.child("sheetFormatPr")?.number("defaultColWidth") ?? USUAL_WIDTH;
  const modelOf = modelsFor(original, drawing);
  for (let column = 0; column < drawing.width; column++) {
    const width =
      spanOf(old, modelOf({ row: drawing.frame.headerRows, column }).column)?.number("width") ?? usual;
    const own = sheet.map.columns.origin(body.left + column);
    if (own && width > (spanOf(sheet.xml, own)?.number("width") ?? usual))
      separate(sheet.xml, own).set("width", width).set("customWidth", 1);
  }
}

function spansIn(sheet: XmlElement): XmlElement[] {
  return sheet.children("cols").flatMap((list) => list.children());
}

function spanOf(sheet: XmlElement, column: number): XmlElement | undefined {
  return spansIn(sheet).find(
    (span) => column >= (span.number("min") ?? 0) && column <= (span.number("max") ?? 0),
  );
}

/** Gives a column a `col` element of its own. */
function separate(sheet: XmlElement, column: number): XmlElement {
  const span = spanOf(sheet, column);
  if (!span) {
    const next = spansIn(sheet).find((each) => (each.number("min") ?? 0) > column);
    const list = next?.parent ?? sheet.children("cols").at(-1)!;
    return list.insert(
      new XmlElement(`${list.prefix}col`, { min: String(column), max: String(column) }),
      next,
    );
  }
  const piece = (min: number, max: number): XmlElement[] =>
    min <= max ? [span.clone().set("min", min).set("max", max)] : [];
  const own = piece(column, column);
  span.replaceWith([
    ...piece(span.number("min")!, column - 1),
    ...own,
    ...piece(column + 1, span.number("max")!),
  ]);
  return own[0]!;
}
