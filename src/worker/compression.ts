import { gzipSync, Inflate } from "fflate";
import { crc32, type Deflated } from "../engine/index.ts";

// A gzip stream is a zip entry's deflate data between a fixed header and a trailer of checksum and length.
// Going through it has the browser compute and check the checksum natively.
const HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);
const TRAILER_SIZE = 8;

// Deflate expands at most a thousandfold, so this bounds what a false size can make the fallback unpack.
const FALLBACK_STEP = 16 * 1024;

type Bytes = Uint8Array<ArrayBuffer>;

/** Safari has these streams from 16.4. Without them fflate does the work. */
export const HAS_STREAMS: boolean = typeof CompressionStream === "function";

export async function deflate(bytes: Uint8Array, native: boolean = HAS_STREAMS): Promise<Deflated> {
  return fromGzip(native ? await gzipNatively(bytes as Bytes) : gzipSync(bytes, { level: 3 }));
}

type Unpack = (packed: Deflated, write: (chunk: Uint8Array) => void) => Promise<void>;

export async function inflate(packed: Deflated, native: boolean = HAS_STREAMS): Promise<Uint8Array> {
  const content = new Uint8Array(packed.size);
  let filled = 0;
  await (native ? unpackNatively : unpackInScript)(packed, (chunk) => {
    // Throws on the first byte beyond the declared size, which ends the unpacking.
    content.set(chunk, filled);
    filled += chunk.length;
  });
  if (filled === packed.size && (native || crc32(content) === packed.crc)) return content;
  throw new Error("The data does not have the declared size and checksum.");
}

const unpackNatively: Unpack = (packed, write) =>
  streamOf(toGzip(packed)).pipeThrough(new DecompressionStream("gzip")).pipeTo(new WritableStream({ write }));

const unpackInScript: Unpack = async ({ data }, write) => {
  const stream = new Inflate(write);
  for (let at = 0; at < data.length; at += FALLBACK_STEP) {
    stream.push(data.subarray(at, at + FALLBACK_STEP), at + FALLBACK_STEP >= data.length);
  }
};

async function gzipNatively(bytes: Bytes): Promise<Uint8Array> {
  return new Uint8Array(
    await new Response(streamOf(bytes).pipeThrough(new CompressionStream("gzip"))).arrayBuffer(),
  );
}

function streamOf(bytes: Bytes): ReadableStream<BufferSource> {
  return new ReadableStream({
    start(controller) {
      controller.enqueue(bytes);
      controller.close();
    },
  });
}

function toGzip({ data, crc, size }: Deflated): Bytes {
  const gzip = new Uint8Array(HEADER.length + data.length + TRAILER_SIZE);
  gzip.set(HEADER);
  gzip.set(data, HEADER.length);
  trailerOf(gzip).setUint32(0, crc, true);
  trailerOf(gzip).setUint32(4, size, true);
  return gzip;
}

function fromGzip(gzip: Uint8Array): Deflated {
  return {
    data: gzip.subarray(HEADER.length, -TRAILER_SIZE),
    crc: trailerOf(gzip).getUint32(0, true),
    size: trailerOf(gzip).getUint32(4, true),
  };
}

function trailerOf(gzip: Uint8Array): DataView {
  return new DataView(gzip.buffer, gzip.byteOffset + gzip.length - TRAILER_SIZE);
}
