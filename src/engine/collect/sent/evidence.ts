// Whether a returned file is beyond doubt the copy that it fits best.
import { digest } from "../../common/digest.ts";
import { counted, quoted } from "../../common/wording.ts";
import type { Ledger } from "../ledger.ts";
import { localTime } from "../localTime.ts";
import type { Memory } from "../memory/memory.ts";
import { baseName } from "../returnedFiles.ts";
import type { Traits } from "../round/traits.ts";
import type { Weakness } from "../round/versions.ts";
import { NO_ROW } from "../rows/matching.ts";
import { matchSameRows } from "../rows/sameRows.ts";
import { isNamedLike, type ListPair, type Pairing } from "./pairing.ts";
import { plainName } from "./readSent.ts";
import type { SentCopies, SentCopy } from "./sentCopies.ts";

interface Case {
  readonly name: string;
  readonly traits: Traits;
  readonly pairing: Pairing;
  readonly sent: SentCopies;
  readonly memory: Memory;
  readonly ledger: Ledger;
}

/** Why a file may not be the copy that it is paired with. */
export function weaknessOf(facts: Case): Weakness | undefined {
  const { traits, pairing } = facts;
  const inRows = traits.digest === pairing.copy.traits.digest ? undefined : hasOtherRows(facts);
  const reason =
    inRows ?? hasTwin(facts) ?? (traits.stamp === undefined ? (isStale(facts) ?? isNewer(facts)) : undefined);
  if (reason === undefined) return undefined;
  const message = `It may not come from ${quoted(baseName(pairing.copy.name))}: ${reason}.`;
  return { message, hasOtherRows: inRows !== undefined };
}

export function addresseeOf({ key, name }: SentCopy): string {
  return digest(key ?? plainName(name), 10);
}

function hasTwin({ name, traits, pairing: { copy }, sent }: Case): string | undefined {
  const isRival = (other: SentCopy): boolean =>
    other.reader === copy.reader
      ? traits.stamp === undefined
      : other.traits.digest === copy.traits.digest && !isNamedLike(name, copy);
  const rival = sent.copies.find((other) => other !== copy && isRival(other));
  return rival && `it fits ${quoted(rival.name)} too`;
}

/** A file from an earlier round has the same rows, and each value that the master has changed since looks like an edit. */
function isStale({ traits: { digest: file, saved }, pairing: { copy }, memory }: Case): string | undefined {
  if (file === copy.traits.digest || memory.copies[copy.id]?.files.includes(file)) return undefined;
  const collected = Object.entries(memory.copies).flatMap(([id, known]) =>
    id !== copy.id && known.state === "collected" ? known : [],
  );
  const earlier = collected.find(({ files }) => files.includes(file));
  if (earlier) return `it was collected on ${localTime(earlier.date)}, against another copy`;
  const addressee = addresseeOf(copy);
  const other = collected.find(
    (known) => known.addressee === addressee && known.date > (copy.date ?? known.date),
  );
  if (other) return `the same reader's answer to another round was collected on ${localTime(other.date)}`;
  // Files say to the second when they were saved.
  const isOlder =
    saved && copy.date && saved !== copy.traits.saved && saved.slice(0, 19) < copy.date.slice(0, 19);
  return isOlder ? `it was saved on ${localTime(saved)}, before that copy was made` : undefined;
}

/**
 * Against an earlier round's copy, what the master gained in between looks like answers that it has already. A copy from
 * before there were stamps may have been collected without the master remembering it, so there that shows nothing.
 */
function isNewer({ pairing: { copy, lists }, ledger, sent }: Case): string | undefined {
  const { length } = ledger.alreadyThere;
  if (copy.traits.stamp === undefined || ledger.history.memory || length < 3) return undefined;
  return length * 2 >= ownRows(lists, sent)
    ? `it agrees with the master and not with that copy in ${counted(length, "cell")}, as a file of a later round would`
    : undefined;
}

function ownRows(lists: readonly ListPair[], sent: SentCopies): number {
  return lists.flatMap(({ sent: list }) => list.rows.filter((_, place) => sent.isOwn(list, place))).length;
}

function hasOtherRows({ name, traits, pairing: { copy, lists }, sent }: Case): string | undefined {
  const total = (count: (pair: ListPair) => number): number =>
    lists.reduce((sum, pair) => sum + count(pair), 0);
  const own = ownRows(lists, sent);
  const kept = total((pair) => keptRows(pair, sent));
  const added = total((pair) => addedPlaces(pair).length);
  const foreign = total((pair) => rowsOfOtherCopies(pair, sent));

  if (foreign > 1 && foreign * 2 > kept && (traits.stamp === undefined || kept === 0))
    return `it has ${counted(foreign, "row")} of other copies`;
  if (traits.stamp !== undefined) return undefined;
  if (own === 0)
    return isNamedLike(name, copy) || sent.copies.length === 1
      ? undefined
      : "that copy has no rows to know it by";
  const isRecognizable = kept * 2 >= own || (kept > 0 && (added === 0 || isNamedLike(name, copy)));
  const isClear = kept >= own || (isRecognizable && added <= 2 * kept + 1);
  return isClear
    ? undefined
    : `it has ${kept} of that copy's ${counted(own, "row")}, and ${counted(added, "other row")}`;
}

/** The copy's own rows that the file has, or may have, under the same person's name. */
function keptRows({ list, sent: model, matching }: ListPair, sent: SentCopies): number {
  const names = list.master.personFields.filter((field) => list.columns[field] && model.columns[field]);
  const sure = matching.partners.filter(
    (partner, place) =>
      partner !== NO_ROW &&
      sent.isOwn(model, partner) &&
      names.every((field) => list.columns[field]!.codes[place] === model.columns[field]!.codes[partner]),
  );
  const unsure = matching.open.filter((place) => matching.unsure.has(place));
  return sure.length + Math.min(unsure.length, matching.contested.size);
}

function addedPlaces({ matching }: ListPair): number[] {
  return matching.open.filter((place) => !matching.unsure.has(place));
}

function rowsOfOtherCopies(pair: ListPair, sent: SentCopies): number {
  const { list } = pair;
  const { master } = list;
  const isFree = (place: number): boolean => !sent.isFree(master, place);
  return matchSameRows({ model: master, list, fields: list.givenFields, places: addedPlaces(pair), isFree })
    .taken.size;
}
