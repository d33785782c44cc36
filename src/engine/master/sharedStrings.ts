import { ByteWriter, decode } from "../package/bytes.ts";
import { decodeControls, unescapeText } from "../package/escape.ts";
import { XML_DECLARATION } from "../package/xml.ts";
import { nameCode, XmlScanner } from "../package/xmlScanner.ts";
import { Records } from "./records.ts";

const ITEM = nameCode("si");
const [START, END] = [0, 1];

/** The text of an `<si>` or `<is>` element: its runs joined, without phonetic guides. */
export function richText(xml: string): string {
  let text = "";
  const runs = xml.includes("rPh") ? xml.replace(/<(\w+:)?rPh\b.*?<\/(\w+:)?rPh>/gs, "") : xml;
  for (const run of runs.matchAll(/<((?:[\w.-]+:)?t)(?:\s[^>]*)?(?<!\/)>(.*?)<\/\1\s*>/gs)) {
    text += unescapeText(run[2]!);
  }
  return decodeControls(text);
}

/** The master's string table, kept as bytes. A string is decoded only when it is asked for. */
export class SharedStrings {
  private readonly items: Records;
  private readonly texts = new Map<number, string>();
  private readonly rootTag: string = "";

  /** Without arguments, the empty table of a workbook that has none. */
  constructor(
    readonly part?: string,
    private readonly bytes: Uint8Array = new Uint8Array(),
  ) {
    this.items = new Records(2, bytes.length / 24);
    if (part === undefined) return;
    const scanner = new XmlScanner(bytes, part);
    scanner.nextChild();
    while (scanner.nextAttribute());
    this.rootTag = decode(bytes, scanner.tagStart, scanner.valueEnd).replace(
      /\s(uniqueC|c)ount\s*=\s*\S+/g,
      "",
    );
    while (scanner.nextChild()) {
      const { name, tagStart } = scanner;
      scanner.leave();
      if (name !== ITEM) continue;
      const at = this.items.add();
      this.items.data[at + START] = tagStart;
      this.items.data[at + END] = scanner.at;
    }
  }

  get count(): number {
    return this.items.count;
  }

  text(index: number): string {
    let text = this.texts.get(index);
    if (text === undefined) {
      text = richText(decode(this.bytes, this.items.get(index, START), this.items.get(index, END)));
      this.texts.set(index, text);
    }
    return text;
  }

  /** A string's `<si>` element, undecoded. */
  xml(index: number): Uint8Array {
    return this.bytes.subarray(this.items.get(index, START), this.items.get(index, END));
  }

  /** The part for a table of just these strings, in this order. */
  write(indexes: readonly number[]): Uint8Array {
    const out = new ByteWriter(
      this.bytes,
      512 + (this.bytes.length / (this.count + 1)) * indexes.length * 1.25,
    );
    out.text(`${XML_DECLARATION}${this.rootTag} uniqueCount="${indexes.length}" count="${indexes.length}">`);
    for (const index of indexes) out.copy(this.items.get(index, START), this.items.get(index, END));
    out.text(`</${/[^<\s]+/.exec(this.rootTag)![0]}>`);
    return out.finish();
  }
}

/** Numbers afresh the strings that a copy uses, so that its table holds no others. */
export class StringNumbering {
  /** The master's indexes, in the copy's order. */
  readonly used: number[] = [];
  /** One more than the copy's index; 0 for a string that is not used yet. */
  private readonly numbers: Int32Array;

  constructor(strings: SharedStrings) {
    this.numbers = new Int32Array(strings.count);
  }

  numberOf(index: number): number {
    return (this.numbers[index] ||= this.used.push(index)) - 1;
  }

  /** Starts the next copy, at a cost of the last copy's strings and not of the master's. */
  reset(): void {
    for (const index of this.used) this.numbers[index] = 0;
    this.used.length = 0;
  }
}
