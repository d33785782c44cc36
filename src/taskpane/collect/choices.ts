import type { Column } from "../../engine/index.ts";

/** What the user has chosen before comparing. The pane suggests the rest. */
export interface Choices {
  readonly files: readonly File[];
  readonly sent: readonly File[];
  readonly lists: readonly File[];
  /** The sheet for collecting without the sent copies, and with them. */
  readonly sheet?: string;
  readonly onlySheet?: string;
  /** The columns that identify a row. With the sent copies, the engine finds them unless they are given. */
  readonly ids?: readonly Column[];
  readonly columns?: readonly Column[];
}
