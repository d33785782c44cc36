import { LENGTH_SIZE } from "./agile.ts";
import { viewOf } from "./binary.ts";
import { readContainer } from "./container.ts";
import { decryptAgile } from "./decryptAgile.ts";
import { decryptStandard } from "./decryptStandard.ts";
import { damaged, PasswordError, unknownEncryption } from "./errors.ts";

export interface Decrypted {
  readonly bytes: Uint8Array;
  /** Null if the file opens without one. */
  readonly password: string | null;
}

/** Excel encrypts some protected workbooks with this, and opens them without asking. */
const EXCELS_OWN = "VelvetSweatshop";

/** By the version that the file states. */
const SCHEMES: Readonly<Record<string, typeof decryptAgile>> = {
  "4.4": decryptAgile,
  "2.2": decryptStandard,
  "3.2": decryptStandard,
  "4.2": decryptStandard,
};

export async function decrypt(
  file: Uint8Array,
  given: string | undefined,
  crypto: Crypto,
): Promise<Decrypted> {
  const streams = readContainer(file);
  const version = viewOf(streams.info);
  const scheme = SCHEMES[`${version.getUint16(0, true)}.${version.getUint16(2, true)}`];
  if (!scheme) throw unknownEncryption();
  const length = Number(viewOf(streams.content).getBigUint64(0, true));
  if (length > streams.content.length - LENGTH_SIZE) throw damaged("its end is missing");

  for (const password of given ? [given, null] : [null]) {
    const plain = await scheme(streams, password ?? EXCELS_OWN, crypto);
    if (plain) return { bytes: plain.subarray(0, length), password };
  }
  throw new PasswordError(given ? "wrong" : "missing");
}
