// Writes the library to dist/index.js and the command line to dist/cli.js.
import { appendFileSync, chmodSync, readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { licencesOf } from "./licences.js";

const common = { bundle: true, platform: "node", format: "esm", target: "node20.19", logLevel: "warning" };

await build({
  ...common,
  entryPoints: ["src/library/index.ts"],
  outfile: "dist/index.js",
  packages: "external",
});

// Their names change with their content.
for (const name of readdirSync("dist")) if (name.startsWith("cli-")) rmSync(`dist/${name}`);

// The command has its dependencies built in, because loading them file by file is slow.
const { metafile } = await build({
  ...common,
  entryPoints: { cli: "src/cli/main.ts" },
  outdir: "dist",
  // What is loaded on demand, such as encryption, is then not parsed at every start.
  splitting: true,
  chunkNames: "cli-[hash]",
  external: ["@ironcalc/wasm"],
  // Its main file is UMD, whose names a bundled import() does not find.
  alias: { "hash-wasm": "hash-wasm/dist/index.esm.js" },
  // Commander is CommonJS, and requires Node's own modules.
  banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
  metafile: true,
});
appendFileSync(
  "dist/cli.js",
  `\n/* This file includes these packages.\n\n${licencesOf(Object.keys(metafile.inputs))}\n*/\n`,
);
chmodSync("dist/cli.js", 0o755);
