import { readFileSync } from "node:fs";
import { zipSync } from "fflate";
import { buildWorkbook } from "../support/build.ts";
import { copycull, scratchFolder } from "../support/commandLine.ts";
import { master, SHEETS } from "./master.ts";

const folder = scratchFolder();
const MASTER = master();
const WEST = { version: 1, sheets: [{ name: "Orders", keep: { column: "Region", op: "=", value: "West" } }] };
const WARNED = { version: 1, sheets: [], deleteSheets: ["Targets"], lostReferences: "error" };

beforeEach(() => {
  folder.put("Sales.xlsx", MASTER);
  folder.put("west.json", WEST);
  folder.put("warned.json", WARNED);
});

/** Runs a line in which "./" stands for the test's folder. */
const shell = (line: string) =>
  copycull(line.split(" ").map((word) => (word.startsWith("./") ? folder.path(word) : word)));
const statusOf = async (line: string) => (await shell(line)).status;

async function json(line: string) {
  const { status, out } = await shell(`${line} --json`);
  expect(status).toBe(0);
  return JSON.parse(out);
}

test.each([
  [0, "--help"],
  [0, "-h"],
  [0, "--version"],
  [0, "-V"],
  [0, "help run"],
  [0, "collect --help"],
  [1, "inspect ./missing.xlsx"],
  [1, "inspect ./west.json"],
  [1, "run ./Sales.xlsx --recipe ./Sales.xlsx --out ./out"],
  [1, "run ./Sales.xlsx --split-by Nothing --out ./out"],
  [1, "run ./Sales.xlsx --split-by Region --out ./west.json"],
  [1, "collect ./Sales.xlsx ./west.json --id Id --out ./new.xlsx"],
  [2, "nothing"],
  [2, "inspect"],
  [2, "inspect ./Sales.xlsx --nothing"],
  [2, "run ./Sales.xlsx --out ./out"],
  [2, "run ./Sales.xlsx --split-by Region"],
  [2, "run ./Sales.xlsx --split-by Region --in-place"],
  [2, "run ./Sales.xlsx --recipe ./west.json --split-by Region --out ./out"],
  [2, "run ./Sales.xlsx --recipe ./west.json --sheet Orders --out ./out"],
  [2, "run ./Sales.xlsx --recipe ./west.json --in-place --out ./out"],
  [2, "collect ./Sales.xlsx ./Sales.xlsx --id Id"],
])("the status is %i for: %s", async (expected, line) => {
  const { status, out, err } = await shell(line);
  expect([status, out !== "", err !== ""]).toEqual([expected, expected === 0, expected !== 0]);
  expect(folder.list()).toEqual(["Sales.xlsx", "warned.json", "west.json"]);
});

describe("inspect", () => {
  test("lists sheets and columns", async () => {
    expect((await shell("inspect ./Sales.xlsx")).out).toMatch(/Orders.*Region.*Targets/s);
  });

  test("--json", async () => {
    const rows = [
      ["Id", "Same", "Same", "None"],
      [1, 2, 3],
    ];
    const Hidden = { rows: [["Id"], [1]], state: "hidden", tables: [{ name: "Ids", ref: "A1:A2" }] };
    folder.put("Kinds.xlsx", buildWorkbook({ Orders: SHEETS.Orders, Hidden, Twins: rows }));
    const types = ["number", "text", "text", "number", "number", "number", "date", "boolean", "text"];
    const columns = SHEETS.Orders[0].map((header, i) => ({
      letter: "ABCDEFGHI"[i],
      header,
      column: header,
      type: types[i],
    }));
    expect(await json("inspect ./Kinds.xlsx")).toMatchObject({
      extension: "xlsx",
      sheets: [
        {
          name: "Orders",
          kind: "worksheet",
          hidden: false,
          headerRow: 1,
          firstRow: 2,
          lastRow: 7,
          table: null,
          totalRows: [8],
          columns,
        },
        { name: "Hidden", hidden: true, table: "Ids", totalRows: [] },
        { columns: [{ column: "Id" }, { column: "$B" }, { column: "$C" }, { type: "empty" }] },
      ],
    });
  });
});

