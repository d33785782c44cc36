// A whole round on the command line: late, repeated and wrong files, and a master that is edited meanwhile.
import { mkdirSync, readFileSync } from "node:fs";
import { answered, inHours } from "../support/answers.ts";
import { copycull, scratchFolder } from "../support/commandLine.ts";
import { staffList } from "../support/staff.ts";

const folder = scratchFolder();
const { path } = folder;
const bytesOf = (name: string) => readFileSync(path(name));
const answer = async (name: string, team: string, cells, saved?: Date) =>
  folder.put(name, await answered(bytesOf(`sent/master - ${team}.xlsx`), cells, saved));
const editMaster = async (cells) => folder.put("master.xlsx", await answered(bytesOf("master.xlsx"), cells));
const raises = (name = "new.xlsx") => folder.book(name).sheet().column("E").slice(1);

/** A later `--out` wins over this one. */
async function collectInto(master: string, ...rest: string[]) {
  const flags = ["--sent", path("round.zip"), "--out", path("new.xlsx"), "--force"];
  const { out, ...others } = await copycull(["collect", path(master), ...flags, ...rest]);
  return { ...others, out, lines: out.replaceAll(path("/"), "").trimEnd().split("\n") };
}
const collect = (...rest: string[]) => collectInto("master.xlsx", ...rest);

beforeEach(async () => {
  const master = folder.put("master.xlsx", staffList());
  await copycull(["run", master, "--split-by", "Team", "--out", path("sent"), "--round", path("round.zip")]);
});

test("a second collection offers only what is new, and the status list remembers the first", async () => {
  const design = await answer("design.xlsx", "Design", { E2: 0.02, E3: 0.03 });
  await collect(design, "--reject", "Staff!E4", "--out", path("first.xlsx"));
  expect(raises("first.xlsx")).toEqual([0.02, null, null, null, null]);

  const legal = await answer("legal.xlsx", "Legal", {});
  const { lines } = await collectInto("first.xlsx", design, legal, "--status", path("status.xlsx"));
  expect(lines).toEqual([
    "Returned: 2 of 3 copies.",
    "  Collected           master - Design.xlsx",
    "  Returned unchanged  master - Legal.xlsx",
    "  Not returned        master - Sales.xlsx",
    "design.xlsx: 2 rows, 0 fills, 0 changes, 2 settled earlier",
    "legal.xlsx: 1 row, 0 fills, 0 changes",
    "Wrote new.xlsx with 0 cells collected.",
  ]);
  expect(folder.book("status.xlsx").sheet().column("D").slice(1)).toEqual([
    "Collected",
    "Returned unchanged",
    "Not returned",
  ]);

  const sales = await answer("sales.xlsx", "Sales", { E2: 0.01 });
  const json = JSON.parse((await collectInto("new.xlsx", sales, "--json", "--out", path("last.xlsx"))).out);
  expect(json.notReturned).toEqual([]);
  expect(json.status[2]).toMatchObject({ file: "master - Sales.xlsx", key: "Sales", state: "collected" });
  expect(json).not.toHaveProperty("answers");
  expect(raises("last.xlsx")).toEqual([0.02, 0.01, null, null, null]);
});

