import { fromBase64 } from "../package/base64.ts";
import { decode } from "../package/bytes.ts";
import { parseXml } from "../package/xml.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import { dataCipher, LENGTH_SIZE, passwordCipher, SEGMENT } from "./agile.ts";
import type { IntegrityValue, Parameters, PasswordValue } from "./agile.ts";
import { sameBytes } from "./binary.ts";
import type { Streams } from "./container.ts";
import { damaged, unknownEncryption } from "./errors.ts";
import { HASH_SIZES, type HashName } from "./hashes.ts";

/** The format's own limit. */
const MOST_SPINS = 10_000_000;
const XML_START = 8;

/** What Excel has written since 2010. Gives nothing if the password is wrong. */
export async function decryptAgile(
  { info, content }: Streams,
  password: string,
  crypto: Crypto,
): Promise<Uint8Array | undefined> {
  const root = readable(() =>
    parseXml(decode(info, XML_START).replace(/^\ufeff|\0+$/g, ""), "EncryptionInfo"),
  );
  const encryptors = root.child("keyEncryptors")?.children() ?? [];
  // Other encryptors open the file by a certificate.
  const guarded = encryptors.find((one) => one.get("uri")?.endsWith("/password"))?.child("encryptedKey");
  const [keyData, integrity] = [root.child("keyData"), root.child("dataIntegrity")];
  const spinCount = guarded?.number("spinCount") ?? Infinity;
  if (!guarded || !keyData || spinCount > MOST_SPINS) throw unknownEncryption();
  const [ofData, ofPassword] = [parametersOf(keyData), parametersOf(guarded)];

  const guard = await passwordCipher(crypto, ofPassword, password, spinCount);
  const byPassword = async (name: PasswordValue, length: number): Promise<Uint8Array> =>
    start(await (await guard.aesFor(name)).decrypt(bytesOf(guarded, name), () => guard.iv), length);
  const expected = guard.hash(await byPassword("encryptedVerifierHashInput", ofPassword.salt.length));
  if (!sameBytes(expected, await byPassword("encryptedVerifierHashValue", expected.length))) return undefined;

  const data = await dataCipher(crypto, ofData, await byPassword("encryptedKeyValue", ofData.keySize));
  if (integrity) {
    const byKey = async (name: IntegrityValue): Promise<Uint8Array> =>
      start(
        await data.aes.decrypt(bytesOf(integrity, name), () => data.ivFor(name)),
        HASH_SIZES[ofData.hashName],
      );
    const found = await data.hmac(await byKey("encryptedHmacKey"), content);
    if (!sameBytes(found, await byKey("encryptedHmacValue")))
      throw damaged("the password is right, but the contents have changed since they were saved");
  }
  return data.aes.decrypt(content.subarray(LENGTH_SIZE), data.ivFor, SEGMENT);
}

function parametersOf(element: XmlElement): Parameters {
  const hashName = element.get("hashAlgorithm")?.replace("-", "") ?? "";
  const keyBits = element.number("keyBits");
  const isCbc =
    element.get("cipherAlgorithm") === "AES" && element.get("cipherChaining") === "ChainingModeCBC";
  // Browsers have no AES with 192 bits.
  if (!isCbc || !Object.hasOwn(HASH_SIZES, hashName) || (keyBits !== 128 && keyBits !== 256))
    throw unknownEncryption();
  return { salt: bytesOf(element, "saltValue"), keySize: keyBits / 8, hashName: hashName as HashName };
}

function bytesOf(element: XmlElement, attribute: string): Uint8Array {
  return readable(() => fromBase64(element.get(attribute) ?? ""));
}

function start(bytes: Uint8Array, length: number): Uint8Array {
  if (bytes.length < length) throw damaged("one of its keys is cut short");
  return bytes.subarray(0, length);
}

function readable<T>(read: () => T): T {
  try {
    return read();
  } catch {
    throw damaged("its keys cannot be read");
  }
}
