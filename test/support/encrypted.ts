// Encrypts a workbook in the ways that CopyCull reads and does not write, with none of the product's ciphers.
import { createCipheriv, createHash, createHmac, randomBytes } from "node:crypto";
import cfb from "cfb";

const uint32 = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
const filled = (bytes: Uint8Array) => Buffer.concat([bytes], Math.ceil(bytes.length / 16) * 16);
const hasher =
  (name: string) =>
  (...pieces: Uint8Array[]) =>
    createHash(name).update(Buffer.concat(pieces)).digest();

function aes(key: Buffer, iv: Buffer | null, plain: Uint8Array) {
  const cipher = createCipheriv(`aes-${key.length * 8}-${iv ? "cbc" : "ecb"}`, key, iv);
  return cipher.setAutoPadding(false).update(filled(plain));
}

function stretched(hash, password: string, salt: Buffer, spins: number) {
  let value = hash(salt, Buffer.from(password, "utf16le"));
  for (let i = 0; i < spins; i++) value = hash(uint32(i), value);
  return value;
}

export function compoundFile(streams: Record<string, Buffer>): Buffer {
  const file = cfb.utils.cfb_new();
  for (const [name, content] of Object.entries(streams)) cfb.utils.cfb_add(file, name, content);
  return cfb.write(file);
}

/** By default as Excel 2010 does, but with few spins, so that it is quick. */
export function agile(
  workbook: Uint8Array,
  password: string,
  { hashName = "SHA1", keyBits = 128, spins = 10 } = {},
) {
  const hash = hasher(hashName);
  const [salt, dataSalt, verifier, key] = [16, 16, 16, keyBits / 8].map((size) => randomBytes(size));
  const hmacKey = hash(randomBytes(16));
  const secret = stretched(hash, password, salt, spins);
  const byKey = (block: Buffer, plain: Uint8Array) => aes(key, hash(dataSalt, block).subarray(0, 16), plain);
  const checked = (block: string, plain: Buffer) =>
    byKey(Buffer.from(block, "hex"), plain).toString("base64");
  const guarded = (block: string, plain: Buffer) =>
    aes(hash(secret, Buffer.from(block, "hex")).subarray(0, key.length), salt, plain).toString("base64");

  const segments = Array.from({ length: Math.ceil(workbook.length / 4096) }, (_, i) =>
    byKey(uint32(i), workbook.subarray(i * 4096, (i + 1) * 4096)),
  );
  const content = Buffer.concat([uint32(workbook.length, 0), ...segments]);
  const hmac = createHmac(hashName, hmacKey).update(content).digest();
  const cipher = `keyBits="${keyBits}" cipherAlgorithm="AES" cipherChaining="ChainingModeCBC" hashAlgorithm="${hashName}"`;
  const xml = `<encryption><keyData ${cipher} saltValue="${dataSalt.toString("base64")}"/>
    <dataIntegrity encryptedHmacKey="${checked("5fb2ad010cb9e1f6", hmacKey)}" encryptedHmacValue="${checked("a0677f02b22c8433", hmac)}"/>
    <keyEncryptors><keyEncryptor uri="http://schemas.microsoft.com/office/2006/keyEncryptor/password">
    <encryptedKey spinCount="${spins}" ${cipher} saltValue="${salt.toString("base64")}"
      encryptedVerifierHashInput="${guarded("fea7d2763b4b9e79", verifier)}"
      encryptedVerifierHashValue="${guarded("d7aa0f6d3061344e", hash(verifier))}"
      encryptedKeyValue="${guarded("146e0be7abacd0d6", key)}"/></keyEncryptor></keyEncryptors></encryption>`;
  return compoundFile({
    EncryptionInfo: Buffer.concat([uint32(0x40004, 0x40), Buffer.from(xml)]),
    EncryptedPackage: content,
  });
}

/** As Excel 2007 does. */
export function standard(workbook: Uint8Array, password: string) {
  const hash = hasher("sha1");
  const [salt, verifier] = [randomBytes(16), randomBytes(16)];
  const seed = Buffer.concat([hash(stretched(hash, password, salt, 50_000), uint32(0))], 64);
  const key = hash(seed.map((byte) => byte ^ 0x36)).subarray(0, 16);
  const header = uint32(0x24, 0, 0x660e, 0x8004, 128, 0x18, 0, 0);
  return compoundFile({
    EncryptionInfo: Buffer.concat([
      ...[uint32(0x20003, 0x24, header.length), header],
      ...[uint32(16), salt, aes(key, null, verifier), uint32(20), aes(key, null, hash(verifier))],
    ]),
    EncryptedPackage: Buffer.concat([uint32(workbook.length, 0), aes(key, null, workbook)]),
  });
}
