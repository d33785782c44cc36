import { readdirSync } from "node:fs";
import { Linter } from "eslint";
import ts from "typescript-eslint";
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
