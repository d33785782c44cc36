// What encrypting and decrypting share of agile encryption ([MS-OFFCRYPTO] 2.3.4.10 to 2.3.4.15).
import { Aes, BLOCK } from "./aes.ts";
import { sized, uint32 } from "./binary.ts";
import { loadHash, stretch, type HashName } from "./hashes.ts";

/** The bytes that the workbook is encrypted in at a time. */
export const SEGMENT = 4096;
/** The workbook's length stands before its segments, in this many bytes. */
export const LENGTH_SIZE = 8;

const FILLER = 0x36;

/** Each encrypted value has a key or an IV of its own, made with its constant. They go by their attributes' names. */
const BLOCK_KEYS = {
  encryptedVerifierHashInput: Uint8Array.of(0xfe, 0xa7, 0xd2, 0x76, 0x3b, 0x4b, 0x9e, 0x79),
  encryptedVerifierHashValue: Uint8Array.of(0xd7, 0xaa, 0x0f, 0x6d, 0x30, 0x61, 0x34, 0x4e),
  encryptedKeyValue: Uint8Array.of(0x14, 0x6e, 0x0b, 0xe7, 0xab, 0xac, 0xd0, 0xd6),
  encryptedHmacKey: Uint8Array.of(0x5f, 0xb2, 0xad, 0x01, 0x0c, 0xb9, 0xe1, 0xf6),
  encryptedHmacValue: Uint8Array.of(0xa0, 0x67, 0x7f, 0x02, 0xb2, 0x2c, 0x84, 0x33),
};

export type IntegrityValue = "encryptedHmacKey" | "encryptedHmacValue";
export type PasswordValue = Exclude<keyof typeof BLOCK_KEYS, IntegrityValue>;

export interface Parameters {
  readonly salt: Uint8Array;
  readonly keySize: number;
  readonly hashName: HashName;
}

/** What a password guards: the verifier, and the key to the data. */
export interface PasswordCipher {
  readonly iv: Uint8Array;
  aesFor(value: PasswordValue): Promise<Aes>;
  hash(bytes: Uint8Array): Uint8Array;
}

/** What that key guards: the workbook, and the check of its integrity. */
export interface DataCipher {
  readonly aes: Aes;
  ivFor(valueOrSegment: IntegrityValue | number): Uint8Array;
  hmac(key: Uint8Array, bytes: Uint8Array): Promise<Uint8Array>;
}

export async function passwordCipher(
  crypto: Crypto,
  { salt, keySize, hashName }: Parameters,
  password: string,
  spinCount: number,
): Promise<PasswordCipher> {
  const hash = await loadHash(hashName);
  const stretched = stretch(hash, password, salt, spinCount);
  return {
    iv: sized(salt, BLOCK, FILLER),
    aesFor: (value) => Aes.withKey(crypto, sized(hash(stretched, BLOCK_KEYS[value]), keySize, FILLER)),
    hash,
  };
}

export async function dataCipher(
  crypto: Crypto,
  { salt, hashName }: Parameters,
  key: Uint8Array,
): Promise<DataCipher> {
  const hash = await loadHash(hashName);
  return {
    aes: await Aes.withKey(crypto, key),
    ivFor: (what) =>
      hash(salt, typeof what === "number" ? uint32(what) : BLOCK_KEYS[what]).subarray(0, BLOCK),
    async hmac(hmacKey, bytes) {
      const algorithm = { name: "HMAC", hash: hashName.replace("SHA", "SHA-") };
      const signer = await crypto.subtle.importKey("raw", hmacKey as BufferSource, algorithm, false, [
        "sign",
      ]);
      return new Uint8Array(await crypto.subtle.sign("HMAC", signer, bytes as BufferSource));
    },
  };
}
