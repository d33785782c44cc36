import { CopyCullError } from "../../common/errors.ts";
import { quoted } from "../../common/wording.ts";
import type { CollectReview } from "../types.ts";
import type { Verdict } from "./openItems.ts";

/** What a script names: files by their names, and items by their keys. */
interface Named {
  readonly use?: readonly string[] | undefined;
  readonly take?: readonly string[] | undefined;
  readonly reject?: readonly string[] | undefined;
}

/** The `items` for `accept`. A name that the review lacks is refused, since a typing error would let the wrong edit in. */
export function decisionsOn(review: CollectReview, named: Named): Record<string, Verdict> {
  const { use = [], take = [], reject = [] } = named;
  const stranger = use.find((name) => !review.files.some((file) => file.name === name));
  if (stranger !== undefined)
    throw new CopyCullError(
      `${quoted(stranger)} is none of the returned files, so nothing was written. Name the file to use as the review does.`,
    );

  const keysOf = (items: readonly { key: string }[]): Set<string> => new Set(items.map(({ key }) => key));
  const offered = keysOf([...review.differences, ...review.newRows, ...review.addedNotes]);
  const onlyListed = keysOf([...review.deletedRows, ...review.notTaken]);
  const unknown = [...take, ...reject.filter((key) => !onlyListed.has(key))].find((key) => !offered.has(key));
  if (unknown !== undefined)
    throw new CopyCullError(
      `No edit on offer has the key ${quoted(unknown)}, so nothing was written. Copy the key from the review of these files.`,
    );
  // If a key is given for both, the master stays as it is.
  return Object.fromEntries([
    ...take.map((key) => [key, "take"] as const),
    ...reject.map((key) => [key, "reject"] as const),
  ]);
}
