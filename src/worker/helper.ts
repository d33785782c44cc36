// A thread that only packs and unpacks: see platform.ts.
import { expose, proxy, transfer } from "comlink";
import type { Deflated } from "../engine/index.ts";
import { inflate } from "./compression.ts";
import { deflateFast } from "./fastDeflate.ts";
import "./errors.ts";

/** A browser unpacks in far smaller pieces, which are not worth a message each. */
const BATCH = 512 * 1024;

const helper = {
  isReady: (): boolean => true,

  /** Hands the buffer back, for the next part. */
  async deflate(bytes: Uint8Array): Promise<{ packed: Deflated; used: ArrayBufferLike }> {
    const packed = await deflateFast(bytes);
    return transfer({ packed, used: bytes.buffer }, [packed.data.buffer, bytes.buffer]);
  },

  /** Gives a function that answers each call with the next pieces, and at the end with none. */
  inflate(packed: Deflated) {
    const batches = inBatches(inflate(packed));
    return proxy(async (): Promise<Uint8Array[]> => {
      const { value: batch = [] } = await batches.next();
      return transfer(
        batch,
        batch.map(({ buffer }) => buffer),
      );
    });
  },
};

async function* inBatches(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array[], undefined> {
  let batch: Uint8Array[] = [];
  let size = 0;
  for await (const piece of pieces) {
    batch.push(piece);
    if ((size += piece.length) < BATCH) continue;
    yield batch;
    [batch, size] = [[], 0];
  }
  yield batch;
}

export type Helper = typeof helper;

expose(helper);
