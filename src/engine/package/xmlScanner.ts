import { MAX_XML_DEPTH } from "../common/limits.ts";
import { decode, spells } from "./bytes.ts";
import { damaged, hasDtd, nestedTooDeep } from "./damage.ts";

const LESS = 0x3c;
const GREATER = 0x3e;
const SLASH = 0x2f;
const EQUALS = 0x3d;
const COLON = 0x3a;
const AMPERSAND = 0x26;
/** The least character that UTF-8 may spell in so many bytes. */
const LEAST_CODE = [0, 0, 0x80, 0x800, 0x10000];

const byteClass = (pattern: RegExp): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, byte) => Number(pattern.test(String.fromCharCode(byte))));
const IN_NAME = byteClass(/[\w.-]/);
const STARTS_NAME = byteClass(/[a-z_]/i);
const IS_SPACE = byteClass(/[ \t\r\n]/);
/** Bytes that mean only themselves, in text and in attribute values alike. */
const IS_PLAIN = byteClass(/[\t\r\n !#-%(-;=?-\x7f]/);

/** The number by which a scanner reports a name. */
export function nameCode(name: string): number {
  let code = 0;
  for (let i = 0; i < name.length; i++) code = (Math.imul(code, 131) + name.charCodeAt(i)) | 0;
  return code;
}

const asPrefix = (code: number): number => Math.imul(code, 0x01000193) | 1;
const XML = asPrefix(nameCode("xml"));
const XMLNS = asPrefix(nameCode("xmlns"));
const XML_SPACE = nameCode("space") ^ XML;

/**
 * Walks the bytes of a part that is too large to become a string or a tree, and allocates nothing on the way.
 * It checks that the XML is well-formed, since what it passes over is spliced into copies as it stands.
 */
export class XmlScanner {
  /** The next byte to read. */
  at = 0;
  /** The `nameCode` of the element or attribute just read, without its prefix. */
  name = 0;
  /** Where the tag just read begins. */
  tagStart = 0;
  valueStart = 0;
  valueEnd = 0;

  private prefixCode = 0;
  private depth = 0;
  private inTag = false;
  private selfClosed = false;
  private attributeCount = 0;
  private readonly open = new Int32Array(MAX_XML_DEPTH);
  private readonly attributes: number[] = [];
  private readonly declared = new Set([XML, XMLNS]);
  private readonly undeclared = new Set<number>();

  constructor(
    private readonly bytes: Uint8Array,
    private readonly part: string,
  ) {}

  /** Whether the tag whose attributes have just been read is its whole element. */
  get isEmpty(): boolean {
    return this.selfClosed;
  }

  /** Enters the current element's next child and returns true, or leaves the element and returns false. */
  nextChild(): boolean {
    while (this.inTag) this.nextAttribute();
    if (this.selfClosed) {
      this.selfClosed = false;
      this.tagStart = this.at;
      this.depth--;
      return false;
    }
    const { bytes } = this;
    let at = (this.tagStart =
      bytes[this.at] === LESS && bytes[this.at + 1]! > 0x3f ? this.at : this.findTag());
    if (bytes[++at] === SLASH) {
      at = this.skipSpaces(this.readName(at + 1));
      if (bytes[at] !== GREATER || this.open[--this.depth] !== (this.name ^ this.prefixCode)) this.fail(at);
      this.at = at + 1;
      return false;
    }
    this.at = this.readName(at);
    if (this.depth === MAX_XML_DEPTH) throw nestedTooDeep(this.part);
    this.open[this.depth++] = this.name ^ this.prefixCode;
    this.inTag = true;
    this.attributeCount = 0;
    return true;
  }

  /** Reads the next attribute of the element just entered. An attribute's `name` includes its prefix. */
  nextAttribute(): boolean {
    const { bytes } = this;
    let at = this.skipSpaces(this.at);
    if (bytes[at] === GREATER || (bytes[at] === SLASH && bytes[at + 1] === GREATER)) {
      this.selfClosed = bytes[at] === SLASH;
      this.inTag = false;
      // Only now is it sure, since a tag may use a prefix before it declares it.
      if (this.undeclared.size > 0) this.fail(this.tagStart);
      this.valueEnd = at;
      this.at = at + (this.selfClosed ? 2 : 1);
      return false;
    }
    if (at === this.at) this.fail(at);
    at = this.skipSpaces(this.readName(at));
    if (this.prefixCode === XMLNS) this.declare(asPrefix(this.name));
    const name = (this.name ^= this.prefixCode);
    for (let i = 0; i < this.attributeCount; i++) if (this.attributes[i] === name) this.fail(at);
    if (this.attributeCount > 500 || bytes[at] !== EQUALS) this.fail(at);
    this.attributes[this.attributeCount++] = name;

    at = this.skipSpaces(at + 1);
    const quote = bytes[at];
    if (quote !== 0x22 && quote !== 0x27) this.fail(at);
    this.valueStart = ++at;
    for (;;) {
      while (IS_PLAIN[bytes[at]!] === 1) at++;
      if (bytes[at] === quote) break;
      at = this.skipSpecial(at);
    }
    if (
      name === XML_SPACE &&
      !spells(bytes, this.valueStart, at - this.valueStart === 8 ? "preserve" : "default")
    )
      this.fail(at);
    this.valueEnd = at;
    this.at = at + 1;
    return true;
  }

  /** Passes over the rest of an opening tag that the caller knows to be sound. Its `>` stands at `end`. */
  skipTag(end: number): void {
    this.inTag = false;
    this.at = end + 1;
  }

  /** Leaves the current element. Its content then lies from `valueStart` to `valueEnd`. */
  leave(): void {
    while (this.inTag) this.nextAttribute();
    const start = this.at;
    while (this.nextChild()) this.leave();
    this.valueStart = start;
    this.valueEnd = this.tagStart;
  }

  /** The attribute value or content just read, still escaped. */
  value(): string {
    return decode(this.bytes, this.valueStart, this.valueEnd);
  }

  /** The value just read as a whole number, or -1 if it is not only digits. */
  integer(from: number = this.valueStart): number {
    const { bytes, valueEnd } = this;
    if (from >= valueEnd || valueEnd - from > 9) return -1;
    let value = 0;
    for (let at = from; at < valueEnd; at++) {
      const digit = bytes[at]! - 48;
      if (digit < 0 || digit > 9) return -1;
      value = value * 10 + digit;
    }
    return value;
  }

  /** Passes over text, comments and the like, up to the next tag. */
  private findTag(): number {
    const { bytes } = this;
    for (let at = this.at; ;) {
      while (IS_PLAIN[bytes[at]!] === 1) at++;
      if (bytes[at] !== LESS) at = this.skipSpecial(at);
      else if (bytes[at + 1] === 0x3f) at = this.skipPast("?>", at);
      else if (bytes[at + 1] !== 0x21) return at;
      else if (spells(bytes, at, "<!--")) at = this.skipPast("-->", at);
      else if (spells(bytes, at, "<![CDATA[")) at = this.skipPast("]]>", at);
      else if (spells(bytes, at, "<!DOCTYPE")) throw hasDtd(this.part);
      else this.fail(at);
    }
  }

  /** Passes over a quote, an entity or a character beyond ASCII. */
  private skipSpecial(at: number): number {
    const { bytes } = this;
    const byte = bytes[at] ?? 0;
    if (byte === 0x22 || byte === 0x27 || (byte === GREATER && !spells(bytes, at - 2, "]]"))) return at + 1;
    if (byte === AMPERSAND) {
      const entity = /^&(?:amp|lt|gt|quot|apos|#(\d+|x[\da-fA-F]+));/.exec(decode(bytes, at, at + 12));
      if (!entity || (entity[1] && !isCharacter(Number(`0${entity[1]}`)))) this.fail(at);
      return at + entity[0].length;
    }
    if (byte < 0xc2 || byte > 0xf4) this.fail(at);
    const end = at + (byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4);
    let code = byte & (0x7f >> (end - at));
    for (let next = at + 1; next < end; next++)
      code = (bytes[next]! & 0xc0) === 0x80 ? (code << 6) | (bytes[next]! & 0x3f) : -1;
    if (code < LEAST_CODE[end - at]! || !isCharacter(code)) this.fail(at);
    return end;
  }

  private readName(at: number): number {
    const { bytes } = this;
    this.prefixCode = 0;
    for (;;) {
      if (STARTS_NAME[bytes[at]!] !== 1) this.fail(at);
      let code = bytes[at++]!;
      while (IN_NAME[bytes[at]!] === 1) code = (Math.imul(code, 131) + bytes[at++]!) | 0;
      this.name = code;
      if (bytes[at] !== COLON || this.prefixCode !== 0) return at;
      this.prefixCode = asPrefix(code);
      if (!this.declared.has(this.prefixCode)) this.undeclared.add(this.prefixCode);
      at++;
    }
  }

  private declare(prefix: number): void {
    this.declared.add(prefix);
    this.undeclared.delete(prefix);
  }

  private skipSpaces(at: number): number {
    while (IS_SPACE[this.bytes[at]!] === 1) at++;
    return at;
  }

  private skipPast(end: string, at: number): number {
    while (!spells(this.bytes, at, end)) if (++at >= this.bytes.length) this.fail(at);
    return at + end.length;
  }

  private fail(at: number): never {
    throw damaged(`its part ${this.part} is not well-formed XML at byte ${at}`);
  }
}

function isCharacter(code: number): boolean {
  if (code < 0x20) return IS_SPACE[code] === 1;
  return code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}
