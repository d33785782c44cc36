import { buildWorkbook, f } from "../../support/build.ts";
import { plan, run } from "../../support/run.ts";
import { runFixed } from "../run/support.ts";

const PEOPLE = [
  ["Red", "Ann", 60_012, 5],
  ["Red", "Bo", 72_024, 6],
  ["Blue", "Cy", 84_036, 7],
] as const;

/** Staff in columns A to D, and further columns by their headers. `#` in a formula is its row. */
function staff(columns: Record<string, string>, others = {}, book = {}) {
  const formulas = (row: number) =>
    Object.values(columns).map((text) => f(text.replaceAll("#", String(row))));
  const Staff = [
    ["Team", "Name", "Salary", "Days", ...Object.keys(columns)],
    ...PEOPLE.map((person, i) => [...person, ...formulas(i + 2)]),
  ];
  return buildWorkbook({ Staff, ...others }, book);
}

const dropping = (version: number, entry = {}, rest = {}) => ({
  version,
  sheets: [{ name: "Staff", splitBy: "Team", dropColumns: ["Salary"], ...entry }],
  ...rest,
});
const leaksOf = async (master: Uint8Array, recipe: object) =>
  (await plan(master, recipe)).warnings.filter(({ leaks }) => leaks);

test.each([
  // What can be worked back is a warning in both versions, and a suspicion only in version 2.
  ["ROUND(C#/12,2)", 1, 1],
  ["C#*Rate", 1, 1],
  ["C#/260*D#", 0, 1],
  ['IF(C#>70000,"A","B")', 0, 1],
  ["SUM(B#:D#)", 0, 1],
  ["VLOOKUP(B#,$B$2:$D$4,2,FALSE)*D#", 0, 1],
  ["VLOOKUP(B#,$B$2:$D$4,3,FALSE)", 0, 0],
  ["ROWS(C$2:C#)", 0, 0],
  ["D#*100", 0, 0],
])("a column of =%s beside a dropped Salary", async (formula, inVersion1, inVersion2) => {
  const master = staff({ Pay: formula }, {}, { names: { Rate: "0.1" } });
  expect(await leaksOf(master, dropping(1))).toHaveLength(inVersion1);
  expect(await leaksOf(master, dropping(2))).toHaveLength(inVersion2);
});

test("the warning quotes the formula, and its fix drops every column of a chain", async () => {
  const master = staff({ Weekly: "F#/4", Monthly: "C#/12", Cost: "D#*100" });
  const [warning] = await leaksOf(master, dropping(1));
  expect(warning.message).toContain(
    '"Monthly" on sheet "Staff" is calculated from the removed column "Salary" ("=C2/12")',
  );
  const [blue] = await runFixed(master, dropping(2));
  expect(blue.warnings).toEqual([]);
  expect(["C1", "D1", "E1"].map((cell) => blue.sheet().value(cell) ?? null)).toEqual(["Days", "Cost", null]);
});

test("a column of another split list is dropped too", async () => {
  const bonus = (row: number) => f(`INDEX(Staff!C:C,MATCH(B${row},Staff!B:B,0))/10`);
  const Review = [["Team", "Name", "Bonus"], ...PEOPLE.map(([team, name], i) => [team, name, bonus(i + 2)])];
  const recipe = dropping(2);
  recipe.sheets.push({ name: "Review", splitBy: "Team" });
  const [blue] = await runFixed(staff({}, { Review }), recipe);
  expect(blue.sheet("Review").column("B")).toEqual(["Name", "Cy"]);
  expect(blue.sheet("Review").column("C").filter(Boolean)).toEqual([]);
});

describe("a total of a dropped column", () => {
  const Overview = [
    ["Payroll", f("SUM(Staff!C:C)", 216_072)],
    ["A month", f("B1/12", 18_006)],
    ["Days", f("SUM(Staff!D:D)", 18)],
  ];
  const master = staff({}, { Overview });

  test("is a warning in version 2, and a note in version 1", async () => {
    const [warning] = await leaksOf(master, dropping(2));
    expect(warning.message).toMatch(/2 cells \(B1 and B2\).*"Salary". B1 has "=SUM\(Staff!C:C\)"/);
    const { warnings, notes } = await plan(master, dropping(1));
    expect([warnings, notes.map(({ message }) => message)]).toEqual([[], [warning.message]]);
  });

  test("is emptied by the recommended fix", async () => {
    const [blue] = await runFixed(master, dropping(2));
    expect(blue.warnings).toEqual([]);
    expect([...blue.partsHolding("84036"), ...blue.partsHolding("7003")]).toEqual([]);
    expect(blue.sheet("Overview").value("B3")).toBe(7);
  });

  test("is kept if the recipe says so", async () => {
    const [blue] = await run(master, dropping(2, {}, { fromDroppedColumns: "keep" }));
    expect([blue.warnings, blue.sheet("Overview").value("B1")]).toEqual([[], 84_036]);
  });
});

test("the split column holds no secret, and a column that the recipe writes over has none left", async () => {
  expect(await leaksOf(staff({ Label: 'A#&"!"' }), dropping(2, { dropColumns: ["Team"] }))).toEqual([]);
  const formulas = [{ column: "Pay", formula: "=D{row}*2" }];
  expect(await leaksOf(staff({ Pay: "C#/12" }), dropping(2, { formulas }))).toEqual([]);
});
