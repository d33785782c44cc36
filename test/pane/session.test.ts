import { readFileSync } from "node:fs";
import type { Recipe, SheetRecipe } from "../../src/engine/index.ts";
import { nodePlatform } from "../../src/node/platform.ts";
import { Session } from "../../src/worker/session.ts";
import { buildWorkbook, f } from "../support/build.ts";

const ROWS = [
  ["Id", "Team", "Hours"],
  [1, { v: 7, format: "00" }, 2],
  [2, { v: 9, format: "00" }, 3],
  [3, { v: 7, format: "00" }, 5],
  [4, null, 8],
];

async function opened(bytes: Uint8Array = buildWorkbook({ Data: ROWS })): Promise<Session> {
  const session = new Session(nodePlatform);
  await session.open({ name: "Hours.xlsx", bytes: new Uint8Array(bytes) });
  return session;
}

const recipe = (entry: Partial<SheetRecipe>, rest: Partial<Recipe> = {}): Recipe => ({
  version: 1,
  sheets: [{ name: "Data", ...entry }],
  ...rest,
});

test("the sample's groups and id are suggested, and its amounts and dates are not", async () => {
  const session = await opened(readFileSync("assets/sample.xlsx"));
  const suggested = session.suggestSplits({ name: "Orders" }).map(({ column }) => column);
  expect(suggested).toEqual(["Region", "Product", "Status"]);
  expect(session.suggestId({ name: "Orders" })).toBe("Order");
});

test("formulas without stored results spoil neither the suggestions nor their own tick-list", async () => {
  const row = (team: string, at: number) => [f(`LEFT(B${at + 2})`, at === 0 ? "S" : undefined), team];
  const session = await opened(
    buildWorkbook({ Data: [["Code", "Team"], ...["Sales", "Sales", "Legal", "Legal"].map(row)] }),
  );
  expect(session.suggestSplits({ name: "Data" }).map(({ column }) => column)).toEqual(["Team"]);
  const values = await session.columnValues(
    { name: "Data" },
    session.inspectSheet({ name: "Data" }).columns[0]!,
  );
  expect(values.map(({ text, count }) => [text, count])).toEqual([
    ["L", 2],
    ["S", 2],
  ]);
});

test("the edition changes with the workbook, and only with it", async () => {
  const session = new Session(nodePlatform);
  const open = async (hours: number) =>
    (
      await session.open({
        name: "a.xlsx",
        bytes: new Uint8Array(buildWorkbook({ Data: [["Hours"], [hours]] })),
      })
    ).edition;
  const first = await open(1);
  expect(await open(1)).toBe(first);
  expect(await open(2)).not.toBe(first);
});

