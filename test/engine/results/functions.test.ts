import { date } from "../../support/build.ts";
import { ruleResult } from "./support.ts";

const CELLS = [4.35, "007", "=1+1", null, "", true, { error: "#N/A" }, "TRUE", "'quoted"];

test.each([
  // Values make the round trip unchanged.
  ["=ABS(1/3)", 1 / 3],
  ["=ABS(-1E-300)", 1e-300],
  ["=T(B2)", "007"],
  ["=T(C2)", "=1+1"],
  ["=T(I2)", "'quoted"],
  ["=ISTEXT(H2)", true],
  ["=ISBLANK(D2)&ISBLANK(E2)", "TRUEFALSE"],
  ["=ISNA(G2)", true],
  // Operators.
  ["=D2", 0],
  ["=-2^2+5%", 4.05],
  ["=B2+F2", 8],
  ["=I2+1", "#VALUE!"],
  ["=1/D2", "#DIV/0!"],
  ['=0.1+0.2&""', "0.3"],
  ["=0.1+0.2-0.3", 0],
  ['=("a"="A")*(B2<>7)*(D2="")*(F2>"z")', 1],
  ["=SUM({1,-2;3,4}*2)", 12],
  ["=LET(x,A2*100,ROUND(x,0)+1)", 436],
  // Where IronCalc by itself would differ from Excel.
  ["=ROUND(1.005,2)", 1.01],
  ["=ROUNDDOWN(A2,2)", 4.35],
  ["=ROUNDUP(1.1,2)", 1.1],
  ["=MINUTE(7/1440)", 7],
  ["=AND(FALSE,G2)", "#N/A"],
  ['=TEXTJOIN("-",TRUE,1/3,D2:F2)', "0.333333333333333-TRUE"],
  ["=LEN(1/3)", 17],
  ["=MONTH(D2)", 1],
  ["=DATE(120,1,1)", 43831],
  ['=TEXT(A2,"0.0%")', "435.0%"],
  ["=COUNT(FILTER(A2:D2,{1,0,0,1}))", 1],
  ["=SUMPRODUCT(--(LEN(B2:C2)>3))", 1],
  // Lookups and conditional totals.
  ['=MATCH("=1+1",A2:I2,0)', 3],
  ['=MATCH("0*",A2:I2,0)', 2],
  ["=LOOKUP(25,{10,20,30},{1,2,3})", 2],
  ['=XLOOKUP("x",A2:B2,C2:D2,"none")', "none"],
  ['=COUNTIFS(A2:F2,">4",A2:F2,"<5")', 1],
  ['=COUNTIF(A:A,"<>head")', 1_048_575],
])("a rule %s stores %p", async (formula, expected) => {
  expect(await ruleResult(formula, CELLS)).toBe(expected);
});

test.each([
  '="1,234"+1',
  '=YEAR("3/4/2024")',
  '=COUNTIF(A2:B2,">50%")',
  "=DAY(45)",
  '="é"<"f"',
  "=COUNTBLANK(B:B)",
])("a rule %s, which Excel may read otherwise, stores nothing", async (formula) => {
  expect(await ruleResult(formula, CELLS)).toBeUndefined();
});

test.each([
  ["=YEAR(A2)", 2024],
  ["=WEEKDAY(A2)", 6],
  ["=EOMONTH(A2,0)-A2", 30],
  ["=DATE(2024,3,1)=A2", true],
  ['=TEXT(A2,"yyyy")', undefined],
])("in the 1904 date system, %s stores %p", async (formula, expected) => {
  expect(await ruleResult(formula, [date("2024-03-01", { date1904: true })], { date1904: true })).toBe(
    expected,
  );
});

test.each(["=FIXED(0,1E+18)", "=EDATE(45000,1E+18)"])(
  "IronCalc's panic at %s costs only that result",
  async (formula) => {
    expect(await ruleResult(formula)).toBeUndefined();
    expect(await ruleResult("=FIXED(A2,1)")).toBe("1.0");
  },
);
