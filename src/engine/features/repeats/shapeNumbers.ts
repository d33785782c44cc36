import type { WorkingSheet } from "../../copy/workingCopy.ts";
import type { Workbook } from "../../master/workbook.ts";
import { decode } from "../../package/bytes.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { entriesIn } from "../drawings/legacyObjects.ts";
import { shapeNumber, vmlPartOf } from "../drawings/vml.ts";

const BLOCK = 1024;
const SHAPE_ID = /_x0000_s\d+/g;

/** VML shapes are numbered through the whole workbook. Each part claims blocks of numbers in its `idmap`. */
export class ShapeNumbers {
  private lastBlock = 0;

  constructor({ sheets, parts }: Workbook) {
    for (const { part, original } of sheets) {
      for (const vml of part && !original ? parts.related(part, "vmlDrawing") : []) {
        const text = decode(parts.bytes(vml));
        const claimed = /idmap[^>]*\sdata=["']([^"']*)/.exec(text)?.[1]!.match(/\d+/g)?.map(Number) ?? [];
        const used = (text.match(SHAPE_ID) ?? []).map((id) => Math.floor(shapeNumber(id) / BLOCK));
        for (const block of [...claimed, ...used]) this.lastBlock = Math.max(this.lastBlock, block);
      }
    }
  }

  /** Gives a repeat's notes, controls and header pictures numbers of their own. */
  renumber(sheet: WorkingSheet): void {
    const { parts } = sheet.copy;
    for (const part of sheet.related("vmlDrawing")) {
      const numbers = this.renumberPart(parts.xml(part));
      if (part !== vmlPartOf(sheet.master)) continue;
      for (const entry of entriesIn(sheet.xml)) {
        const number = numbers.get(entry.number("shapeId") ?? NaN);
        if (number) entry.set("shapeId", number);
      }
      for (const drawing of sheet.related("drawing")) {
        for (const twin of parts.xml(drawing).findAll("compatExt", "cameraTool")) {
          const number = numbers.get(shapeNumber(twin.get("spid")));
          if (number) twin.set("spid", `_x0000_s${number}`);
        }
      }
    }
  }

  /** Returns the new numbers by the old. */
  private renumberPart(root: XmlElement): Map<number, number> {
    const numbers = new Map<number, number>();
    const firstBlock = this.lastBlock + 1;
    let last = firstBlock * BLOCK;
    for (const shape of root.findAll()) {
      for (const name of ["id", "o:spid"]) {
        const id = shape.get(name);
        if (!id?.match(SHAPE_ID)) continue;
        numbers.set(shapeNumber(id), ++last);
        shape.set(name, `_x0000_s${last}`);
      }
    }
    this.lastBlock = Math.floor(last / BLOCK);
    const blocks = Array.from({ length: this.lastBlock - firstBlock + 1 }, (_, i) => firstBlock + i);
    root.child("shapelayout")?.child("idmap")?.set("data", blocks.join(","));
    return numbers;
  }
}
