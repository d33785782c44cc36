import { readWorkbook, suggestVisibleRows } from "../../../src/engine/index.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { buildWorkbook, f, type SheetSpec } from "../../support/build.ts";
import { plan, run } from "../../support/run.ts";
import { runFixed } from "../run/support.ts";

// Whatever is hidden has "secret" in it.
const STAFF = [
  ["Name", "Pay"],
  ["Ann", 10],
  ["secret Bo", 20],
  ["Cy", 30],
  ["secret Di", 40],
];
const TEMPS = [
  ["Temp", "Rate"],
  ["Ed", 5],
  ["secret Flo", 6],
  ["Gus", 7],
];
const hiding = (rows: number[], sheet: SheetSpec) =>
  buildWorkbook({
    Data: { ...sheet, rowAttributes: Object.fromEntries(rows.map((row) => [row, 'hidden="1"'])) },
  });
const beside = (left: unknown[][], right: unknown[][]) =>
  left.map((row, i) => [...row, null, ...(right[i] ?? [])]);
const table = (name: string, ref: string) => ({ name, ref });

const LAYOUTS: [string, Uint8Array, string[]][] = [
  ["a list under the first", hiding([3, 5, 10], { rows: [...STAFF, [], [], ...TEMPS] }), ["Ed", "Gus"]],
  [
    "a table under the first",
    hiding([3, 5, 10], {
      rows: [...STAFF, [], [], ...TEMPS],
      tables: [table("One", "A1:B5"), table("Two", "A8:B11")],
    }),
    ["Ed", "Gus"],
  ],
  [
    "a table beside the first",
    hiding([3, 5], { rows: beside(STAFF, TEMPS), tables: [table("One", "A1:B5"), table("Two", "D1:E4")] }),
    ["Ed", "Gus"],
  ],
  [
    "a table whose header is in a hidden row",
    hiding([3, 5], {
      rows: beside([...STAFF, ["Hal", 50]], [[], [], ...TEMPS]),
      tables: [table("Two", "D3:E6")],
    }),
    ["Ed", "Gus", "Hal"],
  ],
  [
    "a table with no row showing",
    hiding([3, 5, 9], { rows: [...STAFF, [], [], TEMPS[0], TEMPS[2]], tables: [table("Two", "A8:B9")] }),
    ["Temp"],
  ],
  [
    "hidden remarks under and beside a table",
    hiding([3, 5, 8], {
      rows: [...beside(STAFF, [[], [], [null, "secret aside"]]), [], [], ["secret footnote"], ["Thanks"]],
      tables: [table("One", "A1:B5")],
    }),
    ["Thanks"],
  ],
  [
    "a hidden column",
    hiding([3, 5], {
      rows: STAFF.map((row, i) => [...row, i === 0 ? "secret" : `secret ${i}`]),
      before: '<cols><col min="3" max="3" width="9" hidden="1"/></cols>',
    }),
    [],
  ],
];

async function visibleCopy(master: Uint8Array, hiddenInExcel = []) {
  const { recipe } = await suggestVisibleRows(
    await readWorkbook(master, nodePlatform),
    "Data",
    hiddenInExcel,
  );
  return (await run(master, recipe))[0];
}

describe.each(LAYOUTS)("with %s", (_, master, alsoShowing) => {
  test("the copy of visible rows has what shows, and nothing else", async () => {
    const copy = await visibleCopy(master);
    expect([copy.partsHolding("secret"), copy.warnings]).toEqual([[], []]);
    for (const text of ["Ann", "Cy", ...alsoShowing]) expect(copy.partsHolding(`>${text}<`)).toHaveLength(1);
  });

  test("the copy of picked rows has nothing hidden", async () => {
    const recipe = { sheets: [{ name: "Data", headerRow: 1, keep: { rows: "2-4" } }] };
    const [copy] = await runFixed(master, recipe);
    expect([copy.partsHolding("secret"), copy.warnings]).toEqual([[], []]);
    expect(copy.sheet().column("A").slice(0, 3)).toEqual(["Name", "Ann", "Cy"]);
  });
});

test("a hidden row above the list is left out, and so is a hidden first row of a list without a header", async () => {
  const titled = await visibleCopy(
    hiding([2, 6, 8], { rows: [["Payroll"], ["secret draft"], [], ...STAFF] }),
  );
  expect(titled.sheet().column("A").filter(Boolean)).toEqual(["Payroll", "Name", "Ann", "Cy"]);
  const words = [
    ["secret Bo", "Leeds"],
    ["Ann", "York"],
    ["Cy", "Hull"],
  ];
  expect((await visibleCopy(hiding([1], { rows: words }))).sheet().column("A")).toEqual(["Ann", "Cy"]);
});

test("rows that Excel hides count although the file does not have that yet", async () => {
  const master = buildWorkbook({ Data: [...STAFF, ["Total", f("SUM(B2:B5)", 100)]] });
  const copy = await visibleCopy(master, [{ first: 3, last: 5 }]);
  expect(copy.sheet().column("B")).toEqual(["Pay", 10, 10]);
});

test("a sheet on which no row shows is refused", async () => {
  await expect(visibleCopy(hiding([2, 3, 4, 5], { rows: STAFF }))).rejects.toThrow(
    'No data row of the sheet "Data"',
  );
});

test("hidden rows among picked ones are a leak in version 2, and left alone in version 1", async () => {
  const master = hiding([3, 5], { rows: STAFF });
  const sheets = [{ name: "Data", keep: { rows: "2-4" } }];
  expect((await plan(master, { version: 2, sheets })).warnings).toMatchObject([
    { leaks: true, message: expect.stringMatching(/hidden row 3 .*"secret Bo"/) },
  ]);
  const [copy] = await run(master, { sheets });
  expect(copy.warnings).toEqual([]);
  expect(copy.partsHolding("secret")).not.toEqual([]);
});
