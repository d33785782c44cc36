import type { WorkingCopy, WorkingSheet } from "../copy/workingCopy.ts";
import { StringNumbering } from "../master/sharedStrings.ts";
import type { Workbook } from "../master/workbook.ts";
import { encode } from "../package/bytes.ts";
import { stringifyXml } from "../package/xml.ts";
import { MAX_ENTRIES, storedEntry, type ZipEntry } from "../package/zipFormat.ts";
import { writeZip } from "../package/zipWriter.ts";
import { writeSheet } from "./sheetWriter.ts";
import { SpareBuffers } from "./spareBuffers.ts";
import { addStamp, stampFor } from "./stamp.ts";

type Packed = ZipEntry | Promise<ZipEntry>;

/** A part as the last copy had it. */
interface Remembered {
  /** All that its content depended on. */
  readonly key: string;
  readonly entry: Packed;
  /** The shared strings that it was the first to use. */
  readonly strings: readonly number[];
}

/** Turns working copies of one master into files. What is the same from one copy to the next is packed only once. */
export class CopyWriter {
  private readonly strings: StringNumbering;
  private readonly buffers = new SpareBuffers();
  private readonly remembered = new Map<string, Remembered>();

  constructor(private readonly workbook: Workbook) {
    this.strings = new StringNumbering(workbook.strings);
  }

  /** All but the deflating is done before this returns, so the next copy can start while this one is packed. */
  write(copy: WorkingCopy): Promise<Uint8Array> {
    return this.packParts(copy).then(writeZip);
  }

  /** As `write`, for a copy that is handed out and may come back. */
  async writeStamped(copy: WorkingCopy): Promise<{ bytes: Uint8Array; stamp: string }> {
    // A file that has no room for another part goes without, and is known by its content when it comes back.
    if (copy.workbook.parts.entries.length >= MAX_ENTRIES) {
      const entries = await this.packParts(copy);
      return { bytes: writeZip(entries), stamp: stampFor(entries) };
    }
    const { part, value } = addStamp(copy);
    const entries = await this.packParts(copy);
    const stamp = stampFor(entries);
    value.text = stamp;
    const stamped = storedEntry(part, encode(stringifyXml(copy.parts.xml(part))));
    return { bytes: writeZip(entries.map((entry) => (entry.name === part ? stamped : entry))), stamp };
  }

  private packParts(copy: WorkingCopy): Promise<ZipEntry[]> {
    // Sheets come first, since writing their cells settles the strings and styles.
    const made = this.writeSheets(copy);
    const { strings } = this.workbook;
    if (strings.part) made.set(strings.part, this.pack(strings.part, strings.write(this.strings.used)));
    const entries = copy.parts.finish().map((part) => made.get(part) ?? this.writePart(copy, part));
    return Promise.all(entries);
  }

  private writeSheets(copy: WorkingCopy): Map<string, Packed> {
    const made = new Map<string, Packed>();
    const sheets = copy.sheets.filter(({ master }) => master.part && master.xml.child("sheetData"));
    const shell = (sheet: WorkingSheet): string =>
      stringifyXml(copy.parts.edited(sheet.master.part!) ?? sheet.master.xml);
    this.strings.reset();

    // Sheets whose cells are the master's take the first string numbers, and so come out the same in every copy.
    let before = "";
    for (const sheet of sheets.filter(hasMastersCells)) {
      const part = sheet.master.part!;
      const isEdited = copy.parts.edited(part) !== undefined;
      const entry = this.remember(part, `${before}\n${isEdited ? shell(sheet) : ""}`, () => {
        const bytes = writeSheet(sheet, shell(sheet), this.strings, this.buffers);
        const isSame = !isEdited && this.strings.used.every((index, number) => index === number);
        return isSame ? this.workbook.parts.entry(part) : this.pack(part, bytes);
      });
      made.set(part, entry);
      before += ` ${sheet.master.position}`;
    }
    for (const sheet of sheets) {
      const part = sheet.master.part!;
      if (made.has(part)) continue;
      const bytes = writeSheet(sheet, shell(sheet), this.strings, this.buffers);
      made.set(
        part,
        this.pack(part, bytes).finally(() => this.buffers.giveBack(bytes.buffer)),
      );
    }
    return made;
  }

  private writePart(copy: WorkingCopy, part: string): Packed {
    const bytes = copy.parts.newBytes.get(part);
    if (bytes) return this.pack(part, bytes);
    const { master } = copy.parts;
    const edited = copy.parts.edited(part) ?? master.rewritten(part);
    if (!edited) return master.entry(part);
    const text = stringifyXml(edited);
    return this.remember(part, text, () => this.pack(part, encode(text)));
  }

  private remember(part: string, key: string, make: () => Packed): Packed {
    const known = this.remembered.get(part);
    if (known?.key === key) {
      for (const index of known.strings) this.strings.numberOf(index);
      return known.entry;
    }
    const numbered = this.strings.used.length;
    const entry = make();
    this.remembered.set(part, { key, entry, strings: this.strings.used.slice(numbered) });
    return entry;
  }

  private async pack(name: string, bytes: Uint8Array): Promise<ZipEntry> {
    return { name, ...(await this.workbook.platform.deflate(bytes)) };
  }
}

function hasMastersCells(sheet: WorkingSheet): boolean {
  const { copy, master } = sheet;
  return (
    !master.original &&
    !sheet.locks &&
    !sheet.map.movesCells &&
    sheet.writes.size + sheet.results.size + sheet.spills.size + sheet.unhidden.length === 0 &&
    !(copy.options.flatten && master.fills.length > 0) &&
    !(copy.valueMetadata && master.cells.index.metadata.size > 0) &&
    !sheet.hasMovedFormulas
  );
}