test("of two versions the later is used, unless --use names the other", async () => {
  const early = await answer("z.xlsx", "Design", { E2: 0.02, E3: 0.03 }, inHours(1));
  const late = await answer("a.xlsx", "Design", { E2: 0.04 }, inHours(2));
  const { out } = await collect(late, early);
  expect(out).toMatch(/z\.xlsx: not used\. .*a\.xlsx" is used instead\. To use it, name it with --use\./);
  expect(raises()).toEqual([0.04, null, null, null, null]);

  await collect(late, early, "--use", `${path()}/./z.xlsx`);
  expect(raises()).toEqual([0.02, null, 0.03, null, null]);
});

test("nothing of a weak match is applied until --use vouches for it", async () => {
  const rows = [
    ["E101", "Ada Quill", "Design", 51_000, 0.05],
    ...[1, 2, 3, 4].map((n) => [`E90${n}`, `Guest Number${n}`, "Design", 40_000 + n]),
  ];
  const stray = folder.put("stray.xlsx", staffList(rows));
  const { out } = await collect(stray, "--add-rows");
  expect(out).toMatch(/It may not come from "master - Design.xlsx".* name it with --use/);
  expect(raises()).toEqual([null, null, null, null, null]);

  await collect(stray, "--use", stray);
  expect(raises()[0]).toBe(0.05);
});

test("a bad answer is held back with its reason in the report, the JSON and the log", async () => {
  const design = await answer("design.xlsx", "Design", { E2: 3.5, E3: 0.03 });
  const { lines } = await collect(design, "--log", path("log.xlsx"));
  const reason = /input rule|between/;
  expect(lines).toContain("  Collected           master - Design.xlsx, 1 still open");
  expect(lines.slice(-3, -1)).toEqual([
    expect.stringMatching(reason),
    "    fill E2 (Ada Quill (E101), Raise): empty -> 3.5 [Staff!E2]",
  ]);
  expect(raises()).toEqual([null, null, 0.03, null, null]);
  expect(folder.book("log.xlsx").sheet("Still open").rows[1]).toEqual(
    expect.arrayContaining(["E2", "Ada Quill (E101)", expect.stringMatching(reason)]),
  );

  const { differences, open } = JSON.parse((await collect(design, "--json")).out);
  expect(differences[0]).toMatchObject({ applied: false, doubt: { reason: "invalid" } });
  expect(open).toMatchObject([{ key: "Staff!E2", message: expect.stringMatching(reason) }]);

  await collect(design, "--take", "Staff!E2");
  expect(raises()[0]).toBe(3.5);
});

test.each([
  [[], 0.01, "1 conflict, left as in the master"],
  [["--prefer", "latest"], 0.02, "; took 0.02"],
  [["--prefer", "master"], 0.01, "; kept the master's"],
])("a conflict with the flags %j leaves %d", async (flags, value, words) => {
  const design = await answer("design.xlsx", "Design", { E2: 0.02 });
  await editMaster({ E2: 0.01 });
  expect((await collect(design, ...flags)).out).toContain(words);
  expect(raises()[0]).toBe(value);

  const again = await collectInto("new.xlsx", design, "--json", "--out", path("again.xlsx"));
  expect(JSON.parse(again.out).differences).toHaveLength(flags.length > 0 ? 0 : 1);
});

test("the report names the --header that takes the answers of a renamed column", async () => {
  const design = await answer("design.xlsx", "Design", { E2: 0.02 });
  await editMaster({ E1: "Checked", F1: "Merit = %" });
  expect((await collect(design)).out).toContain(
    'The master has no column "Raise". If it was renamed, add --header',
  );
  await collect(design, "--header", "Raise=Merit = %");
  expect(folder.book("new.xlsx").sheet().value("F2")).toBe(0.02);
});

test("several --id columns identify a row together", async () => {
  const rows = (...raise) => [
    ["E1", "Ada Quill", "Design", 1, raise[0]],
    ["E1", "Ada Quill", "Sales", 1, raise[1]],
  ];
  const master = folder.put("twice.xlsx", staffList(rows()));
  const back = folder.put("back.xlsx", staffList(rows(0.01, 0.02).reverse()));
  await copycull(["collect", master, back, "--id", "Staff ID", "--id", "Team", "--out", path("new.xlsx")]);
  expect(raises()).toEqual([0.01, 0.02]);
});

test.each([
  [["--use", "nobody.xlsx"], 1, '"nobody.xlsx" is none of the returned files'],
  [["--reject", "E2"], 1, 'No edit on offer has the key "E2"'],
  [["--status", "status.csv"], 1, "Give --status another name"],
  [["--header", "Raise"], 2, "Give the header in the copies"],
  [["--prefer", "mine"], 2, "latest, master"],
])("%j writes nothing", async (flags, status, words) => {
  const design = await answer("design.xlsx", "Design", { E2: 0.02 });
  expect(await collect(design, ...flags)).toMatchObject({ status, err: expect.stringContaining(words) });
  expect(folder.list()).not.toContain("new.xlsx");
});

describe("--force in a folder that is being read", () => {
  beforeEach(async () => {
    mkdirSync(path("back"));
    await answer("back/design.xlsx", "Design", { E2: 0.02 });
  });
  const refused = { status: 1, err: expect.stringContaining("being read") };

  test("replaces an earlier master, log and status list, and reads none of them as an answer", async () => {
    const flags = ["out", "log", "status"].flatMap((flag) => [`--${flag}`, path(`back/${flag}.xlsx`)]);
    const first = await collect(path("back"), ...flags);
    expect(await collect(path("back"), ...flags)).toEqual({ ...first, status: 0, err: "" });
  });

  test("does so without the sent copies and without stamps too", async () => {
    folder.put("back/design.xlsx", staffList([["E101", "Ada Quill", "Design", 51_000, 0.02]]));
    const line = [
      "collect",
      path("master.xlsx"),
      path("back"),
      "--id",
      "Staff ID",
      "--out",
      path("back/new.xlsx"),
    ];
    const first = await copycull(line);
    expect((await copycull(line)).err).toContain("Add --force");
    expect(await copycull([...line, "--force"])).toEqual({ ...first, status: 0 });
  });

  test("never replaces a returned or a sent copy, or a file that was named", async () => {
    expect(await collect(path("back"), "--out", path("back/design.xlsx"))).toMatchObject(refused);
    expect(await collect(path("back"), "--log", path("back/design.xlsx"))).toMatchObject(refused);
    const sent = ["--sent", path("sent"), "--out", path("sent/master - Legal.xlsx")];
    expect(await collect(path("back"), ...sent)).toMatchObject(refused);
    await collect(path("back"));
    expect(await collect(path("back"), path("new.xlsx"))).toMatchObject(refused);
  });

  test("never replaces a copy that its reader has collected into", async () => {
    const own = [path("sent/master - Design.xlsx"), path("back/design.xlsx"), "--id", "Staff ID"];
    expect((await copycull(["collect", ...own, "--out", path("back/team.xlsx")])).status).toBe(0);
    expect(await collect(path("back"), "--out", path("back/team.xlsx"))).toMatchObject(refused);
  });
});
