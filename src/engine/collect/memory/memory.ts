// What a master remembers of earlier collections. It is plain JSON, and holds only dates, counts and digests.
import { CopyCullError } from "../../common/errors.ts";
import { MARK_LENGTH } from "./marks.ts";

const VERSION = 1;

/** Excel has been seen to refuse a setting of 1 MB, and the saved recipes need room too. */
const MOST_CHARACTERS = 480_000;

/** What became of an answer, by the letter that is stored after its mark. */
export const OUTCOMES = {
  taken: "t",
  /** Taken in a conflict or from several files, so withdrawing it does not simply restore what was sent. */
  takenOverOthers: "o",
  addedRow: "n",
  /** Rejected, or in the master already. */
  left: "r",
} as const;

export type Outcome = (typeof OUTCOMES)[keyof typeof OUTCOMES];

/** What is remembered of one sent copy. */
export interface CopyMemory {
  /** Of the last collection that it was in, in ISO form. */
  readonly date: string;
  /** A digest of whom it was for, which is the same in every round. */
  readonly addressee: string;
  readonly state: "unchanged" | "returned" | "collected";
  /** How many of its items were left open. */
  readonly open: number;
  /** Digests of its versions. The last is the one that was used. */
  readonly files: readonly string[];
  /** When the last version that says so was saved. Any that was saved before is out of date. */
  readonly saved: string | null;
  /** Marks, each followed by its outcome. Null if they had to make room for others. */
  readonly outcomes: string | null;
}

export interface Memory {
  readonly version: typeof VERSION;
  /** By the id of the sent copy. */
  readonly copies: Readonly<Record<string, CopyMemory>>;
}

/** One memory from all that are stored. Anyone can edit a file, so what is not a memory is passed over. */
export function joinMemories(stored: readonly unknown[]): Memory {
  const copies = new Map<string, CopyMemory>();
  for (const each of stored) {
    const memory: Partial<Memory> = { ...(each as Partial<Memory> | null) };
    if (typeof memory.version === "number" && memory.version > VERSION)
      throw new CopyCullError(
        "This master was collected into by a newer CopyCull. Update CopyCull, or earlier answers would be offered again.",
      );
    for (const [id, copy] of Object.entries(memory.copies ?? {}))
      if (isCopyMemory(copy) && copy.date >= (copies.get(id)?.date ?? "")) copies.set(id, copy);
  }
  return { version: VERSION, copies: Object.fromEntries(copies) };
}

/** A memory with news of some copies. If it grows too large, the oldest copies lose their marks, and then go altogether. */
export function updateMemory(memory: Memory, news: Memory["copies"]): Memory {
  const latestFirst = Object.entries({ ...memory.copies, ...news }).sort(([, a], [, b]) =>
    a.date < b.date ? 1 : a.date > b.date ? -1 : 0,
  );
  let room = MOST_CHARACTERS;
  const kept = latestFirst.filter(([id, copy]) => {
    room -= JSON.stringify([id, { ...copy, outcomes: null }]).length;
    return room >= 0;
  });
  const copies = kept.map(([id, copy]): [string, CopyMemory] => {
    const size = copy.outcomes?.length ?? 0;
    if (size > 0 && size > room) return [id, { ...copy, outcomes: null }];
    room -= size;
    return [id, copy];
  });
  return { version: VERSION, copies: Object.fromEntries(copies) };
}

export function parseOutcomes(text: string): Map<string, Outcome> {
  const outcomes = new Map<string, Outcome>();
  for (let at = 0; at < text.length; at += MARK_LENGTH + 1)
    outcomes.set(text.slice(at, at + MARK_LENGTH), text.charAt(at + MARK_LENGTH) as Outcome);
  return outcomes;
}

export function stringifyOutcomes(outcomes: ReadonlyMap<string, Outcome>): string {
  return Array.from(outcomes, ([mark, outcome]) => mark + outcome).join("");
}

function isCopyMemory(copy: Partial<CopyMemory> | null): boolean {
  return (
    typeof copy?.date === "string" &&
    !Number.isNaN(Date.parse(copy.date)) &&
    ["unchanged", "returned", "collected"].includes(copy.state ?? "") &&
    typeof copy.open === "number" &&
    Array.isArray(copy.files) &&
    (copy.outcomes === null || typeof copy.outcomes === "string")
  );
}
