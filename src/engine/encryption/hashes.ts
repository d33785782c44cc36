import { joined, uint32, utf16, viewOf } from "./binary.ts";

/** By the format's names, with the bytes that each gives. */
export const HASH_SIZES = { SHA1: 20, SHA256: 32, SHA384: 48, SHA512: 64 };
export type HashName = keyof typeof HASH_SIZES;

/** The hash of some pieces, one after another. */
export type Hash = (...pieces: readonly Uint8Array[]) => Uint8Array;

/** WebCrypto hashes only through promises, and a password takes 100,000 hashes in a row. */
export async function loadHash(name: HashName): Promise<Hash> {
  const { createSHA1, createSHA256, createSHA384, createSHA512 } = await import("hash-wasm");
  const create = { SHA1: createSHA1, SHA256: createSHA256, SHA384: createSHA384, SHA512: createSHA512 };
  const hasher = await create[name]();
  return (...pieces) => {
    hasher.init();
    for (const piece of pieces) hasher.update(piece);
    return hasher.digest("binary");
  };
}

/** Hashes a password over and over, so that guessing is slow. */
export function stretch(hash: Hash, password: string, salt: Uint8Array, spinCount: number): Uint8Array {
  const input = joined([uint32(0), hash(salt, utf16(password))]);
  const counter = viewOf(input);
  for (let spin = 0; spin < spinCount; spin++) {
    counter.setUint32(0, spin, true);
    input.set(hash(input), 4);
  }
  return input.subarray(4);
}
