// Writes the library to dist/index.js, and the command line to dist/cli.js and the files that it loads.
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Script } from "node:vm";
import { build } from "esbuild";
import { licencesOf } from "./licences.js";

const common = { bundle: true, platform: "node", format: "esm", target: "node20.19", logLevel: "warning" };

await build({
  ...common,
  entryPoints: { index: "src/library/index.ts", cli: "src/cli/main.ts" },
  outdir: "dist",
  packages: "external",
});
chmodSync("dist/cli.js", 0o755);

// The command is one function with its dependencies built in, because loading them file by file is slow.
const { metafile } = await build({
  ...common,
  entryPoints: ["src/cli/program.ts"],
  outfile: "dist/command.js",
  format: "iife",
  globalName: "program",
  banner: { js: '(function (require, moduleUrl) { "use strict";' },
  footer: { js: "return program; })" },
  define: { "import.meta.url": "moduleUrl" },
  // Its main file is UMD, whose names a bundled import() does not find.
  alias: { "hash-wasm": "hash-wasm/dist/index.esm.js" },
  metafile: true,
});
writeFileSync("dist/command-licences.txt", `${licencesOf(Object.keys(metafile.inputs))}\n`);
writeFileSync("dist/command.cache", await compiled(new Script(readFileSync("dist/command.js", "utf8"))));

/** V8 compiles a function when it is first called, so the sample is split first. */
async function compiled(script) {
  const { runCommandLine } = script.runInThisContext()(createRequire(import.meta.url), import.meta.url);
  const folder = mkdtempSync(join(tmpdir(), "copycull-build-"));
  const quiet = { write() {} };
  const args = ["run", "assets/sample.xlsx", "--split-by", "Region", "--fix", "--out", folder];
  const status = await runCommandLine(args, { out: quiet, err: quiet });
  rmSync(folder, { recursive: true });
  if (status !== 0) throw new Error("The built command cannot split the sample.");
  return script.createCachedData();
}
