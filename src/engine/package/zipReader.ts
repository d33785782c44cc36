import { CopyCullError } from "../common/errors.ts";
import { MAX_UNPACKED_BYTES } from "../common/limits.ts";
import type { Platform } from "../common/platform.ts";
import { formatCount } from "../common/wording.ts";
import { decode } from "./bytes.ts";
import { damaged } from "./damage.ts";
import { encrypted, notAZip } from "./identify.ts";
import {
  crc32,
  DEFLATED,
  DIRECTORY_END,
  DIRECTORY_ENTRY,
  LOCAL_HEADER,
  MAX_ENTRIES,
  STORED,
  ZIP64_LOCATOR,
  type ZipEntry,
} from "./zipFormat.ts";

const IN_ZIP64 = 0xffffffff;
const MAX_DEFLATE_RATIO = 1032;
/** A real sheet packs to between a fifth and a fiftieth. */
const BOMB = { size: 2 ** 28, ratio: 250 };

/** Lists a zip file's entries, each with its compressed bytes as they stand. Nothing is unpacked. */
export function readZip(bytes: Uint8Array): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const end = findDirectoryEnd(view);
  if (end < 0) throw notAZip(bytes);
  let entries: ZipEntry[];
  try {
    entries = readDirectory(bytes, view, end);
  } catch (error) {
    throw error instanceof RangeError ? damaged("its zip directory points outside the file") : error;
  }
  if (entries.reduce((sum, entry) => sum + entry.size, 0) > MAX_UNPACKED_BYTES) {
    throw new CopyCullError(
      "The file unpacks to more than 2 GiB, which is CopyCull's limit. Move some sheets to another workbook.",
    );
  }
  return entries.filter((entry) => !entry.name.endsWith("/"));
}

/** An entry's content, checked against its declared size and checksum. */
export async function unpack(entry: ZipEntry, platform: Platform): Promise<Uint8Array> {
  let content: Uint8Array | undefined;
  let filled = 0;
  for await (const piece of piecesOf(entry, platform)) {
    // A small piece may be cut from a far larger buffer, which it would keep alive.
    if (piece.length === entry.size && piece.buffer.byteLength < 2 * entry.size) content = piece;
    else (content ??= new Uint8Array(entry.size)).set(piece, filled);
    filled += piece.length;
  }
  return content ?? new Uint8Array();
}

/** The same, as it is unpacked. The checksum is known to be right only after the last piece. */
export async function* piecesOf(entry: ZipEntry, platform: Platform): AsyncGenerator<Uint8Array, void> {
  const { data, size, crc, stored } = entry;
  // Whether a bomb's declared size is true would only show once it had filled the memory.
  if (size > BOMB.size && size > data.length * BOMB.ratio)
    throw badPart(entry, "is packed more tightly than any real sheet");
  let left = size;
  try {
    for await (const piece of stored ? [data] : platform.inflate(entry)) {
      if ((left -= piece.length) < 0) break;
      yield piece;
    }
  } catch {
    left = -1;
  }
  if (left !== 0 || (stored && crc32(data) !== crc))
    throw badPart(entry, "does not unpack to the size and checksum that it declares");
}

function badPart({ name, data, size }: ZipEntry, fault: string): CopyCullError {
  const mayBeHuge = size > BOMB.size || data.length * MAX_DEFLATE_RATIO > MAX_UNPACKED_BYTES;
  return damaged(
    `its part ${name} ${fault}${mayBeHuge ? ", so it cannot be held to CopyCull's limit of 2 GiB unpacked" : ""}`,
  );
}

function findDirectoryEnd(view: DataView): number {
  const last = view.byteLength - DIRECTORY_END.size;
  for (let at = last; at >= Math.max(0, last - 0xffff); at--) {
    if (view.getUint32(at, true) === DIRECTORY_END.signature) return at;
  }
  return -1;
}

function readDirectory(bytes: Uint8Array, view: DataView, end: number): ZipEntry[] {
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));

  let [count, at] = [u16(end + 10), u32(end + 16)];
  const locator = end - ZIP64_LOCATOR.size;
  if (locator >= 0 && u32(locator) === ZIP64_LOCATOR.signature) {
    [count, at] = [u64(u64(locator + 8) + 32), u64(u64(locator + 8) + 48)];
  }
  if (count > MAX_ENTRIES) {
    throw new CopyCullError(
      `The file has more than ${formatCount(MAX_ENTRIES)} parts, which is CopyCull's limit. Move some sheets to another workbook.`,
    );
  }

  const entries: ZipEntry[] = [];
  while (entries.length < count) {
    if (u32(at) !== DIRECTORY_ENTRY.signature) throw damaged("its zip directory is broken");
    const nameEnd = at + DIRECTORY_ENTRY.size + u16(at + 28);
    const extraEnd = nameEnd + u16(at + 30);
    const name = decode(bytes, at + DIRECTORY_ENTRY.size, nameEnd)
      .replaceAll("\\", "/")
      .replace(/^\//, "");
    const method = u16(at + 10);
    if (u16(at + 8) & 1) throw encrypted();
    if (method !== STORED && method !== DEFLATED)
      throw damaged(`its part ${name} is packed in an unknown way`);

    // Figures too large for their fields follow each other in the extra field with id 1.
    let extra = nameEnd;
    while (extra + 4 <= extraEnd && u16(extra) !== 1) extra += 4 + u16(extra + 2);
    let wide = extra - 4;
    const figure = (field: number): number => (u32(field) === IN_ZIP64 ? u64((wide += 8)) : u32(field));
    const [size, packedSize, header] = [figure(at + 24), figure(at + 20), figure(at + 42)];

    const start = header + LOCAL_HEADER.size + u16(header + 26) + u16(header + 28);
    if (u32(header) !== LOCAL_HEADER.signature || start + packedSize > bytes.length) {
      throw damaged(`its part ${name} is not where the zip directory says`);
    }
    const data = bytes.subarray(start, start + packedSize);
    entries.push({ name, data, size, crc: u32(at + 16), stored: method === STORED || packedSize === 0 });
    at = extraEnd + u16(at + 32);
  }
  return entries;
}
