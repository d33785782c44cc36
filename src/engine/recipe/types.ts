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

export interface PickedRows {
  rows: RowList;
  /** Those among them that were hidden when they were picked. They do not match, but culling in place spares them. */
  exceptHidden?: RowList;
}

export type Condition =
  | Comparison
  | PickedRows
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

/** Rows of a list that are not its data. */
export type RowKind = "subheaders" | "repeatedHeaders" | "headings" | "subtotals" | "totals" | "notes";

/** What the user said a row is. The row is found again by the text of one of its cells. */
export interface RowRole {
  text: string;
  role: "record" | "header" | "heading" | "total" | "everyone" | "nobody";
}

export type Period = "day" | "month" | "quarter" | "year";

/** Sends each row where the rows of another list go that have its id. */
export interface Following {
  /** The id's column in this list. */
  column: Column;
  sheet: string;
  /** The id's column on that sheet, if it is named otherwise. */
  to?: Column;
}

export interface SheetRecipe {
  name: string;
  /** The table that holds the list. */
  table?: string;
  /** Headers that tell the list from others on its sheet. */
  headers?: string[];
  /** Leave alone what stands beside or under the list. Letters such as `"A:D"` say which columns are the list's. */
  block?: boolean | string;
  hasHeader?: boolean;
  headerRow?: number;
  firstRow?: number;
  lastRow?: number;
  recognize?: RowKind[];
  roles?: RowRole[];
  protectedRows?: RowList;
  keep?: Condition;
  splitBy?: SplitBy;
  /** Dates in the split columns count by this. */
  period?: Period;
  /** An empty cell in a split column has the value above it. */
  fillDown?: boolean;
  /** These part several keys in one cell. */
  separators?: string[];
  follows?: Following;
  /** Clear a filter that the master has on, and show the rows that it hid. By default, only a split does. */
  clearFilter?: boolean;
  dropColumns?: Column[];
  /** The columns that a reader may type in. All else on the sheet is locked. */
  editable?: Column[];
  rename?: string;
  formulas?: FormulaRule[];
  /** Constants by their address in the copy. Text is a template; `null` empties the cell. */
  cells?: Record<string, Literal | null>;
}

/** What a workbook may hold besides its sheets, and a copy can do without. */
export type Extra =
  | "dataModel"
  | "queries"
  | "externalLinks"
  | "embeddedFiles"
  | "notes"
  | "authors"
  | "macros"
  | "customXml"
  | "recordText"
  | "sensitivityLabel";

/** A sheet, and its columns that say who gets which copy. */
export interface Recipients {
  sheet: string;
  key: Column;
  to: Column;
  cc?: Column;
  /** A copy whose rows have differing addresses goes to them all. Otherwise it goes to nobody. */
  everyAddress?: boolean;
}

/** Templates, which also know the recipient's columns as `{Header}`. */
export interface Mail {
  subject: string;
  body: string;
}

export interface Recipe {
  /** In version 2 a suspected leak is a warning. In version 1 it is a note, which no fix is applied to. */
  version: 1 | 2;
  sheets: SheetRecipe[];
  fileName?: string;
  keys?: Literal[];
  exceptKeys?: Literal[];
  /** Each list of keys makes one copy, named after the first. */
  mergeKeys?: Literal[][];
  /** Keys and ids that differ in case are different. */
  matchCase?: boolean;
  deleteSheets?: string[];
  /** Sheets that every reader may see as they are. */
  shared?: string[];
  /** Single tables and texts that every reader may see, each by its text or that of its first row. */
  sharedContent?: { sheet?: string; text: string }[];
  /** Sheets of which a reader gets only what is theirs, and what has a reason to go to everyone. */
  withhold?: string[];
  /** A sheet of figures that is named after a key is only in that key's copy. */
  keySheets?: boolean;
  /** As `withhold`, but only for what is certain to be another reader's, and the sheet itself always stays. */
  redact?: string[];
  leaveOut?: Extra[];
  lostReferences?: "value" | "error" | "repair";
  /** What becomes of cells that are calculated from dropped columns. Left out, they are kept, with a finding. */
  fromDroppedColumns?: "keep" | "empty";
  /** A formula that gives #DIV/0! or #NUM! only in a copy shows a blank there. */
  blankWithoutFigures?: boolean;
  flatten?: boolean;
  /** `"sheets"` makes one workbook, with a sheet for each key. */
  output?: "files" | "sheets";
  recipients?: Recipients;
  /** A column is one of the recipients' sheet. */
  passwords?: "random" | { column: Column };
  mail?: Mail;
}
