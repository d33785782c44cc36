import { once } from "../../common/once.ts";
import type { Sheet } from "../../master/sheet.ts";
import { CellType } from "../../master/sheetIndex.ts";
import type { Workbook } from "../../master/workbook.ts";
import { encode } from "../../package/bytes.ts";
import { escapeText } from "../../package/escape.ts";

/** Shorter texts, such as "No", turn up in two places by chance. */
const MIN_LENGTH = 3;
const LESS = 0x3c;
const GREATER = 0x3e;
const SPACE = 0x20;
const LOW_RANGE = 2 ** 20;

/**
 * Numbers a workbook's distinct texts from 1, ignoring spaces and the case of A to Z. They are told apart by a hash
 * of their bytes, since decoding every string of a large master would take longer than splitting it.
 */
export class Texts {
  private readonly numbers: Numbering;
  /** One more than the number of each shared string that has been read. */
  private readonly shared: Int32Array;

  constructor(private readonly workbook: Workbook) {
    this.numbers = new Numbering(workbook.strings.count);
    this.shared = new Int32Array(workbook.strings.count);
  }

  /** The highest number so far. */
  get count(): number {
    return this.numbers.count;
  }

  /** The number of a text that the sheets read so far have, or 0. */
  find(text: string): number {
    const bytes = encode(escapeText(text));
    return this.numbers.find(hash(bytes, 0, bytes.length));
  }

  /** The number of each cell's text, by the cell's number; 0 for a cell without one that tells anything. */
  readonly of = once(({ cells }: Sheet): Int32Array => {
    const numbers = new Int32Array(cells.index.cells.count);
    for (let cell = 0; cell < numbers.length; cell++) {
      const type = cells.type(cell);
      if (type === CellType.number || cells.valueAt(cell) <= 0) continue;
      if (type === CellType.shared) numbers[cell] = this.ofShared(cells.stringIndex(cell));
      else if (type === CellType.inline || type === CellType.text)
        numbers[cell] = this.numbers.add(hash(cells.index.bytes, cells.valueAt(cell), cells.textEnd(cell)));
    }
    return numbers;
  });

  private ofShared(index: number): number {
    if (this.shared[index] === 0) {
      const { strings } = this.workbook;
      this.shared[index] =
        this.numbers.add(hash(strings.bytes, strings.startOf(index), strings.endOf(index))) + 1;
    }
    return (this.shared[index] ?? 1) - 1;
  }
}

export const textsOf = once((workbook: Workbook) => new Texts(workbook));

/** Numbers hashes from 1, and gives 0 for 0. A `Map` takes several times as long over keys this large. */
class Numbering {
  count = 0;
  private hashes: Float64Array;
  private numbers: Int32Array;

  constructor(expected: number) {
    this.hashes = new Float64Array(2 ** Math.ceil(Math.log2(2 * expected + 1024)));
    this.numbers = new Int32Array(this.hashes.length);
  }

  find(hashed: number): number {
    return this.numbers[this.slotOf(hashed)]!;
  }

  add(hashed: number): number {
    if (hashed === 0) return 0;
    if (this.count * 2 > this.hashes.length) this.grow();
    const slot = this.slotOf(hashed);
    this.hashes[slot] = hashed;
    return (this.numbers[slot] ||= ++this.count);
  }

  private slotOf(hashed: number): number {
    const { hashes } = this;
    const mask = hashes.length - 1;
    let slot = (hashed / LOW_RANGE) & mask;
    while (hashes[slot] !== 0 && hashes[slot] !== hashed) slot = (slot + 1) & mask;
    return slot;
  }

  private grow(): void {
    const { hashes, numbers } = this;
    this.hashes = new Float64Array(hashes.length * 4);
    this.numbers = new Int32Array(hashes.length * 4);
    hashes.forEach((hashed, old) => {
      if (hashed === 0) return;
      const slot = this.slotOf(hashed);
      this.hashes[slot] = hashed;
      this.numbers[slot] = numbers[old]!;
    });
  }
}

/** 52 bits for the text between the tags of some XML; 0 if it is short or has no letter. */
function hash(bytes: Uint8Array, from: number, to: number): number {
  let high = 0x811c9dc5 | 0;
  let low = 0;
  let length = 0;
  let hasLetter = false;
  let inTag = false;
  for (let at = from; at < to; at++) {
    let byte = bytes[at]!;
    if (inTag) inTag = byte !== GREATER;
    else if (byte === LESS) inTag = true;
    else if (byte > SPACE) {
      if (byte >= 65 && byte <= 90) byte += 32;
      hasLetter ||= byte >= 97;
      high = Math.imul(high ^ byte, 0x01000193);
      low = (Math.imul(low, 131) + byte) | 0;
      length++;
    }
  }
  return length >= MIN_LENGTH && hasLetter ? (high >>> 0) * LOW_RANGE + (low & (LOW_RANGE - 1)) : 0;
}
