import { CopyCullError } from "../common/errors.ts";
import { formatCount } from "../common/wording.ts";
import { encode } from "./bytes.ts";
import {
  DEFLATED,
  DIRECTORY_END,
  DIRECTORY_ENTRY,
  LOCAL_HEADER,
  MAX_ENTRIES,
  STORED,
  type ZipEntry,
} from "./zipFormat.ts";

const VERSION = 20;
const UTF8_NAMES = 0x800;
/** 1 January 1980, as Excel writes it; the same input then always gives the same bytes. */
const DATE = 0x21;

/** Joins entries that are already packed into a zip file. */
export function writeZip(entries: readonly ZipEntry[]): Uint8Array {
  if (entries.length > MAX_ENTRIES) {
    throw new CopyCullError(
      `One file cannot hold ${formatCount(entries.length)} parts or copies, only ${formatCount(MAX_ENTRIES)}. Make fewer sheets or copies at a time.`,
    );
  }
  const names = entries.map((entry) => encode(entry.name));
  const total = (size: (entry: ZipEntry) => number): number =>
    entries.reduce((sum, entry, i) => sum + size(entry) + names[i]!.length, 0);
  const directoryStart = total((entry) => LOCAL_HEADER.size + entry.data.length);
  const directorySize = total(() => DIRECTORY_ENTRY.size);

  const bytes = new Uint8Array(directoryStart + directorySize + DIRECTORY_END.size);
  const view = new DataView(bytes.buffer);
  const u16 = (at: number, value: number): void => view.setUint16(at, value, true);
  const u32 = (at: number, value: number): void => view.setUint32(at, value, true);

  let [local, directory] = [0, directoryStart];
  entries.forEach((entry, i) => {
    const name = names[i]!;
    u32(local, LOCAL_HEADER.signature);
    u16(local + 4, VERSION);
    u16(local + 6, name.length === entry.name.length ? 0 : UTF8_NAMES);
    u16(local + 8, entry.stored ? STORED : DEFLATED);
    u16(local + 12, DATE);
    u32(local + 14, entry.crc);
    u32(local + 18, entry.data.length);
    u32(local + 22, entry.size);
    u16(local + 26, name.length);
    bytes.set(name, local + LOCAL_HEADER.size);
    bytes.set(entry.data, local + LOCAL_HEADER.size + name.length);

    u32(directory, DIRECTORY_ENTRY.signature);
    u16(directory + 4, VERSION);
    bytes.copyWithin(directory + 6, local + 4, local + LOCAL_HEADER.size);
    u32(directory + 42, local);
    bytes.set(name, directory + DIRECTORY_ENTRY.size);

    local += LOCAL_HEADER.size + name.length + entry.data.length;
    directory += DIRECTORY_ENTRY.size + name.length;
  });

  u32(directory, DIRECTORY_END.signature);
  u16(directory + 8, entries.length);
  u16(directory + 10, entries.length);
  u32(directory + 12, directorySize);
  u32(directory + 16, directoryStart);
  return bytes;
}
