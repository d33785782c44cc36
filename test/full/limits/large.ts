// Makes a small workbook a large one, a piece at a time.
import { constants, crc32, deflateRawSync } from "node:zlib";
import { unzipSync, Zip } from "fflate";
import { letter } from "../../support/build.ts";

export const SHEET = "xl/worksheets/sheet1.xml";
export const [LAST_ROW, LAST_COLUMN] = [1_048_576, 16_384];

type Pieces = Iterable<string | Uint8Array>;
type Filling = [before: string, pieces: Pieces];

const LAST_BLOCK = deflateRawSync("");

/** Puts pieces into parts, each before some text that the part has. A part that is not there is added. */
export function filled(workbook: Uint8Array, fillings: Record<string, Filling>, level = 1): Buffer {
  const parts = unzipSync(workbook);
  const file: Uint8Array[] = [];
  // Blocks that are flushed to a whole byte can follow each other, so a repeated piece is deflated once.
  const blocks = new WeakMap<Uint8Array, Buffer>();
  const zip = new Zip((_, bytes) => file.push(bytes));
  for (const filename of Object.keys({ ...parts, ...fillings })) {
    const [before, pieces] = fillings[filename] ?? ["", []];
    const old = Buffer.from(parts[filename] ?? []);
    const at = old.indexOf(before);
    const entry = { filename, compression: 8, size: 0, crc: 0 };
    zip.add(entry);
    for (const some of [[old.subarray(0, at)], pieces, [old.subarray(at)]]) {
      for (const piece of some) {
        if (piece.length === 0) continue;
        const bytes = typeof piece === "string" ? Buffer.from(piece) : piece;
        if (!blocks.has(bytes))
          blocks.set(
            bytes,
            Buffer.from(deflateRawSync(bytes, { level, finishFlush: constants.Z_SYNC_FLUSH })),
          );
        entry.size += bytes.length;
        entry.crc = crc32(bytes, entry.crc);
        entry.ondata(null, blocks.get(bytes), false);
      }
    }
    entry.ondata(null, LAST_BLOCK, true);
  }
  zip.end();
  return Buffer.concat(file);
}

/** The XML for each number from `first` to `last`, in pieces. */
export function* each(first: number, last: number, xmlOf: (number: number) => string) {
  for (let number = first; number <= last;) {
    let xml = "";
    while (number <= last && xml.length < 2 ** 20) xml += xmlOf(number++);
    yield xml;
  }
}

/** The place of a text among the workbook's shared strings, or a formula with its result. */
type Cell = number | string | null | { s: number } | { f: string; v: number };

export function rowXml(row: number, cells: Cell[]): string {
  let xml = `<row r="${row}">`;
  cells.forEach((cell, i) => {
    const start = `<c r="${letter(i + 1)}${row}"`;
    if (cell === null) return;
    if (typeof cell === "number") xml += `${start}><v>${cell}</v></c>`;
    else if (typeof cell === "string") xml += `${start} t="inlineStr"><is><t>${cell}</t></is></c>`;
    else if ("s" in cell) xml += `${start} t="s"><v>${cell.s}</v></c>`;
    else xml += `${start}><f>${cell.f}</f><v>${cell.v}</v></c>`;
  });
  return `${xml}</row>`;
}

export const rows = (first: number, last: number, cellsOf: (row: number) => Cell[]): Filling => [
  "</sheetData>",
  each(first, last, (row) => rowXml(row, cellsOf(row))),
];

export const times = <T>(length: number, make: (i: number) => T) => Array.from({ length }, (_, i) => make(i));
