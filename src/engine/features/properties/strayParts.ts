import { once } from "../../common/once.ts";
import type { Workbook } from "../../master/workbook.ts";
import { PACKAGE_ROOT, relationshipsPart } from "../../package/relationships.ts";

export interface StrayParts {
  /** Old sheets, pictures and the like, and the gaps that an editor left in the zip file. */
  readonly leftOver: readonly string[];
  /** What another program may have put there for itself. */
  readonly foreign: readonly string[];
}

/** The parts that nothing refers to, which Excel never reads. */
export const strayPartsOf = once(({ parts, part }: Workbook): StrayParts => {
  const used = new Set([parts.contentTypesPart]);
  for (const owner of parts.reachableFrom(PACKAGE_ROOT))
    used.add(owner).add(parts.find(relationshipsPart(owner)) ?? owner);
  const stray = parts.entries
    .map(({ name }) => name)
    .filter((name) => !used.has(name) && !name.endsWith("/"));
  const folder = /^[^/]*\//.exec(part)?.[0] ?? "xl/";
  const isLeftOver = (name: string): boolean =>
    name.startsWith(folder) || /^\[trash\]\/|^docProps\/thumbnail/i.test(name);
  return { leftOver: stray.filter(isLeftOver), foreign: stray.filter((name) => !isLeftOver(name)) };
});
