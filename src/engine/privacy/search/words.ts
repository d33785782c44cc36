// Text as the search compares it: word by word, whatever the case, the accents and the punctuation between.
import { CellType } from "../../master/sheetIndex.ts";
import type { Sheet } from "../../master/workbook.ts";

/** These scripts put no space around a name, so each of their characters counts as a word. */
const UNSPACED = "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}\\p{sc=Thai}ー";
const WORD = new RegExp(`[${UNSPACED}]|(?:(?![${UNSPACED}])[\\p{L}\\p{M}\\p{N}])+`, "gu");
const UNSPACED_WORD = new RegExp(`^[${UNSPACED}]$`, "u");

/** "Émile_Roy (INV-7)" → Emile, Roy, INV, 7. */
export function wordsOf(text: string): string[] {
  if (/^[\t-~]*$/.test(text)) return text.match(/[A-Za-z\d]+/g) ?? [];
  const plain = text.normalize("NFKD").replace(/[\u0300-\u036f\u00ad\u200b]/g, "");
  return plain.normalize("NFC").match(WORD) ?? [];
}

export function foldWord(word: string): string {
  return word.toLowerCase().replaceAll("ς", "σ");
}

/** The form in which a name is looked up: "Émile  Roy" → "emile roy". */
export function phraseOf(text: string): string {
  return wordsOf(text).map(foldWord).join(" ");
}

/** Roughly how many letters some words would take in English. A Chinese character says as much as three. */
export function lengthOfWords(words: readonly string[]): number {
  return words.reduce((sum, word) => sum + (UNSPACED_WORD.test(word) ? 3 : word.length), 0);
}

/** "Ms Quill", "Herr Kern", "A. Quill". */
const SHORT_NAME =
  /(?<![\p{L}.])(?:(?:M[rsx]|Mrs|Miss|Dr|Prof|Herrn?|Frau|Mme|Mlle|Sra?|Sig|Dhr|Mevr)\.?|\p{Lu}\.) \p{Lu}\p{Ll}{2,}/gu;

const [HASH_START, HASH_PRIME] = [0x811c9dc5 | 0, 0x01000193];
const [LESS, GREATER, AMPERSAND, UNDERSCORE] = [0x3c, 0x3e, 0x26, 0x5f];

/** The words of the shared content. Only a value that is made of these can be found in it. */
export class Vocabulary {
  /** For each word that follows a title or an initial, the two together: "quill" → "ms quill", "a quill". */
  readonly surnames = new Map<string, Set<string>>();
  private readonly words = new Set<string>();
  private readonly hashes = new Set<number>();

  add(text: string): void {
    for (const [phrase] of text.matchAll(SHORT_NAME)) {
      const [title, surname] = wordsOf(phrase).map(foldWord);
      if (surname)
        this.surnames.set(
          surname,
          (this.surnames.get(surname) ?? new Set<string>()).add(`${title} ${surname}`),
        );
    }
    for (const word of wordsOf(text).map(foldWord)) {
      if (this.words.has(word)) continue;
      this.words.add(word);
      let hash = HASH_START;
      for (let at = 0; at < word.length; at++) hash = Math.imul(hash ^ word.charCodeAt(at), HASH_PRIME);
      this.hashes.add(hash >> 2);
    }
  }

  hasAll(foldedWords: readonly string[]): boolean {
    return foldedWords.every((word) => this.words.has(word));
  }

  /** Rules out most cells of a long list from their bytes, which costs far less than decoding their text. */
  cellTest({ cells, workbook: { strings } }: Sheet): (cell: number) => boolean {
    const verdicts = new Int8Array(strings.count);
    return (cell) => {
      if (cells.valueAt(cell) <= 0) return true;
      if (cells.type(cell) !== CellType.shared)
        return this.mayHaveXml(cells.index.bytes, cells.valueAt(cell), cells.textEnd(cell));
      const index = cells.stringIndex(cell);
      if (verdicts[index] === 0)
        verdicts[index] = this.mayHaveXml(strings.bytes, strings.startOf(index), strings.endOf(index))
          ? 1
          : -1;
      return verdicts[index] === 1;
    };
  }

  private mayHaveXml(bytes: Uint8Array, from: number, to: number): boolean {
    let hash = HASH_START;
    let isInTag = false;
    for (let at = from; at < to; at++) {
      const byte = bytes[at] ?? 0;
      const lowerCase = byte | 32;
      if (isInTag) isInTag = byte !== GREATER;
      else if (byte === LESS) isInTag = true;
      // Accents and escapes have to be decoded first.
      else if (byte > 127 || byte === AMPERSAND || byte === UNDERSCORE) return true;
      else if ((lowerCase >= 97 && lowerCase <= 122) || (byte >= 48 && byte <= 57))
        hash = Math.imul(hash ^ lowerCase, HASH_PRIME);
      else if (hash === HASH_START || this.hashes.has(hash >> 2)) hash = HASH_START;
      else return false;
    }
    return hash === HASH_START || this.hashes.has(hash >> 2);
  }
}
