import { ByteWriter, decode } from "../package/bytes.ts";
import { decodeControls, unescapeText } from "../package/escape.ts";
import { XML_DECLARATION } from "../package/xml.ts";
import { nameCode, XmlScanner } from "../package/xmlScanner.ts";
import { CLOSE_ITEM, CLOSE_TEXT, GREATER, IN_VALUE, OPEN_ITEM, OPEN_TEXT } from "./plainTags.ts";
import { Records } from "./records.ts";

const ITEM = nameCode("si");
const [START, END] = [0, 1];
/** Decoding costs by the call more than by the byte, so this many strings are decoded together. */
const BLOCK = 64;
const ONE_RUN = /^(?:<si>)?<t>([^<]*)<\/t>(?:<\/si>)?$/;

/** The text of an `<si>` or `<is>` element: its runs joined, without phonetic guides. */
export function richText(xml: string): string {
  const only = ONE_RUN.exec(xml)?.[1];
  if (only !== undefined) return decodeControls(unescapeText(only));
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
  /** The XML of each `BLOCK` strings, or "" where it has more bytes than characters. */
  private readonly blocks: (string | undefined)[] = [];
  private texts: (string | undefined)[] | undefined;
  private readonly rootTag: string = "";

  /** Without arguments, the empty table of a workbook that has none. */
  constructor(
    readonly part?: string,
    readonly bytes: Uint8Array = new Uint8Array(),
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
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (;;) {
      if (!scanner.isEmpty) scanner.at = this.readPlainItems(view, scanner.at);
      if (!scanner.nextChild()) break;
      const { name, tagStart } = scanner;
      scanner.leave();
      if (name === ITEM) this.add(tagStart, scanner.at);
    }
  }

  get count(): number {
    return this.items.count;
  }

  text(index: number): string {
    return ((this.texts ??= new Array<string>(this.count))[index] ??= richText(this.xml(index)));
  }

  /** Where a string's `<si>` element stands in `bytes`. */
  startOf(index: number): number {
    return this.items.get(index, START);
  }

  endOf(index: number): number {
    return this.items.get(index, END);
  }

  /** The part for a table of just these strings, in this order. */
  write(indexes: readonly number[]): Uint8Array {
    const out = new ByteWriter(
      this.bytes,
      512 + (this.bytes.length / (this.count + 1)) * indexes.length * 1.25,
    );
    out.text(`${XML_DECLARATION}${this.rootTag} uniqueCount="${indexes.length}" count="${indexes.length}">`);
    for (const index of indexes) out.copy(this.startOf(index), this.endOf(index));
    out.text(`</${/[^<\s]+/.exec(this.rootTag)![0]}>`);
    return out.finish();
  }

  private xml(index: number): string {
    const first = index - (index % BLOCK);
    const from = this.startOf(first);
    let block = this.blocks[first / BLOCK];
    if (block === undefined) {
      const to = this.endOf(Math.min(first + BLOCK, this.count) - 1);
      block = decode(this.bytes, from, to);
      block = this.blocks[first / BLOCK] = block.length === to - from ? block : "";
    }
    const start = this.startOf(index);
    const end = this.endOf(index);
    return block ? block.slice(start - from, end - from) : decode(this.bytes, start, end);
  }

  /** The scanner's fast path, for `<si><t>text</t></si>`. Gives where such items end. */
  private readPlainItems(view: DataView, start: number): number {
    const { bytes } = this;
    const limit = bytes.length - "</t></si>".length;
    while (
      start < limit &&
      view.getInt32(start, true) === OPEN_ITEM &&
      view.getInt32(start + 3, true) === OPEN_TEXT
    ) {
      let at = start + "<si><t>".length;
      while (IN_VALUE[bytes[at]!] === 1) at++;
      if (at > limit || view.getInt32(at, true) !== CLOSE_TEXT) break;
      if (view.getInt32(at + 4, true) !== CLOSE_ITEM || bytes[at + 8] !== GREATER) break;
      this.add(start, at + 9);
      start = at + 9;
    }
    return start;
  }

  private add(start: number, end: number): void {
    const at = this.items.add();
    this.items.data[at + START] = start;
    this.items.data[at + END] = end;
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
