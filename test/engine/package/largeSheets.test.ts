// A sheet of over 2 MB is indexed as it is unpacked. Whatever does not fit that way is read whole, with the same result.
import { unzipSync, zipSync } from "fflate";
import { planJob, readWorkbook, writeCopies } from "../../../src/engine/index.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { buildWorkbook } from "../../support/build.ts";
import { ReadBook } from "../../support/read.ts";

const SHEET = "xl/worksheets/sheet1.xml";
const LAST = 15_000;
const FOOTER = `${"é€😀".repeat(150_000)}.`;
const PARTS = unzipSync(buildWorkbook({ Data: [["Id", "Twice", "Text"]] }));

function rowXml(row) {
  const group = Math.floor((row - 2) / 64);
  const formula =
    (row - 2) % 64 === 0
      ? `<f t="shared" ref="B${row}:B${row + 63}" si="${group}">A${row}*2</f>`
      : `<f t="shared" si="${group}"/>`;
  return (
    `<row r="${row}" spans="1:4"${row % 1000 === 0 ? ' ht="30" customHeight="1"' : ""}><c r="A${row}" s="0" t="n"><v>${row}</v></c>` +
    `<c r="B${row}">${formula}<v>${row * 2}</v></c><c r="C${row}" t="inlineStr"><is><t>é${row}</t></is></c><c r="D${row}" s="0"/></row>`
  );
}

const XML = Buffer.from(PARTS[SHEET]!)
  .toString()
  .replace(
    "</sheetData>",
    `${Array.from({ length: LAST - 1 }, (_, i) => rowXml(i + 2)).join("")}</sheetData>`,
  );
const withSheet = (content, level: 0 | 1 = 1) =>
  zipSync({ ...PARTS, [SHEET]: Buffer.from(content) }, { level });
const before = (row, xml) => XML.replace(`<row r="${row}"`, `${xml}<row r="${row}"`);

async function keepSome(master) {
  let readings = 0;
  const inflate = (packed) => ((readings += Number(packed.name === SHEET)), nodePlatform.inflate(packed));
  const workbook = await readWorkbook(master, { ...nodePlatform, inflate });
  const job = await planJob(workbook, {
    version: 1,
    sheets: [{ name: "Data", keep: { rows: `7000, 9001, ${LAST}` } }],
  });
  const { value } = await writeCopies(job).next();
  return { copy: new ReadBook(value.bytes), readings };
}

test.each([
  ["nothing odd", 1, () => withSheet(XML)],
  ["no compression", 0, () => withSheet(XML, 0)],
  [
    "a long text under its rows",
    1,
    () =>
      withSheet(
        XML.replace(
          "</worksheet>",
          `<headerFooter><oddFooter>${FOOTER}</oddFooter></headerFooter></worksheet>`,
        ),
      ),
  ],
  [
    "a comment longer than the window",
    2,
    () => withSheet(before(8000, `<!--${"</row>".repeat(300_000)}-->`)),
  ],
  [
    "a head longer than the window",
    2,
    () => withSheet(XML.replace("<sheetData", `${" ".repeat(1_500_000)}<sheetData`)),
  ],
  ["UTF-16", 2, () => withSheet(Buffer.from(`\ufeff${XML}`, "utf16le"))],
  [
    "Latin-1",
    2,
    () =>
      withSheet(
        Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${XML.replace(/^<\?xml.*?>/, "")}`, "latin1"),
      ),
  ],
])("a large sheet with %s is unpacked %d times", async (name, times, master) => {
  const { copy, readings } = await keepSome(master());
  expect(readings).toBe(times);
  expect(
    copy
      .sheet()
      .rows.slice(1)
      .map((row) => row.slice(0, 3)),
  ).toEqual([7000, 9001, LAST].map((row) => [row, row * 2, `é${row}`]));
  expect(copy.text(SHEET)).toContain(
    '<row r="2" spans="1:4" ht="30" customHeight="1"><c r="A2" s="0" t="n"><v>7000</v></c><c r="B2"><f>A2*2</f><v>14000</v></c>',
  );
  expect(copy.text(SHEET)).toContain('<c r="D2" s="0"/></row><row r="3" spans="1:4"><c r="A3"');
  expect(copy.text(SHEET).includes(FOOTER)).toBe(name.includes("long text"));
});

test("a fault far down is placed by its byte in the part", async () => {
  const xml = before(12_000, "</c>");
  const at = Buffer.from(xml).indexOf('</c><row r="12000"') + "</c".length;
  await expect(keepSome(withSheet(xml))).rejects.toThrow(`not well-formed XML at byte ${at}`);
});

test("a sheet that is cut short is refused", async () => {
  const xml = XML.slice(0, XML.indexOf('<row r="14990"'));
  await expect(keepSome(withSheet(xml))).rejects.toThrow("not well-formed XML");
});

test("a changed digit is found by the checksum", async () => {
  const master = Buffer.from(withSheet(XML, 0));
  master.write("8", master.indexOf("<v>9001</v>") + "<v>".length);
  await expect(keepSome(master)).rejects.toThrow("does not unpack to the size and checksum");
});
