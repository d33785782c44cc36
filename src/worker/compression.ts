import type { Deflated } from "../engine/index.ts";
import { fromGzip, toGzip } from "./gzip.ts";

/** A browser unpacks at once all that it is given, which may be a thousand times as much. */
const STEP = 32 * 1024;

type Bytes = Uint8Array<ArrayBuffer>;

export async function deflate(bytes: Uint8Array): Promise<Deflated> {
  const packed = streamOf([bytes]).pipeThrough(new CompressionStream("gzip"));
  return fromGzip(new Uint8Array(await new Response(packed).arrayBuffer()));
}

export async function* inflate(packed: Deflated): AsyncGenerator<Uint8Array, void> {
  const reader = streamOf(inSteps(toGzip(packed)))
    .pipeThrough(new DecompressionStream("gzip"))
    .getReader();
  try {
    for (let next; !(next = await reader.read()).done;) yield next.value;
  } finally {
    reader.cancel().catch(() => undefined);
  }
}

function* inSteps(pieces: readonly Uint8Array[]): Generator<Uint8Array> {
  for (const piece of pieces)
    for (let at = 0; at < piece.length; at += STEP) yield piece.subarray(at, at + STEP);
}

function streamOf(pieces: Iterable<Uint8Array>): ReadableStream<BufferSource> {
  const source = pieces[Symbol.iterator]();
  return new ReadableStream({
    pull(controller) {
      const next = source.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value as Bytes);
    },
  });
}
