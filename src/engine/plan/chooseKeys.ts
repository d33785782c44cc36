import { CopyCullError } from "../common/errors.ts";
import { MAX_COPIES } from "../common/limits.ts";
import { cleanText, foldText } from "../common/text.ts";
import type { Findings } from "../findings/findings.ts";
import { compareKeys, keyPart, makeKey, type Key } from "../recipe/keys.ts";
import type { Literal, Recipe } from "../recipe/types.ts";
import { tooManyCopies, type Selection } from "./selection.ts";

/** A recipe's `keys`, `exceptKeys` and `mergeKeys`. Each names a key by its value or by the text that it is displayed as. */
export class WantedKeys {
  private readonly listed: readonly Key[] | undefined;
  private readonly wanted: ReadonlySet<string>;
  private readonly excepted: ReadonlySet<string>;
  private readonly merged = new Map<string, Key>();
  /** Keys that have rows, and that neither list names. */
  private readonly unlisted = new Map<string, Key>();

  constructor(
    private readonly recipe: Recipe,
    date1904: boolean,
  ) {
    const { keys, exceptKeys = [], mergeKeys = [], matchCase } = recipe;
    if (keys && keys.length > MAX_COPIES) throw tooManyCopies(["keys"]);
    const toKey = (value: Literal): Key => makeKey([keyPart(value, String(value), date1904, matchCase)]);
    for (const group of mergeKeys.map((values) => values.map(toKey))) {
      const into = this.mergedInto(group[0]!);
      for (const mark of group.flatMap(this.marksOf)) this.merged.set(mark, into);
    }
    this.excepted = new Set(exceptKeys.map(toKey).flatMap(this.marksOf));
    this.listed = keys?.map((value) => this.mergedInto(toKey(value)));
    this.wanted = new Set(this.listed?.flatMap(this.marksOf));
  }

  /** The key whose copy takes the rows of this one, if any does. */
  readonly copyFor = (found: Key): Key | undefined => {
    const key = this.mergedInto(found);
    if (this.isIn(this.excepted, key)) return undefined;
    if (!this.listed || this.isIn(this.wanted, key)) return key;
    this.unlisted.set(key.id, key);
    return undefined;
  };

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
      [0, 1].flatMap((i) => [...found.values()].map((key): [string, Key] => [this.marksOf(key)[i]!, key])),
    );
    const chosen = this.listed
      .filter((key) => !this.isIn(this.excepted, key))
      .map(
        (key) =>
          this.marksOf(key)
            .map((mark) => byMark.get(mark))
            .find(Boolean) ?? key,
      );
    for (const { id, text } of chosen) if (!found.has(id)) findings.add("keyWithoutRows", { key: text });
    if (this.unlisted.size > 0)
      findings.add("keysLeftOut", {
        keys: [...this.unlisted.values()].sort(compareKeys).map(({ text }) => text),
      });
    return [...new Map(chosen.map((key) => [key.id, key])).values()];
  }

  private readonly marksOf = ({ id, text }: Key): [string, string] => [
    id,
    `=${this.recipe.matchCase ? cleanText(text) : foldText(text)}`,
  ];

  private isIn(marks: ReadonlySet<string>, key: Key): boolean {
    return marks.size > 0 && this.marksOf(key).some((mark) => marks.has(mark));
  }

  private mergedInto(key: Key): Key {
    if (this.merged.size === 0) return key;
    const [byValue, byText] = this.marksOf(key);
    return this.merged.get(byValue) ?? this.merged.get(byText) ?? key;
  }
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