describe("the preview", () => {
  test("lists unticked copies too, and counts their rows as left out", async () => {
    const { copies, ticked, counts } = await (
      await opened()
    ).preview({ recipe: recipe({ splitBy: "Team" }, { keys: [7, "Spare"] }) });
    expect(copies.map(({ key, rows }) => [key, rows])).toEqual([
      ["07", 2],
      ["09", 1],
      ["(blank)", 1],
      ["Spare", 0],
    ]);
    expect(ticked).toEqual(["07", "Spare"]);
    expect(counts).toEqual([{ sheet: "Data", total: 4, inCopies: 2, inEveryCopy: 0, leftOut: 2 }]);
  });

  test.each<[string, Partial<SheetRecipe>]>([
    ["formatted and blank keys", { splitBy: "Team" }],
    ["several columns", { splitBy: ["Team", "Hours"] }],
    ["a number of rows", { splitBy: { every: 2 } }],
  ])("leaves out just the copy that is unticked, with %s", async (_, entry) => {
    const session = await opened();
    const ticked = async (exceptKeys?: string[]) =>
      (await session.preview({ recipe: recipe(entry, { exceptKeys }), autoFix: {} })).ticked as string[];
    const all = await ticked();
    expect(all.length).toBeGreaterThan(1);
    for (const key of all) expect(await ticked([key])).toEqual(all.filter((other) => other !== key));
    expect(await ticked(all)).toEqual([]);
  });

  test("stands with nothing ticked", async () => {
    const { copies, counts } = await (
      await opened()
    ).preview({ recipe: recipe({ splitBy: "Team" }, { keys: [] }) });
    expect([copies.length, counts[0]!.leftOut]).toEqual([3, 4]);
  });

  test("keeps the rows that the tick-list counted, blank ones too", async () => {
    const session = await opened();
    const values = await session.columnValues(
      { name: "Data" },
      session.inspectSheet({ name: "Data" }).columns[1]!,
    );
    expect(values).toHaveLength(3);
    for (const { value, count } of values) {
      const { copies } = await session.preview({
        recipe: recipe({ keep: { column: "Team", op: "in", value: [value] } }),
      });
      expect(copies[0]!.rows).toBe(count);
    }
  });

  test("shows a copy's first rows with its new column", async () => {
    const formulas = [{ column: "$D", header: "Double", formula: "=[@Hours]*2", numberFormat: "0.0" }];
    const split = recipe({ splitBy: "Team", rename: "Team {key}", formulas });
    const view = (await (await opened()).viewSheet(split, "Data", "Hours - 07.xlsx"))!;
    expect(view.sheets).toEqual([{ master: "Data", name: "Team 07", hidden: false }]);
    expect(view.rows.map(({ cells }) => cells.map(({ text }) => text))).toEqual([
      ["Id", "Team", "Hours", "Double"],
      ["1", "07", "2", "4.0"],
      ["3", "07", "5", "10.0"],
    ]);
  });

  test("gives a rule's example in the master's columns, with its result, when a column is removed", async () => {
    const formulas = [{ column: "$D", formula: "=C{row}*2" }];
    const intent = { recipe: recipe({ splitBy: "Team", dropColumns: ["Id"], formulas }) };
    expect(await (await opened()).ruleExample(intent, 0, 0)).toEqual({
      address: "D2",
      formula: "=C2*2",
      result: "4",
      next: { address: "D3", formula: "=C3*2" },
    });
  });

  test("shows the top and the end of a long sheet, and marks a hidden column", async () => {
    const rows = [["Team", "Cost"], ...Array.from({ length: 99 }, (_, at) => ["Sales", at])];
    const before = '<cols><col min="2" max="2" hidden="1"/></cols>';
    const session = await opened(buildWorkbook({ Data: { rows, before } }));
    const view = (await session.viewSheet(recipe({}), "Data"))!;
    expect(view.rows.map(({ number }) => number).slice(28)).toEqual([29, 30, 95, 96, 97, 98, 99, 100]);
    expect(view.columns.map(({ hidden }) => hidden)).toEqual([false, true]);
    expect(session.inspectSheet({ name: "Data" }).columns.map(({ hidden }) => hidden)).toEqual([false, true]);
  });

  test("gains in a dry run the warnings that only a built copy shows", async () => {
    const session = await opened(buildWorkbook({ Data: ROWS, Notes: [[f("Data!C2", 2)]] }));
    const cull = recipe({ keep: { rows: "3" } });
    expect((await session.dryRun(cull)).map(({ code }) => code)).toContain("lost-reference");
  });
});

test("a run that is told to stop makes no more copies", async () => {
  const { copies } = await (await opened()).createCopies(recipe({ splitBy: "Team" }), [], () => false);
  expect(copies).toEqual([]);
});

