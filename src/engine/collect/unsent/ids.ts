import { differOnlyAsIds, keyPart } from "../../recipe/keys.ts";
import { append } from "../append.ts";
import { NONE } from "../cells/codes.ts";
import type { List } from "../lists/list.ts";
import type { MasterList } from "../lists/masterList.ts";

/** Reads ids as keys compare, but exactly where case alone tells two of them apart, and mended where they are damaged. */
export class Ids {
  /** The master's rows that have each id. */
  readonly rows = new Map<string, number[]>();
  /** One for each of the id's columns. */
  private readonly parts: readonly IdPart[];

  constructor(
    private readonly master: MasterList,
    rows: readonly number[],
  ) {
    this.parts = master.idFields.map((field) => new IdPart(master, field, rows));
    for (const row of rows) {
      const id = this.spelled(master, row);
      if (id) append(this.rows, id, row);
    }
  }

  /** The rows of a copy that have each id. Those without one come under "". */
  rowsIn(list: List): Map<string, number[]> {
    const { master } = this;
    const rows = new Map<string, number[]>();
    list.rows.forEach((row, place) => {
      let id = this.spelled(list, row);
      if (id && !this.rows.has(id)) {
        const [original] = master.ids?.places.get(list.ids?.codes[place] ?? NONE) ?? [];
        if (original !== undefined) id = this.spelled(master, master.rows[original]!);
      }
      append(rows, id, row);
    });
    return rows;
  }

  private spelled(list: List, row: number): string {
    const parts = this.parts.map((part) => part.spelled(list, row));
    return parts.some(Boolean) ? parts.join("\0") : "";
  }
}

class IdPart {
  /** The master's spellings of each value, case aside. */
  private readonly spellings = new Map<string, Set<string>>();

  constructor(
    master: MasterList,
    private readonly field: number,
    rows: readonly number[],
  ) {
    for (const row of rows) {
      const loose = this.read(master, row, false);
      if (loose.startsWith("t"))
        this.spellings.set(
          loose,
          (this.spellings.get(loose) ?? new Set<string>()).add(this.read(master, row, true)),
        );
    }
  }

  spelled(list: List, row: number): string {
    const loose = this.read(list, row, false);
    const known = this.spellings.get(loose);
    if (!known) return loose;
    const exact = this.read(list, row, true);
    const isApart =
      known.size > 1 || (!known.has(exact) && differOnlyAsIds([...known, exact].map((id) => id.slice(1))));
    return isApart ? `=${exact}` : loose;
  }

  private read({ columns }: List, row: number, matchCase: boolean): string {
    const column = columns[this.field]!;
    return keyPart(column.result(row) ?? null, "", column.masterIs1904, matchCase).id;
  }
}
