// The compound file of an encrypted workbook, and the stream that says how it is encrypted.
import cfb from "cfb";
import fc from "fast-check";
import { buildWorkbook } from "../../support/build.ts";
import { agile, compoundFile, standard } from "../../support/encrypted.ts";
import { edited, fuzz, mutatedBytes, mutatedFields, xmlEdits } from "./mutations.ts";
import { open, unlessRefused } from "./outcomes.ts";

const PASSWORD = "secret";
const SMALL = buildWorkbook({ Data: [["Kept"]] });
/** Too large for the compound file's mini sectors. */
const LARGE = buildWorkbook({ Data: [["Kept"], ...Array.from({ length: 400 }, (_, i) => [i * 7919])] });

async function expectErrorOrWorkbook(file: Uint8Array) {
  const workbook = await unlessRefused(() => open(file, PASSWORD));
  if (workbook) expect(workbook.sheet("Data").value(1, 1)).toBe("Kept");
  return workbook;
}

function streamsOf(file: Buffer) {
  const stream = (name: string) => Buffer.from(cfb.find(cfb.read(file), name)!.content as Uint8Array);
  return { EncryptionInfo: stream("EncryptionInfo"), EncryptedPackage: stream("EncryptedPackage") };
}

describe.each([
  ["a small workbook", agile(SMALL, PASSWORD)],
  ["a larger one", agile(LARGE, PASSWORD, { hashName: "SHA512", keyBits: 256 })],
])("%s", (_, file) => {
  const streams = streamsOf(file);

  test("opens unmutated", async () =>
    expect(await expectErrorOrWorkbook(compoundFile(streams))).toBeDefined());

  test("in a mutated compound file", () =>
    fuzz(fc.oneof(mutatedFields(file), mutatedBytes(file)), expectErrorOrWorkbook));

  test("with mutated keys", () => {
    const [version, xml] = [
      streams.EncryptionInfo.subarray(0, 8),
      streams.EncryptionInfo.toString("utf8", 8),
    ];
    // A million rounds are sound, and only slow.
    const texts = xmlEdits({ xml }).map((edits) =>
      edited(xml, edits).replace(/spinCount="1048\d+"/g, 'spinCount="9"'),
    );
    const infos = fc.oneof(
      texts.map((text) => Buffer.concat([version, Buffer.from(text)])),
      mutatedBytes(streams.EncryptionInfo),
    );
    return fuzz(infos, (EncryptionInfo) =>
      expectErrorOrWorkbook(compoundFile({ ...streams, EncryptionInfo })),
    );
  });
});

// Its 50,000 rounds are fixed, so the runs are few.
test("mutated keys of standard encryption", () => {
  const streams = streamsOf(standard(SMALL, PASSWORD));
  const infos = fc.oneof(mutatedFields(streams.EncryptionInfo), mutatedBytes(streams.EncryptionInfo));
  return fuzz(
    infos,
    (EncryptionInfo) => expectErrorOrWorkbook(compoundFile({ ...streams, EncryptionInfo })),
    15,
  );
});
