import type { Span } from "../common/address.ts";
import type { CellValue } from "../master/values.ts";
import { keyPart, type KeyOptions } from "../recipe/keys.ts";

/** An id as a key has it, but a number stays one, since spelling each of a long column costs more than reading it. */
type Id = string | number;

const toId = (id: string): Id => (id.startsWith("n") ? Number(id.slice(1)) : id);

/** Finds the rows in which a column has a value, by its id as a key. Two empty cells tie nothing together. */
export class RowsById {
  private readonly firstRows = new Map<Id, number>();
  /** For each row, the next with the same id, or 0. */
  private readonly nextRows: Int32Array;

  constructor(
    { first, last }: Span,
    valueIn: (row: number) => CellValue,
    { date1904, matchCase }: KeyOptions & { readonly date1904: boolean },
  ) {
    const ids = new Map<CellValue, Id>();
    const idOf = (value: CellValue): Id => {
      if (typeof value === "number" && value === (value | 0)) return value;
      let id = ids.get(value);
      if (id === undefined) ids.set(value, (id = toId(keyPart(value, "", date1904, matchCase).id)));
      return id;
    };
    this.nextRows = new Int32Array(last + 1);
    for (let row = last; row >= first; row--) {
      const id = idOf(valueIn(row));
      this.nextRows[row] = this.firstRows.get(id) ?? 0;
      this.firstRows.set(id, row);
    }
    this.firstRows.delete("");
  }

  has(id: string): boolean {
    return this.firstRows.has(toId(id));
  }

  /** From the top. */
  rowsOf(id: string): number[] {
    const rows: number[] = [];
    for (let row = this.firstRows.get(toId(id)) ?? 0; row > 0; row = this.nextRows[row]!) rows.push(row);
    return rows;
  }
}
