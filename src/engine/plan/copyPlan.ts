import type { Formula } from "../formula/formula.ts";
import { CellMap } from "../sheet/cellMap.ts";
import type { Sheet } from "../sheet/sheet.ts";
import type { CellValue } from "../sheet/values.ts";
import { RowMap } from "./rowMap.ts";

/** New content for a cell of a copy. One write may serve many cells. */
export type CellWrite = (
  | {
      readonly value: CellValue;
      readonly formula?: undefined;
      /** The master's number of a rich value, such as a picture, that the cell shows. */
      readonly vm?: number;
    }
  | {
      /** In the copy's addresses and sheet names. */
      readonly formula: Formula;
      /** Calculates over whole ranges, as Excel does for a formula typed today. */
      readonly asArray?: boolean;
    }
) & {
  readonly numberFormat?: string;
  /** One of the master's styles, in place of the cell's own. */
  readonly style?: number;
};

export interface SheetPlan {
  /** Its name in the copy. */
  readonly name: string;
  readonly rows: RowMap;
  /** The rows were chosen by a key, so a filter that the master has on no longer applies. */
  readonly isSplit: boolean;
  /** At the copy's addresses. */
  readonly writes: CellMap<CellWrite>;
}

export interface CopyOptions {
  readonly deleted: ReadonlySet<Sheet>;
  readonly lostReferences: "value" | "error";
  readonly flatten: boolean;
  /** The result takes the master's place and is not handed out, so the recipes stored in it stay. */
  readonly staysMaster?: boolean;
}

/** How one copy differs from the master. Recipes and library calls both come down to this. */
export class CopyPlan {
  constructor(
    private readonly sheets: ReadonlyMap<Sheet, SheetPlan>,
    readonly options: CopyOptions,
  ) {}

  of(sheet: Sheet): SheetPlan {
    return (
      this.sheets.get(sheet) ?? { name: sheet.name, rows: RowMap.ALL, isSplit: false, writes: new CellMap() }
    );
  }
}
