// The fast paths for rows, cells and strings as Excel spells them, and the reading of a large sheet in pieces, must
// all agree with the general reader, on bad input too.
import fc from "fast-check";
import { unzipSync } from "fflate";
import { planJob, readWorkbook } from "../../../src/engine/index.ts";
import { PlainCells } from "../../../src/engine/master/plainCells.ts";
import { RowTags } from "../../../src/engine/master/rowTags.ts";
import { SharedStrings } from "../../../src/engine/master/sharedStrings.ts";
import { PartWindow } from "../../../src/engine/package/partWindow.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { buildWorkbook, date, f } from "../../support/build.ts";
import { ReadBook } from "../../support/read.ts";
import { edited, fuzz, mutatedBytes, withParts, xmlEdits } from "./mutations.ts";
import { copiesOf, unlessRefused } from "./outcomes.ts";

const [SHEET, STRINGS] = ["xl/worksheets/sheet1.xml", "xl/sharedStrings.xml"];
const shared = (row: number) => ({
  f: row === 7 ? "B7+1" : "",
  v: row + 1,
  fAttributes: `t="shared"${row === 7 ? ' ref="D7:D12"' : ""} si="0"`,
});
const MASTER = buildWorkbook(
  {
    Data: {
      rows: Array.from({ length: 12 }, (_, i) => i + 1).map((row) =>
        row < 7
          ? []
          : [
              ["a", "b & c", "é"][row % 3],
              row,
              f(`CONCATENATE(B${row},"-",$B$7)`, `${row}-7`),
              shared(row),
              date("2024-03-01"),
              { format: "0.0" },
            ],
      ),
      rowAttributes: { 7: 'spans="1:6"', 8: 'spans="1:6"', 10: 'hidden="1"', 11: 'hidden="1"' },
    },
  },
  // As Excel spells it.
  {
    edit: (xml) =>
      xml
        .replaceAll(' xml:space="preserve"', "")
        .replaceAll("&quot;", '"')
        .replace(/(?<!\/[vf])><\/[cf]>/g, "/>"),
  },
);
const PARTS = unzipSync(MASTER);
const RECIPE = {
  version: 1,
  sheets: [{ name: "Data", hasHeader: false, keep: { not: { rows: "8" } } }],
} as const;

/** Every cell as it is read, and then as it is copied. Nothing if the workbook is refused. */
function outcomeOf(master: Uint8Array) {
  return unlessRefused(async () => {
    const workbook = await readWorkbook(master, nodePlatform);
    const sheet = workbook.sheet("Data");
    const read = Array.from({ length: 14 * 8 }, (_, i) => {
      const [row, column] = [1 + (i >> 3), 1 + (i % 8)];
      const formula = sheet.formula(row, column)?.textAt(row, column);
      return [sheet.value(row, column), formula, sheet.style(row, column), sheet.isHidden(row)];
    });
    const [{ bytes }] = await copiesOf(await planJob(workbook, RECIPE as never));
    const copy = new ReadBook(bytes);
    const cells = [...copy.sheet().cells].map(([address, { value, formula, format }]) => [
      address,
      value,
      formula,
      format,
    ]);
    return { read, cells, rows: copy.text(SHEET).match(/<row [^>]*>/g) };
  });
}

async function withoutFastPaths<T>(work: () => Promise<T>): Promise<T> {
  jest.spyOn(PlainCells.prototype, "read").mockImplementation((start) => start);
  jest.spyOn(RowTags.prototype, "readLikeAbove").mockReturnValue(undefined);
  jest.spyOn(SharedStrings.prototype, "readPlainItems").mockImplementation((_, start) => start);
  return work().finally(() => jest.restoreAllMocks());
}

const mutated = (part: string) => {
  const text = Buffer.from(PARTS[part]).toString();
  return fc.oneof(
    mutatedBytes(PARTS[part]).map((bytes) => bytes.toString("latin1")),
    xmlEdits({ text }).map((edits) => Buffer.from(edited(text, edits)).toString("latin1")),
  );
};

test("the unmutated sheet takes the fast paths", async () => {
  const verbatim = async () =>
    (await readWorkbook(MASTER, nodePlatform)).sheet("Data").cells.index.verbatim.count;
  expect(await withoutFastPaths(verbatim)).toBe(36);
  expect(await verbatim()).toBe(4);
  expect((await outcomeOf(MASTER))!.cells).toContainEqual(["D11", 13, "B11+1", "General"]);
});

test.each([SHEET, STRINGS])("the fast paths read a mutated %s as the general reader does", (part) =>
  fuzz(mutated(part), async (text) => {
    const master = withParts(MASTER, { [part]: Buffer.from(text, "latin1") });
    expect(await outcomeOf(master)).toEqual(await withoutFastPaths(() => outcomeOf(master)));
  }),
);

test("a large sheet reads in pieces as it does whole, wherever its window ends", async () => {
  // Elements that are no rows push the rows to where the window slides.
  const { safeEnd, bytes } = await PartWindow.onPieces(
    (async function* () {
      for (;;) yield new Uint8Array(2 ** 16);
    })(),
    Infinity,
  );
  const filler = (length: number) => `<other a="${"x".repeat(length)}"/>`;
  const pushed = fc.tuple(fc.constantFrom(safeEnd, bytes.length), fc.nat(PARTS[SHEET].length));
  await fuzz(
    fc.tuple(fc.oneof(mutated(SHEET), fc.constant(Buffer.from(PARTS[SHEET]).toString("latin1"))), pushed),
    async ([text, [edge, back]]) => {
      const large = text
        .replace("<sheetData>", `$&${filler(edge - back - 100_000)}${filler(100_000)}`)
        .replace("</sheetData>", `${filler(100_000).repeat(13)}$&`);
      const outcome = (xml: string) => outcomeOf(withParts(MASTER, { [SHEET]: Buffer.from(xml, "latin1") }));
      expect(await outcome(large)).toEqual(await outcome(text));
    },
    15,
  );
});
