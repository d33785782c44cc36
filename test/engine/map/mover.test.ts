import { Formula } from "../../../src/engine/formula/formula.ts";
import { AddressMap } from "../../../src/engine/map/addressMap.ts";
import { Mover } from "../../../src/engine/map/mover.ts";

const WITHOUT_3_AND_4 = new AddressMap([{ rows: { first: 3, last: 4 }, kept: [] }]);

/** `names` gives sheets new names; null deletes one. */
function mover(names: Record<string, string | null> = {}, map = WITHOUT_3_AND_4) {
  return new Mover(
    ["Jan", "Data", "Mar", "It's"].map((oldName) => ({
      oldName,
      name: oldName in names ? names[oldName] : oldName,
      map: oldName === "Data" ? map : AddressMap.SAME,
    })),
    [
      { name: "Gone", deleted: true, columns: new Map() },
      { name: "Sales", deleted: false, columns: new Map([["price", "Net [EUR]"]]) },
    ],
  );
}

test.each([
  ["A2+A5", "A2+A3"],
  ["$A$5+A$5+$A5", "$A$3+A$3+$A3"],
  ["A3", "#REF!"],
  ["SUM(A3:A4)", "SUM(#REF!)"],
  ["SUM(A2:A6,A3:A6,A1:A4)", "SUM(A2:A4,A3:A4,A1:A2)"],
  ["Data!$A$3:$A$4", "Data!#REF!"],
  ["data!A5+Jan!A5", "data!A3+Jan!A5"],
  ["SUM(A:A,2:6,$5:$5)", "SUM(A:A,2:4,$3:$3)"],
  ["A5:A1048576", "A3:A1048576"],
  ["SUM(Jan:Mar!A5)", "SUM(Jan:Mar!A5)"],
  ['INDIRECT("A5")&"A5"&A5', 'INDIRECT("A5")&"A5"&A3'],
  ["[1]Data!A5+'[2]Data'!A5", "[1]Data!A5+'[2]Data'!A5"],
  ["Data!#REF!+A5", "Data!#REF!+A3"],
  ["LOG10(A5)+Tax5x", "LOG10(A3)+Tax5x"],
  ["A5:INDEX(A:A,9)", "A3:INDEX(A:A,9)"],
  ["_xlfn.ANCHORARRAY(B5)", "_xlfn.ANCHORARRAY(B3)"],
  ["SUM(A5.:.A9)", "SUM(A3.:.A7)"],
  ["A$9:A5", "A$7:A3"],
  ["SUM( A5 ,\n B5 )", "SUM( A3 ,\n B3 )"],
  ["SUM(Other[A5])", "SUM(Other[A5])"],
  ["SUM(Gone[A])+ROWS(Gone)", "SUM(#REF!)+ROWS(#REF!)"],
  ["Sales[[#This Row],[PRICE]]*Sales[Price]", "Sales[[#This Row],[Net '[EUR']]]*Sales[Net '[EUR']]"],
])("without rows 3 and 4, %j becomes %j", (before, after) => {
  expect(mover().moveText(before, "Data").text).toBe(after);
});

test.each([
  [{ Data: "North" }, "Data!A1+Data!Rate+Data!#REF!", "North!A1+North!Rate+North!#REF!"],
  [{ Data: "07 team" }, "Data!A1", "'07 team'!A1"],
  [{ Data: "A1" }, "Data!A1", "'A1'!A1"],
  [{ Data: "R1C1" }, "Data!A1", "'R1C1'!A1"],
  [{ Data: "O'Hare" }, 'Data!A1&"Data!A1"', "'O''Hare'!A1&\"Data!A1\""],
  [{ "It's": "Plain" }, "'It''s'!A1", "Plain!A1"],
  [{ Jan: "Mar", Mar: "Jan" }, "Jan!A1-Mar!A1", "Mar!A1-Jan!A1"],
  [{ Mar: "Q 1" }, "SUM(Jan:Mar!A1)", "SUM('Jan:Q 1'!A1)"],
  [{ Jan: null }, "Jan!A1+SUM(Jan:Mar!A1)", "#REF!+SUM(Data:Mar!A1)"],
  [{ Jan: null, Data: null }, "SUM(Jan:Mar!A1)", "SUM(Mar!A1)"],
])("with sheets changed to %j, %s becomes %s", (names, before, after) => {
  expect(mover(names, AddressMap.SAME).moveText(before, "Mar").text).toBe(after);
});

test("only a new #REF! counts as lost", () => {
  expect(["A3", "A2:A3", "Data!#REF!+A5"].map((text) => mover().moveText(text, "Data").lost)).toEqual([
    true,
    false,
    false,
  ]);
});

test("the relative rows of a defined name stay, since they count from the cell that uses it", () => {
  expect(mover().moveText("Data!A5+SUM(Data!$A$5:$A1048576)", null, true).text).toBe(
    "Data!A5+SUM(Data!$A$3:$A1048576)",
  );
});

test("a formula is stated for any cell of its fill, wrapping at the sheet's edge", () => {
  const formula = Formula.parse("B2+$B2+B$2+SUM(B:B,2:2)+A1", { row: 2, column: 3 });
  expect(formula.textAt(5, 4)).toBe("C5+$B5+C$2+SUM(C:C,5:5)+B4");
  expect(formula.textAt(1, 3)).toBe("B1+$B1+B$2+SUM(B:B,1:1)+A1048576");
});

const BLOCK_AND_COLUMN = new AddressMap(
  [{ rows: { first: 3, last: 4 }, kept: [], columns: { first: 1, last: 3 } }],
  [2],
);
const TWO_MORE_ROWS = new AddressMap([
  { rows: { first: 2, last: 1 }, kept: [], added: [{ after: 5, count: 2 }] },
]);

test.each([
  ["A5+C5+E5", "A3+B3+D5"],
  ["B5", "#REF!"],
  ["SUM(A2:C6,A2:E6,E2:E6)", "SUM(A2:B4,A2:D6,D2:D6)"],
  ["SUM(B:D,5:6)", "SUM(B:C,5:6)"],
])("with A3:C4 shifted out and column B deleted, %s becomes %s", (before, after) => {
  expect(mover({}, BLOCK_AND_COLUMN).moveText(before, "Data").text).toBe(after);
});

test("a total takes in the rows added at its end, and a running total does not", () => {
  const inRow = (row: number) =>
    mover({}, TWO_MORE_ROWS).move(Formula.parse("SUM(A$2:A5)+A5", { row, column: 2 }), {
      sheet: "Data",
      row,
      column: 2,
    }).text;
  expect([inRow(6), inRow(5)]).toEqual(["SUM(A$2:A7)+A5", "SUM(A$2:A5)+A5"]);
});
