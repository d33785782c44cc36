import { storeFormula } from "../../src/engine/formula/typed.ts";
import { formulaInRow, formulaTemplate, typedFormula } from "../../src/worker/formulaText.ts";

const DATA = { name: "Data", firstRow: 2, lastRow: 9, columns: [..."ABCDE"].map((letter) => ({ letter })) };

test.each([
  ["=C5*E5", "=C{row}*E{row}"],
  ["=D4+$C5-C7", "=D{row-1}+$C{row}-C{row+2}"],
  ["=C5/SUM($C$2:$C$9)", "=C{row}/SUM($C${first}:$C${last})"],
  ["=C5*$H$1", "=C{row}*$H$1"],
  ["=VLOOKUP(A5,'Q1 2025'!$A$2:$B$9,2)", "=VLOOKUP(A{row},{master:'Q1 2025'!$A$2:$B$9},2)"],
  ["=B5*$B$9/$B$2", "=B{row}*{master:$B$9}/$B${first}"],
  ["=B5*(1+$B$14)", "=B{row}*(1+{master:$B$14})"],
  ["=VLOOKUP(A5,$H$2:$I$9,2)", "=VLOOKUP(A{row},{master:$H$2:$I$9},2)"],
  ['=SUM($C$2:C5)&"$B$14"', '=SUM($C${first}:C{row})&"$B$14"'],
  ['=LOG10(A5)&"B5"&SUM(C:C)+Rate5', '=LOG10(A{row})&"B5"&SUM(C:C)+Rate5'],
  ["=[@Price]*[@[Units 2025]]", "=[@Price]*[@[Units 2025]]"],
])("in row 5 of data in rows 2 to 9, %s becomes the rule %s", (formula, template) => {
  expect(formulaTemplate(formula, 5, DATA)).toBe(template);
  expect(formulaInRow(template, 5, DATA)).toBe(formula);
});

test.each(["=C{row}*2", "=SUM(C{first}:C{last})", '={key:00}&"{row}"', "=SUM( {1,2} , ", '="open'])(
  "%s is a rule as it stands",
  (typed) => expect(formulaTemplate(typed, 5, DATA)).toBe(typed),
);

test.each(["=C5*E5", "={row}-1", '="Row {row}"', "=C{row-9}"])(
  "the rule %s is shown as it is, since typing it for a row would give another",
  (template) => expect(formulaInRow(template, 5, DATA)).toBe(template),
);

test.each(["=A1*2", "=XOR(A1,B1)", "=LET(x,A1,SORT(B1:B9)*x)", "=SUM(D2#)", "=@A1:A9", '="_xlfn.XOR"&A1'])(
  "%s is typed into Excel as it was typed into the rule",
  (typed) => {
    expect(typedFormula(storeFormula(typed).text)).toBe(typed);
  },
);
