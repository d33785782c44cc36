// A gzip stream is a zip entry's deflate data between a fixed header and a trailer of checksum and length. Going
// through it has the browser compute and check the checksum natively.
import type { Deflated } from "../engine/index.ts";

const HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);
const TRAILER_SIZE = 8;

/** The stream in three pieces, so that the data need not be copied. */
export function toGzip({ data, crc, size }: Deflated): Uint8Array[] {
  const trailer = new DataView(new ArrayBuffer(TRAILER_SIZE));
  trailer.setUint32(0, crc, true);
  trailer.setUint32(4, size, true);
  return [HEADER, data, new Uint8Array(trailer.buffer)];
}

export function fromGzip(gzip: Uint8Array): Deflated {
  const trailer = new DataView(gzip.buffer, gzip.byteOffset + gzip.length - TRAILER_SIZE);
  return {
    data: gzip.subarray(HEADER.length, -TRAILER_SIZE),
    crc: trailer.getUint32(0, true),
    size: trailer.getUint32(4, true),
  };
}
