// The recipients' sheet with its addresses and passwords, and the sender's list.
import fc from "fast-check";
import { applyFixes, findRecipients, planJob, readSenderList } from "../../../src/engine/index.ts";
import { requirePasswords } from "../../../src/engine/job/writeCopies.ts";
import { DraftWriter } from "../../../src/engine/send/drafts.ts";
import { writeSenderList } from "../../../src/engine/send/senderList.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { buildWorkbook } from "../../support/build.ts";
import { ADDRESSED, MAIL, PEOPLE, readDraft, withPeople } from "../../support/sending.ts";
import { fuzz, mutatedBytes, mutatedRows } from "./mutations.ts";
import { open, unlessRefused } from "./outcomes.ts";

const RECIPE = { ...ADDRESSED, mail: { ...MAIL, subject: "{Name}" }, passwords: { column: "Password" } };
const HEADERS = ["x-unsent", "to", "cc", "subject", "date", "mime-version", "content-type"];
const ADDRESSES =
  '"Sales, North" <north@example.com>; mailto:b@example.com, Büro <c@bücher.example>\nBcc: d@example.com';

/** Gives how many drafts there are. */
async function expectErrorOrSoundDrafts(people: unknown[][], fix = false) {
  const workbook = await open(withPeople(people));
  findRecipients(workbook, ["North", "South", "West"]);
  const job = await unlessRefused(async () => {
    const planned = await planJob(workbook, fix ? (await applyFixes(workbook, RECIPE)).recipe : RECIPE);
    requirePasswords(planned);
    return planned;
  });
  if (!job) return 0;
  const writer = new DraftWriter(job);
  const drafts = job.copies.flatMap(
    ({ fileName }, i) => writer.attach(i, { fileName, bytes: Uint8Array.of(1) })?.draft ?? [],
  );
  for (const { bytes, to, fileName } of drafts) {
    const draft = await readDraft(bytes);
    expect(HEADERS).toEqual(expect.arrayContaining(draft.headers));
    expect(draft.to!.map(({ address }) => address)).toEqual(to);
    expect(fileName).toMatch(/^[^\\/:*?"<>|\n]+\.eml$/);
  }
  return drafts.length;
}

test("unmutated recipients get their drafts", async () => {
  expect(await expectErrorOrSoundDrafts(PEOPLE)).toBe(3);
});

test("a mutated sheet of recipients", () =>
  fuzz(fc.tuple(mutatedRows(PEOPLE, [ADDRESSES]), fc.boolean()), ([people, fix]) =>
    expectErrorOrSoundDrafts(people, fix),
  ));

test("mutated addresses", () => {
  const texts = fc
    .constantFrom(...ADDRESSES.split(/;|\n/), ADDRESSES.split("\n")[0])
    .chain((text) => mutatedBytes(Buffer.from(text)))
    .map((bytes) => String(bytes).replace(/[^\n -\ufffd]/g, ""));
  return fuzz(texts, (text) =>
    expectErrorOrSoundDrafts(PEOPLE.with(1, ["North", text, text, "pine-Cone-71"])),
  );
});

test("a mutated sender's list", () => {
  const rows = [
    ["Key", "File", "Rows", "To", "Password"],
    ["North", "North.xlsx", 2, "north@example.com", "pine-Cone-71"],
    ["South", "South.xlsx", 1, null, "007"],
  ];
  return fuzz(mutatedRows(rows), async (Copies) => {
    const list = await unlessRefused(async () => readSenderList(await open(buildWorkbook({ Copies }))));
    for (const { file, rows } of list ?? [])
      expect([file === "", Number.isNaN(rows)]).toEqual([false, false]);
  });
});

test("the sender's list gives back any text", () => {
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string({ unit: fc.constantFrom(..." \t\r\n\0<&'=0", "_x0041_") }),
  );
  return fuzz(fc.tuple(text, text), async ([key, password]) => {
    const copy = { key, fileName: "Copy.xlsx", rows: { Data: 2 }, password };
    const [row] = readSenderList(await open(await writeSenderList([copy], nodePlatform)));
    expect(row).toEqual({ key, file: "Copy.xlsx", rows: 2, to: "", password });
  });
});
