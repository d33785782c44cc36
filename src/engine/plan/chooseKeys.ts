import { CopyCullError } from "../common/errors.ts";
import { MAX_COPIES } from "../common/limits.ts";
import { foldText } from "../common/text.ts";
import type { Findings } from "../findings/findings.ts";
import { compareKeys, keyPart, makeKey, type Key } from "../recipe/keys.ts";
import type { Literal } from "../recipe/types.ts";
import { tooManyCopies, type Selection } from "./selection.ts";

/** A recipe's `keys`. Each names a key by its value or by the text that it is displayed as. */
export class WantedKeys {
  private readonly listed: readonly Key[] | undefined;
  private readonly marks: ReadonlySet<string>;

  constructor(keys: readonly Literal[] | undefined, date1904: boolean) {
    if (keys && keys.length > MAX_COPIES) throw tooManyCopies(["keys"]);
    this.listed = keys?.map((value) => makeKey([keyPart(value, String(value), date1904)]));
    this.marks = new Set(this.listed?.flatMap(marksOf));
  }

  wants(key: Key): boolean {
    return !this.listed || marksOf(key).some((mark) => this.marks.has(mark));
  }

  /** The keys that get a copy, in order; `[null]` if nothing is split. */
  choose(selections: readonly Selection[], findings: Findings): (Key | null)[] {
    const split = selections.filter(({ byKey }) => byKey);
    if (split.length === 0) {
      if (!this.listed) return [null];
      throw new CopyCullError(
        'The recipe lists "keys" but splits no sheet. Add "splitBy", or take "keys" out.',
        ["keys"],
      );
    }
    const found = new Map<string, Key>();
    for (const { byKey } of split) for (const [id, { key }] of byKey!) if (!found.has(id)) found.set(id, key);
    if (found.size > MAX_COPIES) throw tooManyCopies();
    if (!this.listed) {
      if (found.size === 0) findings.add("noCopies", {});
      return inOrder([...found.values()], split);
    }

    // A value counts before a displayed text that happens to read the same.
    const byMark = new Map(
      [0, 1].flatMap((i) => [...found.values()].map((key): [string, Key] => [marksOf(key)[i]!, key])),
    );
    const chosen = this.listed.map(
      (key) =>
        marksOf(key)
          .map((mark) => byMark.get(mark))
          .find(Boolean) ?? key,
    );
    for (const { id, text } of chosen) if (!found.has(id)) findings.add("keyWithoutRows", { key: text });
    return [...new Map(chosen.map((key) => [key.id, key])).values()];
  }
}

function marksOf(key: Key): [string, string] {
  return [key.id, `=${foldText(key.text)}`];
}

/** Named groups come as the recipe lists them, and other keys sorted. */
function inOrder(keys: Key[], selections: readonly Selection[]): Key[] {
  const groups = selections.flatMap(({ entry: { splitBy } }) =>
    typeof splitBy === "object" && "groups" in splitBy ? splitBy.groups.map(({ key }) => foldText(key)) : [],
  );
  const rank = (key: Key): number =>
    (groups.length > 0 && groups.indexOf(foldText(key.text)) + 1) || groups.length + 1;
  return keys.sort((a, b) => rank(a) - rank(b) || compareKeys(a, b));
}
