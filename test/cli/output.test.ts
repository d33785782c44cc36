// No command destroys a file, or leaves files that do not belong together.
import fs from "node:fs";
import { basename } from "node:path";
import { writeAllOrNothing } from "../../src/cli/output.ts";
import { targetAt } from "../../src/cli/target.ts";
import { readWorkbook } from "../../src/engine/index.ts";
import { nodePlatform } from "../../src/node/platform.ts";
import { buildWorkbook } from "../support/build.ts";
import { copycull, scratchFolder } from "../support/commandLine.ts";

const folder = scratchFolder();
const { path } = folder;
const teams = (...keys: string[]) =>
  buildWorkbook({ Data: [["Team", "Id", "Answer"], ...keys.map((key, i) => [key, i + 1])] });
const split = (...flags: string[]) =>
  copycull(["run", path("Book.xlsx"), "--split-by", "Team", "--out", path("out"), ...flags]);
const encrypt = (list: string, ...flags: string[]) =>
  copycull([
    ...["run", path("Book.xlsx"), "--recipe", path("random.json")],
    ...["--out", path("out"), "--list", path(list), ...flags],
  ]);

/** Every file and folder of the test, with its content. */
const snapshot = () =>
  Object.fromEntries(
    (fs.readdirSync(path(), { recursive: true }) as string[]).map((name) => [
      name,
      fs.statSync(path(name)).isFile() && fs.readFileSync(path(name), "base64"),
    ]),
  );

/** Refuses some renames, as Windows does for a file that Excel has open. */
function refuseRenames(isRefused: (from: string, to: string) => boolean) {
  const rename = fs.renameSync;
  jest.spyOn(fs, "renameSync").mockImplementation((from: string, to: string) => {
    if (isRefused(from, to)) throw Object.assign(new Error("EBUSY"), { code: "EBUSY" });
    rename(from, to);
  });
}
const holdOpen = (name: string) => refuseRenames((...paths) => paths.includes(path(name)));

beforeEach(() => {
  folder.put("Book.xlsx", teams("a", "b", "c"));
  folder.put("random.json", { version: 1, sheets: [{ name: "Data", splitBy: "Team" }], passwords: "random" });
});
afterEach(() => jest.restoreAllMocks());

describe("when an old file cannot be replaced", () => {
  test.each(["out/Book - c.xlsx", "lists/list.xlsx"])(
    "%s: all old files stay, and no new one",
    async (open) => {
      await encrypt("lists/list.xlsx");
      folder.put("Book.xlsx", teams("a", "new", "c"));
      const before = snapshot();
      holdOpen(open);
      expect(await encrypt("lists/list.xlsx", "--force")).toMatchObject({
        status: 1,
        err: expect.stringContaining(`${basename(open)}": another program has it open`),
      });
      expect(snapshot()).toEqual(before);
    },
  );

  test("collect leaves no log of a master that it did not write", async () => {
    await split();
    folder.put("new.xlsx", teams("old"));
    const before = snapshot();
    holdOpen("new.xlsx");
    const { status } = await copycull([
      ...["collect", path("Book.xlsx"), path("out"), "--id", "Id"],
      ...["--out", path("new.xlsx"), "--log", path("logs/log.xlsx"), "--force"],
    ]);
    expect([status, snapshot()]).toEqual([1, before]);
  });

  test("one that cannot be put back either is kept, and the message says where", async () => {
    await split();
    const old = fs.readFileSync(path("out/Book - a.xlsx"));
    refuseRenames((_, to) => to === path("out/Book - a.xlsx"));
    const { err } = await split("--force");
    const [, kept] = /missing are in "(.*)"/.exec(err)!;
    expect(fs.readFileSync(`${kept}/Book - a.xlsx`)).toEqual(old);
  });
});

