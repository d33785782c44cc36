import { MAX_SHEET_NAME } from "../common/limits.ts";
import { cleanText } from "../common/text.ts";
import { encode } from "../package/bytes.ts";

/** Leaves room for a folder within the 218 characters that Excel allows a path. */
const MAX_FILE_NAME = 120;
/** Leaves room for a counter and an extension within the 255 bytes that most disks allow a name. */
const MAX_FILE_BYTES = 230;
/** Controls, halves of a character, and the marks that turn text round and so can disguise an extension. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]+/gu;

/** Hands out legal names that differ from each other even when case is ignored. */
export class UniqueNames {
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly legalize: (name: string, suffix: string) => string,
    taken: readonly string[] = [],
  ) {
    for (const name of taken) this.counts.set(comparable(name), 1);
  }

  take(wanted: string): string {
    const plain = this.legalize(wanted, "");
    let count = this.counts.get(comparable(plain)) ?? 0;
    let name = plain;
    while (this.counts.has(comparable(name))) name = this.legalize(wanted, ` (${++count})`);
    this.counts.set(comparable(plain), count).set(comparable(name), 1);
    return name;
  }
}

/** A name, without extension, that Windows, macOS and Excel all accept and that cannot leave its folder. */
export function legalFileName(name: string, suffix: string = ""): string {
  let legal = cut(
    printable(name)
      .replace(/[<>:"/\\|?*[\]]/g, "_")
      .replace(/^[. ]+|^~\$/, ""),
    MAX_FILE_NAME,
  );
  while (encode(legal).length > MAX_FILE_BYTES) legal = cut(legal, legal.length - 1);
  legal = legal.replace(/[. ]+$/, "").replace(/^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])(?= *\.|$)/i, "$&_");
  return (legal || "_") + suffix;
}

/** Whether `legalFileName` leaves a name at its full length. */
export function fitsFileName(name: string): boolean {
  const text = printable(name);
  return text.length <= MAX_FILE_NAME && encode(text).length <= MAX_FILE_BYTES;
}

export function legalSheetName(name: string, suffix: string = ""): string {
  const trim = (text: string): string => text.replace(/^[' ]+|[' ]+$/g, "");
  const legal = trim(cut(trim(printable(name).replace(/[:/\\?*[\]]/g, "_")), MAX_SHEET_NAME - suffix.length));
  // Excel keeps "History" for itself, and would read `_x0041_` as an escaped letter.
  return (legal.replace(/^history$/i, "$&_").replace(/_(?=x[\da-f]{4}_)/gi, "-") || "_") + suffix;
}

function printable(name: string): string {
  return cleanText(name.slice(0, 1000).replace(UNPRINTABLE, " "));
}

/** The start of a text, without half a character at its end. */
export function cut(text: string, length: number): string {
  return text.slice(0, length).replace(/\p{Cs}$/u, "");
}

function comparable(name: string): string {
  return name.normalize("NFC").toUpperCase().toLowerCase();
}
