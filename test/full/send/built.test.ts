// Encryption loads its libraries on demand, which each build does in its own way.
import { execFileSync } from "node:child_process";
import { scratchFolder } from "../../support/commandLine.ts";

const folder = scratchFolder();
const node = (args: string[], env = {}) =>
  execFileSync(process.execPath, args, { encoding: "utf8", env: { ...process.env, ...env } });

test("the built command and the built library open each other's encrypted files", () => {
  const recipe = folder.put("recipe.json", {
    version: 1,
    sheets: [{ name: "Orders" }],
    fileName: "copy",
    passwords: "random",
  });
  node([
    "dist/cli.js",
    "run",
    "assets/sample.xlsx",
    "--recipe",
    recipe,
    "--out",
    folder.path("out"),
    "--list",
    folder.path("list.xlsx"),
  ]);

  const program = `
    import { readFileSync, writeFileSync } from "node:fs";
    import { openWorkbook } from "./dist/index.js";
    const [from, password, to] = process.argv.slice(1);
    const book = await openWorkbook(readFileSync(from), { password });
    writeFileSync(to, await book.save({ password: "second" }));`;
  const password = folder.book("list.xlsx").sheet().value("E2");
  node([
    "--input-type=module",
    "-e",
    program,
    folder.path("out", "copy.xlsx"),
    password,
    folder.path("again.xlsx"),
  ]);
  expect(
    node(["dist/cli.js", "inspect", folder.path("again.xlsx")], { COPYCULL_PASSWORD: "second" }),
  ).toContain("Orders: ");
});
