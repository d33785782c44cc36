// An ESLint rule against files that import each other, directly or through others. Imports of types and `import()` count.
import { readFileSync, statSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import typescript from "typescript";

/** The project's own files that a source text imports, each with its place in the text. */
function importsIn(text, file) {
  const { importedFiles } = typescript.preProcessFile(text);
  return importedFiles
    .filter(({ fileName }) => fileName.startsWith(".") && /\.tsx?$/.test(fileName))
    .map(({ fileName, pos }) => ({ target: resolve(dirname(file), fileName), position: pos }));
}

const scanned = new Map();

/** The files that a saved file imports. An editor keeps ESLint running, so a file that has changed is read again. */
function importsOf(file) {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) return [];
  if (scanned.get(file)?.changed !== stats.mtimeMs) {
    const targets = importsIn(readFileSync(file, "utf8"), file).map(({ target }) => target);
    scanned.set(file, { changed: stats.mtimeMs, targets });
  }
  return scanned.get(file).targets;
}

/** The shortest chain of imports that leads from `start` to `goal`, if any. Files in `cleared` are known to have none. */
function findChain(start, goal, cleared) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === goal) return chain;
    if (cleared.has(file)) continue;
    for (const next of importsOf(file)) {
      if (!chains.has(next)) chains.set(next, [...chain, next]);
    }
  }
  for (const file of chains.keys()) cleared.add(file);
  return undefined;
}

const noCycles = {
  meta: {
    type: "problem",
    schema: [],
    messages: { cycle: "Import cycle: {{chain}}. Move what these files share into a file of its own." },
  },
  create: (context) => ({
    Program() {
      const { sourceCode, cwd } = context;
      const file = resolve(cwd, context.filename);
      const cleared = new Set();
      for (const { target, position } of importsIn(sourceCode.text, file)) {
        const chain = findChain(target, file, cleared);
        if (!chain) continue;
        const names = [file, ...chain].map((step) => relative(dirname(file), step));
        context.report({
          loc: sourceCode.getLocFromIndex(position),
          messageId: "cycle",
          data: { chain: names.join(" → ") },
        });
      }
    },
  }),
};

export const cycleRules = {
  files: ["src/**/*.{ts,tsx}"],
  plugins: { local: { rules: { "no-import-cycles": noCycles } } },
  rules: { "local/no-import-cycles": "error" },
};
