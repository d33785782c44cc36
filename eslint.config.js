import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import ts from "typescript-eslint";
import { cycleRules } from "./scripts/cycles.js";
import { layerRules } from "./scripts/layers.js";

export default defineConfig(
  { ignores: ["dist", "coverage"] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["src/**/*.{ts,tsx}"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-unsafe-argument": "error",
      "@typescript-eslint/no-unsafe-assignment": "error",
      "@typescript-eslint/no-unsafe-member-access": "error",
      "@typescript-eslint/no-unsafe-return": "error",
    },
  },
  { files: ["src/taskpane/**"], ...reactHooks.configs.flat.recommended },
  {
    // The engine runs unchanged in Node and in a Web Worker.
    files: ["src/engine/**"],
    rules: {
      "no-restricted-globals": ["error", "Office", "Excel", "window", "document", "process", "Buffer"],
    },
  },
  ...layerRules,
  cycleRules,
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
);
