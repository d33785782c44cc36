// Encrypted copies, as two programs read them that share no code with CopyCull.
import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { encryptWorkbook, readSenderList, readWorkbook } from "../../../src/engine/index.ts";
import { writeSenderList } from "../../../src/engine/send/senderList.ts";
import { prepareMailing } from "../../../src/library/index.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { scratchFolder } from "../../support/commandLine.ts";
import { ReadBook } from "../../support/read.ts";
import { opened } from "../../support/sending.ts";
import { recalculate, validate } from "../faithful/checkers.ts";

const SAMPLE = readFileSync("assets/sample.xlsx");
const PASSWORD = "Grüße 東京 1";
const folder = scratchFolder();

/** The system's Python is the one with Debian's python3-msoffcrypto-tool and python3-uno. */
function python(script: string, bytes: Uint8Array, password: string): Buffer {
  const args = [`test/full/send/${script}.py`, folder.put("encrypted.xlsx", bytes)];
  const { error, status, stdout, stderr } = spawnSync("/usr/bin/python3", args, {
    input: password,
    maxBuffer: 2 ** 28,
    timeout: 120_000,
  });
  if (error || status !== 0) throw new Error(`${script}.py failed: ${error?.message ?? stderr}`);
  return stdout;
}

test("msoffcrypto-tool opens each copy with its password from the list", async () => {
  const { copies, list } = await prepareMailing(SAMPLE, {
    version: 1,
    sheets: [{ name: "Orders", splitBy: "Region" }],
    passwords: "random",
  });
  const rows = readSenderList(await readWorkbook(list, nodePlatform));
  const regions = copies.map(({ bytes }, i) =>
    new ReadBook(python("decrypt", bytes, rows[i].password)).sheet().column("B").slice(3, -1),
  );
  expect(regions.map((values) => [...new Set(values)])).toEqual([["East"], ["North"], ["South"], ["West"]]);
  expect(() => python("decrypt", copies[0].bytes, rows[1].password)).toThrow(/key verification failed/i);
});

test("msoffcrypto-tool gives back every byte of a large file, and refuses a changed one", async () => {
  const plain = Buffer.concat([randomBytes(7_500_001), SAMPLE]);
  const bytes = await encryptWorkbook(plain, PASSWORD, nodePlatform);
  expect(python("decrypt", bytes, PASSWORD).equals(plain)).toBe(true);
  bytes[bytes.length >> 1] ^= 1;
  expect(() => python("decrypt", bytes, PASSWORD)).toThrow(/integrity/i);
});

test("LibreOffice opens our encryption, and we open its own", async () => {
  const bytes = python("resave", await encryptWorkbook(SAMPLE, PASSWORD, nodePlatform), PASSWORD);
  await expect(opened({ bytes, password: "wrong" })).rejects.toMatchObject({ reason: "wrong" });
  expect((await opened({ bytes, password: PASSWORD })).sheet().column("B")).toEqual(
    new ReadBook(SAMPLE).sheet().column("B"),
  );
}, 150_000);

test("the sender's list is a valid workbook, whose text stays text", async () => {
  const copy = { key: "=1+1", fileName: "a.xlsx", rows: { Data: 3 }, password: "007" };
  const path = folder.put("list.xlsx", await writeSenderList([copy], nodePlatform));
  expect(validate(path)).toEqual([]);
  const [list] = recalculate([path], folder.path());
  expect(["A2", "C2", "E2"].map((address) => list.sheet().value(address))).toEqual(["=1+1", 3, "007"]);
}, 150_000);
