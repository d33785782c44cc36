// Reads a compound file ([MS-CFB]). The library that writes them takes seconds to read a large one, and follows a
// damaged one's chains without looking for circles.
import { joined, viewOf } from "./binary.ts";
import { damaged } from "./errors.ts";

const HEADER = {
  sectorShift: 30,
  tableCount: 44,
  directory: 48,
  miniTable: 60,
  moreTables: 68,
  tables: 76,
  size: 512,
};
const ENTRY = { nameLength: 64, type: 66, start: 116, length: 120, size: 128 };
const MINI_SECTOR = 64;
/** A shorter stream stands in mini sectors. */
const MINI_LIMIT = 4096;
/** Numbers from here up are marks, such as the end of a chain. */
const FIRST_MARK = 0xfffffffa;

/** Every stream and folder by its own name, wherever it stands, with the way to read it. */
export function readCompoundFile(file: Uint8Array): Map<string, () => Uint8Array> {
  const header = viewOf(piece(file, 0, HEADER.size));
  const field = (at: number): number => header.getUint32(at, true);
  const shift = header.getUint16(HEADER.sectorShift, true);
  if (shift !== 9 && shift !== 12) throw broken();
  const size = 2 ** shift;
  const sectors = file.subarray(size);
  const sector = (number: number): Uint8Array => piece(sectors, number * size, size);

  // The table says which sector follows which. Its own sectors are listed in the header, and then in a chain.
  const tableCount = field(HEADER.tableCount);
  if (tableCount * size > file.length) throw broken();
  const tableSectors = numbersIn(file.subarray(HEADER.tables, HEADER.size));
  for (let next = field(HEADER.moreTables); tableSectors.length < tableCount; next = tableSectors.pop()!)
    tableSectors.push(...numbersIn(sector(next)));
  const table = numbersIn(joined(tableSectors.slice(0, tableCount).map(sector)));
  const read = (start: number): Uint8Array => chain(sectors, size, table, start);

  const directory = read(field(HEADER.directory));
  const root = viewOf(piece(directory, 0, ENTRY.size));
  const readMini = (start: number): Uint8Array =>
    chain(
      read(root.getUint32(ENTRY.start, true)),
      MINI_SECTOR,
      numbersIn(read(field(HEADER.miniTable))),
      start,
    );

  const streams = new Map<string, () => Uint8Array>();
  for (let at = ENTRY.size; at + ENTRY.size <= directory.length; at += ENTRY.size) {
    if (directory[at + ENTRY.type] === 0) continue;
    const entry = viewOf(directory.subarray(at));
    const [start, length] = [entry.getUint32(ENTRY.start, true), entry.getUint32(ENTRY.length, true)];
    const [name] = new TextDecoder("utf-16le")
      .decode(directory.subarray(at, at + ENTRY.nameLength))
      .split("\0");
    streams.set(name!, () => piece((length < MINI_LIMIT ? readMini : read)(start), 0, length));
  }
  return streams;
}

/** The file's last sector may be a short one. */
function chain(sectors: Uint8Array, size: number, table: readonly number[], start: number): Uint8Array {
  const pieces: Uint8Array[] = [];
  for (let number = start; number < FIRST_MARK; number = table[number] ?? FIRST_MARK) {
    if (Math.max(number, pieces.length) * size >= sectors.length) throw broken();
    pieces.push(sectors.subarray(number * size, (number + 1) * size));
  }
  return joined(pieces);
}

function numbersIn(bytes: Uint8Array): number[] {
  const view = viewOf(bytes);
  return Array.from({ length: bytes.length >> 2 }, (_, i) => view.getUint32(i * 4, true));
}

function piece(bytes: Uint8Array, at: number, length: number): Uint8Array {
  if (at + length > bytes.length) throw broken();
  return bytes.subarray(at, at + length);
}

function broken(): Error {
  return damaged("a part of it is missing");
}
