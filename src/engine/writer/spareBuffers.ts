/** As many as may wait for the platform to deflate them. */
const MOST = 8;

/** Buffers that earlier copies are done with. Fresh memory costs about as much as writing a sheet into it. */
export class SpareBuffers {
  private readonly spare: ArrayBufferLike[] = [];

  take(size: number): ArrayBufferLike {
    const at = this.spare.findIndex(({ byteLength }) => byteLength >= size && byteLength <= 4 * size);
    // The next copy is about as large.
    return at < 0 ? new ArrayBuffer(Math.ceil(size * 1.15)) : this.spare.splice(at, 1)[0]!;
  }

  giveBack(buffer: ArrayBufferLike): void {
    if (this.spare.push(buffer) > MOST) this.spare.shift();
  }
}
