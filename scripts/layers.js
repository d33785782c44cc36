// Which folders may import which, as ESLint rules. Imports of types count too.

/** The engine's folders from the bottom up. Each may import only those before it. */
export const ENGINE_LAYERS = [
  "common",
  "package",
  "encryption",
  "formula",
  "master",
  "recipe",
  "findings",
  "map",
  "layout",
  "plan",
  "repeats",
  "copy",
  "results",
  "repair",
  "features",
  "pivots",
  "privacy",
  "writer",
  "recipients",
  "job",
  "suggest",
  "send",
  "edits",
  "collect",
  "run",
];

/** The other folders of src, each with those that it may import beside the engine's index. */
const FRONTS = {
  node: [],
  library: ["node"],
  cli: ["node"],
  worker: [],
  excel: ["worker"],
  taskpane: ["worker", "excel"],
  commands: ["worker", "excel", "taskpane"],
};

const climbsTo = (names) => `^(\\.\\./)+(${names.join("|")})(/|$)`;
const forbid = (files, patterns) => ({ files, rules: { "no-restricted-imports": ["error", { patterns }] } });

const engineRules = ENGINE_LAYERS.map((layer, i) =>
  forbid(
    [`src/engine/${layer}/**`],
    [
      {
        regex: climbsTo([...ENGINE_LAYERS.slice(i + 1), ...Object.keys(FRONTS)]),
        message: `That is above ${layer}: see scripts/layers.js.`,
      },
      { regex: "^(node:|react|@fluentui/)", message: "The engine knows nothing of Node or React." },
    ],
  ),
);

const frontRules = Object.entries(FRONTS).map(([front, allowed]) =>
  forbid(
    [`src/${front}/**`],
    [
      { regex: "/engine/(?!index\\.ts$)", message: "Reach the engine through its index." },
      {
        regex: climbsTo(Object.keys(FRONTS).filter((other) => other !== front && !allowed.includes(other))),
        message: `${front} may not import that: see scripts/layers.js.`,
      },
    ],
  ),
);

// The index leads to every layer, so nothing under it may import it. Its path depends on how deep the importer is.
const indexRules = [1, 2, 3].map((depth) => ({
  files: [`src/engine/${"*/".repeat(depth)}*.ts`],
  rules: {
    "@typescript-eslint/no-restricted-imports": [
      "error",
      { name: `${"../".repeat(depth)}index.ts`, message: "The engine's index is for the fronts." },
    ],
  },
}));

export const layerRules = [...engineRules, ...indexRules, ...frontRules];
