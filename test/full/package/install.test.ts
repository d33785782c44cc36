// Installs the package as its users do, outside the checkout, and runs it as a real process.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { buildWorkbook } from "../../support/build.ts";
import { ReadBook } from "../../support/read.ts";

jest.setTimeout(900_000);
const root = mkdtempSync(join(tmpdir(), "copycull-install-"));
afterAll(() => rmSync(root, { recursive: true }));

const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });
const sheetsIn = (folder: string) =>
  Object.fromEntries(
    readdirSync(folder).map((name) => [name, new ReadBook(readFileSync(join(folder, name))).sheet().rows]),
  );

const SOURCES = {
  "a packed tarball": () =>
    join(root, run(".", "npm", "pack", "--silent", "--pack-destination", root).trim().split("\n").pop()!),
  /** A repository of the files as they are now, committed or not. */
  "a git URL"() {
    const repository = join(root, "repository");
    for (const file of run(".", "git", "ls-files", "--cached", "--others", "--exclude-standard")
      .trim()
      .split("\n")) {
      if (existsSync(file)) cpSync(file, join(repository, file));
    }
    run(repository, "git", "init", "--quiet");
    run(repository, "git", "add", ".");
    run(
      repository,
      "git",
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.invalid",
      "commit",
      "--quiet",
      "--message=Test",
    );
    return `git+file://${repository}`;
  },
};

describe.each(Object.keys(SOURCES))("installed from %s", (source) => {
  const app = join(root, source.replaceAll(" ", "-"));
  const bin = join(app, "node_modules", ".bin", "copycull");
  beforeAll(() => {
    mkdirSync(app);
    writeFileSync(join(app, "package.json"), '{ "type": "module" }');
    run(app, "npm", "install", "--prefer-offline", SOURCES[source]());
    cpSync("examples", join(app, "examples"), { recursive: true });
  });

  test("it brings neither React nor Fluent UI", () => {
    expect(readdirSync(join(app, "node_modules")).filter((name) => /react|fluent/.test(name))).toEqual([]);
  });

  test("the command and the library's example make the same copies, with their results", () => {
    const sample = resolve("assets/sample.xlsx");
    run(app, bin, "run", sample, "--recipe", "examples/recipe.json", "--out", "by-recipe");
    run(app, "node", "examples/library.js", sample, "by-library");
    const copies = sheetsIn(join(app, "by-recipe"));
    expect(copies).toEqual(sheetsIn(join(app, "by-library")));
    const [, , header, first] = copies["North orders.xlsx"];
    expect([header[9], first[1]]).toEqual(["With tax", "North"]);
    expect(first[9]).toBeCloseTo(first[6] * 1.2);
  });

  test("its types check a caller", () => {
    writeFileSync(
      join(app, "caller.ts"),
      `import { openWorkbook, runRecipe, type Recipe } from "copycull";
       const sheet = (await openWorkbook(new Uint8Array())).stage("Data", { protectedRows: [2] });
       export const written: string[] = sheet.addFormulas({ G: (row) => "=C" + row }).G;
       // @ts-expect-error No such operator.
       sheet.cull({}, { operator: "NOR" });
       const recipe: Recipe = { version: 1, sheets: [] };
       for await (const copy of runRecipe(new Uint8Array(), recipe)) copy.bytes satisfies Uint8Array;`,
    );
    expect(
      run(
        app,
        resolve("node_modules/.bin/tsc"),
        "--noEmit",
        "--strict",
        "--module",
        "nodenext",
        "--target",
        "es2022",
        "caller.ts",
      ),
    ).toBe("");
  });
});

test.each(["SIGINT", "SIGTERM"] as const)("%s in the middle of a run leaves no file", async (signal) => {
  const [master, out] = [join(root, "many.xlsx"), join(root, "interrupted")];
  writeFileSync(master, buildWorkbook({ Data: [["Key"], ...Array.from({ length: 10_000 }, (_, i) => [i])] }));
  const child = spawn(process.execPath, ["dist/cli.js", "run", master, "--split-by", "Key", "--out", out], {
    stdio: "ignore",
  });
  const ended = once(child, "exit");
  const hasStarted = () => existsSync(out) && readdirSync(out, { recursive: true }).length > 5;
  while (child.exitCode === null && !hasStarted()) await pause(5);
  child.kill(signal);
  expect([await ended, existsSync(out)]).toEqual([[null, signal], false]);
});
