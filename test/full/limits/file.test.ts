// The limits of a workbook's file.
import { unzipSync } from "fflate";
import { buildWorkbook, RELATIONSHIPS } from "../../support/build.ts";
import { agile } from "../../support/encrypted.ts";
import { cappedRun, partsOf, textOf } from "./capped.ts";
import { filled, rows, SHEET, times } from "./large.ts";

const { works, refuses } = cappedRun();
const ROWS = [
  ["Team", "Amount"],
  ["North", 1],
  ["South", 2],
];
const SMALL = buildWorkbook({ Data: ROWS });
const MB = 2 ** 20;

const unpackedSize = (workbook: Uint8Array) =>
  Object.values(unzipSync(workbook)).reduce((sum, { length }) => sum + length, 0);

/** Of a length, out of one piece over and over. */
function* repeated(piece: Uint8Array, length: number) {
  for (; length > piece.length; length -= piece.length) yield piece;
  yield piece.subarray(0, length);
}

test("2 GiB unpacked, and no byte more", () => {
  // The sheets are alike, so that the file is made in a moment.
  const names = times(64, (i) => `Sheet${i + 1}`);
  const base = buildWorkbook(Object.fromEntries(names.map((name) => [name, [times(10, (i) => `Day ${i}`)]])));
  const [before, pieces] = rows(2, 75_800, (row) => times(10, (i) => row + i / 7 + 1 / 3));
  const cells = Buffer.from([...pieces].join(""));
  const room = 2 ** 31 - unpackedSize(base) - names.length * cells.length;
  const master = (spaces: number) =>
    filled(base, {
      ...Object.fromEntries(names.map((_, i) => [`xl/worksheets/sheet${i + 1}.xml`, [before, [cells]]])),
      "other.bin": ["", [Buffer.alloc(spaces)]],
    });
  const recipe = { sheets: [{ name: "Sheet64", keep: { rows: "75800" } }], deleteSheets: names.slice(0, -1) };

  expect(refuses(master(room + 1), recipe, { megabytes: 2000 })).toContain("unpacks to more than 2 GiB");
  const { copies } = works(master(room), recipe, { megabytes: 6000 });
  expect(textOf(copies[0], "xl/worksheets/sheet64.xml")).toContain(`<c r="A2"><v>${75_800 + 1 / 3}</v>`);
});

describe("a part that is packed more than 250 to 1", () => {
  const padded = (part: string, length: number) =>
    filled(SMALL, { [part]: ["", repeated(Buffer.alloc(MB, " "), length)] }, 6);

  test("may have 256 MB, and no more", () => {
    for (const part of [SHEET, "other.bin"])
      expect(refuses(padded(part, 256 * MB + 1), "Team")).toContain("packed more tightly");
    expect(works(padded("other.bin", 256 * MB), "Team", { megabytes: 2000 }).copies).toHaveLength(2);
  });

  test("is not unpacked past the size that it declares", () => {
    const bomb = padded(SHEET, 2000 * MB);
    bomb.writeUInt32LE(3 * MB, bomb.lastIndexOf(SHEET) - 22);
    expect(refuses(bomb, "Team")).toContain("does not unpack to the size");
  });
});

test("65,534 parts, and no more", () => {
  const withParts = (count: number) => {
    const picture = Buffer.from("picture");
    const names = times(count - Object.keys(unzipSync(SMALL)).length, (i) => `xl/media/image${i}.png`);
    const links = names.map(
      (name, i) => `<Relationship Id="i${i}" Type="${RELATIONSHIPS}/image" Target="/${name}"/>`,
    );
    return filled(SMALL, {
      ...Object.fromEntries(names.map((name) => [name, ["", [picture]]])),
      "xl/_rels/workbook.xml.rels": ["</Relationships>", [links.join("")]],
    });
  };
  expect(refuses(withParts(65_535), "Team")).toContain("more than 65,534 parts");
  const { copies } = works(withParts(65_534), "Team", { megabytes: 2000 });
  expect(partsOf(copies[1]).length).toBe(65_534);
});

test.each([SHEET, "xl/sharedStrings.xml", "xl/workbook.xml"])("a DTD in %s is not expanded", (part) => {
  const entities = times(10, (i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`).join("");
  const dtd = `<!--${" ".repeat(2000)}--><!DOCTYPE a [<!ENTITY e0 "ha">${entities}]>`;
  const edit = (xml: string, name: string) => (name === part ? dtd + xml.replace("</", "&e10;</") : xml);

  expect(refuses(buildWorkbook({ Data: ROWS }, { edit }), "Team")).toContain("has a DTD");
});

test.each([SHEET, "xl/workbook.xml"])("elements 256 deep in %s, and no deeper", (part) => {
  const nested = (depth: number) => {
    const inner = `${"<a>".repeat(depth - 3)}${"</a>".repeat(depth - 3)}`;
    const extension = `<extLst><ext uri="a">${inner}</ext></extLst>`;
    return filled(SMALL, { [part]: ["</work" + (part === SHEET ? "sheet>" : "book>"), [extension]] });
  };
  for (const depth of [257, 100_000]) expect(refuses(nested(depth), "Team")).toContain("256 deep");
  expect(works(nested(256), "Team").copies).toHaveLength(2);
});

test("3,000,000 elements in a part besides its rows, and no more", () => {
  const part = "xl/styles.xml";
  const own = Buffer.from(unzipSync(SMALL)[part]).toString().match(/<\w/g)!.length;
  const withElements = (count: number) =>
    filled(SMALL, { [part]: ["</dxfs>", repeated(Buffer.from("<dxf/>".repeat(MB)), (count - own) * 6)] });
  for (const count of [3_000_001, 40_000_000])
    expect(refuses(withElements(count), "Team", { megabytes: 2000 })).toContain(
      "more than 3,000,000 elements",
    );
  expect(works(withElements(3_000_000), "Team", { megabytes: 6000 }).copies).toHaveLength(2);
});

test("a password of 10,000,000 rounds is tried, and one of more is not", () => {
  // Only the file's word for its rounds changes, so no password opens it.
  const withRounds = (count: number) => {
    const file = agile(SMALL, "secret");
    const at = file.indexOf('spinCount="10"');
    const end = file.indexOf("\n      ", at) + "\n      ".length;
    const line = file.toString("latin1", at, end).trimEnd().replace('"10"', `"${count}"`);
    file.write(`${line} `, at, "latin1");
    return file;
  };

  expect(refuses(withRounds(10_000_001), "Team")).toContain("encrypted in a way that CopyCull cannot open");
  expect(refuses(withRounds(10_000_000), "Team")).toContain("needs its password");
});
