import { readFileSync } from "node:fs";
import { buildWorkbook } from "../support/build.ts";
import { copycull, scratchFolder } from "../support/commandLine.ts";

const folder = scratchFolder();
const book = (name, ...rows) => folder.put(name, buildWorkbook({ Data: [["Id", "Answer"], ...rows] }));
const collect = (returned, ...flags) =>
  copycull([
    "collect",
    book("master.xlsx", [1], [2, "old"], [3], [4]),
    ...returned,
    "--id",
    "Id",
    "--out",
    folder.path("new.xlsx"),
    ...flags,
  ]);
const returned = () => [
  book("a.xlsx", [1, "yes"], [2, "new"], [3, "x"], [9, "?"]),
  folder.put("b.xlsx", Buffer.from("junk")),
  book("c.xlsx", [3, "y"]),
];

test("the review is printed, fills are applied, and an unreadable file is named", async () => {
  const { status, out, err } = await collect(returned());
  expect([status, err]).toEqual([0, expect.stringContaining("b.xlsx: The file is plain text")]);
  expect(out.replaceAll(folder.path("/"), "").split("\n")).toEqual([
    "1 conflict, left as in the master. Settle conflicts with --prefer, or one with --take or --reject and its key:",
    '  conflict B4 (3, Answer): empty -> "x" in a.xlsx or "y" in c.xlsx [Data!B4]',
    "a.xlsx: 3 rows, 1 fill, 1 change",
    '  change B3 (2, Answer): "old" -> "new"',
    '  fill B2 (1, Answer): empty -> "yes"',
    `  new row for "Data": 9, "?"`,
    "c.xlsx: 1 row, 0 fills, 0 changes",
    'Missing from the returned files: "4" (row 5).',
    "Changes were not applied. Add --overwrite to apply them.",
    "New rows were not added. Add --add-rows to add them.",
    "Wrote new.xlsx with 1 cell collected.",
    "",
  ]);
  expect(folder.book("new.xlsx").sheet().column("B")).toEqual(["Answer", "yes", "old", null, null]);
});

test("--overwrite applies changes too, and --json says what was applied", async () => {
  const { differences } = JSON.parse((await collect(returned(), "--overwrite", "--json")).out);
  expect(differences.map(({ kind, applied }) => [kind, applied])).toEqual([
    ["fill", true],
    ["change", true],
    ["conflict", false],
  ]);
  expect(folder.book("new.xlsx").sheet().value("B3")).toBe("new");
});

test("nothing is written if no file can be read, or over the master", async () => {
  expect((await collect([folder.path("none.xlsx")])).status).toBe(1);
  expect(await collect(returned(), "--out", folder.path("master.xlsx"), "--force")).toMatchObject({
    status: 1,
    err: expect.stringContaining("being read"),
  });
  expect(folder.list()).not.toContain("new.xlsx");
});

describe("with --sent", () => {
  const HEADER = ["Team", "Item", "Answer"];
  const path = (name) => folder.path(name);
  const put = (name, ...rows) => folder.put(name, buildWorkbook({ Data: [HEADER, ...rows] }));
  const split = (...flags) => {
    put("master.xlsx", ["a", "Bolts", 1], ["b", "Rope", 2], ["a", "Nuts", 3], ["c", "Pins", 4]);
    return copycull(["run", path("master.xlsx"), "--out", path("sent"), ...flags]);
  };
  const collectSent = (...rest) =>
    copycull(["collect", path("master.xlsx"), ...rest, "--sent", path("sent"), "--out", path("new.xlsx")]);

  test("it says who has returned, applies changes, adds rows, and logs each cell", async () => {
    await split("--split-by", "Team");
    const back = put("back.xlsx", ["a", "Nuts", 30], ["a", "Hooks", 5]);
    const { out } = await collectSent(back, "--add-rows", "--log", path("log.xlsx"));
    expect(out.replaceAll(path("/"), "").split("\n")).toEqual([
      "Returned: 1 of 3 copies.",
      "  Collected           master - a.xlsx, 1 still open",
      "  Not returned        master - b.xlsx",
      "  Not returned        master - c.xlsx",
      "back.xlsx: 1 row, 0 fills, 1 change",
      "  change C4 (Nuts, Answer): 3 -> 30",
      `  new row for "Data": "a", "Hooks", 5`,
      '  deleted row 2 of "Data" (Bolts), left in the master',
      "Wrote new.xlsx with 1 cell and 1 new row collected.",
      "",
    ]);
    expect(folder.book("new.xlsx").sheet().column("C")).toEqual(["Answer", 1, 2, 30, 4, 5]);
    expect(folder.book("log.xlsx").sheet().rows.slice(0, 2)).toEqual([
      ["File", "Sheet", "Cell", "Row", "Column", "Old", "New"],
      [back, "Data", "C4", "Nuts", "Answer", 3, 30],
    ]);
  });

  test("--list opens encrypted files under any name, and no password is printed", async () => {
    const recipe = { version: 1, sheets: [{ name: "Data", splitBy: "Team" }], passwords: "random" };
    await split(
      "--recipe",
      folder.put("recipe.json", Buffer.from(JSON.stringify(recipe))),
      "--list",
      path("list.xlsx"),
    );
    const back = folder.put("back.xlsx", readFileSync(path("sent/master - b.xlsx")));
    expect(await collectSent(back)).toMatchObject({
      status: 1,
      err: expect.stringContaining("has a password"),
    });

    const { out } = await collectSent(back, "--list", path("list.xlsx"), "--json");
    expect(JSON.parse(out).notReturned).toEqual(["master - a.xlsx", "master - c.xlsx"]);
    for (const password of folder.book("list.xlsx").sheet().column("E").slice(1))
      expect(out).not.toContain(password);
  }, 30_000);
});
