// The ticks beside the copies, as a recipe states them.
import type { Recipe } from "../../engine/index.ts";
import type { Preview, PreviewCopy } from "../../worker/preview.ts";
import { patched, unlessEmpty } from "../recipe/edits.ts";

/** A tick shows at once, before the engine has answered for it. */
export function tickedCopies({ keys, exceptKeys }: Recipe, preview: Preview): Set<PreviewCopy> {
  const answered = JSON.stringify([preview.recipe.keys, preview.recipe.exceptKeys]);
  const isAnswered = answered === JSON.stringify([keys, exceptKeys]);
  const wanted = isAnswered ? new Set<unknown>(preview.ticked) : keys && new Set<unknown>(keys);
  const unwanted = new Set<unknown>(isAnswered ? [] : exceptKeys);
  return new Set(preview.copies.filter(({ key }) => (wanted?.has(key) ?? true) && !unwanted.has(key)));
}

/**
 * Names the copies that are not wanted, so that a key which is new next month gets one. A recipe that came with a
 * list of its keys goes on listing them, until all are ticked.
 */
export function withTicks(
  recipe: Recipe,
  copies: readonly PreviewCopy[],
  isTicked: (copy: PreviewCopy) => boolean,
  wasTicked: (copy: PreviewCopy) => boolean,
): Recipe {
  const keysOf = (some: readonly PreviewCopy[]): string[] => some.flatMap(({ key }) => key ?? []);
  const unticked = keysOf(copies.filter((copy) => !isTicked(copy)));
  const before = recipe.exceptKeys ?? [];
  const [present, named] = [new Set<unknown>(keysOf(copies)), new Set<unknown>(before)];
  // A key that no row has today stays out. One that is spelled otherwise than its copy looks the same, and has to go
  // when that copy is ticked again.
  const isRespelled =
    !recipe.keys && copies.some((copy) => isTicked(copy) && !wasTicked(copy) && !named.has(copy.key));
  const absent = isRespelled ? [] : before.filter((key) => !present.has(key));
  if (!recipe.keys) return patched(recipe, { exceptKeys: unlessEmpty([...absent, ...unticked]) });
  const keys =
    unticked.length > 0 || copies.some(({ rows }) => rows === 0)
      ? keysOf(copies.filter(isTicked))
      : undefined;
  return patched(recipe, { keys, exceptKeys: unlessEmpty(absent) });
}
