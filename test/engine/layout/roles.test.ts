// What the user has said a row is, found again by its text.
import { buildWorkbook } from "../../support/build.ts";
import { run } from "../../support/run.ts";
import { grid, lines } from "../../support/suggest.ts";

const HEADER = "Name|Team|Pay";
const STAFF = ["Ada Quill|Blue|2000", "Bo Tarn|Red|3000"];

async function split(rows: string[], roles: Record<string, string>) {
  const entry = {
    name: "Data",
    splitBy: "Team",
    roles: Object.entries(roles).map(([text, role]) => ({ text, role })),
  };
  const copies = await run(buildWorkbook({ Data: grid(...rows) }), { version: 2, sheets: [entry] });
  expect(copies.flatMap(({ warnings }) => warnings)).toEqual([]);
  return Object.fromEntries(copies.map((copy) => [copy.key, lines(copy)]));
}

test("a total is worked out for each copy, though it fills every column", async () => {
  const { Blue, ...others } = await split([HEADER, ...STAFF, "Payroll|Firm|5000"], { payroll: "total" });
  expect([Blue, Object.keys(others)]).toEqual([[HEADER, STAFF[0], "Payroll|Firm|2000"], ["Red"]]);
});

test("a record stays one, though it is called Total", async () => {
  const { Blue, Total } = await split([HEADER, ...STAFF, "|Total|5000"], { Total: "record" });
  expect([Blue, Total]).toEqual([
    [HEADER, STAFF[0]],
    [HEADER, "|Total|5000"],
  ]);
});

test("a second header is in every copy, and a heading goes with its rows", async () => {
  const rows = [HEADER, "first and last|colour|gross", "Office", STAFF[0], "Field", STAFF[1]];
  const { Red } = await split(rows, { gross: "header", Office: "heading", Field: "heading" });
  expect(Red).toEqual([HEADER, rows[1], "Field", STAFF[1]]);
});

test.each([
  ["above the header", (row: string) => [row, "", HEADER, ...STAFF]],
  ["among the records", (row: string) => [HEADER, STAFF[0], row, STAFF[1]]],
  ["under the total", (row: string) => [HEADER, ...STAFF, "Total||=SUM(C2:C3)→5000", "", row]],
])("a row %s goes to everyone, or to nobody", async (_, around) => {
  const row = "Ask Bo Tarn.";
  const shared = await split(around(row), { [row]: "everyone" });
  const withheld = await split(around(row), { [row]: "nobody" });
  const holders = (copies: Record<string, string[]>) =>
    Object.keys(copies).filter((key) => copies[key].includes(row));
  expect([holders(shared), holders(withheld), Object.keys(withheld)]).toEqual([
    ["Blue", "Red"],
    [],
    ["Blue", "Red"],
  ]);
  expect(withheld.Blue).toContain(STAFF[0]);
});
