import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import cfb from "cfb";
import fc from "fast-check";
import {
  CopyCullError,
  decryptWorkbook,
  encryptWorkbook,
  PasswordError,
  readWorkbook,
} from "../../../src/engine/index.ts";
import { readContainer, writeContainer } from "../../../src/engine/encryption/container.ts";
import { fromBase64, toBase64 } from "../../../src/engine/package/base64.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { buildWorkbook } from "../../support/build.ts";
import { agile, compoundFile, standard } from "../../support/encrypted.ts";
import { ReadBook } from "../../support/read.ts";

const PASSWORD = "Grüße 🔑 1";
const plain = buildWorkbook({ Data: [["Secret"], [randomBytes(9000).toString("hex")]] });
const open = (bytes, password?) => readWorkbook(bytes, nodePlatform, password);
const failure = (bytes, password?) =>
  open(bytes, password).then(
    () => undefined,
    (error) => error,
  );
const decrypted = async (bytes, password) =>
  Buffer.from((await decryptWorkbook(bytes, password, nodePlatform)).bytes);

let ours: Buffer;
beforeAll(async () => void (ours = Buffer.from(await encryptWorkbook(plain, PASSWORD, nodePlatform))));

// Past 7 MB, a compound file's header has no room to list all the sectors of its table.
test.each([1, 4096, 4097, 7_500_000])("%i bytes come back as they were", async (length) => {
  const bytes = randomBytes(length);
  const back = await decrypted(await encryptWorkbook(bytes, "x", nodePlatform), "x");
  expect(back.equals(bytes)).toBe(true);
});

test("a file states Excel's own cipher, has its data spaces, and is never the same twice", async () => {
  const file = cfb.parse(Buffer.from(ours));
  const info = Buffer.from(cfb.find(file, "EncryptionInfo").content).toString();
  expect(info).toMatch(/spinCount="100000".*keyBits="256".*"AES".*"SHA512"/);
  expect(info).toContain("<dataIntegrity ");
  const sizes = ["Version", "DataSpaceMap", "StrongEncryptionDataSpace", "\x06Primary"].map(
    (name) => cfb.find(file, name).size,
  );
  expect(sizes).toEqual([76, 112, 64, 200]);
  const again = Buffer.from(await encryptWorkbook(plain, PASSWORD, nodePlatform)).toString("latin1");
  for (const [salt] of info.matchAll(/saltValue="[^"]+"/g)) expect(again).not.toContain(salt);
});

test.each([
  ["Excel 2007", () => standard(plain, PASSWORD)],
  ["Excel 2010", () => agile(plain, PASSWORD)],
  ["SHA-256", () => agile(plain, PASSWORD, { hashName: "SHA256", keyBits: 256 })],
  ["SHA-384", () => agile(plain, PASSWORD, { hashName: "SHA384" })],
  ["CopyCull", () => ours],
])("the encryption of %s opens with its password alone", async (_, make) => {
  const bytes = make();
  expect(await decrypted(bytes, PASSWORD)).toEqual(Buffer.from(plain));
  expect(await failure(bytes)).toMatchObject({ reason: "missing" });
  expect(await failure(bytes, PASSWORD.toUpperCase())).toMatchObject({ reason: "wrong" });
});

// Encrypted by msoffcrypto-tool 6.0.0 with `-e`. It is kept as a file, since Debian's version only decrypts.
test("the encryption of msoffcrypto-tool opens", async () => {
  const bytes = readFileSync("test/engine/encryption/squares.xlsx");
  const squares = Array.from({ length: 500 }, (_, i) => (i + 1) ** 2);
  expect(new ReadBook(await decrypted(bytes, PASSWORD)).sheet().column("B")).toEqual(["Square", ...squares]);
  expect(await failure(bytes, "wrong")).toMatchObject({ reason: "wrong" });
});

test("a workbook knows its password, and one that needs none has none", async () => {
  expect((await open(agile(plain, "a"), "a")).password).toBe("a");
  expect((await open(plain, "a")).password).toBeNull();
  expect((await open(agile(plain, "VelvetSweatshop"))).password).toBeNull();
  expect((await open(agile(plain, "VelvetSweatshop"), "a")).password).toBeNull();
});

test("damage is not taken for a wrong password", async () => {
  const content = Buffer.from(cfb.find(cfb.parse(Buffer.from(ours)), "EncryptedPackage").content);
  const flipped = Buffer.from(ours);
  flipped[ours.indexOf(content.subarray(0, 64)) + 100] ^= 1;
  for (const bytes of [flipped, ours.subarray(0, ours.length - 3000)]) {
    const error = await failure(bytes, PASSWORD);
    expect(error.message).toContain("damaged");
    expect(error).not.toBeInstanceOf(PasswordError);
  }
});

test("what no password opens is named", async () => {
  const EncryptedPackage = Buffer.alloc(64);
  const labelled = compoundFile({
    EncryptedPackage,
    "\x06DataSpaces/DataSpaceInfo/DRMEncryptedDataSpace": Buffer.alloc(8),
  });
  expect((await failure(labelled)).message).toContain("sensitivity label");
  const extensible = compoundFile({
    EncryptedPackage,
    EncryptionInfo: Buffer.from("0400030000000000", "hex"),
  });
  expect((await failure(extensible)).message).toContain("in a way that CopyCull cannot open");
});

test("a file with any byte changed opens rightly, or is refused in words", async () => {
  const file = agile(plain, "a");
  // The compound file's own tables stand at its start, and the keys at its end.
  const place = fc.oneof(
    fc.nat(2500),
    fc.nat(1500).map((back) => file.length - 1 - back),
  );
  await fc.assert(
    fc.asyncProperty(place, fc.oneof(fc.nat(8), fc.nat(255)), async (at, byte) => {
      const bytes = Buffer.from(file).fill(byte, at, at + 1);
      const result = await open(bytes, "a").catch((error) => error);
      if (!(result instanceof CopyCullError)) expect(result.sheets[0].text(1, 1)).toBe("Secret");
    }),
    { seed: 1, numRuns: 150 },
  );
});

test("base64 is Node's", () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 40 }), (bytes) => {
      expect(toBase64(bytes)).toBe(Buffer.from(bytes).toString("base64"));
      expect(fromBase64(toBase64(bytes))).toEqual(bytes);
    }),
    { seed: 1 },
  );
});

test.each([9_000, 8_000_000])(
  "the container of %d bytes marks the sectors past its end as free",
  async (size) => {
    const content = randomBytes(size);
    const file = Buffer.from(await writeContainer({ info: randomBytes(100), content }));
    const sector = (number: number) => file.subarray((number + 1) * 512, (number + 2) * 512);
    const count = file.readUInt32LE(44);
    const more = file.readUInt32LE(72) > 0 ? [sector(file.readUInt32LE(68))] : [];
    const list = Buffer.concat([file.subarray(76, 512), ...more]);
    const table = Buffer.concat(Array.from({ length: count }, (_, i) => sector(list.readUInt32LE(4 * i))));
    expect(new Set(table.subarray(4 * (file.length / 512 - 1)))).toEqual(new Set([0xff]));
    expect(content.equals(readContainer(file).content)).toBe(true);
  },
);
