import { strToU8, zipSync } from "fflate";
import { CopyCullError, readWorkbook } from "../../../src/engine/index.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { buildWorkbook } from "../../support/build.ts";

const ROWS = [
  ["K", 1],
  ["a", 2],
];
const good = buildWorkbook({ Data: ROWS });
const zipOf = (...names) => zipSync(Object.fromEntries(names.map((name) => [name, strToU8("<a/>")])));
const withPart = (part, change) =>
  buildWorkbook({ Data: ROWS }, { edit: (xml, name) => (name.includes(part) ? change(xml) : xml) });
const withSheet = (from, to) => withPart("sheet1.xml", (xml) => xml.replace(from, to));

function compoundFile(stream: string) {
  const bytes = Buffer.alloc(2048);
  bytes.write("d0cf11e0a1b11ae1", "hex");
  bytes.write(stream, 1152, "utf16le");
  return bytes;
}

/** The good file with one field of its first directory entry set. */
function withEntryField(offset: number, value: number) {
  const bytes = Buffer.from(good);
  bytes.writeUInt32LE(value, bytes.indexOf("PK\x01\x02") + offset);
  return bytes;
}

test.each([
  ["nothing", new Uint8Array(), "is empty"],
  ["an .xls", compoundFile("Workbook"), "Excel 97-2003 format (.xls). Open it in Excel and save it as"],
  ["an encrypted workbook", compoundFile("EncryptedPackage"), "is encrypted"],
  ["an encrypted zip", withEntryField(8, 0x80001), "is encrypted"],
  ["an .xlsb", zipOf("[Content_Types].xml", "xl/workbook.bin"), "(.xlsb)"],
  ["an .ods", zipOf("mimetype", "content.xml"), "(.ods)"],
  ["a .csv", strToU8("a,b\n1,2\n"), "such as a .csv"],
  ["a .csv in UTF-16", Buffer.from("\ufeffa\tb", "utf16le"), "such as a .csv"],
  ["a web page", strToU8("<html><table>"), "web page"],
  ["a Word document", zipOf("[Content_Types].xml", "word/document.xml"), "Word document"],
  ["some other zip", zipOf("photo.jpg"), "zip archive with no workbook"],
  ["half a workbook", good.subarray(0, good.length / 2), "is truncated"],
  ["a part declared over 2 GiB", withEntryField(24, 2 ** 31 + 1), "more than 2 GiB"],
  ["a zip bomb that declares a little under 2 GiB", withEntryField(24, 2 ** 30), "limit of 2 GiB"],
  ["a part larger than it declares", withEntryField(24, 10), "does not unpack to the size"],
  ["a wrong checksum", withEntryField(16, 1), "checksum"],
  ["a DTD in a sheet", withSheet("<worksheet", '<!DOCTYPE a [<!ENTITY e "x">]><worksheet'), "has a DTD"],
  [
    "a DTD behind a long comment",
    withPart("workbook.xml.rels", (xml) => `<!--${" ".repeat(5000)}--><!DOCTYPE a>${xml}`),
    "has a DTD",
  ],
  [
    "a DTD in the strings",
    withPart("sharedStrings", (xml) => `<!--${" ".repeat(5000)}--><!DOCTYPE a>${xml}`),
    "has a DTD",
  ],
  ["an unclosed cell", withSheet("</c>", ""), "sheet1.xml is not well-formed"],
  ["a bare ampersand", withPart("sharedStrings", (xml) => xml.replace(">a<", ">a & b<")), "not well-formed"],
  [
    "rows out of order",
    withSheet('<row r="2"', '<row r="1"'),
    'on sheet "Data", row 1 has a cell with the address "A2"',
  ],
  ["cells out of order", withSheet('r="B2"', 'r="A2"'), "row 2 has cells out of order"],
  ["a cell past the last column", withSheet('r="B2"', 'r="XFE2"'), "row 2 has a cell past column XFD"],
  [
    "elements nested without end",
    withPart("styles", () => "<a>".repeat(300) + "</a>".repeat(300)),
    "styles.xml has elements nested more than 256 deep",
  ],
  ["a cell with two values", withSheet("<v>0</v>", "<v>0</v><v>1</v>"), "row 1 has a cell with two values"],
  ["a string that is not there", withSheet("<v>0</v>", "<v>99</v>"), "shared string that is not there"],
  ["an undefined shared formula", withSheet("<v>2</v>", '<f t="shared" si="4"/>'), "shared formula in B2"],
  [
    "a missing sheet part",
    withPart("workbook.xml.rels", (xml) => xml.replace("sheet1.xml", "sheet9.xml")),
    "sheet9.xml is missing",
  ],
])("%s is named for what it is", async (_, bytes, message) => {
  const reading = readWorkbook(bytes, nodePlatform);
  await expect(reading).rejects.toThrow(message);
  await expect(reading).rejects.toBeInstanceOf(CopyCullError);
});
