// AES without padding, on WebCrypto, which knows only CBC with it.
import { joined, sized } from "./binary.ts";

export const BLOCK = 16;

const NO_IV = new Uint8Array(BLOCK);

export class Aes {
  private constructor(
    private readonly subtle: SubtleCrypto,
    private readonly key: CryptoKey,
  ) {}

  static async withKey({ subtle }: Crypto, key: Uint8Array): Promise<Aes> {
    const uses: KeyUsage[] = ["encrypt", "decrypt"];
    return new Aes(subtle, await subtle.importKey("raw", key as BufferSource, "AES-CBC", false, uses));
  }

  /** CBC, with the last block filled up by zeros. */
  async encrypt(plain: Uint8Array, iv: Uint8Array): Promise<Uint8Array> {
    const length = Math.ceil(plain.length / BLOCK) * BLOCK;
    const whole = length === plain.length ? plain : sized(plain, length);
    return new Uint8Array(await this.subtle.encrypt(cbc(iv), this.key, whole as BufferSource), 0, length);
  }

  /** CBC, which starts afresh from `ivOf` after each `segment` bytes. Bytes past the last whole block are ignored. */
  async decrypt(
    cipher: Uint8Array,
    ivOf: (segment: number) => Uint8Array,
    segment: number = Infinity,
  ): Promise<Uint8Array> {
    const whole = cipher.subarray(0, cipher.length - (cipher.length % BLOCK));
    const padding = await this.encrypt(
      new Uint8Array(BLOCK).fill(BLOCK),
      whole.length > 0 ? whole.subarray(-BLOCK) : NO_IV,
    );
    const padded = joined([whole, padding]) as BufferSource;
    const plain = new Uint8Array(await this.subtle.decrypt(cbc(NO_IV), this.key, padded));
    // One call has chained all the blocks. Only the first of each segment is wrong, by what it was chained to.
    for (let at = 0, number = 0; at < plain.length; at += segment) {
      const iv = ivOf(number++);
      for (let i = 0; i < BLOCK; i++) plain[at + i]! ^= iv[i]! ^ (at > 0 ? whole[at + i - BLOCK]! : 0);
    }
    return plain;
  }

  /** ECB, which is CBC that starts afresh at every block. */
  decryptBlocks(cipher: Uint8Array): Promise<Uint8Array> {
    return this.decrypt(cipher, () => NO_IV, BLOCK);
  }
}

function cbc(iv: Uint8Array): AesCbcParams {
  return { name: "AES-CBC", iv: iv as BufferSource };
}
