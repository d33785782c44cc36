import type { Layout } from "../../layout/layout.ts";
import type { Sheet } from "../../master/workbook.ts";

/** The data of the master or of a returned copy. */
export interface Side {
  readonly sheet: Sheet;
  readonly layout: Layout;
  readonly idColumn: number;
}
