import { releaseProxy, type Remote, transfer, wrap } from "comlink";
import { SpareBuffers, type Platform } from "../engine/index.ts";
import { deflate, inflate } from "./compression.ts";
import type { Helper } from "./helper.ts";

// A browser packs and unpacks on the thread that asks. So that work goes to helpers, which unpack ahead of the scan
// of a sheet, and pack one copy while the next is spliced.
const THREADS = Math.max(1, Math.min(navigator.hardwareConcurrency - 1, 3));
const WORTH_A_THREAD = { inflating: 2 ** 20, deflating: 2 ** 14 };
const BATCHES_AHEAD = 4;
/** Larger buffers are not kept for as long as the pane is open. */
const LARGEST_SPARE = 2 ** 22;

/** They start while Excel hands over the workbook. If one cannot, its work is done on this thread after all. */
const helpers = Array.from({ length: THREADS }, () => startHelper().catch(() => undefined));
let turn = 0;
const spares = new SpareBuffers();

async function startHelper(): Promise<Remote<Helper> | undefined> {
  const worker = new Worker(/* webpackChunkName: "helper" */ new URL("./helper.ts", import.meta.url));
  const helper = wrap<Helper>(worker);
  return new Promise((resolve) => {
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      resolve(undefined);
    });
    void helper.isReady().then(() => resolve(helper));
  });
}

export const webPlatform: Platform = {
  async *inflate(packed) {
    const helper = packed.size >= WORTH_A_THREAD.inflating && (await helpers[0]);
    if (!helper) return yield* inflate(packed);
    const { crc, size } = packed;
    const data = packed.data.slice();
    const next = await helper.inflate(transfer({ data, crc, size }, [data.buffer]));
    function ask(): Promise<Uint8Array[]> {
      const batch = next();
      // A failure surfaces when its batch's turn comes, which it may never do.
      batch.catch(() => undefined);
      return batch;
    }
    const coming = Array.from({ length: BATCHES_AHEAD }, ask);
    try {
      for (let batch; (batch = await coming.shift()!).length > 0;) {
        coming.push(ask());
        yield* batch;
      }
    } finally {
      next[releaseProxy]();
    }
  },

  async deflate(bytes) {
    const helper = bytes.length >= WORTH_A_THREAD.deflating && (await helpers[turn++ % THREADS]);
    if (!helper) return deflate(bytes);
    const copy = new Uint8Array(spares.take(bytes.length), 0, bytes.length);
    copy.set(bytes);
    const { packed, used } = await helper.deflate(transfer(copy, [copy.buffer]));
    if (used.byteLength <= LARGEST_SPARE) spares.giveBack(used);
    return packed;
  },

  async calculatorWasm() {
    const response = await fetch(new URL("@ironcalc/wasm/wasm_bg.wasm", import.meta.url));
    if (!response.ok) throw new Error(`The calculation engine could not be fetched (${response.status}).`);
    return response.arrayBuffer();
  },

  crypto,
};
