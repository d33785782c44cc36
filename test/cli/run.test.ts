import fs from "node:fs";
import { buildWorkbook } from "../support/build.ts";
import { copycull, scratchFolder } from "../support/commandLine.ts";

const folder = scratchFolder();
const MASTER = buildWorkbook({
  Data: [
    ["Team", "Amount"],
    ["a", 1],
    ["b", "n/a"],
    ["a", 3],
  ],
});
const LARGE = { column: "Amount", op: ">", value: 2 };

const master = () => folder.put("Book.xlsx", MASTER);
const recipe = (entry = {}, rest = {}) =>
  folder.put("recipe.json", { version: 1, sheets: [{ name: "Data", ...entry }], ...rest });
const split = (...flags) =>
  copycull(["run", master(), "--split-by", "team", "--out", folder.path("out", "deep"), ...flags]);
const runRecipe = (path, ...flags) =>
  copycull(["run", master(), "--recipe", path, "--out", folder.path("out"), ...flags]);

afterEach(() => jest.restoreAllMocks());

test("a split writes one file for each value", async () => {
  expect(await split()).toMatchObject({
    status: 0,
    err: "",
    out: expect.stringContaining("Book - a.xlsx: 2 rows\nBook - b.xlsx: 1 row\nWrote 2 copies"),
  });
  expect(folder.list("out", "deep")).toEqual(["Book - a.xlsx", "Book - b.xlsx"]);
  expect(folder.book("out", "deep", "Book - a.xlsx").sheet().column("B")).toEqual(["Amount", 1, 3]);
});

test("--json prints the copies and the warnings, and nothing else", async () => {
  const { out, err } = await runRecipe(recipe({ keep: LARGE, splitBy: "Team" }), "--json");
  expect([JSON.parse(out), err]).toEqual([
    {
      copies: [{ key: "a", file: folder.path("out", "Book - a.xlsx"), rows: { Data: 1 } }],
      warnings: [{ code: "not-comparable", message: expect.stringContaining("B3"), leaks: false, fixes: [] }],
      notes: [],
      fixed: [],
    },
    "",
  ]);
});

test("--dry-run reports the same, and writes nothing", async () => {
  const dry = await split("--json", "--dry-run");
  expect(folder.list()).toEqual(["Book.xlsx"]);
  expect(dry).toEqual(await split("--json"));
});

test("--explain lists what every reader gets", async () => {
  const titled = folder.put(
    "Titled.xlsx",
    buildWorkbook({ Data: [["Pay review"], [], ["Team", "Amount"], ["a", 1], ["b", 2]] }),
  );
  const explain = (...flags) =>
    copycull(["run", titled, "--split-by", "Team", "--out", folder.path("out"), "--explain", ...flags]);
  expect((await explain("--dry-run")).err).toBe('Everyone gets A1 of sheet "Data" ("Pay review").\n');
  expect(JSON.parse((await explain("--json")).out).everyoneGets).toEqual([
    { sheet: "Data", cells: "A1", text: "Pay review", reason: "text" },
  ]);
});

test("--strict makes a warning a failure that leaves nothing", async () => {
  expect(await runRecipe(recipe({ keep: LARGE }), "--strict")).toMatchObject({
    status: 1,
    err: expect.stringMatching(/not-comparable.*\nNothing was written/),
  });
  expect(folder.list()).toEqual(["Book.xlsx", "recipe.json"]);
});

test("no file is overwritten without --force", async () => {
  fs.mkdirSync(folder.path("out", "deep"), { recursive: true });
  folder.put("out/deep/Book - b.xlsx", Buffer.from("mine"));
  expect(await split()).toMatchObject({ status: 1, err: expect.stringContaining("Add --force") });
  expect(folder.list("out", "deep")).toEqual(["Book - b.xlsx"]);
  expect((await split("--force")).status).toBe(0);
  expect(folder.book("out", "deep", "Book - b.xlsx").sheet().value("A2")).toBe("b");
});

test("the master is never overwritten without --in-place", async () => {
  const path = recipe({ keep: LARGE }, { fileName: "{workbook}" });
  expect(
    (await copycull(["run", master(), "--recipe", path, "--out", folder.path(), "--force"])).status,
  ).toBe(1);
  expect(fs.readFileSync(folder.path("Book.xlsx")).equals(MASTER)).toBe(true);
});

test("--in-place does not delete a row for having been hidden when rows were picked", async () => {
  const path = master();
  const before = folder.book("Book.xlsx").sheet().rows;
  const picked = recipe({ keep: { rows: "2-3", exceptHidden: "3" } });
  expect((await copycull(["run", path, "--recipe", picked, "--in-place"])).status).toBe(0);
  expect(folder.book("Book.xlsx").sheet().rows).toEqual(before.slice(0, 3));
});

