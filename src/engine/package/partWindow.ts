import { decode } from "./bytes.ts";

/** An element that begins before `safeEnd` may be this long. */
const MARGIN = 128 * 1024;
const SIZE = 8 * MARGIN;

/** A part's bytes as a scanner sees them: all at once, or a stretch at a time while the rest is still being unpacked. */
export class PartWindow {
  private end = 0;
  private waiting: Uint8Array = new Uint8Array();

  private constructor(
    readonly bytes: Uint8Array,
    /** That of the whole part. */
    readonly size: number,
    private pieces: AsyncIterator<Uint8Array> | undefined,
  ) {}

  static onAll(bytes: Uint8Array): PartWindow {
    const window = new PartWindow(bytes, bytes.length, undefined);
    window.end = bytes.length;
    return window;
  }

  static async onPieces(pieces: AsyncIterator<Uint8Array>, size: number): Promise<PartWindow> {
    const window = new PartWindow(new Uint8Array(SIZE), size, pieces);
    await window.slide(0);
    return window;
  }

  /** From here on, the window must slide before another element is read. */
  get safeEnd(): number {
    return this.pieces ? this.end - MARGIN : Infinity;
  }

  /** Drops what lies before `at`, so that the byte there is the first, and fills up. */
  async slide(at: number): Promise<void> {
    this.check(at);
    this.bytes.copyWithin(0, at, this.end);
    this.end -= at;
    while (this.end < SIZE && (await this.hasMore())) {
      const taken = this.waiting.subarray(0, SIZE - this.end);
      this.bytes.set(taken, this.end);
      this.end += taken.length;
      this.waiting = this.waiting.subarray(taken.length);
    }
  }

  /** The part's text from `at` to its end. */
  async rest(at: number): Promise<string> {
    this.check(at);
    if (!this.pieces) return decode(this.bytes, at, this.end);
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    let text = decoder.decode(this.bytes.subarray(at, this.end), { stream: true });
    for (; await this.hasMore(); this.waiting = new Uint8Array())
      text += decoder.decode(this.waiting, { stream: true });
    return text + decoder.decode();
  }

  private async hasMore(): Promise<boolean> {
    while (this.pieces && this.waiting.length === 0) {
      const next = await this.pieces.next();
      if (next.done) this.pieces = undefined;
      else this.waiting = next.value;
    }
    return this.waiting.length > 0;
  }

  /** Past the end lies what an earlier stretch has left. */
  private check(at: number): void {
    if (at > this.end) throw new RangeError("The reading has run out of the window.");
  }
}
