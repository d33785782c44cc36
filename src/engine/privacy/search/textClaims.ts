// Who may read a piece of text: a sentence in a cell, a note, a page header, a link.
import { jointClaim, type Claim } from "../copies.ts";
import { figuresIn, ID_DIGITS, isAmount, isYear, significantDigits } from "./figures.ts";
import type { Mention, RecordSearch } from "./recordSearch.ts";
import { phraseOf, wordsOf } from "./words.ts";

/** In a sentence, a smaller whole number is that of a step or of some days. */
const SMALLEST_FIGURE = 10;
/** In a longer text, a small figure has likely nothing to do with a name that stands there too. */
const SENTENCE_WORDS = 25;

export interface Reading {
  /** The keys, ids and names in it, also those that are numbers. */
  readonly mentions: readonly Mention[];
  /** Its other numbers. */
  readonly figures: readonly number[];
  /** Undefined if everyone may read it. */
  readonly claim: Claim | undefined;
}

export function readText(text: string, search: RecordSearch): Reading {
  const mentions = search.namesIn(text);
  const inNames = new Set(mentions.flatMap(({ spelling }) => figuresIn(spelling)));
  const figures: number[] = [];
  for (const number of figuresIn(text).filter((each) => !inNames.has(each))) {
    const mention = numberMention(number, text, search);
    if (mention) mentions.push(mention);
    else if (!isYear(number) && (number >= SMALLEST_FIGURE || !Number.isInteger(number)))
      figures.push(number);
  }
  const telling = wordsOf(text).length > SENTENCE_WORDS ? figures.filter(isAmount) : figures;
  const claims = [
    ...mentions.flatMap((mention) => claimOn(mention, telling, mentions.length) ?? []),
    ...figures.flatMap((figure) => search.claimOnFigure(figure) ?? search.claimOnPair(figure, [text]) ?? []),
  ];
  return { mentions, figures, claim: jointClaim(claims) };
}

/** An id or a key that is a number. */
function numberMention(number: number, text: string, search: RecordSearch): Mention | undefined {
  const owner = search.ownerOfNumber(number);
  if (!owner) return undefined;
  if (owner.kind !== "key" && significantDigits(number) < ID_DIGITS) return undefined;
  const spelling = String(number);
  const isPlain = wordsOf(text).includes(spelling);
  const rest = isPlain ? ` ${phraseOf(text)} `.replace(` ${spelling} `, " ").trim() : "";
  if (/\p{L}/u.test(text) && !isPlain) return undefined;
  return { ...owner, spelling, rest, isElaborate: spelling.length > 3 && !owner.isCommonplace };
}

function claimOn(mention: Mention, figures: readonly number[], mentionCount: number): Claim | undefined {
  const { kind, tellsAlone, isElaborate, rest, readers, soleReaders } = mention;
  if (kind === "thing" && !isElaborate) return undefined;
  if (figures.length > 0) {
    const isProven =
      figures.some(isAmount) || (kind === "key" ? figures.some(Number.isInteger) : isElaborate);
    return { readers: soleReaders, isProven };
  }
  if (!tellsAlone) return undefined;
  if (kind === "key" || kind === "thing") return { readers, isProven: false };
  // One ordinary word inside a sentence is a name only if its column is one of names.
  if (!isElaborate && !mention.isCommonplace && rest !== "" && kind !== "person") return undefined;
  return { readers, isProven: isElaborate || mentionCount > 1 };
}
