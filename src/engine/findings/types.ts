import type { RecipeChange } from "../recipe/changes.ts";

export type WarningCode =
  /** Data of removed rows may still be in the copy. */
  | "residue"
  /** Cells that a condition could not compare. */
  | "not-comparable"
  /** A formula pointed at a removed cell or sheet. */
  | "lost-reference"
  /** A formula shows an error in a copy, and none in the master. */
  | "formula-error"
  /** A reference across several sheets, which Excel does not move. */
  | "3d-reference"
  /** An array formula was cut and became values. */
  | "array-cut"
  /** Removed rows had content beside the data. */
  | "beside-data"
  /** Formula results are left for Excel to calculate. */
  | "not-calculated"
  /** A pivot table is empty until Excel refreshes it. */
  | "pivot-refresh"
  /** A part of the workbook could not stay in the copy. */
  | "removed"
  /** A copy shows a sensitivity label, and lacks its encryption. */
  | "sensitivity-label"
  /** A filter hides some of the rows that a copy keeps. */
  | "filtered"
  /** Rows are taken for data that are none, or the other way round. */
  | "layout"
  /** Rows may reach another copy than was meant, or none. */
  | "keys"
  /** A copy has no address, or a doubtful one. */
  | "recipients"
  /** A copy has no password, or its password is not its own. */
  | "passwords"
  /** A formula rule is the same in every row. */
  | "same-formula"
  /** The recipe asks for something that gives no rows. */
  | "no-rows";

/** A finding as the library and the command line's JSON give it. */
export interface Warning {
  readonly code: WarningCode;
  readonly message: string;
  /** A reader might get another's data. Never true of a note. */
  readonly leaks: boolean;
  readonly fixes: readonly { readonly label: string; readonly recommended: boolean }[];
}

/** A way to settle a finding. One that is recommended withholds rather than leaks. */
export interface Fix {
  /** A short command: "Leave out the data model". */
  readonly label: string;
  readonly recommended: boolean;
  readonly change: RecipeChange;
  /** What holds once it is applied, in a few words: "3 subtotal rows go with their group". */
  readonly outcome: string;
}

/**
 * When a suggestion applies a kind's fixes. Each stage waits until the earlier ones have nothing left to fix, since
 * they may cure its findings at less cost.
 */
export const STAGES = ["layout", "lists", "contents", "lastResort"] as const;
export type Stage = (typeof STAGES)[number];

/** Some cells of a sheet: how many, and the master's addresses of the first few. */
export interface CellSample {
  readonly count: number;
  readonly first: readonly string[];
  /** The content of the first, if the kind quotes one. */
  readonly quote?: string;
}

/** What is said, and offered, for one kind of finding at all of its places. There is always at least one place. */
export interface Kind<Place> {
  readonly code: WarningCode;
  /** It only informs. Otherwise it is a warning: a copy may be wrong, or may leak. */
  readonly isNote?: boolean;
  /** Nothing proves it. For a version 1 recipe it is only a note, and none of its fixes is recommended. */
  readonly isSuspicion?: boolean;
  /** A reader may get another's data. So it is with every `residue` warning. */
  readonly leaks?: boolean;
  /** "contents" unless given. */
  readonly stage?: Stage;
  message(places: Places<Place>): string;
  fixes?(places: Places<Place>): Fix[];
}

export type Places<Place> = readonly [Place, ...Place[]];

/** Sheets go by their names in the master. */
export interface OnSheet {
  readonly sheet: string;
}

export interface InCells extends OnSheet {
  readonly cells: CellSample;
}

/** The place of what is true of the whole workbook. */
export type InWorkbook = Record<never, never>;
