import { buildWorkbook, f } from "../../support/build.ts";
import { codes, run } from "../../support/run.ts";

const master = buildWorkbook({
  Data: [
    ["Team", "Unit Price", "Count", "Total"],
    ["sample", 1, 1, f("B2*C2", 1)],
    ["a", 2, 3],
    ["b", 4, 5],
    ["a", 6, 7, f("D4+1", 1)],
  ],
  Rates: [[2]],
});

async function copyWith(formulas, entry = {}, recipe = {}) {
  const [copy] = await run(master, {
    sheets: [{ name: "Data", protectedRows: "2", splitBy: "Team", formulas, ...entry }],
    ...recipe,
  });
  return copy;
}

test("a rule is written on the kept, unprotected rows, with its results and format", async () => {
  const copy = await copyWith([{ column: "Total", formula: "=B{row}*C{row}", numberFormat: "accounting" }]);
  const sheet = copy.sheet();
  expect(sheet.formulas).toEqual({ D2: "B2*C2", D3: "B3*C3", D4: "B4*C4" });
  expect(sheet.column("D")).toEqual(["Total", 1, 6, 42]);
  expect(["D2", "D3"].map((address) => sheet.cells.get(address)!.format)).toEqual([
    "General",
    '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)',
  ]);
  // D5 pointed at a removed row, but the rule replaces it.
  expect(codes(copy)).toEqual([]);
});

test.each([
  ["=[@Count]*[@[unit price]]", ["C3*B3", "C4*B4"], [6, 42]],
  ["=B{row}+B{row-1}+B{row + 2}", ["B3+B2+B5", "B4+B3+B6"], [3, 8]],
  ["=B{row}/SUM(B{first}:B{last})", ["B3/SUM(B3:B4)", "B4/SUM(B3:B4)"], [0.25, 0.75]],
  ["=SUM($C${first}:C{row})*B2", ["SUM($C$3:C3)*B2", "SUM($C$3:C4)*B2"], [3, 10]],
  ["={row}-1", ["3-1", "4-1"], [2, 3]],
  [
    '={key}&" {key} {row} {x} [@Count]"',
    ['"a"&" a 3 {x} [@Count]"', '"a"&" a 4 {x} [@Count]"'],
    ["a a 3 {x} [@Count]", "a a 4 {x} [@Count]"],
  ],
  ["=SUM({1,2})*Rates!A1", ["SUM({1,2})*Rates!A1", "SUM({1,2})*Rates!A1"], [6, 6]],
  ["=concat(A{row},1)", ["_xlfn.CONCAT(A3,1)", "_xlfn.CONCAT(A4,1)"], ["a1", "a1"]],
])("%s", async (formula, formulas, values) => {
  const sheet = (await copyWith([{ column: "$F", formula }])).sheet();
  expect([sheet.formula("F3"), sheet.formula("F4")]).toEqual(formulas);
  expect(sheet.column("F").slice(2)).toEqual(values);
});

test("`rows` counts in the copy and overrides protection; `header` titles the column for other rules", async () => {
  const sheet = (
    await copyWith([
      { column: "$E", header: "Double", formula: "=[@Count]*2", rows: "2-3" },
      { column: "$F", formula: "=[@Double]+1", rows: "2" },
      { column: "$E", formula: "=SUM(E{first}:E{last})", rows: "6" },
    ])
  ).sheet();
  expect(sheet.column("E")).toEqual(["Double", 2, 6, null, null, 6]);
  expect(sheet.formula("F2")).toBe("E2+1");
});

test("a rule may call its sheet by the master's name", async () => {
  const copy = await copyWith([{ column: "$F", formula: "=Data!B{row}" }], { rename: "Team {key}" });
  expect(copy.sheet().formula("F4")).toBe("'Team a'!B4");
});

test("a key's text cannot break out of a formula", async () => {
  const key = `x")+WEBSERVICE("y${"z".repeat(300)}`;
  const bytes = buildWorkbook({ Data: [["K"], [key]] });
  const formulas = ["={key}", '="is {key}"'].map((formula, i) => ({ column: `$${"BC"[i]}`, formula }));
  const [copy] = await run(bytes, { sheets: [{ name: "Data", splitBy: "K", formulas }] });
  expect(copy.sheet().rows[1]).toEqual([key, key, `is ${key}`]);
});

test("a formula that calculates with ranges is stored as an array formula", async () => {
  const sheet = (
    await copyWith([{ column: "$F", formula: "=SUM(B{first}:B{last}*C{first}:C{last})", rows: "3" }])
  ).sheet();
  expect([sheet.list("f", "ref").at(-1), sheet.value("F3")]).toEqual(["F3", 48]);
});

test("flatten writes results in place of all formulas", async () => {
  const sheet = (
    await copyWith([{ column: "Total", formula: "=B{row}*C{row}" }], {}, { flatten: true })
  ).sheet();
  expect([sheet.formulas, sheet.column("D")]).toEqual([{}, ["Total", 1, 6, 42]]);
});

test.each([
  [{ formula: "=SUM(B{row}" }, "formula", 'The formula "=SUM(B{row}" has more opening brackets'],
  [{ formula: "=B{rwo}" }, "formula", 'Did you mean "{row}"?'],
  [{ formula: "=[@Cuont]" }, "formula", 'Did you mean "Count"?'],
  [{ formula: "=B{row-9}" }, "formula", "off the sheet"],
  [{ formula: "=Rate!A1" }, "formula", 'Did you mean "Rates"?'],
  [{ numberFormat: "acounting" }, "numberFormat", 'Did you mean "accounting"?'],
  [{ column: "Totl" }, "column", 'Did you mean "Total"?'],
  [{ rows: "0" }, "rows", "is not a row"],
])("the rule %j is refused beside its field", async (rule, field, message) => {
  await expect(copyWith([{ column: "Total", formula: "=1", ...rule }])).rejects.toMatchObject({
    message: expect.stringContaining(message),
    field: ["sheets", 0, "formulas", 0, field],
  });
});