describe("run", () => {
  const FILES = ["Sales - North.xlsx", "Sales - South.xlsx", "Sales - West.xlsx"];

  test("--split-by splits the sheet that has the column, and no other", async () => {
    expect(await json("run ./Sales.xlsx --split-by Region --out ./new/out")).toMatchObject({
      copies: [
        { key: "North", file: folder.path("new/out", FILES[0]), rows: { Orders: 3 } },
        { key: "South", file: folder.path("new/out", FILES[1]), rows: { Orders: 2 } },
        { key: "West", file: folder.path("new/out", FILES[2]), rows: { Orders: 1 } },
      ],
      warnings: expect.any(Array),
    });
    expect(folder.list("new/out")).toEqual(FILES);
    const south = folder.book("new/out", FILES[1]);
    expect(south.sheet("Orders").column("A")).toEqual(["Id", 102, 105, "Total"]);
    expect(south.sheet("Targets").rows).toEqual(SHEETS.Targets);
  });

  test("--sheet chooses the sheet", async () => {
    const { status, out } = await shell("run ./Sales.xlsx --split-by Region --sheet Targets --out ./out");
    expect([status, out]).toEqual([0, expect.stringContaining(FILES[2])]);
    expect(folder.book("out", FILES[2]).sheet("Targets").rows.slice(3)).toEqual([["West", 60]]);
  });

  test("--dry-run reports what --recipe would write", async () => {
    const copies = [{ key: null, file: folder.path("out", "Sales - culled.xlsx"), rows: { Orders: 1 } }];
    expect(await json("run ./Sales.xlsx --recipe ./west.json --out ./out --dry-run")).toMatchObject({
      copies,
    });
    expect(folder.list()).not.toContain("out");
    expect(await json("run ./Sales.xlsx --recipe ./west.json --out ./out")).toMatchObject({ copies });
    expect(folder.list("out")).toEqual(["Sales - culled.xlsx"]);
  });

  test("--in-place replaces the master", async () => {
    expect(await statusOf("run ./Sales.xlsx --recipe ./west.json --in-place")).toBe(0);
    expect(folder.book("Sales.xlsx").sheet().column("A")).toEqual(["Id", 104, "Total"]);
  });

  test("--force overwrites a copy, but never the master", async () => {
    folder.put("Sales - culled.xlsx", MASTER);
    expect(await statusOf("run ./Sales.xlsx --recipe ./west.json --out ./")).toBe(1);
    expect(await statusOf("run ./Sales.xlsx --recipe ./west.json --out ./ --force")).toBe(0);
    expect(folder.book("Sales - culled.xlsx").sheet().rows).toHaveLength(3);

    folder.put("same.json", { ...WEST, fileName: "{workbook}" });
    expect(await statusOf("run ./Sales.xlsx --recipe ./same.json --out ./ --force")).toBe(1);
    expect(readFileSync(folder.path("Sales.xlsx")).equals(MASTER)).toBe(true);
  });

  test("a warning goes to standard error or the JSON, and fails only --strict", async () => {
    const line = "run ./Sales.xlsx --recipe ./warned.json --out ./ --force";
    expect(await statusOf(`${line} --strict`)).toBe(1);
    expect(folder.list()).not.toContain("Sales - culled.xlsx");
    expect(await shell(line)).toMatchObject({ status: 0, err: expect.stringContaining("lost-reference") });
    expect((await json(line)).warnings).toContainEqual(
      expect.objectContaining({ code: "lost-reference", message: expect.any(String) }),
    );
  });

  test("--strict passes a clean run", async () => {
    folder.put("List.xlsx", buildWorkbook({ Orders: SHEETS.Orders }));
    expect(await statusOf("run ./List.xlsx --recipe ./west.json --out ./out --strict")).toBe(0);
  });
});

