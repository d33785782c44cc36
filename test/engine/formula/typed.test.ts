import { storeFormula } from "../../../src/engine/formula/typed.ts";

test.each([
  ["=sum(A1, B1)", "SUM(A1, B1)"],
  ["A1*2", "A1*2"],
  ["=XLOOKUP(A2,X:X,Y:Y)", "_xlfn.XLOOKUP(A2,X:X,Y:Y)"],
  ["=_xlfn.XLOOKUP(A2,X:X,Y:Y)", "_xlfn.XLOOKUP(A2,X:X,Y:Y)"],
  ["=SORT(FILTER(A:A,B:B))", "_xlfn._xlws.SORT(_xlfn._xlws.FILTER(A:A,B:B))"],
  [
    "=LET(net,A1,tax,net*Rate,net+tax)",
    "_xlfn.LET(_xlpm.net,A1,_xlpm.tax,_xlpm.net*Rate,_xlpm.net+_xlpm.tax)",
  ],
  ["=LAMBDA(x,x+1)(2)", "_xlfn.LAMBDA(_xlpm.x,_xlpm.x+1)(2)"],
  ["=SUM(A1#)+@B1:B9", "SUM(_xlfn.ANCHORARRAY(A1))+_xlfn.SINGLE(B1:B9)"],
  ["=Sales[@Price]", "Sales[[#This Row],[Price]]"],
  ['="concat(" & true', '"concat(" & TRUE'],
  ["=SUM({1,2;3,4},Jan:Mar!A1)", "SUM({1,2;3,4},Jan:Mar!A1)"],
  ["=IF(A1,,-2)", "IF(A1,,-2)"],
])("%s is stored as %s", (typed, stored) => {
  expect(storeFormula(typed).text).toBe(stored);
});

test.each([
  ["=MAX(IF(A2:A9=A2,B2:B9))", true],
  ["=SUM(A2:A9*B2:B9)", true],
  ["=SUM(LEN(A2:A9))", true],
  ["=SUMPRODUCT((A2:A9=A2)*B2:B9)", false],
  ["=B2/SUM(B2:B9)", false],
  ["=IF(COUNTIF(A:A,A2)>1,1,0)", false],
])("%s calculates as an array: %s", (typed, asArray) => {
  expect(storeFormula(typed).asArray).toBe(asArray);
});

test.each([
  ["=", "is empty"],
  ["=SUM(A1", "more opening brackets"],
  ["=A1)", "more closing brackets"],
  ['="open', "no closing quote"],
  ["=SUM(A1;B1)", "commas between arguments"],
  ["=A1*", "incomplete"],
  ["=1 2", "incomplete"],
  [`="${"x".repeat(256)}"`, "255 characters"],
  [`=${"1+".repeat(4100)}1`, "8,192 characters"],
])("faulty formula %# is refused", (typed, cause) => {
  expect(() => storeFormula(typed)).toThrow(cause);
});
