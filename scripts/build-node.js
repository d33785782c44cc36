// Writes the library to dist/index.js and the command line to dist/cli.js.
import { chmodSync, existsSync, readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";

for (const name of existsSync("dist") ? readdirSync("dist") : []) {
  if (name.startsWith("chunk-")) rmSync(`dist/${name}`);
}

await build({
  entryPoints: { index: "src/library/index.ts", cli: "src/cli/main.ts" },
  outdir: "dist",
  chunkNames: "chunk-[hash]",
  bundle: true,
  splitting: true,
  packages: "external",
  platform: "node",
  format: "esm",
  target: "node20.19",
  logLevel: "warning",
});
chmodSync("dist/cli.js", 0o755);
