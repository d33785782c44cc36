import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Linter } from "eslint";
import ts from "typescript-eslint";
import { cycleRules } from "../scripts/cycles.js";
import { ENGINE_LAYERS, layerRules } from "../scripts/layers.js";

const config = [
  {
    files: ["**/*.ts"],
    plugins: { "@typescript-eslint": ts.plugin },
    languageOptions: { parser: ts.parser },
  },
  ...layerRules,
];

test("every folder of the engine is a layer", () => {
  expect(readdirSync("src/engine").sort()).toEqual([...ENGINE_LAYERS, "index.ts"].sort());
});

test.each([
  ["src/engine/plan/a.ts", "../master/sheet.ts", 0],
  ["src/engine/master/a.ts", "../plan/layout.ts", 1],
  ["src/engine/features/pivots/a.ts", "../../job/planJob.ts", 1],
  ["src/engine/features/pivots/a.ts", "../../index.ts", 1],
  ["src/engine/job/a.ts", "node:fs", 1],
  ["src/cli/a.ts", "../engine/index.ts", 0],
  ["src/cli/a.ts", "../engine/master/sheet.ts", 1],
  ["src/worker/a.ts", "../taskpane/text.ts", 1],
])("a type that %s takes from %s breaks %i rules", (file, from, count) => {
  expect(new Linter().verify(`import type { A } from "${from}";`, config, file)).toHaveLength(count);
});

/** What the lint says of src/a.ts, which has `text` and stands beside `others`. */
function cyclesOf(text: string, others: Record<string, string>) {
  const cwd = mkdtempSync(join(tmpdir(), "cycles-"));
  try {
    mkdirSync(join(cwd, "src"));
    for (const [name, content] of Object.entries(others)) writeFileSync(join(cwd, "src", name), content);
    const messages = new Linter({ cwd }).verify(text, [...config, cycleRules], join(cwd, "src/a.ts"));
    return messages.map(({ line, message }) => `${line}: ${message}`);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

test.each([
  'import { a } from "./a.ts";',
  'import type { A } from "./a.ts";',
  'import "./a.ts";',
  'export * from "./a.ts";',
  'export type { A } from "../src/a.ts";',
  'export const load = () => import("./a.ts");',
  'export type A = import("./a.ts").A;',
])("%s closes a cycle", (back) => {
  const others = { "b.ts": 'import "./c.tsx";', "c.tsx": back, "d.ts": "" };
  expect(cyclesOf('import "./d.ts";\nimport type { B } from "./b.ts";', others)).toEqual([
    expect.stringContaining("2: Import cycle: a.ts → b.ts → c.tsx → a.ts."),
  ]);
});

test("two ways to one file, an import in a comment and a cycle of other files are no cycle of this one", () => {
  const others = {
    "b.ts": 'import "./d.ts"; // import "./a.ts";',
    "c.ts": 'import "./d.ts"; import "./missing.ts";',
    "d.ts": 'import "./b.ts";',
  };
  expect(cyclesOf('import "./b.ts"; import "./c.ts";', others)).toEqual([]);
});
