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
    "a.xlsx: 3 rows, 1 fill, 1 change",
    '  change B3 (2, Answer): "old" -> "new"',
    '  fill B2 (1, Answer): empty -> "yes"',
    '  Unknown ids: "9" (row 5).',
    "c.xlsx: 1 row, 0 fills, 0 changes",
    "1 conflict, left as in the master:",
    '  conflict B4 (3, Answer): empty -> "x" in a.xlsx or "y" in c.xlsx',
    'Missing from the returned files: "4" (row 5).',
    "Changes were not applied. Add --overwrite to apply them.",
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
