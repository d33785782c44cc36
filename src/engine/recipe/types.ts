/** A header's text, or a column letter after a dollar sign: `"$G"`. */
export type Column = string;

/** A constant in a recipe. Dates are text of the form `"2024-03-01"`. */
export type Literal = string | number | boolean;

/** Row numbers and ranges of them: `"2-3,9"`. */
export type RowList = string;

export type Comparison =
  | { column: Column; op: "=" | "!=" | "<" | "<=" | ">" | ">="; value: Literal }
  | { column: Column; op: "between"; value: [low: Literal, high: Literal] }
  | { column: Column; op: "in"; value: Literal[] }
  | { column: Column; op: "contains" | "startsWith" | "endsWith" | "matches"; value: Literal }
  | { column: Column; op: "blank" };

export type Condition =
  | Comparison
  | { rows: RowList }
  | { all: Condition[] }
  | { any: Condition[] }
  | { xor: Condition[] }
  | { not: Condition };

export interface Group {
  key: string;
  keep: Condition;
}

export type SplitBy = Column | Column[] | { every: number } | { groups: Group[] };

export interface FormulaRule {
  column: Column;
  /** As typed in English Excel, with `{row}`, `{row-1}`, `{first}`, `{last}`, `{key}` and `[@Header]`. */
  formula: string;
  /** A format code, or a name such as `accounting`. */
  numberFormat?: string;
  header?: string;
  /** In the copy's numbering. Overrides protection. */
  rows?: RowList;
}

export interface SheetRecipe {
  name: string;
  headerRow?: number;
  firstRow?: number;
  lastRow?: number;
  protectedRows?: RowList;
  keep?: Condition;
  splitBy?: SplitBy;
  /** Clear a filter that the master has on, and show the rows that it hid. By default, only a split does. */
  clearFilter?: boolean;
  rename?: string;
  formulas?: FormulaRule[];
  /** Constants by their address in the copy. Text is a template; `null` empties the cell. */
  cells?: Record<string, Literal | null>;
}

export interface Recipe {
  version: 1;
  sheets: SheetRecipe[];
  fileName?: string;
  keys?: Literal[];
  deleteSheets?: string[];
  lostReferences?: "value" | "error";
  flatten?: boolean;
}
