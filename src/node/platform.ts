import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import zlib from "node:zlib";
import type { Platform } from "../engine/index.ts";

const inflateRaw = promisify(zlib.inflateRaw);
const gzip = promisify(zlib.gzip);

/** Below this, handing the work to another thread costs more than doing it. */
const SMALL = 16_384;
const LEVEL = 2;
const GZIP_HEADER = 10;
const GZIP_TRAILER = 8;

export const nodePlatform: Platform = {
  async inflate({ data, crc, size }) {
    // One chunk that holds it all saves joining the chunks, which would double the memory.
    const options = {
      maxOutputLength: Math.max(size, 1),
      chunkSize: Math.max(Math.min(size, data.length * 1100) + 1, 64),
    };
    const bytes = size < SMALL ? zlib.inflateRawSync(data, options) : await inflateRaw(data, options);
    if (bytes.length !== size || zlib.crc32(bytes) !== crc)
      throw new Error("The size or the checksum is wrong.");
    return new Uint8Array(bytes.buffer, bytes.byteOffset, size);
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