test("--in-place --strict leaves the master alone if no row would be kept", async () => {
  const mistyped = recipe({ keep: { column: "Team", op: "=", value: "aa" } });
  const { status, err } = await copycull(["run", master(), "--recipe", mistyped, "--in-place", "--strict"]);
  expect([status, err]).toEqual([1, expect.stringContaining("all 3 rows would be removed")]);
  expect(folder.book("Book.xlsx").sheet().rows).toHaveLength(4);
});

test("--in-place replaces the master, through a link and keeping its mode, but not by a split", async () => {
  fs.chmodSync(master(), 0o600);
  fs.symlinkSync("Book.xlsx", folder.path("link.xlsx"));
  const inPlace = (entry) =>
    copycull(["run", folder.path("link.xlsx"), "--recipe", recipe(entry), "--in-place"]);
  expect(await inPlace({ splitBy: "Team" })).toMatchObject({
    status: 1,
    err: expect.stringContaining("Use --out"),
  });
  expect((await inPlace({ keep: LARGE })).status).toBe(0);
  expect(folder.book("Book.xlsx").sheet().rows).toEqual([
    ["Team", "Amount"],
    ["a", 3],
  ]);
  expect([fs.statSync(folder.path("Book.xlsx")).mode & 0o777, folder.list()]).toEqual([
    0o600,
    ["Book.xlsx", "link.xlsx", "recipe.json"],
  ]);
});

describe.each([
  ["ENOSPC", "the disk is full"],
  ["EACCES", "permission is denied"],
])("when a write fails with %s", (code, cause) => {
  /** The nth write from now puts down half of its bytes and fails. */
  function failWrite(nth: number) {
    const write = fs.writeFileSync;
    jest.spyOn(fs, "writeFileSync").mockImplementation((path, bytes: Buffer) => {
      write(path, bytes.subarray(0, --nth > 0 ? undefined : 100));
      if (nth === 0) throw Object.assign(new Error(code), { code });
    });
  }

  test("no file is left", async () => {
    const args = ["run", master(), "--split-by", "Team", "--out", folder.path("out")];
    failWrite(2);
    expect(await copycull(args)).toMatchObject({ status: 1, err: expect.stringContaining(cause) });
    expect(folder.list()).toEqual(["Book.xlsx"]);
  });

  test("the master is whole after --in-place", async () => {
    const args = ["run", master(), "--recipe", recipe({ keep: LARGE }), "--in-place"];
    failWrite(1);
    expect((await copycull(args)).status).toBe(1);
    expect([fs.readFileSync(folder.path("Book.xlsx")).equals(MASTER), folder.list()]).toEqual([
      true,
      ["Book.xlsx", "recipe.json"],
    ]);
  });
});

test.each([
  ["a missing file", () => ["inspect", folder.path("none.xlsx")], "there is no such file"],
  [
    "a file that is no workbook",
    () => ["inspect", folder.put("a.csv", Buffer.from("a,b"))],
    "a.csv: The file is plain text",
  ],
  [
    "a faulty recipe",
    () => ["run", master(), "--recipe", recipe({ spilt: 1 }), "--out", folder.path("out")],
    "recipe.json: The recipe has an unknown field",
  ],
  [
    "a missing header",
    () => ["run", master(), "--split-by", "Teem", "--out", folder.path("out")],
    'Did you mean "Team"?',
  ],
  [
    "a file in the folder's place",
    () => ["run", master(), "--split-by", "Team", "--out", master()],
    "Cannot write",
  ],
])("%s gives one line and status 1", async (_, args, message) => {
  const { status, out, err } = await copycull(args());
  expect([status, out, err.split("\n")]).toEqual([1, "", [expect.stringContaining(message), ""]]);
});

test.each([
  [[]],
  [["splat"]],
  [["run", "a.xlsx", "--out", "o"]],
  [["run", "a.xlsx", "--split-by", "A"]],
  [["run", "a.xlsx", "--split-by", "A", "--recipe", "r", "--out", "o"]],
  [["run", "a.xlsx", "--recipe", "r", "--in-place", "--out", "o"]],
  [["collect", "a.xlsx", "b.xlsx", "--out", "o.xlsx"]],
])("%j is bad usage", async (args) => {
  expect(await copycull(args)).toMatchObject({
    status: 2,
    out: "",
    err: expect.stringMatching(/error|Usage/),
  });
});

test("progress shows on a terminal only", async () => {
  const { err } = await copycull(["run", master(), "--split-by", "Team", "--out", folder.path("out")], {
    isTTY: true,
  });
  expect(err).toContain("Writing copy 2 of 2");
});

test("inspect lists sheets and columns", async () => {
  expect((await copycull(["inspect", master()])).out).toBe(
    "Data: header in row 1, data in rows 2-4\n  A   text    Team\n  B   number  Amount\n",
  );
  expect(JSON.parse((await copycull(["inspect", master(), "--json"])).out).sheets).toMatchObject([
    { name: "Data", lastRow: 4 },
  ]);
});
