import { decode, encode } from "./bytes.ts";

const DIGITS = encode("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
const PAD = "=".charCodeAt(0);

/** `btoa` wants a string first, which costs too much for a whole workbook. */
export function toBase64(bytes: Uint8Array): string {
  const digits = new Uint8Array(Math.ceil(bytes.length / 3) * 4);
  for (let from = 0, to = 0; from < bytes.length; from += 3) {
    const group = (bytes[from]! << 16) | ((bytes[from + 1] ?? 0) << 8) | (bytes[from + 2] ?? 0);
    for (let shift = 18; shift >= 0; shift -= 6) digits[to++] = DIGITS[(group >> shift) & 63]!;
  }
  return decode(digits.fill(PAD, Math.ceil((bytes.length * 4) / 3)));
}

/** Throws if the text is no base64. */
export function fromBase64(text: string): Uint8Array {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}
