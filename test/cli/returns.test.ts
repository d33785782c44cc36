// Returns as they come, on the command line.
import fs from "node:fs";
import { zipSync } from "fflate";
import { encryptWorkbook } from "../../src/engine/index.ts";
import { nodePlatform } from "../../src/node/platform.ts";
import { buildWorkbook } from "../support/build.ts";
import { copycull, scratchFolder } from "../support/commandLine.ts";
import { eml, msg } from "../support/mails.ts";

const folder = scratchFolder();
const { path } = folder;
const TEAMS = ["a", "b", "c", "d"];
const book = (...rows) => buildWorkbook({ Data: [["Team", "Item", "Answer"], ...rows] });
const answer = (team: string) => book([team, `Item ${team}`, `From ${team}`]);
const collect = (...rest: string[]) =>
  copycull(["collect", path("master.xlsx"), ...rest, "--out", path("out/new.xlsx")]);
const answers = () => folder.book("out/new.xlsx").sheet().column("C").slice(1);

beforeEach(() => void folder.put("master.xlsx", book(...TEAMS.map((team) => [team, `Item ${team}`]))));

test("a folder is read with its subfolders, ZIP files and mails, and every skipped file is named", async () => {
  await copycull(["run", path("master.xlsx"), "--split-by", "Team", "--out", path("sent")]);
  fs.mkdirSync(path("late/very"), { recursive: true });
  folder.put("late/very/a.xlsx", answer("a"));
  folder.put("some.zip", zipSync({ "b.xlsx": answer("b") }));
  folder.put("RE c.eml", eml({ files: { "c.xlsx": answer("c") }, logo: true }));
  folder.put("late/RE d.msg", msg({ files: { "d.xlsx": answer("d") } }));
  folder.put("late/sorry.eml", eml({ files: {} }));
  folder.put("scan.pdf", Buffer.from("%PDF"));
  folder.put(".DS_Store", Buffer.alloc(8));
  fs.symlinkSync(path(), path("late/up"));
  fs.symlinkSync(path("gone.xlsx"), path("shortcut.xlsx"));

  // The master and the sent copies lie in the same folder, and one subfolder is given twice.
  const { status, out, err } = await collect(path(), path("late"), "--sent", path("sent"), "--json");
  expect([status, answers()]).toEqual([0, TEAMS.map((team) => `From ${team}`)]);
  expect(err.replaceAll(path("/"), "").trim().split("\n")).toEqual([
    expect.stringMatching(/^scan.pdf: The file is a PDF/),
    expect.stringMatching(/^shortcut.xlsx: .*no such file/),
    expect.stringMatching(/^late\/sorry.eml: The mail has no attachment/),
  ]);
  const used = JSON.parse(out).files.filter(({ error }) => !error);
  expect(used.map(({ name }) => name)).toEqual(
    ["RE c.eml/c.xlsx", "some.zip/b.xlsx", "late/RE d.msg/d.xlsx", "late/very/a.xlsx"].map((name) =>
      path(name),
    ),
  );
});

test("two batches are collected at once, each with its own list of passwords", async () => {
  const flags = [];
  for (const team of ["a", "c"]) {
    const sheets = [{ name: "Data", splitBy: "Team", keep: { column: "Team", op: "=", value: team } }];
    const recipe = folder.put("recipe.json", { version: 1, sheets, passwords: "random" });
    const [sent, list] = [path(`sent ${team}`), path(`list ${team}.xlsx`)];
    await copycull(["run", path("master.xlsx"), "--recipe", recipe, "--out", sent, "--list", list]);
    const password = folder.book(`list ${team}.xlsx`).sheet().value("E2") as string;
    flags.push(folder.put(`${team}.xlsx`, await encryptWorkbook(answer(team), password, nodePlatform)));
    flags.push("--sent", sent, "--list", list);
  }
  expect(await collect(...flags)).toMatchObject({ status: 0, err: "" });
  expect(answers()).toEqual(["From a", null, "From c", null]);
});

test("a list that is no list of passwords is named", async () => {
  const list = folder.put("wrong.xlsx", answer("b"));
  expect(await collect(folder.put("a.xlsx", answer("a")), "--id", "Item", "--list", list)).toMatchObject({
    status: 1,
    err: expect.stringContaining("wrong.xlsx: The workbook is no list of passwords"),
  });
});
