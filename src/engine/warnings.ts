import { formatAddress, LAST_COLUMN } from "./address.ts";
import type { Warning, WarningCode } from "./problems.ts";
import { counted, listed } from "./wording.ts";

const CELLS = "\0";

/** The cells that a warning is about, at the master's addresses. */
export class CellList {
  /** @internal */
  readonly keys = new Set<number>();

  add(row: number, column: number): void {
    this.keys.add(row * LAST_COLUMN + column - 1);
  }

  /** "B2", or "7 cells (B2, B3, B4, B5, B6 and 2 more)". */
  toString(): string {
    const first = [...Float64Array.from(this.keys).sort().subarray(0, 5)];
    const addresses = first.map((key) =>
      formatAddress(Math.floor(key / LAST_COLUMN), (key % LAST_COLUMN) + 1),
    );
    const { size } = this.keys;
    return size === 1 ? addresses[0]! : `${counted(size, "cell")} (${listed(addresses, size)})`;
  }
}

/** Warnings in the order they arose, each said once however many copies give it. */
export class Warnings {
  private readonly byMessage = new Map<string, { code: WarningCode; cells?: CellList }>();

  add(code: WarningCode, message: string): void {
    this.byMessage.set(message, { code });
  }

  /** A warning about cells, to which the caller adds them. It is said only if there are any. */
  about(code: WarningCode, describe: (cells: string) => string): CellList {
    return this.cellsOf(code, describe(CELLS));
  }

  addAll(other: Warnings): void {
    for (const [message, { code, cells }] of other.byMessage) {
      if (!cells) this.add(code, message);
      else {
        const { keys } = this.cellsOf(code, message);
        for (const key of cells.keys) keys.add(key);
      }
    }
  }

  list(): Warning[] {
    return [...this.byMessage]
      .filter(([, { cells }]) => cells?.keys.size !== 0)
      .map(([message, { code, cells }]) => ({
        code,
        message: cells ? message.replace(CELLS, String(cells)) : message,
      }));
  }

  private cellsOf(code: WarningCode, message: string): CellList {
    const cells = this.byMessage.get(message)?.cells ?? new CellList();
    this.byMessage.set(message, { code, cells });
    return cells;
  }
}
