import { strToU8, unzipSync, zipSync } from "fflate";
import { buildWorkbook, f, MAIN, RELATIONSHIPS, SPREADSHEETML } from "../../support/build.ts";
import { ReadBook } from "../../support/read.ts";
import { drop, run } from "../../support/run.ts";
import { runRecipe } from "../../../src/library/index.ts";

const ROWS = [
  ["Team", "Amount", "Twice"],
  ["gone & <away>", 1, f("B2*2", 2)],
  ["Zoë", 2.5, f("B3*2", 5)],
];
const RULE = { column: "$D", formula: "=B{row}", numberFormat: "0.000" };
const isSheet = (name) => name.includes("worksheets/sheet");
const repack = (bytes, change, options = {}) =>
  zipSync(
    Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, data]) => change(name, data))),
    options,
  );
const edited = (edit) => buildWorkbook({ Data: ROWS }, { edit });

test.each([
  [
    "prefixed XML",
    edited((xml) =>
      xml.includes(`xmlns="${MAIN}"`) ? xml.replace(/<(\/?)/g, "<$1x:").replace("xmlns=", "xmlns:x=") : xml,
    ),
  ],
  [
    "rows and cells without numbers",
    edited((xml, name) => (isSheet(name) ? xml.replace(/ r="\w+"/g, "") : xml)),
  ],
  ["rows numbered only by their cells", edited((xml) => xml.replace(/<row r="\d+"/g, "<row"))],
  [
    "attributes in another order, in single quotes",
    edited((xml) => xml.replace(/<c r="(\w+)"( t="s")?/g, "<c$2 r = '$1' ")),
  ],
  [
    "indented XML with comments",
    edited((xml, name) => (isSheet(name) ? xml.replace(/(<row|<c |<\/row)/g, "\r\n  <!-- <c> -->$1") : xml)),
  ],
  [
    "inline strings",
    buildWorkbook({
      Data: ROWS.map((row) => row.map((v) => (typeof v === "string" ? { v, inline: true } : v))),
    }),
  ],
  [
    "rich text and CDATA",
    edited((xml) =>
      xml.replace(/<t [^>]*>Team<\/t>/, "<r><t>Te</t></r><r><rPr><b/></rPr><t><![CDATA[am]]></t></r>"),
    ),
  ],
  [
    "Strict namespaces",
    edited((xml) =>
      xml
        .replaceAll(MAIN, "http://purl.oclc.org/ooxml/spreadsheetml/main")
        .replaceAll(RELATIONSHIPS, "http://purl.oclc.org/ooxml/officeDocument/relationships"),
    ),
  ],
  ["a byte-order mark", edited((xml, name) => (isSheet(name) ? `\ufeff${xml}` : xml))],
  [
    "a sheet in UTF-16",
    repack(edited(undefined), (name, data) => [
      name,
      isSheet(name) ? Buffer.from(`\ufeff${Buffer.from(data)}`, "utf16le") : data,
    ]),
  ],
  ["parts that are not compressed", repack(edited(undefined), (name, data) => [name, data], { level: 0 })],
  [
    "backslashes in part names",
    repack(edited(undefined), (name, data) => [name.replaceAll("/", "\\"), data]),
  ],
  [
    "no styles",
    repack(
      edited((xml) => xml.replace(/<(Relationship|Override) [^>]*styles[^>]*>/, "")),
      (name, data) => [name.replace("xl/styles.xml", "xl/"), data],
    ),
  ],
])("a file with %s gives the same copy", async (_, master) => {
  const [copy] = await run(master, {
    sheets: [{ name: "Data", keep: { column: "Team", op: "=", value: "zoë" }, formulas: [RULE] }],
  });
  const sheet = copy.sheet();
  expect(sheet.rows).toEqual([ROWS[0], ["Zoë", 2.5, 5, 2.5]]);
  expect([sheet.formulas, sheet.cells.get("D2")!.format]).toEqual([{ C2: "B2*2", D2: "B2" }, "0.000"]);
  expect(copy.partsHolding("away")).toEqual([]);
});