describe("culling in place", () => {
  const keep = { column: "Hours", op: ">", value: 4 } as const;

  test("takes only the conditions and formulas", async () => {
    const plan = await (
      await opened()
    ).planInPlace(
      {
        recipe: recipe({
          keep,
          protectedRows: "3",
          lastRow: 5,
          rename: "New",
          cells: { A1: "x" },
          dropColumns: ["Id"],
        }),
      },
      0,
    );
    expect(plan.edit).toMatchObject({
      sheet: "Data",
      deleteRows: [{ first: 2, last: 2 }],
      cells: [],
      expected: expect.objectContaining({ firstRow: 1 }),
    });
    expect(plan).toMatchObject({ deleted: 1, kept: 3 });
  });

  test("quotes the first rows that go, and the filled cells that are written over", async () => {
    const formulas = [{ column: "Team", formula: "=[@Hours]*2" }];
    const plan = await (await opened()).planInPlace({ recipe: recipe({ keep, formulas }) }, 0);
    expect(plan.deletedRows).toEqual({
      count: 2,
      first: [
        { row: 2, texts: ["1", "07", "2"] },
        { row: 3, texts: ["2", "09", "3"] },
      ],
    });
    expect(plan.overwritten).toEqual({ count: 1, first: [{ address: "B4", text: "07" }] });
  });

  test("warns if no row is kept", async () => {
    const { findings } = await (
      await opened()
    ).planInPlace({ recipe: recipe({ keep: { ...keep, value: 40 } }) }, 0);
    expect(findings).toMatchObject([{ code: "no-rows", isNote: false }]);
  });

  test("refuses to tear merged cells that reach beyond the list's block", async () => {
    const rows = [
      ["Id", "Hours", null, "Rate"],
      [1, 2, null, 30],
      [2, 9, null, 40],
      [3, 9],
      [],
      [],
      ["Signed"],
    ];
    const after = '<mergeCells count="1"><mergeCell ref="A7:E7"/></mergeCells>';
    const session = await opened(buildWorkbook({ Data: { rows, after } }));
    await expect(
      session.planInPlace({ recipe: recipe({ keep, block: "A:B", lastRow: 4 }) }, 0),
    ).rejects.toThrow(/would tear apart. Nothing was deleted/);
  });

  test("takes a group's subtotal with its rows", async () => {
    const rows = [
      ["Team", "Hours"],
      ["Design", 1],
      ["Design", 2],
      ["Design total", f("SUM(B2:B3)", 3)],
      ["Sales", 5],
      ["Sales", 6],
      ["Sales total", f("SUM(B5:B6)", 11)],
    ];
    const session = await opened(buildWorkbook({ Data: rows }));
    const { edit } = await session.planInPlace({ recipe: recipe({ keep }), autoFix: {} }, 0);
    expect(edit.deleteRows).toEqual([{ first: 2, last: 4 }]);
  });

  test("puts a typed total right, as a number", async () => {
    const session = await opened(buildWorkbook({ Data: [...ROWS.slice(0, 4), ["Total", null, 10]] }));
    const { edit } = await session.planInPlace({ recipe: recipe({ keep }), autoFix: {} }, 0);
    expect(edit.cells).toEqual([{ row: 3, column: 3, content: { value: 5 } }]);
  });

  test("clears the one row that an emptied table keeps", async () => {
    const table = { rows: [["Hours"], [1], [2]], tables: [{ name: "Log", ref: "A1:A3" }] };
    const { edit, deleted } = await (
      await opened(buildWorkbook({ Data: table }))
    ).planInPlace({ recipe: recipe({ keep }) }, 0);
    expect([deleted, edit.deleteRows.length]).toEqual([2, 1]);
    expect(edit.cells).toEqual([{ row: 2, column: 1, content: { value: null } }]);
  });

  test("notices an edit in a row that goes either way, but not a new result of NOW()", async () => {
    const fingerprint = async (note: string, now: number) => {
      const master = buildWorkbook({ Data: [["Hours", "Note", "Seen"], [1, note, f("NOW()", now)], [9]] });
      return (await (await opened(master)).planInPlace({ recipe: recipe({ keep }) }, 0)).fingerprint;
    };
    expect(await fingerprint("old", 2)).toBe(await fingerprint("old", 1));
    expect(await fingerprint("new", 1)).not.toBe(await fingerprint("old", 1));
  });
});
