import { remember } from "../memory/remember.ts";
import { statusOf } from "../round/status.ts";
import type { Accepted, CellEdit, CollectReview, Difference } from "../types.ts";
import { openItems, type Verdict, type Verdicts } from "./openItems.ts";

/** What is taken. With none of these, it is the answers in cells that the master has empty. */
export interface AcceptOptions {
  /** Changes to cells that the master has filled. Only the sent copies show that these undo nobody's work. */
  readonly changes?: boolean;
  readonly addRows?: boolean;
  readonly notes?: boolean;
  /** Settles every conflict: for the latest file, or for the master. */
  readonly prefer?: "latest" | "master";
  /** Settles the conflicts of some files, by their names. This wins over `prefer`. */
  readonly conflicts?: Readonly<Record<string, "take" | "reject">>;
  /**
   * Decides single items by their keys, and wins over all else. A number picks one of a difference's offers, and a list
   * has a verdict on each. What is rejected is not offered again, and what stays open is.
   */
  readonly items?: Readonly<Record<string, Verdict | number | readonly Verdict[]>>;
  readonly now?: Date;
}

/** Turns a review into what is to be written. Whatever has a doubt is taken only if `items` says so. */
export function accept(review: CollectReview, options: AcceptOptions): Accepted {
  const { items = {}, now = new Date() } = options;
  const verdicts = new Map<string, readonly Verdict[]>();
  const edits: CellEdit[] = [];
  for (const difference of review.differences) {
    const onOffers = judgeOffers(difference, options);
    verdicts.set(difference.key, onOffers);
    const offer = difference.offers[onOffers.indexOf("take")];
    if (offer) edits.push({ difference, offer });
  }
  const judge = ({ key, ticked }: { key: string; ticked?: boolean }, isWanted = false): boolean => {
    const given = items[key] ?? (isWanted && ticked ? "take" : "open");
    // What is only listed can be dismissed, but not taken.
    const verdict = given === "reject" || given === "open" ? given : ticked === undefined ? "open" : "take";
    verdicts.set(key, [verdict]);
    return verdict === "take";
  };
  const rows = review.newRows.filter((row) => judge(row, options.addRows));
  const notes = review.addedNotes.filter((note) => judge(note, options.notes));
  for (const item of [...review.deletedRows, ...review.notTaken]) judge(item);

  const verdictOn: Verdicts = (key, offer = 0) => verdicts.get(key)?.[offer] ?? "open";
  const date = now.toISOString();
  const news = remember(review.answers, verdictOn, date);
  const status = review.status.map((copy) => {
    const memory = news.find(({ file }) => copy.returned.includes(file))?.memory;
    return memory ? { ...copy, ...statusOf(memory) } : copy;
  });
  const remembered = Object.fromEntries(news.map(({ copy, memory }) => [copy, memory]));
  return {
    edits,
    rows,
    notes,
    open: openItems(review, verdictOn),
    files: review.files,
    status,
    date,
    remembered,
  };
}

/** A verdict on each offer. Taking one rejects the others. */
function judgeOffers(difference: Difference, options: AcceptOptions): Verdict[] {
  const { key, kind, offers, old } = difference;
  const { changes, prefer, conflicts = {}, items = {} } = options;
  const all = (verdict: Verdict): Verdict[] => offers.map(() => verdict);
  const only = (taken: number): Verdict[] =>
    offers[taken] ? offers.map((_, i) => (i === taken ? "take" : "reject")) : all("open");
  const unlessDoubted = (taken: number): Verdict[] => (offers[taken]?.doubt ? all("open") : only(taken));
  // Without the sent copies, a file that merely kept the master's value is among the offers.
  const latest = offers.findLastIndex((offer) => offers.length === 1 || offer.value !== old.value);

  const given = items[key];
  if (typeof given === "number") return only(given);
  if (typeof given === "object") return offers.map((_, i) => given[i] ?? "open");
  if (given) return given === "take" ? only(latest) : all(given);
  if (kind !== "conflict") return kind === "fill" || changes ? unlessDoubted(0) : all("open");

  const favoured = offers.findLastIndex(({ files }) => files.some((file) => conflicts[file] === "take"));
  if (favoured >= 0) return unlessDoubted(favoured);
  if (prefer === "master") return all("reject");
  const rest = offers.map(({ files }): Verdict =>
    files.every((file) => conflicts[file] === "reject") ? "reject" : "open",
  );
  const preferred = prefer === "latest" ? rest.lastIndexOf("open", latest) : -1;
  return preferred < 0 || offers[preferred]?.doubt ? rest : only(preferred);
}
