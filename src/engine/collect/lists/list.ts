import { BaseList, type ListCells } from "./baseList.ts";
import type { MasterList } from "./masterList.ts";

/** One of the master's lists, as the master or a copy has it. */
export type List = MasterList | CopyList;

/** A list in a copy. */
export class CopyList extends BaseList {
  constructor(
    readonly master: MasterList,
    cells: ListCells,
  ) {
    super(cells);
  }
}