describe("two runs into one folder", () => {
  test.each([[[]], [["--force"]]])(
    "with %j, one fails, and the other's passwords open all",
    async (flags) => {
      if (flags.length > 0) await split();
      const lists = ["one.xlsx", "two.xlsx"];
      const runs = await Promise.all(lists.map((list) => encrypt(list, ...flags)));
      const loser = runs.findIndex(({ status }) => status === 1);
      expect(runs[loser].err).toContain("by another run or program");
      expect(folder.list()).not.toContain(lists[loser]);
      const rows = folder
        .book(lists[1 - loser])
        .sheet()
        .rows.slice(1);
      expect(rows.map(([, file]) => file)).toEqual(folder.list("out"));
      for (const [key, file, , , password] of rows as string[][]) {
        const copy = await readWorkbook(fs.readFileSync(path("out", file)), nodePlatform, password);
        expect(copy.worksheet("Data").text(2, 1)).toBe(key);
      }
    },
  );

  const writeOne = (name: string) =>
    writeAllOrNothing((write) => write(targetAt(path(name)), Buffer.from(name)));

  test("both succeed if their files have different names", async () => {
    await Promise.all([writeOne("out/a"), writeOne("out/b")]);
    expect(folder.list("out")).toEqual(["a", "b"]);
  });

  test("one waits while the other renames its files", async () => {
    const lock = path("out/.copycull-lock");
    fs.mkdirSync(lock, { recursive: true });
    const stat = fs.statSync;
    let whileLocked: string[] | undefined;
    jest.spyOn(fs, "statSync").mockImplementation((file: string, options) => {
      if (basename(file) === basename(lock)) {
        whileLocked = folder.list("out").filter((name) => !name.startsWith("."));
        fs.rmdirSync(lock);
      }
      return stat(file, options);
    });
    await writeOne("out/a");
    expect([whileLocked, folder.list("out")]).toEqual([[], ["a"]]);
  });

  test("the lock of a run that was killed is named", async () => {
    fs.mkdirSync(path("out/.copycull-lock"), { recursive: true });
    fs.utimesSync(path("out/.copycull-lock"), 0, 0);
    expect(await split()).toMatchObject({
      status: 1,
      err: expect.stringMatching(/delete ".*copycull-lock"/),
    });
    expect(folder.list("out")).toEqual([".copycull-lock"]);
  });
});

test("--in-place does not overwrite a save that is made while it works", async () => {
  const keep = { column: "Team", op: "=", value: "a" };
  const recipe = folder.put("keep.json", { version: 1, sheets: [{ name: "Data", keep }] });
  const saved = Buffer.from(teams("a", "b", "c", "typed meanwhile"));
  const read = fs.readFileSync;
  const reading = jest.spyOn(fs, "readFileSync").mockImplementation((file, options) => {
    const content = read(file, options);
    if (file === path("Book.xlsx")) folder.put("Book.xlsx", saved);
    return content;
  });
  const result = await copycull(["run", path("Book.xlsx"), "--recipe", recipe, "--in-place"]);
  reading.mockRestore();
  expect(result).toMatchObject({ status: 1, err: expect.stringContaining('Book.xlsx" was changed') });
  expect(fs.readFileSync(path("Book.xlsx"))).toEqual(saved);
});

test.each([
  ["--out", "returned/Book - a.xlsx"],
  ["--out", "out/Book - b.xlsx"],
  ["--out", "link/Book - a.xlsx"],
  ["--log", "returned/Book - a.xlsx"],
  ["--log", "out/Book - b.xlsx"],
])("collect --force %s %s does not overwrite a copy in a folder that is read", async (flag, name) => {
  await split();
  fs.cpSync(path("out"), path("returned"), { recursive: true });
  fs.symlinkSync("returned", path("link"));
  const before = snapshot();
  const result = await copycull([
    ...["collect", path("Book.xlsx"), path("returned"), "--sent", path("out")],
    ...["--out", path("new.xlsx"), flag, path(name), "--force"],
  ]);
  expect(result).toMatchObject({ status: 1, err: expect.stringContaining("being read") });
  expect(snapshot()).toEqual(before);
});

test("copies that only an earlier run made are named, and left alone", async () => {
  await split();
  for (const name of ["notes.txt", "~$Book - a.xlsx", "c@example.com.eml"]) folder.put(`out/${name}`, {});
  folder.put("Book.xlsx", teams("a", "b"));
  const flags = ["--force", "--list", path("out/list.xlsx")];
  expect(await split(...flags, "--strict")).toMatchObject({
    status: 0,
    err: expect.stringContaining(
      '2 files that this run did not make: "Book - c.xlsx" and "c@example.com.eml"',
    ),
  });
  expect(JSON.parse((await split(...flags, "--json", "--dry-run")).out).leftovers).toEqual([
    path("out/Book - c.xlsx"),
    path("out/c@example.com.eml"),
  ]);
});
