import { buildCopy, planJob, readWorkbook } from "../../../src/engine/index.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { buildWorkbook, f } from "../../support/build.ts";
import { SALES, type Rows } from "./support.ts";

const COUNT = 8000;

/** The working copy without row 2, which is quicker to look at than a large file. */
async function build(rows: Rows, platform = nodePlatform) {
  const workbook = await readWorkbook(buildWorkbook({ Data: rows }), platform);
  const sheets = [{ name: "Data", firstRow: 2, lastRow: 2, keep: { not: { rows: "2" } } }];
  const { copies } = await planJob(
    workbook,
    { version: 1, sheets },
    { workbookName: "Master", today: new Date(0) },
  );
  const {
    sheets: [sheet],
    findings,
  } = await buildCopy(workbook, copies[0].plan);
  return { sheet, messages: findings.list().map(({ message }) => message) };
}

/** A header, then `COUNT` rows that have 1 in column A and a formula in column B. */
const column = (cell: (row: number) => Rows[number][number]): Rows => [
  ["One"],
  ...Array.from({ length: COUNT }, (_, i) => [1, cell(i + 2)]),
];

// This comes first, since IronCalc is loaded only once.
describe("without the WebAssembly", () => {
  const calculatorWasm = jest.fn(() => Promise.reject(new Error("Offline.")));
  const offline = { ...nodePlatform, calculatorWasm };

  test("plain totals never ask for it", async () => {
    const totals = { SUM: 100, COUNT: 4, COUNTA: 4, AVERAGE: 25, MIN: 10, MAX: 40 };
    const row = Object.entries(totals).map(([name, stored]) => f(`${name}(B2:B5)`, stored));
    const { sheet } = await build(
      [...SALES, [...row, f("SUBTOTAL(109,B2:B5)", 100), f("A6", 100), f("SQRT(B5)", 6)]],
      offline,
    );
    expect([1, 2, 3, 4, 5, 6, 7, 8, 9].map((at) => sheet.value(5, at))).toEqual([
      90, 3, 3, 30, 20, 40, 90, 90, 6,
    ]);
    expect(calculatorWasm).not.toHaveBeenCalled();
  });

  test("other results are left out, and computed once it can be had", async () => {
    const rows = [...SALES, [f("DEVSQ(B2:B5)", 500)]];
    const { sheet, messages } = await build(rows, offline);
    expect([sheet.value(5, 1), messages]).toEqual([
      undefined,
      [expect.stringContaining("could not be loaded")],
    ]);
    expect((await build(rows)).sheet.value(5, 1)).toBe(200);
  });
});

test("a running total over a long column fits the budget", async () => {
  const { sheet, messages } = await build(column((row) => f(`SUM(A$1:A${row})`, row - 1)));
  expect([sheet.value(COUNT, 2), messages]).toEqual([COUNT - 1, []]);
});

test("a long chain that runs up the sheet does not overflow the stack", async () => {
  const { sheet } = await build(
    column((row) => f(row > COUNT ? "COUNT(A:A)" : `B${row + 1}+A${row}`, 2 * COUNT + 1 - row)),
  );
  expect(sheet.value(2, 2)).toBe(2 * COUNT - 3);
});

test("a lookup and a conditional total in every row fit the budget", async () => {
  const rows = Array.from({ length: COUNT }, (_, i) => [
    `Key ${i}`,
    f(`MATCH(A${i + 2},A:A,0)+COUNTIF(A:A,A${i + 2})`, i + 3),
  ]);
  const { sheet, messages } = await build([["Key"], ...rows]);
  expect([sheet.value(COUNT, 2), messages]).toEqual([COUNT + 1, []]);
});

test.each<[string, (i: number, amount: number, all: number[]) => number]>([
  ["RANK(A#,A$2:A$4001)", (_, amount, all) => all.filter((other) => other > amount).length + 1],
  ['COUNTIF(A:A,">"&A#)', (_, amount, all) => all.filter((other) => other > amount).length],
  [
    "PERCENTRANK(A$2:A$4001,A#)",
    (_, amount, all) =>
      Math.floor((all.filter((other) => other < amount).length * 1000) / (all.length - 1)) / 1000,
  ],
  ["COUNTIF(A$1:A#,A#)", (i, amount, all) => all.slice(0, i + 1).filter((other) => other === amount).length],
  ['SUMIF(A$1:A#,"<3")', (i, _, all) => all.slice(0, i + 1).reduce((sum, n) => sum + (n < 3 ? n : 0), 0)],
])("a long column of %s fits the budget", async (formula, resultOf) => {
  const amounts = Array.from({ length: 4000 }, (_, i) => (i * 37) % 101);
  // The master's results are left out, which spares working them all out here.
  const rows = amounts.map((amount, i) => [amount, f(formula.replaceAll("#", String(i + 2)))]);
  const { sheet, messages } = await build([["Amount"], ...rows]);
  const kept = amounts.slice(1);
  const picks = [0, 1, 1999, 3998];
  expect(messages).toEqual([]);
  expect(picks.map((i) => sheet.value(i + 2, 2))).toEqual(picks.map((i) => resultOf(i, kept[i], kept)));
});

test("quadratic work is left for Excel, and a total beside it is not", async () => {
  const rows = column((row) => f(`SUMPRODUCT(--(A$1:A$${COUNT + 1}=A${row}))`, COUNT));
  const { sheet, messages } = await build([...rows, [f(`SUM(A1:A${COUNT + 1})`, COUNT)]]);
  expect([sheet.value(COUNT, 2), sheet.value(COUNT + 1, 1)]).toEqual([undefined, COUNT - 1]);
  expect(messages).toEqual([expect.stringMatching(/would take too long.* Excel computes them on opening/)]);
});

test("a column is not taken for quadratic because its first cells were cheap", async () => {
  const amounts = Array.from({ length: 4000 }, (_, i) => (i < 17 ? 0 : i % 200));
  const rank = (amount: number) => amounts.slice(0, 200).filter((other) => other > amount).length + 1;
  const rows = amounts.map((amount, i) => [
    amount,
    f(`IFNA(RANK(A${i + 2},A$2:A$201),0)`, amount > 0 && amount < 17 ? 0 : rank(amount)),
  ]);
  const { sheet, messages } = await build([["Amount"], ...rows]);
  expect([sheet.value(4000, 2), messages]).toEqual([1, []]);
});
