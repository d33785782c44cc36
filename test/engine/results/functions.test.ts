import { date } from "../../support/build.ts";
import { ruleResult, testResults } from "./support.ts";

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
  // Excel's own ways.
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
  '=VALUE("3/4/2024")',
  '=VALUE("1,234")',
  '=DATEVALUE("3/4/2024")',
  '=COUNTIF(A2:B2,">3 May")',
  '="ä"<"f"',
  "=DOLLAR(1)",
  "=ROMAN(499,2)",
  "=CHAR(200)",
  '=LEFT("😀")',
])("a rule %s, which Excel may read otherwise, stores nothing", async (formula) => {
  expect(await ruleResult(formula, CELLS)).toBeUndefined();
});

test.each([
  ["=YEAR(A2)", 2024],
  ["=WEEKDAY(A2)", 6],
  ["=EOMONTH(A2,0)-A2", 30],
  ["=DATE(2024,3,1)=A2", true],
  ['=TEXT(A2,"yyyy")', "2024"],
])("in the 1904 date system, %s stores %p", async (formula, expected) => {
  expect(await ruleResult(formula, [date("2024-03-01", { date1904: true })], { date1904: true })).toBe(
    expected,
  );
});

test.each(["=FIXED(0,1E+18)"])("IronCalc's panic at %s costs only that result", async (formula) => {
  expect(await ruleResult(formula)).toBeUndefined();
  expect(await ruleResult("=FIXED(A2,1)")).toBe("1.0");
});

const joined = (array: string) => `TEXTJOIN(",",FALSE,${array})`;

describe("numbers", () => {
  testResults([
    ["ROUND(-2.5,0)", -3],
    ["ROUND(1250,-2)", 1300],
    ["INT(-0.5)", -1],
    ["FLOOR(0.3,0.1)", 0.3],
    ["CEILING(-2.5,2)&CEILING(-2.5,-2)", "-2-4"],
    ["CEILING.MATH(-5.5,2,-1)&FLOOR.MATH(-5.5,2,-1)&FLOOR.MATH(-8.1,2)", "-6-4-10"],
    ["MROUND(10,3)", 9],
    ["MROUND(TRUE,2)", "#VALUE!"],
    ["MOD(-3,2)&MOD(3,-2)", "1-1"],
    ["ODD(2)&ODD(-1)&ODD(0)&EVEN(-1)", "3-11-2"],
    ["LCM(Data!B2:B9)", 120],
    ["GCD(Data!B2:B9)", 10],
    ["LCM(4,Data!C1)", undefined],
    ["BITAND(13,25)&BITOR(23,10)&BITXOR(5,3)", "9316"],
    ["SQRT(-1)", "#NUM!"],
    ["STDEV(Data!B:B)", Math.sqrt(500 / 3)],
    ["VAR(1)", "#DIV/0!"],
    ["MEDIAN(Data!B:B)", 25],
    ["MODE({1,2,2,1})", 1],
    ["LARGE(Data!B:B,2)+SMALL(Data!B:B,1)", 40],
    ["RANK(2,{1,2,2,3})&RANK.AVG(2,{1,2,2,3})&RANK(3,{1,2,2,3},1)", "22.54"],
    ["RANK(25,Data!B:B)", "#N/A"],
    ["PERCENTRANK({13,12,11,8,4,3,2,1,1,1},5)", 0.583],
    ["PERCENTRANK.EXC({1,2,3,6,6,6,7,8,9},5.43)", 0.381],
    ["QUARTILE(Data!B:B,1)", 17.5],
    ["TREND({5;7},{1;2},4)", 11],
    ["TREND({5;7},{1;1},4)", 6],
    [joined("FREQUENCY(Data!B:B,{30;10})"), "2,1,1"],
  ]);
});

