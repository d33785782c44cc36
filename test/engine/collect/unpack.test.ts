// Returns as they come: in ZIP files, in saved mails, and among other files.
import { zipSync } from "fflate";
import { encryptWorkbook, openReturned } from "../../../src/engine/index.ts";
import { prepareMailing } from "../../../src/library/index.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { buildWorkbook } from "../../support/build.ts";
import { eml, msg } from "../../support/mails.ts";
import { ADDRESSED, MAIL, withPeople } from "../../support/sending.ts";

const answer = (text: string) => buildWorkbook({ Data: [[text]] });
const [A, B] = [answer("a"), answer("b")];
const PDF = Buffer.from("%PDF-1.7");
const zip = (files: Record<string, Uint8Array>) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, new Uint8Array(bytes)])));

async function openAll(files: Record<string, Uint8Array>, passwords = []) {
  const given = Object.entries(files).map(([name, bytes]) => ({ name, read: () => bytes }));
  const opened = [];
  for await (const file of openReturned(given, nodePlatform, passwords)) opened.push(file);
  return opened;
}

/** By each file's name, its first cell or why it was skipped. */
async function outcomes(files: Record<string, Uint8Array>, passwords = []) {
  const opened = await openAll(files, passwords);
  return Object.fromEntries(
    opened.map((file) => [file.name, file.error ?? file.workbook.sheets[0].text(1, 1)]),
  );
}
const saying = (words: string) => expect.stringContaining(words);

describe.each([
  ["eml", eml],
  ["msg", msg],
])("a reply saved as .%s", (_, save) => {
  test("gives its workbooks and names its other attachments, but not a logo or a signature", async () => {
    const files = { "Zürich.xlsx": A, "b.zip": zip({ "b.xlsx": B }), "why.pdf": PDF, "smime.p7s": PDF };
    expect(await outcomes({ re: save({ files, logo: true }) })).toEqual({
      "re/Zürich.xlsx": "a",
      "re/b.zip/b.xlsx": "b",
      "re/why.pdf": saying("a PDF document"),
    });
  });

  test("without an attachment is named", async () => {
    expect(await outcomes({ re: save({ files: {}, logo: true }) })).toEqual({ re: saying("no attachment") });
  });

  test("dates each file by the mail that it was attached to, also in a forwarded one", async () => {
    const [earlier, later] = [new Date("2025-03-01T09:30:00Z"), new Date("2025-03-04T16:00:00Z")];
    const files = { "a.zip": zip({ "a.xlsx": A }), Forwarded: { files: { "b.xlsx": B }, date: earlier } };
    expect(await openAll({ fw: save({ files, date: later }) })).toMatchObject([
      { name: "fw/a.zip/a.xlsx", modified: later, workbook: expect.anything() },
      { name: expect.stringMatching(/^fw\/.+\/b.xlsx$/), modified: earlier, workbook: expect.anything() },
    ]);
  });

  test("may hold an encrypted workbook", async () => {
    const files = { "a.xlsx": await encryptWorkbook(A, "open", nodePlatform) };
    expect(await outcomes({ re: save({ files }) }, [{ file: "a.xlsx", password: "open" }])).toEqual({
      "re/a.xlsx": "a",
    });
  });

  test("that is cut short is named, and the others go on", async () => {
    const whole = save({ files: { "a.xlsx": A } });
    const found = await outcomes({ re: whole.subarray(0, whole.length - 1200), "b.xlsx": B });
    expect(Object.values(found)).toEqual([expect.stringMatching(/damaged|truncated/), "b"]);
  });
});

test("an .msg may have names in a code page, links, and the MIME text of a signed mail", async () => {
  const files = { "Zürich.xlsx": A, "cloud.xlsx": null, "smime.p7m": eml({ files: { "b.xlsx": B } }) };
  expect(await outcomes({ re: msg({ files, ansi: true }) })).toEqual({
    "re/Zürich.xlsx": "a",
    "re/cloud.xlsx": saying("it is a link"),
    "re/smime.p7m/b.xlsx": "b",
  });
});

test("the draft that a copy went out in is no answer", async () => {
  const { drafts } = await prepareMailing(withPeople(), { version: 1, ...ADDRESSED, mail: MAIL });
  expect(await outcomes({ draft: drafts[0].bytes })).toEqual({ draft: saying("has not been sent") });
});

test("a ZIP may hold folders, ZIP files and mails, and only what a system left in it goes unmentioned", async () => {
  const all = zip({
    "./north/a.xlsx": A,
    "more.zip": zip({ "re.msg": msg({ files: { "b.xlsx": B } }) }),
    "letter.docx": zip({ "[Content_Types].xml": PDF, "word/embeddings/chart.xlsx": A }),
    "sheet.ods": zip({ mimetype: PDF, "content.xml": PDF, "chart.xlsx": A }),
    "scans.zip": zip({ "1.pdf": PDF }),
    "notes.csv": Buffer.from("Note: call Ada,1"),
    ...{ "__MACOSX/._a.xlsx": PDF, ".DS_Store": PDF, "north/~$a.xlsx": PDF, "Thumbs.db": PDF },
  });
  expect(await outcomes({ all })).toEqual({
    "all/./north/a.xlsx": "a",
    "all/more.zip/re.msg/b.xlsx": "b",
    "all/letter.docx": expect.stringMatching(/Word document|damaged/),
    "all/sheet.ods": saying("OpenDocument"),
    "all/scans.zip": saying("no workbook"),
    "all/notes.csv": saying("plain text"),
  });
});

test("files of one name are all kept", async () => {
  expect(await outcomes({ "re/a.xlsx": A, re: eml({ files: { "a.xlsx": B } }) })).toEqual({
    "re/a.xlsx": "a",
    "re/a.xlsx (2)": "b",
  });
});

describe("limits", () => {
  const nested = (depth: number) => (depth === 0 ? A : zip({ "in.zip": nested(depth - 1) }));

  test("ZIP files lie at most eight deep", async () => {
    expect(Object.values(await outcomes({ eight: nested(8), nine: nested(9) }))).toEqual([
      "a",
      saying("inside 8 other"),
    ]);
  });

  test("2 GiB holds for a ZIP together with those inside it", async () => {
    const large = Buffer.from(zip({ "a.xlsx": A }));
    large.writeUInt32LE(1.5 * 2 ** 30, large.lastIndexOf("PK\x01\x02") + 24);
    expect(await outcomes({ all: zip({ "1.zip": large, "2.zip": large, "b.xlsx": B }) })).toEqual({
      "all/1.zip/a.xlsx": saying("packed more tightly"),
      "all/2.zip": saying("more than 2 GiB"),
      "all/b.xlsx": "b",
    });
  });
});
