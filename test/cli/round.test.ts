// A round from start to end, on the command line.
import fs from "node:fs";
import { unzipSync } from "fflate";
import { buildWorkbook } from "../support/build.ts";
import { copycull, scratchFolder } from "../support/commandLine.ts";
import { ADDRESSED, foundIn, MAIL, withPeople } from "../support/sending.ts";

const folder = scratchFolder();
const { path } = folder;
const unzipped = (name: string) => unzipSync(new Uint8Array(fs.readFileSync(path(name))));

describe("run --round", () => {
  const run = (more: object, ...flags: string[]) =>
    copycull([
      ...["run", folder.put("Book.xlsx", withPeople())],
      ...["--recipe", folder.put("recipe.json", { version: 1, ...ADDRESSED, mail: MAIL, ...more })],
      ...["--round", path("round.zip"), ...flags],
    ]);

  test("holds the very copies that went out and their recipients, and no password", async () => {
    const flags = ["--out", path("out"), "--list", path("list.xlsx"), "--json"];
    const { copies, round } = JSON.parse((await run({ passwords: "random" }, ...flags)).out);
    const { "round.json": json, ...files } = unzipped("round.zip");
    expect(round).toBe(path("round.zip"));
    expect(Object.keys(files).map((name) => path("out", name))).toEqual(copies.map(({ file }) => file));
    for (const [name, bytes] of Object.entries(files))
      expect(fs.readFileSync(path("out", name)).equals(bytes)).toBe(true);
    const text = Buffer.from(json).toString();
    expect(JSON.parse(text).copies).toMatchObject(copies.map(({ key, to }) => ({ key, to })));
    const passwords = folder.book("list.xlsx").sheet().column("E").slice(1) as string[];
    expect([passwords.length, await foundIn(text, passwords)]).toEqual([copies.length, []]);
  });

  test("is all that is written without --out", async () => {
    expect((await run({})).out).toMatch(/Wrote \d copies to .*round.zip.\n$/);
    expect(folder.list()).toEqual(["Book.xlsx", "recipe.json", "round.zip"]);
  });

  test("is not written by --dry-run, over an older round, or under another extension", async () => {
    expect((await run({}, "--dry-run")).out).toContain("Would write");
    expect((await run({}, "--round", path("round.xlsx"))).err).toContain("End --round with .zip");
    expect(folder.list()).toEqual(["Book.xlsx", "recipe.json"]);
    await run({});
    expect((await run({}, "--out", path("out"))).err).toContain('round.zip" exists already');
    expect(folder.list()).not.toContain("out");
  });
});

test.each(["round.zip", "unzipped"])(
  "collect --sent %s takes the round, also from among the returns",
  async (sent) => {
    const book = (...rows) => buildWorkbook({ Data: [["Team", "Item", "Answer"], ...rows] });
    const master = folder.put("Book.xlsx", book(["a", "Bolts"], ["b", "Rope"]));
    await copycull(["run", master, "--split-by", "Team", "--round", path("round.zip")]);
    if (sent === "unzipped") {
      fs.mkdirSync(path(sent));
      for (const [name, bytes] of Object.entries(unzipped("round.zip"))) folder.put(`${sent}/${name}`, bytes);
      fs.rmSync(path("round.zip"));
    }
    folder.put("back.xlsx", book(["b", "Rope", "yes"]));
    const { out, err } = await copycull([
      "collect",
      master,
      path(),
      "--sent",
      path(sent),
      "--out",
      path("new.xlsx"),
      "--json",
    ]);
    expect([err, JSON.parse(out).notReturned]).toEqual(["", ["Book - a.xlsx"]]);
    expect(folder.book("new.xlsx").sheet().column("C")).toEqual(["Answer", null, "yes"]);
  },
);
