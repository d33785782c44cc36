import type { FileAnswers } from "../types.ts";
import type { Verdicts } from "../write/openItems.ts";
import { History } from "./history.ts";
import { OUTCOMES, stringifyOutcomes, type CopyMemory, type Outcome } from "./memory.ts";

export interface News {
  readonly file: string;
  readonly copy: string;
  readonly memory: CopyMemory;
}

/** What is to be remembered of each file's copy, once the user has decided. */
export function remember(answers: readonly FileAnswers[], verdictOn: Verdicts, date: string): News[] {
  return answers.flatMap(
    ({ file, copy, addressee, isSure, saved, versions, before, alreadyThere, items }) => {
      const decided = new Map<string, Outcome>();
      const open = new Set<string>();
      for (const { key, offer, mark, ifTaken } of items) {
        const verdict = verdictOn(key, offer);
        if (verdict === "open") open.add(mark);
        else decided.set(mark, verdict === "take" ? ifTaken : OUTCOMES.left);
      }
      const isTaken = [...decided.values()].some((outcome) => outcome !== OUTCOMES.left);
      if (copy === null || (!isSure && !isTaken)) return [];
      // The cells of a row that was placed by hand share a mark, and it is settled only with the last of them.
      for (const mark of open) decided.delete(mark);
      for (const mark of alreadyThere) if (!decided.has(mark)) decided.set(mark, OUTCOMES.left);

      const isCollected = isTaken || decided.size > 0 || before?.state === "collected";
      const earlier = before?.files.filter((digest) => !versions.includes(digest)) ?? [];
      const memory: CopyMemory = {
        date,
        addressee,
        state: isCollected ? "collected" : open.size > 0 ? "returned" : "unchanged",
        open: open.size,
        files: [...earlier, ...versions.filter((digest, i) => versions.lastIndexOf(digest) === i)],
        saved: isSure && saved !== null ? saved : (before?.saved ?? null),
        outcomes:
          before?.outcomes === null
            ? null
            : stringifyOutcomes(new History(before ?? undefined).with(decided)),
      };
      return { file, copy, memory };
    },
  );
}
