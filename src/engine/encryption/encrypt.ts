import { toBase64 } from "../package/base64.ts";
import { encode } from "../package/bytes.ts";
import { XML_DECLARATION } from "../package/xml.ts";
import { BLOCK } from "./aes.ts";
import { dataCipher, LENGTH_SIZE, passwordCipher, SEGMENT } from "./agile.ts";
import type { DataCipher, IntegrityValue, Parameters, PasswordValue } from "./agile.ts";
import { joined, sized, uint32 } from "./binary.ts";
import { writeContainer } from "./container.ts";
import { HASH_SIZES } from "./hashes.ts";

// Excel's own choices since 2013.
const KEY_SIZE = 32;
const HASH = "SHA512";
const SPIN_COUNT = 100_000;

/** Version 4.4, and the flag for agile encryption. */
const HEADER = Uint8Array.of(4, 0, 4, 0, 0x40, 0, 0, 0);
const NAMESPACE = "http://schemas.microsoft.com/office/2006/encryption";
const BY_PASSWORD = "http://schemas.microsoft.com/office/2006/keyEncryptor/password";

export async function encrypt(workbook: Uint8Array, password: string, crypto: Crypto): Promise<Uint8Array> {
  const random = (length: number): Uint8Array => crypto.getRandomValues(new Uint8Array(length));
  const parameters = (): Parameters => ({ salt: random(BLOCK), keySize: KEY_SIZE, hashName: HASH });
  const [ofData, ofPassword] = [parameters(), parameters()];
  const [key, hmacKey, verifier] = [random(KEY_SIZE), random(HASH_SIZES[HASH]), random(BLOCK)];

  const data = await dataCipher(crypto, ofData, key);
  // The platform encrypts on other threads while this one stretches the password.
  const [content, guard] = await Promise.all([
    encryptSegments(workbook, data),
    passwordCipher(crypto, ofPassword, password, SPIN_COUNT),
  ]);
  const byKey = async (name: IntegrityValue, value: Uint8Array): Promise<string> =>
    `${name}="${toBase64(await data.aes.encrypt(value, data.ivFor(name)))}"`;
  const byPassword = async (name: PasswordValue, value: Uint8Array): Promise<string> =>
    `${name}="${toBase64(await (await guard.aesFor(name)).encrypt(value, guard.iv))}"`;

  const integrity = await Promise.all([
    byKey("encryptedHmacKey", hmacKey),
    byKey("encryptedHmacValue", await data.hmac(hmacKey, content)),
  ]);
  const guarded = await Promise.all([
    byPassword("encryptedVerifierHashInput", verifier),
    byPassword("encryptedVerifierHashValue", guard.hash(verifier)),
    byPassword("encryptedKeyValue", key),
  ]);
  const xml =
    `${XML_DECLARATION}<encryption xmlns="${NAMESPACE}" xmlns:p="${BY_PASSWORD}">` +
    `<keyData ${attributes(ofData)}/><dataIntegrity ${integrity.join(" ")}/>` +
    `<keyEncryptors><keyEncryptor uri="${BY_PASSWORD}">` +
    `<p:encryptedKey spinCount="${SPIN_COUNT}" ${attributes(ofPassword)} ${guarded.join(" ")}/>` +
    "</keyEncryptor></keyEncryptors></encryption>";
  return writeContainer({ info: joined([HEADER, encode(xml)]), content });
}

async function encryptSegments(workbook: Uint8Array, data: DataCipher): Promise<Uint8Array> {
  const content = sized(uint32(workbook.length), LENGTH_SIZE + Math.ceil(workbook.length / BLOCK) * BLOCK);
  await Promise.all(
    Array.from({ length: Math.ceil(workbook.length / SEGMENT) }, async (_, number) => {
      const at = number * SEGMENT;
      const segment = await data.aes.encrypt(workbook.subarray(at, at + SEGMENT), data.ivFor(number));
      content.set(segment, LENGTH_SIZE + at);
    }),
  );
  return content;
}

function attributes({ salt, keySize, hashName }: Parameters): string {
  return (
    `saltSize="${salt.length}" blockSize="${BLOCK}" keyBits="${keySize * 8}" hashSize="${HASH_SIZES[hashName]}" ` +
    `cipherAlgorithm="AES" cipherChaining="ChainingModeCBC" hashAlgorithm="${hashName}" saltValue="${toBase64(salt)}"`
  );
}
