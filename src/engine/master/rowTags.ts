import type { ByteWriter } from "../package/bytes.ts";
import { nameCode, type XmlScanner } from "../package/xmlScanner.ts";
import { GREATER } from "./plainTags.ts";
import type { Records } from "./records.ts";
import { ROW } from "./sheetIndex.ts";

const R = nameCode("r");
const HIDDEN = nameCode("hidden");
const SHARED_FIELDS = [ROW.start, ROW.digits, ROW.tagEnd, ROW.hidden];

/** Keeps the tags of rows. Most are those of the row above but for the number, and share its bytes. */
export class RowTags {
  constructor(
    private readonly bytes: Uint8Array,
    private readonly scanner: XmlScanner,
    private readonly kept: ByteWriter,
    private readonly rows: Records,
  ) {}

  /** Reads the tag that the scanner has entered into the record at `at`. Gives the row's number, if it has one. */
  readOpening(at: number): number | undefined {
    return (at > 0 ? this.readLikeAbove(at) : undefined) ?? this.readAnew(at);
  }

  /** Keeps what lies between a row's cells and its end, where the scanner now is. */
  keepTail(at: number, cellsEnd: number): void {
    const { scanner, kept } = this;
    const { data } = this.rows;
    const tail = data[at - ROW.width + ROW.tail] ?? 0;
    const end = data[at - ROW.width + ROW.end] ?? 0;
    const isAlike = end - tail === scanner.at - cellsEnd && kept.repeats(tail, end, cellsEnd);
    data[at + ROW.tail] = isAlike ? tail : kept.length;
    if (!isAlike) kept.copy(cellsEnd, scanner.at);
    data[at + ROW.end] = isAlike ? end : kept.length;
  }

  private readLikeAbove(at: number): number | undefined {
    const { bytes, scanner, kept } = this;
    const { data } = this.rows;
    const above = at - ROW.width;
    const start = data[above + ROW.start]!;
    const tagEnd = data[above + ROW.tagEnd]!;
    let digits = data[above + ROW.digits]!;
    if (digits < 0 || !kept.repeats(start, digits, scanner.tagStart)) return undefined;

    let next = scanner.tagStart + digits - start;
    let row = 0;
    for (const end = next + 7; isDigit(bytes[next]!) && next < end;) row = row * 10 + bytes[next++]! - 48;
    while (isDigit(kept.at(digits))) digits++;
    if (kept.at(tagEnd) !== GREATER || !kept.repeats(digits, tagEnd + 1, next)) return undefined;
    scanner.skipTag(next + tagEnd - digits);
    for (const field of SHARED_FIELDS) data[at + field] = data[above + field]!;
    return row;
  }

  private readAnew(at: number): number | undefined {
    const { scanner, kept } = this;
    const { data } = this.rows;
    const { tagStart } = scanner;
    const shift = kept.length - tagStart;
    let row: number | undefined;
    data[at + ROW.start] = kept.length;
    data[at + ROW.digits] = -(scanner.at + shift);
    while (scanner.nextAttribute()) {
      if (scanner.name === R) {
        row = scanner.integer();
        data[at + ROW.digits] = scanner.valueStart + shift;
      } else if (scanner.name === HIDDEN) data[at + ROW.hidden] = Number(/^(1|true)$/.test(scanner.value()));
    }
    data[at + ROW.tagEnd] = scanner.valueEnd + shift;
    kept.copy(tagStart, scanner.at);
    return row;
  }
}

function isDigit(byte: number): boolean {
  return (byte - 48) >>> 0 < 10;
}
