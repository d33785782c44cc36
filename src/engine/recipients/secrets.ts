import { rowsIn } from "../common/address.ts";
import { Findings } from "../findings/findings.ts";
import type { ColumnReader } from "../master/columnReader.ts";
import type { Result } from "../master/values.ts";
import type { RecipientList } from "./recipientList.ts";

/** A shorter password would be found by chance, inside other text or among the figures. */
const TELLING_LENGTH = 6;

/** Spaces around a password are a slip, which no recipient could be told of. */
export function passwordIn(column: ColumnReader, row: number): string {
  return typeof column.value(row) === "object" ? "" : column.text(row).trim();
}

/** All the passwords in a column, whether or not their keys get a copy. */
export class Secrets {
  private readonly passwords: ReadonlySet<string>;
  private readonly lengths: readonly number[];

  constructor({ layout, password }: RecipientList) {
    const rows = password ? [...rowsIn([{ first: layout.firstRow, last: layout.lastRow }])] : [];
    this.passwords = new Set(rows.map((row) => passwordIn(password!, row)).filter(Boolean));
    this.lengths = [...new Set([...this.passwords].map(({ length }) => length))];
  }

  /** `shortest` is the least length of a password that counts within a longer text, or as a number. */
  areIn(value: Result, shortest: number = TELLING_LENGTH): boolean {
    if (typeof value === "number")
      return String(value).length >= shortest && this.passwords.has(String(value));
    if (typeof value !== "string") return false;
    for (const length of this.lengths) {
      if (length < shortest && length !== value.length) continue;
      for (let at = 0; at + length <= value.length; at++)
        if (this.passwords.has(value.slice(at, at + length))) return true;
    }
    return false;
  }
}

/** The fields of a finding's place that hold the text of cells. */
const QUOTING_FIELDS = new Set(["text", "quote", "name"]);

/** Findings quote the cells that they are about, and are printed. These quote no password. */
export class DiscreetFindings extends Findings {
  constructor(private readonly secrets: Secrets) {
    super();
  }

  protected override recorded(place: object): object {
    const masked = (field: string, value: unknown): unknown =>
      QUOTING_FIELDS.has(field) && typeof value === "string" && this.secrets.areIn(value)
        ? "(a password)"
        : value;
    return JSON.parse(JSON.stringify(place, masked)) as object;
  }
}
