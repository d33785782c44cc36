/** Raw deflate data with the checksum and length of what it unpacks to, as a zip file holds them. */
export interface Deflated {
  readonly data: Uint8Array;
  readonly crc: number;
  readonly size: number;
}

/** What the engine needs from the place where it runs. */
export interface Platform {
  /** Gives the content piece by piece, little ahead of its reader, and fails at the end if the checksum is wrong. */
  inflate(packed: Deflated): AsyncIterable<Uint8Array>;
  /** Several calls may be under way at once. */
  deflate(bytes: Uint8Array): Promise<Deflated>;
  /** The WebAssembly of the calculation engine. Only called when a result needs it. */
  calculatorWasm(): Promise<BufferSource>;
  /** WebCrypto, for ciphers and random numbers. Only used where a file has a password. */
  readonly crypto: Crypto;
}
