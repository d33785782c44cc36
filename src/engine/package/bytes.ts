const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function encode(text: string): Uint8Array {
  return encoder.encode(text);
}

export function decode(bytes: Uint8Array, from: number = 0, to: number = bytes.length): string {
  // TextDecoder costs more to call than a short ASCII text costs to build.
  if (to - from <= 12) {
    let text = "";
    let at = from;
    while (at < to && bytes[at]! < 0x80) text += String.fromCharCode(bytes[at++]!);
    if (at === to) return text;
  }
  return decoder.decode(bytes.subarray(from, to));
}

/** Whether the bytes at `at` spell `text`, one byte for each character. */
export function spells(bytes: Uint8Array, at: number, text: string): boolean {
  for (let i = 0; i < text.length; i++) if (bytes[at + i] !== text.charCodeAt(i)) return false;
  return true;
}

/** The UTF-16 byte order that a text file shows by its mark, or by the zeros of its first ASCII character. */
export function utf16Encoding([first, second]: Uint8Array): string | null {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return null;
}

/** Puts the digits of a whole number below 2³¹ at `at`, and gives their end. */
export function putInteger(view: DataView, at: number, value: number): number {
  for (let limit = 10; value >= limit; limit *= 10) at++;
  const end = at + 1;
  do {
    const rest = (value / 10) | 0;
    view.setUint8(at--, 48 + value - rest * 10);
    value = rest;
  } while (value > 0);
  return end;
}

/** A growing buffer, made for very many very short writes, most of them pieces of one source. */
export class ByteWriter {
  length = 0;
  private bytes: Uint8Array;
  private view: DataView;
  private readonly sourceView: DataView;

  /** `room` is how many bytes to expect, or a buffer to write over. */
  constructor(
    private readonly source: Uint8Array,
    room: number | ArrayBufferLike,
  ) {
    this.bytes = typeof room === "number" ? new Uint8Array(room) : new Uint8Array(room);
    this.view = new DataView(this.bytes.buffer);
    this.sourceView = new DataView(source.buffer, source.byteOffset, source.length);
  }

  /** Copies a piece of the source. */
  copy(from: number, to: number): void {
    let at = this.length;
    const view = this.reserve(to - from + 8);
    this.length += to - from;
    if (to - from > 200 || to + 8 > this.source.length)
      return this.bytes.set(this.source.subarray(from, to), at);
    // Eight bytes a step, past the end if need be: what is too much, the next write covers.
    const { sourceView } = this;
    for (; from < to; from += 8, at += 8) {
      view.setInt32(at, sourceView.getInt32(from, true), true);
      view.setInt32(at + 4, sourceView.getInt32(from + 4, true), true);
    }
  }

  append(piece: Uint8Array): void {
    this.reserve(piece.length);
    const { bytes } = this;
    for (let i = 0; i < piece.length; i++) bytes[this.length + i] = piece[i]!;
    this.length += piece.length;
  }

  text(text: string): void {
    this.reserve(text.length * 3);
    const { bytes } = this;
    let at = this.length;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code >= 0x80) {
        at += encoder.encodeInto(text.slice(i), bytes.subarray(at)).written;
        break;
      }
      bytes[at++] = code;
    }
    this.length = at;
  }

  integer(value: number): void {
    this.length = putInteger(this.reserve(10), this.length, value);
  }

  at(offset: number): number {
    return this.bytes[offset]!;
  }

  /** Whether the source has at `at` what was written from `from` to `to`. */
  repeats(from: number, to: number, at: number): boolean {
    const { bytes, source } = this;
    while (from < to) if (bytes[from++] !== source[at++]) return false;
    return true;
  }

  finish(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  /** Makes room after `length`, for a caller that writes there itself and then moves `length` on. */
  reserve(count: number): DataView {
    if (this.length + count > this.bytes.length) this.grow(count);
    return this.view;
  }

  private grow(count: number): void {
    const larger = new Uint8Array(Math.ceil((this.length + count) * 1.5));
    larger.set(this.finish());
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }
}
