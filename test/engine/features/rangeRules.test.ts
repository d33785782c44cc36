import { buildWorkbook, escape, type SheetSpec } from "../../support/build.ts";
import { OFFICE } from "../../support/parts/markup.ts";
import { list, REGIONS } from "../../support/parts/sample.ts";
import { all, type ReadSheet } from "../../support/read.ts";
import { codes, drop } from "../../support/run.ts";

const format = (sqref: string, formula: string, more = "") =>
  `<conditionalFormatting sqref="${sqref}"><cfRule type="expression" dxfId="0" priority="1"><formula>${escape(formula)}</formula></cfRule>${more}</conditionalFormatting>`;
const dropdowns = (source: string, ...cells: string[]) =>
  `<dataValidations count="${cells.length}">${cells.map((cell) => `<dataValidation type="list" sqref="${cell}"><formula1>${source}</formula1></dataValidation>`).join("")}</dataValidations>`;
const extended = (source: string, sqref: string) =>
  `<ext uri="{CCE6A557-97BC-4b89-ADB6-D9C93CAAB3DF}" xmlns:x14="${OFFICE}/spreadsheetml/2009/9/main" xmlns:xm="${OFFICE}/excel/2006/main"><x14:dataValidations count="1">` +
  `<x14:dataValidation type="list"><x14:formula1><xm:f>${source}</xm:f></x14:formula1><xm:sqref>${sqref}</xm:sqref></x14:dataValidation></x14:dataValidations></ext>`;
const scale = (low: string) =>
  `<cfRule type="colorScale" priority="2"><colorScale><cfvo type="num" val="${low}"/><cfvo type="max"/><color rgb="FFFFFFFF"/><color rgb="FF00FF00"/></colorScale></cfRule>`;

const book = (data: Partial<SheetSpec>, other: Partial<SheetSpec> = {}) =>
  buildWorkbook({ Data: { rows: REGIONS, ...data }, Other: { rows: REGIONS, ...other } });
const formats = (sheet: ReadSheet) =>
  all(sheet.root, "conditionalFormatting").map((rule) =>
    [rule.attributes.sqref, ...list(rule, "formula")].join(" | "),
  );

test.each([
  ["B5:G5", "B$4=0", "2", ["B4:G4 | B$3=0"]],
  ["A2:B5", "$B2>$B$5", "2", ["A2:B4 | $B2>$B$4"]],
  ["A3:A5", "A3<>A2", "2,4", ["A2:A3 | A2<>A1"]],
  ["A2:A5", "COUNTIF(A$2:A2,A2)>1", "2,4", ["A2:A3 | COUNTIF(A$2:A2,A2)>1"]],
  ["A2 C4:C5", "A2>0", "2", ["C3:C4 | C3>0"]],
  ["A1:A1048576", "B1>0", "1,3", ["A1:A1048576 | B1>0"]],
  ["B2:B5", "B2>Other!B2", "3", ["B2 | B2>Other!B2", "B3:B4 | B3>Other!B4"]],
  ["A2", "A2>0", "2", []],
])("a format on %s with %s, without rows %s, is %j", async (sqref, formula, rows, expected) => {
  expect(formats((await drop(book({ after: format(sqref, formula) }), rows)).sheet())).toEqual(expected);
});

test("a row whose partner on another sheet is removed is not compared with a stranger", async () => {
  const copy = await drop(book({}, { after: format("B2:B5", "B2>Data!B2") }), "3");
  expect(formats(copy.sheet("Other"))).toEqual([
    "B2 | B2>Data!B2",
    "B3 | B3>Data!#REF!",
    "B4:B5 | B4>Data!B3",
  ]);
});

test("a color scale stays whole when a format on the same cells is split", async () => {
  const sheet = (await drop(book({ after: format("B2:B5", "B2>Other!B2", scale("$B$5")) }), "3")).sheet();
  expect(formats(sheet)).toEqual(["B2:B4", "B2 | B2>Other!B2", "B3:B4 | B3>Other!B4"]);
  expect(sheet.list("cfvo", "val")).toEqual(["$B$4", undefined]);
});

test("dropdowns below removed rows move up, with their list", async () => {
  const sheet = (await drop(book({ after: dropdowns("$A$2:$A$5", "A2", "A10", "A11") }), "2-3")).sheet();
  expect(sheet.list("dataValidation", "sqref")).toEqual(["A8", "A9"]);
  expect(sheet.list("formula1")).toEqual(["$A$2:$A$3", "$A$2:$A$3"]);
});

test("the last dropdown takes its list along, in an extension too", async () => {
  const master = book({ after: dropdowns("$A$2:$A$5", "A2"), extensions: extended("Other!$A$2:$A$5", "B2") });
  const sheet = (await drop(master, "2")).sheet();
  expect([sheet.list("dataValidations"), sheet.list("extLst")]).toEqual([[], []]);
});

test("a dropdown on another sheet follows its list's rows and name", async () => {
  const copy = await drop(
    book({}, { extensions: extended("Data!$A$2:$A$5", "C3") }),
    "3",
    {},
    { rename: "Team 7" },
  );
  expect([copy.sheet("Other").list("f"), copy.sheet("Other").list("sqref")]).toEqual([
    ["'Team 7'!$A$2:$A$4"],
    ["C3"],
  ]);
});

test("a dropdown whose list is deleted is reported", async () => {
  const copy = await drop(book({ extensions: extended("Other!$A$2:$A$5", "C2:C5") }), "3", {
    deleteSheets: ["Other"],
  });
  expect(copy.sheet().list("f")).toEqual(["#REF!"]);
  expect([codes(copy), copy.notes.map(({ code }) => code)]).toEqual([[], ["lost-reference"]]);
});
