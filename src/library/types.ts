/** A cell's value. A date is a `Date` to be read in UTC, an error is its code, and an empty cell is `null`. */
export type Value = string | number | boolean | Date | null;

/** Whether to keep a row, given its cell in one column and its present number. */
export type CellTest = (value: Value, row: number) => unknown;

/** The formula for a row, as typed in English Excel. */
export type FormulaGenerator = (row: number) => string;

/** Row numbers, or a list as recipes write it: `"2-3,9"`. */
export type Rows = Iterable<number> | string;

export interface OpenOptions {
  /** The master's password to open, if it is encrypted. */
  readonly password?: string;
}

export interface StageOptions {
  /** By default a table's or a filter's header, else the first full row of text. */
  readonly headerRow?: number;
  /** The first row that may be removed or given formulas; by default, the one after the header. */
  readonly firstRow?: number;
  /** The last such row; by default the end of the table or the data, above any closing totals. */
  readonly lastRow?: number;
  readonly protectedRows?: Rows;
  /** Clear a filter that the master has on, and show the rows that it hid, as a recipe's split does. */
  readonly clearFilter?: boolean;
  readonly rename?: string;
}

export interface CullOptions {
  /** How the conditions combine. `"XOR"` keeps a row that passes an odd number of them. Default `"AND"`. */
  readonly operator?: "AND" | "OR" | "XOR";
  /** For this call only, in place of the sheet's. */
  readonly protectedRows?: Rows;
}

export interface FormulaOptions {
  /** A format code or a name such as `"accounting"`, under the same keys as the formulas. */
  readonly numberFormats?: Readonly<Record<string, string>>;
  /** The rows to write in, protected or not. By default, the modifiable ones. */
  readonly rows?: Rows;
  /** For this call only, in place of the sheet's. */
  readonly protectedRows?: Rows;
}

export interface SaveOptions {
  /** A formula that points at something removed keeps the master's result (`"value"`, the default) or gives #REF!. */
  readonly lostReferences?: "value" | "error";
  /** Write results in place of all formulas. */
  readonly flatten?: boolean;
  /** Encrypt the copy, so that it needs this to open. */
  readonly password?: string;
}
