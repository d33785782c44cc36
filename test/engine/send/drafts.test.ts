import fc from "fast-check";
import { writeMime } from "../../../src/engine/send/mime.ts";
import { prepareMailing } from "../../../src/library/index.ts";
import { buildWorkbook } from "../../support/build.ts";
import { ADDRESSED, MAIL, PEOPLE, readDraft, withPeople } from "../../support/sending.ts";

const HEADERS = ["x-unsent", "to", "subject", "mime-version", "content-type"];
const asFiles = (copies) => copies.map(({ fileName, bytes }) => ({ fileName, bytes: Buffer.from(bytes) }));

test("each recipient has a draft, with their own copy", async () => {
  const { copies, drafts } = await prepareMailing(withPeople(), { ...ADDRESSED, mail: MAIL });
  expect(drafts.map(({ fileName }) => fileName)).toEqual(PEOPLE.slice(1).map((row) => `${row[2]}.eml`));
  for (const [i, [key, name, address]] of PEOPLE.slice(1).entries()) {
    expect(await readDraft(drafts[i].bytes)).toMatchObject({
      headers: HEADERS,
      to: [{ address }],
      subject: `Figures for ${key}`,
      text: expect.stringMatching(`^Dear ${name},\r?\nhere they are.`),
      files: asFiles([copies[i]]),
    });
  }
});

test("one recipient's copies share a draft, unless their Cc differs", async () => {
  const master = withPeople([
    ["Region", "Name", "Email", "Cc"],
    ["North", "Office", "a@example.com"],
    ["South", "Office", "a@example.com", "c@example.com"],
    ["West", "Office", "A@example.com"],
  ]);
  const recipients = { ...ADDRESSED.recipients, cc: "Cc" };
  const { copies, drafts } = await prepareMailing(master, {
    ...ADDRESSED,
    recipients,
    mail: { subject: "{Name}: {key} {{x}}", body: "" },
  });
  expect(drafts.map(({ fileName }) => fileName)).toEqual(["a@example.com.eml", "a@example.com (2).eml"]);
  expect(await Promise.all(drafts.map(({ bytes }) => readDraft(bytes)))).toMatchObject([
    { subject: "Office: North, West {x}", cc: undefined, files: asFiles([copies[0], copies[2]]) },
    { subject: "Office: South {x}", cc: [{ address: "c@example.com" }], files: asFiles([copies[1]]) },
  ]);
});

test("a copy with no address is made, and is in no draft", async () => {
  const { copies, drafts } = await prepareMailing(withPeople(PEOPLE.slice(0, 2)), {
    ...ADDRESSED,
    mail: MAIL,
  });
  expect([copies.length, drafts.flatMap(({ attachments }) => attachments)]).toEqual([
    3,
    [copies[0].fileName],
  ]);
});

test("text from cells stays text", async () => {
  const key = 'Zürich "東京" 🏔 '.repeat(5).trim();
  const note = "One\nBcc: x@example.com\n\n--=_copycull_part\n=?utf-8?B?eA==?= {key}";
  const master = buildWorkbook({
    Data: [
      ["Region", "Email", "Note"],
      [key, "Büro, Süd <a@example.com>", note],
    ],
  });
  const { copies, drafts } = await prepareMailing(master, {
    ...ADDRESSED,
    recipients: { ...ADDRESSED.recipients, sheet: "Data" },
    mail: { subject: "{key} {Note}", body: "{Note}" },
  });
  const mail = await readDraft(drafts[0].bytes);
  expect(mail).toMatchObject({
    headers: HEADERS,
    to: [{ name: "Büro, Süd", address: "a@example.com" }],
    subject: `${key} ${note.replace(/\n+/g, " ")}`,
    files: asFiles(copies),
  });
  expect(mail.text.replaceAll("\r", "").trim()).toBe(note);
});

test("any subject, file name and bytes are read back", async () => {
  const words = fc
    .string({ unit: "grapheme", minLength: 1, maxLength: 60, size: "max" })
    .map((text) => `a${text.replace(/\s/g, " ")}z`);
  await fc.assert(
    fc.asyncProperty(
      words,
      words,
      fc.uint8Array({ minLength: 1, maxLength: 200 }),
      async (subject, name, bytes) => {
        const files = asFiles([{ fileName: `${name}.xlsx`, bytes }]);
        const mail = { to: [{ name: "", address: "a@example.com" }], cc: [], subject, body: "" };
        expect(await readDraft(writeMime(mail, files))).toMatchObject({ subject, files });
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});
