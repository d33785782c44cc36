// Whatever is wrong with one returned file, it is named with a reason and the next one is collected.
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { reviewReturned } from "../../../src/engine/index.ts";
import { buildWorkbook } from "../../support/build.ts";
import { everything, ordersOf } from "../../support/everything.ts";
import { eml, msg } from "../../support/mails.ts";
import { grid } from "../../support/suggest.ts";
import { fuzz, mutatedBytes, mutatedFields, withParts } from "./mutations.ts";
import { expectErrorOrSoundCopies, open } from "./outcomes.ts";

const toRead = (files: Record<string, Uint8Array>) =>
  Object.entries(files).map(([name, bytes]) => ({ name, read: () => bytes }));

/** Gives the reports on what came of `odd`. */
async function expectNoHarm(master: Uint8Array, odd: Uint8Array, good: Uint8Array, options: object) {
  const { files } = await reviewReturned(await open(master), toRead({ odd, good }), options);
  expect(files.at(-1)).toMatchObject({ name: "good", error: null });
  expect(files.length).toBeGreaterThan(1);
  for (const { error } of files.filter(({ error }) => error)) {
    expect(error).toMatch(/^\S.*[.?]$/s);
    // That is all that is said of an exception in reading a file.
    expect(error).not.toContain("The file cannot be read");
  }
  return files.slice(0, -1);
}

const LIST = buildWorkbook({ Data: grid("Id|Answer", "1|yes", "2|no") });
const ZIP = zipSync({ "b.xlsx": LIST }, { level: 0, mtime: new Date(2020, 0, 1) });
const REPLY = { files: { "a.xlsx": LIST, Forwarded: { files: { "b.zip": ZIP } } }, logo: true };
const [EML, MSG] = [eml(REPLY), msg(REPLY)];
const collectList = (odd: Uint8Array) => expectNoHarm(LIST, odd, LIST, { id: "Id" });

test("unmutated mails give both of their workbooks", async () => {
  for (const mail of [EML, MSG])
    expect(await collectList(mail)).toMatchObject([{ matchedRows: 2 }, { matchedRows: 2 }]);
});

test("a mutated .eml", () => {
  const headers = [...EML.toString("latin1").matchAll(/^(--|[\w-]+:| ).*/gm)];
  const places = headers.flatMap(({ 0: line, index }) => [...line].map((_, i) => index + i));
  return fuzz(fc.oneof(mutatedBytes(EML), mutatedBytes(EML, fc.constantFrom(...places))), collectList);
});

test("a mutated .msg", () => fuzz(fc.oneof(mutatedBytes(MSG), mutatedFields(MSG)), collectList, 150));

test("a mutated ZIP inside a ZIP", () =>
  fuzz(fc.oneof(mutatedBytes(ZIP), mutatedFields(ZIP)), (inner) =>
    collectList(zipSync({ "in.zip": new Uint8Array(inner) }, { level: 0 })),
  ));

test("each part of a copy with every feature, cut in half or left out", async () => {
  const master = everything(ordersOf(["a", "b", "a"]));
  const [a, b] = await expectErrorOrSoundCopies(master, { sheets: [{ name: "Data", splitBy: "Team" }] });
  const sent = toRead({ a: a.bytes, b: b.bytes });
  const parts = unzipSync(a.bytes);
  const refused = [];
  for (const [name, bytes] of Object.entries(parts)) {
    const halved = withParts(a.bytes, { [name]: bytes.subarray(0, bytes.length >> 1) });
    const [{ error }] = await expectNoHarm(master, halved, b.bytes, { sent });
    if (error) refused.push(name);
    const others = Object.entries(parts).filter(([other]) => other !== name);
    await expectNoHarm(master, zipSync(Object.fromEntries(others), { level: 0 }), b.bytes, { sent });
  }
  expect(refused).toContainEqual(expect.stringMatching(/comments\d*\.xml$/));
});