describe("collect", () => {
  const HEADER = ["Id", "Status", "Share, %", "Comment"];
  const LINE = "collect ./List.xlsx ./a.xlsx ./b.xlsx --id Id --out ./new.xlsx";
  const collected = () => folder.book("new.xlsx").sheet("List").rows.slice(1, 4);

  beforeEach(() => {
    const open = [1, 2, 3, 4, 5, 5].map((id) => [id, "Open"]);
    folder.put("List.xlsx", buildWorkbook({ List: [HEADER, ...open] }));
    const a = [
      [1, "Open", { v: 0.5, format: "0%" }, { error: "#N/A" }],
      [2, "Done"],
      [3, "Done"],
      [9, "New"],
      [null, "No id"],
      [5, "Done"],
    ];
    folder.put("a.xlsx", buildWorkbook({ List: [HEADER, ...a] }));
    folder.put(
      "b.xlsx",
      buildWorkbook({
        Renamed: [
          ["Status", "Id", "Mine"],
          ["Late", 3, "x"],
        ],
      }),
    );
  });

  test("--json gives the review, and only fills are applied", async () => {
    const [a, b] = [folder.path("a.xlsx"), folder.path("b.xlsx")];
    const text = (value) => ({ value, text: value });
    expect(await json(LINE)).toMatchObject({
      file: folder.path("new.xlsx"),
      sheet: "List",
      headerRow: 1,
      idColumn: 1,
      differences: [
        {
          kind: "fill",
          applied: true,
          address: "C2",
          row: 2,
          column: 3,
          id: "1",
          header: "Share, %",
          old: { value: null, text: "" },
          offers: [{ value: 0.5, text: "50%", numberFormat: "0%", files: [a] }],
        },
        { kind: "fill", address: "D2", offers: [{ ...text("#N/A"), isError: true }] },
        { kind: "change", applied: false, address: "B3", old: text("Open"), offers: [text("Done")] },
        {
          kind: "conflict",
          applied: false,
          address: "B4",
          offers: [
            { ...text("Done"), files: [a] },
            { ...text("Late"), files: [b] },
          ],
        },
      ],
      files: [
        {
          name: a,
          error: null,
          sheet: "List",
          matchedRows: 3,
          unknownIds: [{ id: "9", row: 5 }],
          repeatedIds: [{ id: "5", row: 7 }],
          rowsWithoutId: [6],
          unknownColumns: [],
          missingColumns: [],
        },
        { name: b, sheet: "Renamed", unknownColumns: ["Mine"], missingColumns: ["Share, %", "Comment"] },
      ],
      missingIds: [{ id: "4", row: 5 }],
      repeatedIds: [
        { id: "5", row: 6 },
        { id: "5", row: 7 },
      ],
      warnings: [],
    });
    expect(collected()).toEqual([
      [1, "Open", 0.5, "#N/A"],
      [2, "Open"],
      [3, "Open"],
    ]);
  });

  test("--overwrite applies changes in the --columns of the --sheet, but no conflict", async () => {
    expect(await statusOf(`${LINE} --overwrite --sheet List --columns Status,$D`)).toBe(0);
    expect(collected()).toEqual([
      [1, "Open", null, "#N/A"],
      [2, "Done"],
      [3, "Open"],
    ]);
    expect(await statusOf(`${LINE} --force --sheet Nothing`)).toBe(1);
  });

  test("--columns takes a header with a comma in quotes", async () => {
    const [list, a, out] = ["List.xlsx", "a.xlsx", "new.xlsx"].map((name) => folder.path(name));
    await copycull(["collect", list, a, "--id", "Id", "--columns", '"Share, %"', "--out", out]);
    expect(collected()[0]).toEqual([1, "Open", 0.5]);
  });

  test("--force overwrites a file, unless it is being read", async () => {
    folder.put("new.xlsx", MASTER);
    expect(await statusOf(LINE)).toBe(1);
    expect(await statusOf(`${LINE} --force`)).toBe(0);
    expect(await statusOf("collect ./List.xlsx ./a.xlsx --id Id --out ./List.xlsx --force")).toBe(1);
  });

  test("a ZIP is opened, and a file that cannot be read is named", async () => {
    folder.put("all.zip", zipSync({ "a.xlsx": new Uint8Array(readFileSync(folder.path("a.xlsx"))) }));
    const { files } = await json("collect ./List.xlsx ./all.zip ./west.json --id Id --out ./new.xlsx");
    expect(files).toMatchObject([
      { name: expect.stringContaining("a.xlsx"), error: null, matchedRows: 3 },
      { name: folder.path("west.json"), error: expect.any(String), sheet: null },
    ]);
  });
});
