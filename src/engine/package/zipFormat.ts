import type { Deflated } from "../common/platform.ts";

export interface ZipEntry extends Deflated {
  readonly name: string;
  /** The data is the content itself, not deflated. */
  readonly stored?: boolean;
}

export const LOCAL_HEADER = { signature: 0x04034b50, size: 30 };
export const DIRECTORY_ENTRY = { signature: 0x02014b50, size: 46 };
export const DIRECTORY_END = { signature: 0x06054b50, size: 22 };
export const ZIP64_LOCATOR = { signature: 0x07064b50, size: 20 };

export const STORED = 0;
export const DEFLATED = 8;
/** The directory counts them in 16 bits, and the highest number means that the count stands elsewhere. */
export const MAX_ENTRIES = 0xfffe;

let crcTable: Uint32Array | undefined;

/** For stored entries; the platform works out the checksum of deflated ones. */
export function crc32(bytes: Uint8Array): number {
  const table = (crcTable ??= Uint32Array.from({ length: 256 }, (_, value) => {
    for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
    return value;
  }));
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]!) & 0xff]! ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** An entry that is not deflated, for content that is tiny or compressed already. */
export function storedEntry(name: string, data: Uint8Array): ZipEntry {
  return { name, data, size: data.length, crc: crc32(data), stored: true };
}