describe("dates", () => {
  testResults([
    ["DAY(60)&MONTH(60)&DAY(45)", "29214"],
    ["DATE(2024,14,0)", 45688],
    ["EDATE(DATE(2024,1,31),1)", 45351],
    ["EOMONTH(TRUE,1)", "#VALUE!"],
    ["WEEKDAY(45352)&WEEKDAY(45352,2)&WEEKDAY(45352,3)&WEEKDAY(45352,16)", "6547"],
    ["DAYS(45352.9,45350.1)", 2],
    ['DATEVALUE("2024-03-01")', 45352],
    ['VALUE("2024-03-01 12:00")', 45352.5],
    ['TIMEVALUE("6:00")', 0.25],
    ['DATEVALUE("soon")', "#VALUE!"],
    ["YEARFRAC(44620,44214)*360", 400],
    ["TIME(25,0,0)*24", 1],
    ["NETWORKDAYS(45352,45359,Data!D:D)", 6],
  ]);
});

describe("text and logic", () => {
  testResults([
    ['PROPER("o\'neil-ßmith 2nd")', "O'Neil-ßmith 2Nd"],
    ['UPPER("straße")', "STRAßE"],
    ['TRIM("  a   b ")', "a b"],
    ['MID("abcdef",2.9,2.9)&RIGHT("abc",0)&LEFT("abc",)', "bc"],
    ['SUBSTITUTE("a-b-c","-","$&",2)&SUBSTITUTE("a-b","-","$&")', "a-b$&ca$&b"],
    ['TEXTBEFORE("a b c"," ",-1)&TEXTAFTER("aXb","x",,1)&TEXTAFTER("a","x",,,,"-")', "a bb-"],
    [joined('TEXTSPLIT("a  b"," ",,TRUE)'), "a,b"],
    ['NUMBERVALUE("2.500,27",",",".")', 2500.27],
    ['VALUE("12%")', 0.12],
    ['VALUE("12 Main St")', "#VALUE!"],
    ['TEXT("abc","0.0")&TEXT("7","0.0")', "abc7.0"],
    ['UNICODE(UNICHAR(8364))&CODE("A")', "836465"],
    ['IFS(FALSE,1,TRUE,2)&SWITCH(2,1,"a",2,"b")&SWITCH(3,1,"a","z")', "2bz"],
    ["IFS(FALSE,1)", "#N/A"],
    ["XOR(TRUE,TRUE,1)", true],
    ["OR(Data!A1:A5)", "#VALUE!"],
    ['("é"<"f")*("a b"<"ab")*("A-1"<"A-2")*("e"<"é")', 1],
  ]);
});

describe("lookups", () => {
  testResults([
    ["MATCH(25,{40,30,20,10},-1)", 2],
    ["XMATCH(25,{30,10,20},-1)&XMATCH(25,{30,10,20},1)", "31"],
    ['XMATCH("North",Data!A:A,0,-1)', 4],
    ['XMATCH("w*",Data!A:A,2)', 5],
    ['XMATCH("w*",Data!A:A)', "#N/A"],
    ["XMATCH(30,Data!B2:B5,0,2)", 3],
    ['XMATCH(2,{1,"x",3},1,2)', undefined],
  ]);
});

describe("arrays", () => {
  testResults(
    [
      [joined("SORT(Data!A1:A4)"), "Adam,Émile,Zoe,zoe"],
      [joined("SORT(Data!B1:B4)"), "1,2,2,"],
      [joined("SORTBY(Data!A1:A4,{2;1;2;3},-1)"), "zoe,Zoe,Adam,Émile"],
      [joined("UNIQUE(Data!A:A)"), "Zoe,Émile,Adam,"],
      [joined("UNIQUE(Data!A1:A4,,TRUE)"), "Émile,Adam"],
      ["COUNTA(UNIQUE(Data!B1:B4))", 3],
      [joined("FILTER(Data!A:A,Data!B:B=2)"), "Zoe,zoe"],
      ['FILTER(Data!A1:A4,Data!B1:B4=9,"none")', "none"],
      [joined("TAKE({1,2;3,4;5,6},-2,1)"), "3,5"],
      [joined("DROP({1,2;3,4;5,6},1,-1)"), "3,5"],
      [joined("CHOOSECOLS({1,2,3},-1,1)"), "3,1"],
      [joined('IFNA(HSTACK({1;2},3),"-")'), "1,3,2,-"],
      [joined("TOCOL(Data!A1:B2,1,TRUE)"), "Zoe,Émile,2"],
      [joined("SEQUENCE(2,2,5,-1)"), "5,4,3,2"],
    ],
    [["Zoe", 2], ["Émile"], ["Adam", 1], ["zoe", 2]],
  );
});
