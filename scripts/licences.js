import { existsSync, readdirSync, readFileSync } from "node:fs";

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

/** A licence has to be passed on in full. For packages that only name theirs, the text is in scripts/licences. */
function licenceIn(folder) {
  const own = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  const name = folder.split("node_modules/").pop();
  const file = own ? `${folder}/${own}` : `scripts/licences/${name.replace("@", "").replace("/", "-")}.txt`;
  if (!existsSync(file)) throw new Error(`${name} comes without its licence. Put the text into ${file}.`);
  return readFileSync(file, "utf8").trim();
}
