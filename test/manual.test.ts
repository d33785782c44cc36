// Runs the examples of the README and docs/, on the sample workbook.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import * as library from "../src/library/index.ts";
import { copycull, scratchFolder } from "./support/commandLine.ts";
import { run } from "./support/run.ts";

const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const SAMPLE = readFileSync("assets/sample.xlsx");
const AsyncFunction = (async () => {}).constructor;
const folder = scratchFolder();

const blocks = (page: string, language: string) =>
  [...readFileSync(page, "utf8").matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))].map(
    (match) => match[1],
  );

test.each(blocks("docs/recipes.md", "json").map((json, i) => [i + 1, JSON.parse(json)]))(
  "recipe %i makes copies with rows",
  async (_, recipe) => {
    const copies = await run(SAMPLE, recipe);
    expect(copies.length).toBeGreaterThan(0);
    for (const copy of copies) {
      expect([copy.rows.Orders > 0, copy.warnings]).toEqual([true, []]);
      expect([...copy.sheet().cells.values()].filter(({ value }) => value === undefined)).toEqual([]);
    }
  },
);

test("the first recipe is the one in examples/", () => {
  expect(JSON.parse(blocks("docs/recipes.md", "json")[0])).toEqual(
    JSON.parse(readFileSync("examples/recipe.json", "utf8")),
  );
});

test("the command lines succeed, one after the other", async () => {
  folder.put("sample.xlsx", SAMPLE);
  folder.put("recipe.json", readFileSync("examples/recipe.json"));
  for (const line of ["command-line", "collecting"]
    .flatMap((page) => blocks(`docs/${page}.md`, "sh"))
    .join("")
    .trim()
    .split("\n")) {
    const words = line
      .match(/"[^"]*"|\S+/g)!
      .slice(1)
      .map((word) => word.replaceAll('"', ""));
    const args = words.map((word, i) =>
      /\.(xlsx|json|zip)$/.test(word) || /^--(out|sent)$/.test(words[i - 1] ?? "") ? folder.path(word) : word,
    );
    expect(await copycull(args)).toMatchObject({ status: 0, err: "" });
  }
  expect(folder.list()).toEqual([
    "collected.xlsx",
    "march.zip",
    "recipe.json",
    "reports",
    "returned",
    "sample.xlsx",
    "sent",
  ]);
});

test.each([
  [0, "Orders - North.xlsx"],
  [1, "north.xlsx"],
])("library example %i writes %s", async (index, file) => {
  folder.put("sample.xlsx", SAMPLE);
  const imports = {
    ...library,
    readFile: (name) => readFile(folder.path(name)),
    writeFile: (name, bytes) => writeFile(folder.path(name), bytes),
  };
  await AsyncFunction(
    ...Object.keys(imports),
    blocks("docs/library.md", "js")[index].replace(/^import .*/gm, ""),
  )(...Object.values(imports));
  expect(new Set(folder.book(file).sheet().column("B").slice(3, -1))).toEqual(new Set(["North"]));
});

test("the feature that the architecture page quotes reads so in the source", () => {
  const words = (code) => code.replace(/\s+/g, " ").trim();
  expect(words(readFileSync("src/engine/features/merges.ts", "utf8"))).toContain(
    words(blocks("docs/architecture.md", "ts")[0]),
  );
});

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const targets = [...readFileSync(page, "utf8").matchAll(/(?:\]\(|src=")(?!https?:|#)([^)#"]+)/g)].map(
    (match) => match[1],
  );
  expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
});
