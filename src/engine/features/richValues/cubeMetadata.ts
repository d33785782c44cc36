// What a CUBE formula last got from its cube: members, sets and their names.
import type { XmlElement } from "../../package/xmlElement.ts";
import { renumbered } from "./richData.ts";

/** The attributes that count in `metadataStrings`, by their elements. */
const STRING_INDEXES: Record<string, readonly string[]> = {
  mdx: ["n"],
  n: ["x"],
  ms: ["ns"],
  p: ["n", "np"],
  k: ["n", "np"],
};

/** Leaves in a copy's metadata only what some records of value metadata lead to. */
export function keepCubeMetadata(root: XmlElement, records: readonly XmlElement[]): void {
  const [list, strings] = [root.child("mdxMetadata"), root.child("metadataStrings")];
  if (!list || !strings) return;
  keepNamed(
    list,
    records.map((record) => [record, "v"]),
  );
  const uses = list
    .findAll()
    .flatMap((element) => (STRING_INDEXES[element.name] ?? []).map((name): Index => [element, name]));
  keepNamed(strings, uses);
}

/** An attribute that holds a position in a list. */
type Index = readonly [element: XmlElement, attribute: string];

function keepNamed(list: XmlElement, indexes: readonly Index[]): void {
  const kept = renumbered(indexes.map(([element, name]) => element.number(name) ?? 0));
  for (const [element, name] of indexes) element.set(name, kept.get(element.number(name) ?? 0));
  list.children().forEach((item, position) => kept.has(position) || item.remove());
  if (kept.size === 0) list.remove();
}
