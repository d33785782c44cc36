import { formatAddress, LAST_COLUMN } from "../common/address.ts";
import { crc32 } from "../package/zipFormat.ts";
import type { CellSample } from "./types.ts";

const SAMPLED = 5;

/** The cells that a finding is about on one sheet, at the master's addresses. */
export class CellList {
  private readonly keys = new Set<number>();
  /** The first cell that came with a quote. */
  private quoted: { key: number; quote: string } | undefined;

  get size(): number {
    return this.keys.size;
  }

  /** `quote` gives the cell's content, for a message. It is only asked of a cell that comes first. */
  add(masterRow: number, masterColumn: number, quote?: () => string): void {
    const key = masterRow * LAST_COLUMN + masterColumn - 1;
    this.keys.add(key);
    if (quote && this.comesFirst(key)) this.quoted = { key, quote: quote() };
  }

  addAll(other: CellList): void {
    for (const key of other.keys) this.keys.add(key);
    if (other.quoted && this.comesFirst(other.quoted.key)) this.quoted = other.quoted;
  }

  sample(): CellSample {
    const first = [...this.sorted().subarray(0, SAMPLED)].map((key) =>
      formatAddress(Math.floor(key / LAST_COLUMN), (key % LAST_COLUMN) + 1),
    );
    return { count: this.size, first, ...(this.quoted && { quote: this.quoted.quote }) };
  }

  /** Differs for lists that differ in any cell, also beyond the sample. */
  checksum(): number {
    return crc32(new Uint8Array(this.sorted().buffer));
  }

  private comesFirst(key: number): boolean {
    return !this.quoted || key < this.quoted.key;
  }

  private sorted(): Float64Array {
    return Float64Array.from(this.keys).sort();
  }
}
