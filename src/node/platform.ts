import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import zlib from "node:zlib";
import type { Platform } from "../engine/index.ts";

const gzip = promisify(zlib.gzip);

/** Below this, handing the work to another thread costs more than doing it. */
const SMALL = 16_384;
const LEVEL = 2;
const GZIP_HEADER = 10;
const GZIP_TRAILER = 8;
/** The next pieces are unpacked while one is read. */
const IN_PIECES = { chunkSize: 2 ** 19, readableHighWaterMark: 2 ** 20 };

export const nodePlatform: Platform = {
  async *inflate({ data, crc, size }) {
    const pieces: Iterable<Buffer> | AsyncIterable<Buffer> =
      size < SMALL
        ? [zlib.inflateRawSync(data, { maxOutputLength: SMALL, chunkSize: Math.max(64, size + 1) })]
        : zlib.createInflateRaw(IN_PIECES).end(data);
    let sum = 0;
    for await (const piece of pieces) {
      sum = zlib.crc32(piece, sum);
      yield new Uint8Array(piece.buffer, piece.byteOffset, piece.length);
    }
    if (sum !== crc) throw new Error("The checksum is wrong.");
  },

  async deflate(bytes) {
    // A gzip stream is raw deflate between a header and a checksum, which is then worked out off the main thread too.
    const options = { level: LEVEL, chunkSize: Math.ceil(bytes.length / 3) + 1024 };
    const packed = bytes.length < SMALL ? zlib.gzipSync(bytes, options) : await gzip(bytes, options);
    const end = packed.length - GZIP_TRAILER;
    return { data: packed.subarray(GZIP_HEADER, end), crc: packed.readUInt32LE(end), size: bytes.length };
  },

  calculatorWasm: () => readFile(createRequire(import.meta.url).resolve("@ironcalc/wasm/wasm_bg.wasm")),

  get crypto() {
    // Node loads it when it is first asked for.
    return globalThis.crypto;
  },
};
