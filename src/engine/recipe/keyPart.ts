import type { CellValue } from "../master/values.ts";

/** The value that a key has in one of the columns that a sheet is split by. */
export interface KeyPart {
  /** Equal for all the ways of writing one value. */
  readonly id: string;
  readonly value: CellValue;
  /** As the cell displays it. */
  readonly text: string;
}
