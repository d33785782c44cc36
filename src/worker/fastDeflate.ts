// A browser compresses at one level, a slow one. libdeflate, in WebAssembly, has quicker ones.
import type { Deflated } from "../engine/index.ts";
import { deflate } from "./compression.ts";
import { fromGzip } from "./gzip.ts";

/** Several times as fast as the browser, for copies that are up to a quarter larger. */
const LEVEL = 1;
/** libdeflate needs a whole part in its memory, and WebAssembly never gives memory back. */
const LARGEST = 32 * 2 ** 20;

let library: Promise<typeof import("libdeflate")> | undefined;
let hasFailed = false;

export async function deflateFast(bytes: Uint8Array): Promise<Deflated> {
  if (hasFailed || bytes.length > LARGEST) return deflate(bytes);
  try {
    const { gzip } = await (library ??= import(/* webpackChunkName: "libdeflate" */ "libdeflate"));
    return fromGzip(gzip(bytes, LEVEL));
  } catch {
    // It could not be fetched, or WebAssembly is switched off or out of memory.
    hasFailed = true;
    return deflate(bytes);
  }
}