test("a part is found whatever its case and percent-encoding", async () => {
  const master = repack(
    edited((xml) => xml.replace("worksheets/sheet1", "Odd%20Name")),
    (name, data) => [name.replace("worksheets/sheet1", "odd name"), data],
  );
  const { value } = await runRecipe(master, {
    version: 1,
    sheets: [{ name: "Data", keep: { rows: "3" } }],
  }).next();
  expect(new ReadBook(value.bytes).text("xl/odd name.xml")).toContain("<f>B2*2</f><v>5</v>");
});

test("dates stored as ISO text compare as dates", async () => {
  const master = buildWorkbook(
    { Data: [["Day"], [1], [2]] },
    { edit: (xml) => xml.replace(/(r="A[23]")><v>(\d)</g, '$1 t="d"><v>2024-03-0$2T08:00:00<') },
  );
  const [copy] = await run(master, {
    sheets: [{ name: "Data", keep: { column: "Day", op: "=", value: "2024-03-02" } }],
  });
  expect(copy.sheet().rows).toEqual([["Day"], ["2024-03-02T08:00:00"]]);
});

test("prefixes and mc:Ignorable stay as written", async () => {
  const declared =
    ' xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" mc:Ignorable="odd" xmlns:odd="urn:odd">';
  const copy = await drop(
    edited((xml, name) =>
      isSheet(name) ? xml.replace(">", declared).replace('<row r="3"', '<row r="3" odd:mark="1"') : xml,
    ),
    "2",
  );
  expect(copy.text("xl/worksheets/sheet1.xml")).toContain(`${declared}<sheetData>`);
  expect(copy.sheet().list("row", "odd:mark")).toEqual([undefined, "1"]);
});

test("macros and unknown parts stay byte for byte, and the extension follows the content type", async () => {
  const parts = [
    { id: "vba", type: "vbaProject", name: "xl/vbaProject.bin", content: Uint8Array.from([0, 255, 7]) },
    { id: "new", type: "novelty", name: "xl/novelty.xml", content: strToU8("<a   b='1'/>") },
  ];
  const edit = (xml) =>
    xml.replace(`${SPREADSHEETML}.sheet.main`, "application/vnd.ms-excel.sheet.macroEnabled.main");
  const copy = await drop(buildWorkbook({ Data: ROWS }, { parts, edit }), "2");
  expect([copy.fileName, ...parts.map(({ name }) => [...copy.files[name]])]).toEqual([
    "Master - culled.xlsm",
    ...parts.map(({ content }) => [...content]),
  ]);
});

test("each copy's string table holds just what it uses, while whole sheets keep their text", async () => {
  const master = buildWorkbook({
    Data: [
      ["K", "V"],
      ["a", "first"],
      ["b", "second"],
      ["c", "note"],
    ],
    Notes: [["note", "K"]],
  });
  const copies = await run(master, { sheets: [{ name: "Data", splitBy: "K" }] });
  expect(copies.map((copy) => copy.strings.toSorted())).toEqual([
    ["K", "V", "a", "first", "note"],
    ["K", "V", "b", "note", "second"],
    ["K", "V", "c", "note"],
  ]);
  expect(copies.map((copy) => copy.sheet("Notes").rows)).toEqual(Array(3).fill([["note", "K"]]));
});

test("100,000 rows less every second one come out ascending", async () => {
  const master = buildWorkbook({ Data: [["Odd"], ...Array.from({ length: 100_000 }, (_, i) => [i % 2])] });
  const { value } = await runRecipe(master, {
    version: 1,
    sheets: [{ name: "Data", keep: { column: "Odd", op: "=", value: 1 } }],
  }).next();
  const numbers = [
    ...new ReadBook(value.bytes).text("xl/worksheets/sheet1.xml").matchAll(/<row r="(\d+)"/g),
  ].map((match) => Number(match[1]));
  expect(numbers).toEqual(Array.from({ length: 50_001 }, (_, i) => i + 1));
});

test("the sheet's very last row is read and moved", async () => {
  const master = buildWorkbook(
    { Data: [["K"], ["a"], ["b"]] },
    { edit: (xml) => xml.replace(/r="(A?)3"/g, 'r="$11048576"') },
  );
  const copies = await run(master, { sheets: [{ name: "Data", splitBy: "K" }] });
  expect(copies.map((copy) => copy.sheet().column("A"))).toEqual([
    ["K", "a"],
    ["K", "b"],
  ]);
});
