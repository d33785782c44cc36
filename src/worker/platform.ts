import { transfer, wrap } from "comlink";
import type { Deflated, Platform } from "../engine/index.ts";
import { deflate, inflate } from "./compression.ts";

// A browser compresses on the thread that asks, at a level that cannot be lowered, and that is most of a split's
// time. So large parts go to threads of their own while the next copy is spliced.
const THREADS = Math.min(navigator.hardwareConcurrency, 3);
const WORTH_A_THREAD = 64 * 1024;

type Deflater = (bytes: Uint8Array) => Promise<Deflated>;

const deflaters: Deflater[] = [];
let turn = 0;

/** If the thread cannot start, its work is done on this one after all. */
function startDeflater(): Deflater {
  const worker = new Worker(/* webpackChunkName: "deflater" */ new URL("./deflater.ts", import.meta.url));
  const remote = wrap<typeof deflate>(worker);
  const started = new Promise<boolean>((resolve) => {
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      resolve(false);
    });
    void remote(new Uint8Array()).then(() => resolve(true));
  });
  return async (bytes) => {
    if (!(await started)) return deflate(bytes);
    const copy = bytes.slice();
    return remote(transfer(copy, [copy.buffer]));
  };
}

export const webPlatform: Platform = {
  inflate,

  deflate(bytes) {
    if (THREADS < 2 || bytes.length < WORTH_A_THREAD) return deflate(bytes);
    return (deflaters[turn++ % THREADS] ??= startDeflater())(bytes);
  },

  async calculatorWasm() {
    const response = await fetch(new URL("@ironcalc/wasm/wasm_bg.wasm", import.meta.url));
    if (!response.ok) throw new Error(`The calculation engine could not be fetched (${response.status}).`);
    return response.arrayBuffer();
  },

  crypto,
};
