import type { Span } from "../../common/address.ts";
import type { RowKind } from "../../recipe/types.ts";

export type Statistic = "sum" | "average" | "count" | "min" | "max";

/** How a figure that was typed into a total row follows from the rows that it covers. */
export interface TypedFigure {
  readonly column: number;
  /** Undefined if that could not be found out. The cell is then emptied. */
  readonly is: Statistic | undefined;
  /** It is meant as their sum, but they add up to this instead. */
  readonly trueSum?: number;
  /** The column that it is worked out from, if not its own. */
  readonly of?: number;
  /** Whether numbers that are stored as text count. */
  readonly readsText?: boolean;
  /** For a tax or a gross sum: what the sum is multiplied by, and what is added then. */
  readonly times?: number;
  readonly plus?: number;
}

/** A row of a list that is not one of its records. */
export interface OtherRow {
  readonly row: number;
  readonly kind: RowKind;
  /** The rows that it belongs with. Left out, it belongs to the whole list. */
  readonly covers?: Span;
  /** It is the header, where that stands under each heading. */
  readonly repeatsHeader?: boolean;
  readonly typed?: readonly TypedFigure[];
}

/**
 * Why a finder takes a row for no record:
 * - "stated": the sheet or the user says so, as by the word "Total" or the header's own text. This always counts.
 * - "shape": its cells fit the pattern. This counts unless the row is a record by `RecordPattern`.
 * - "weak": it could as well be an odd record. This never counts.
 *
 * A row whose evidence does not count is doubtful, and stays among the records.
 */
export type Evidence = "stated" | "shape" | "weak";

/** What a finder makes of a row. */
export interface Guess extends OtherRow {
  readonly evidence: Evidence;
}

/** The rows of a list that are not plain records, each from the top. */
export interface RowGuesses {
  readonly others: readonly OtherRow[];
  /** Each says what it would be if it were no record. */
  readonly doubtful: readonly OtherRow[];
}
