// Standard encryption ([MS-OFFCRYPTO] 2.3.4.5 to 2.3.4.9), which has no check of its integrity.
import { Aes, BLOCK } from "./aes.ts";
import { LENGTH_SIZE } from "./agile.ts";
import { joined, sameBytes, sized, uint32, viewOf } from "./binary.ts";
import type { Streams } from "./container.ts";
import { damaged, unknownEncryption } from "./errors.ts";
import { loadHash, stretch } from "./hashes.ts";

const SPIN_COUNT = 50_000;

/** The bytes of a key, by the number of its cipher: AES-128 and AES-256. */
const KEY_SIZES: Readonly<Record<number, number>> = { 0x660e: 16, 0x6610: 32 };

const HEADER = { size: 8, start: 12, cipher: 20 };
/** From the header's end. */
const VERIFIER = { salt: 4, input: 20, hash: 40, end: 72 };

/** What Excel 2007 and LibreOffice write. Gives nothing if the password is wrong. */
export async function decryptStandard(
  { info, content }: Streams,
  password: string,
  crypto: Crypto,
): Promise<Uint8Array | undefined> {
  const header = viewOf(sized(info, HEADER.cipher + 4));
  const verifier = info.subarray(HEADER.start + header.getUint32(HEADER.size, true));
  if (verifier.length < VERIFIER.end) throw damaged("its keys cannot be read");
  const keySize = KEY_SIZES[header.getUint32(HEADER.cipher, true)];
  if (!keySize) throw unknownEncryption();

  const hash = await loadHash("SHA1");
  const salt = verifier.subarray(VERIFIER.salt, VERIFIER.input);
  const seed = sized(hash(stretch(hash, password, salt, SPIN_COUNT), uint32(0)), 64);
  const key = joined([0x36, 0x5c].map((mask) => hash(seed.map((byte) => byte ^ mask))));
  const aes = await Aes.withKey(crypto, key.subarray(0, keySize));

  const expected = hash(await aes.decryptBlocks(verifier.subarray(VERIFIER.input, VERIFIER.input + BLOCK)));
  const found = await aes.decryptBlocks(verifier.subarray(VERIFIER.hash, VERIFIER.end));
  if (!sameBytes(expected, found.subarray(0, expected.length))) return undefined;
  return aes.decryptBlocks(content.subarray(LENGTH_SIZE));
}
