import { formatAddress, LAST_COLUMN } from "../common/address.ts";
import { crc32 } from "../package/zipFormat.ts";
import type { CellSample } from "./types.ts";

const SAMPLED = 5;

/** The cells that a finding is about on one sheet, at the master's addresses. */
export class CellList {
  private readonly keys = new Set<number>();

  get size(): number {
    return this.keys.size;
  }

  add(masterRow: number, masterColumn: number): void {
    this.keys.add(masterRow * LAST_COLUMN + masterColumn - 1);
  }

  addAll(other: CellList): void {
    for (const key of other.keys) this.keys.add(key);
  }

  sample(): CellSample {
    const first = [...this.sorted().subarray(0, SAMPLED)].map((key) =>
      formatAddress(Math.floor(key / LAST_COLUMN), (key % LAST_COLUMN) + 1),
    );
    return { count: this.size, first };
  }

  /** Differs for lists that differ in any cell, also beyond the sample. */
  checksum(): number {
    return crc32(new Uint8Array(this.sorted().buffer));
  }

  private sorted(): Float64Array {
    return Float64Array.from(this.keys).sort();
  }
}
