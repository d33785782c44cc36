// Reads a compound file ([MS-CFB]). The library that writes them takes seconds to read a large one, and follows a
// damaged one's chains without looking for circles.
import { lazily } from "../common/once.ts";
import { joined, viewOf } from "./binary.ts";

const HEADER = {
  sectorShift: 30,
  tableCount: 44,
  directory: 48,
  miniTable: 60,
  moreTables: 68,
  tables: 76,
  size: 512,
};
const ENTRY = {
  nameLength: 64,
  type: 66,
  left: 68,
  right: 72,
  child: 76,
  start: 116,
  length: 120,
  size: 128,
};
const MINI_SECTOR = 64;
/** A shorter stream stands in mini sectors. */
const MINI_LIMIT = 4096;
/** Numbers from here up are marks, such as the end of a chain. */
const FIRST_MARK = 0xfffffffa;

/** A stream or a folder. */
export interface CompoundEntry {
  readonly name: string;
  readonly size: number;
  readonly read: () => Uint8Array;
  /** What a folder holds, by name. */
  readonly children: () => ReadonlyMap<string, CompoundEntry>;
}

export interface CompoundFile {
  readonly root: CompoundEntry;
  /** Every stream and folder, wherever it stands. */
  readonly entries: readonly CompoundEntry[];
}

/** `broken` makes the error for a damaged file. */
export function readCompoundFile(file: Uint8Array, broken: () => Error): CompoundFile {
  const sectors = new Sectors(file, broken);
  const directory = sectors.directory();
  const field = (index: number, at: number): number =>
    viewOf(directory).getUint32(index * ENTRY.size + at, true);
  const entries = new Map<number, CompoundEntry>();
  const placed = new Set([0]);

  /** A folder points at one child, and each child at up to two more. An entry that is met twice closes a circle. */
  function childrenOf(folder: number): Map<string, CompoundEntry> {
    const children = new Map<string, CompoundEntry>();
    const waiting = [field(folder, ENTRY.child)];
    for (const index of waiting) {
      if (index >= FIRST_MARK) continue;
      const child = entries.get(index);
      if (!child || placed.has(index)) throw broken();
      placed.add(index);
      children.set(child.name, child);
      waiting.push(field(index, ENTRY.left), field(index, ENTRY.right));
    }
    return children;
  }

  const decoder = new TextDecoder("utf-16le");
  for (let index = 0; (index + 1) * ENTRY.size <= directory.length; index++) {
    const at = index * ENTRY.size;
    if (index > 0 && directory[at + ENTRY.type] === 0) continue;
    const [name = ""] = decoder.decode(directory.subarray(at, at + ENTRY.nameLength)).split("\0");
    const size = field(index, ENTRY.length);
    const read = (): Uint8Array => sectors.stream(field(index, ENTRY.start), size);
    entries.set(index, { name, size, read, children: lazily(() => childrenOf(index)) });
  }
  const root = entries.get(0);
  if (!root) throw broken();
  return { root, entries: [...entries.values()] };
}

/** Equal pieces of the file, with a table that says which follows which. */
interface Store {
  readonly bytes: Uint8Array;
  readonly size: number;
  readonly table: readonly number[];
}

/** Puts a file's streams together from their sectors. */
class Sectors {
  private readonly header: DataView;
  private readonly main: Store;
  /** The mini sectors are cut from the stream of the directory's first entry. */
  private readonly mini = lazily((): Store => {
    const start = viewOf(this.directory()).getUint32(ENTRY.start, true);
    const table = numbersIn(this.chain(this.main, this.field(HEADER.miniTable)));
    return { bytes: this.chain(this.main, start), size: MINI_SECTOR, table };
  });

  constructor(
    file: Uint8Array,
    private readonly broken: () => Error,
  ) {
    this.header = viewOf(this.piece(file, 0, HEADER.size));
    const shift = this.header.getUint16(HEADER.sectorShift, true);
    if (shift !== 9 && shift !== 12) throw broken();
    const size = 2 ** shift;
    const bytes = file.subarray(size);
    const sector = (number: number): Uint8Array => this.piece(bytes, number * size, size);

    // The table's own sectors are listed in the header, and then in a chain.
    const tableCount = this.field(HEADER.tableCount);
    if (tableCount * size > file.length) throw broken();
    const tableSectors = numbersIn(file.subarray(HEADER.tables, HEADER.size));
    for (
      let next = this.field(HEADER.moreTables);
      tableSectors.length < tableCount;
      next = tableSectors.pop()!
    )
      tableSectors.push(...numbersIn(sector(next)));
    this.main = { bytes, size, table: numbersIn(joined(tableSectors.slice(0, tableCount).map(sector))) };
  }

  directory(): Uint8Array {
    return this.chain(this.main, this.field(HEADER.directory));
  }

  stream(start: number, length: number): Uint8Array {
    return this.piece(this.chain(length < MINI_LIMIT ? this.mini() : this.main, start, length), 0, length);
  }

  private field(at: number): number {
    return this.header.getUint32(at, true);
  }

  /** Follows a chain to its end, or until it has `wanted` bytes. The file's last sector may be a short one. */
  private chain({ bytes, size, table }: Store, start: number, wanted: number = Infinity): Uint8Array {
    const pieces: Uint8Array[] = [];
    for (let number = start; number < FIRST_MARK && pieces.length * size < wanted;) {
      if (Math.max(number, pieces.length) * size >= bytes.length) throw this.broken();
      pieces.push(bytes.subarray(number * size, (number + 1) * size));
      number = table[number] ?? FIRST_MARK;
    }
    return joined(pieces);
  }

  private piece(bytes: Uint8Array, at: number, length: number): Uint8Array {
    if (at + length > bytes.length) throw this.broken();
    return bytes.subarray(at, at + length);
  }
}

function numbersIn(bytes: Uint8Array): number[] {
  const view = viewOf(bytes);
  return Array.from({ length: bytes.length >> 2 }, (_, i) => view.getUint32(i * 4, true));
}
