import { readdirSync, readFileSync } from "node:fs";

/** The name and the licence of each package that one of these files belongs to. */
export function licencesOf(files) {
  const packages = new Set(
    files.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path.replaceAll("\\", "/"))?.[0] ?? []),
  );
  return [...packages]
    .sort()
    .map((folder) => `${folder.split("node_modules/").pop()}\n\n${licenceIn(folder)}`)
    .join("\n\n");
}

/** Some packages only name their licence. */
function licenceIn(folder) {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (file) return readFileSync(`${folder}/${file}`, "utf8").trim();
  return `Licence: ${JSON.parse(readFileSync(`${folder}/package.json`, "utf8")).license}`;
}
