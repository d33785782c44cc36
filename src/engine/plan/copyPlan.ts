import type { Area, Position } from "../common/address.ts";
import { CellMap } from "../common/cellMap.ts";
import type { Formula } from "../formula/formula.ts";
import { AddressMap } from "../map/addressMap.ts";
import type { CellValue } from "../master/values.ts";
import type { Sheet, Workbook } from "../master/workbook.ts";
import type { Recipe } from "../recipe/types.ts";

/** New content for a cell of a copy. One write may serve many cells. */
export type CellWrite = (
  | {
      readonly value: CellValue;
      readonly formula?: undefined;
      /** The master's number of a rich value, such as a picture, that the cell shows. */
      readonly vm?: number;
      /** It stands for a figure that only Excel will know, so formulas that read it store no result. */
      readonly isPending?: boolean;
    }
  | {
      /** In the copy's addresses and sheet names. */
      readonly formula: Formula;
      /** Calculates over whole ranges, as Excel does for a formula typed today. */
      readonly asArray?: boolean;
    }
) & {
  readonly numberFormat?: string;
  /** The number of Excel's own format that `numberFormat` stands for. See `NumberFormat`. */
  readonly regionalFormat?: number;
  /** One of the master's styles, in place of the cell's own. */
  readonly style?: number;
};

export const EMPTY: CellWrite = { value: null, isPending: false };

/** The cells of one list that a reader may type in. */
export interface EditableCells {
  readonly masterColumns: readonly number[];
  readonly masterRows: readonly number[];
  /** The whole list from its header down, if it has a header. */
  readonly masterList?: Area | undefined;
}

/** One sheet of a copy. */
export interface SheetPlan {
  readonly master: Sheet;
  /** Its name in the copy. */
  readonly name: string;
  readonly map: AddressMap;
  /** A filter that the master has on is cleared, and the rows that it hid are shown. */
  readonly clearsFilter: boolean;
  /** The master's columns whose values are the keys. */
  readonly keyColumns?: readonly number[];
  /** The master's rows that total others. A sum of single cells there loses its removed terms, whatever the options. */
  readonly totalRows?: ReadonlySet<number>;
  /** If given, all other cells are locked. */
  readonly editable?: readonly EditableCells[];
  /** At the copy's rows but in the master's columns, as are the formulas among them: columns are dropped last. */
  readonly writes: CellMap<CellWrite>;
}

/** What one copy does not show of a sheet, because it is other readers' data. At the master's addresses. */
export interface Redaction {
  readonly cells: readonly Position[];
  /** The addresses of the cells whose notes go. */
  readonly notes: ReadonlySet<string>;
  /** Those that give way to their results. */
  readonly formulas: ReadonlySet<Formula>;
}

export interface CopyOptions extends Pick<
  Recipe,
  "leaveOut" | "lostReferences" | "fromDroppedColumns" | "blankWithoutFigures" | "flatten"
> {
  /** The result takes the master's place and is not handed out, so the recipes stored in it stay. */
  readonly staysMaster?: boolean;
  /** It is one of several copies, which share the work that may be spent on results. */
  readonly isSplit?: boolean;
  readonly redactions?: ReadonlyMap<Sheet, Redaction>;
  /** For some parts of the file, the texts that are taken out of them. */
  readonly redactedTexts?: ReadonlyMap<string, ReadonlySet<string>>;
}

/** How one copy differs from the master. Recipes, library calls and collecting all come down to this. */
export interface CopyPlan {
  /** In tab order. A sheet of the master that is not among them is left out, and one may be there several times. */
  readonly sheets: readonly SheetPlan[];
  readonly options: CopyOptions;
}

/** A sheet as the master has it. */
export function wholeSheet(master: Sheet): SheetPlan {
  return { master, name: master.name, map: AddressMap.SAME, clearsFilter: false, writes: new CellMap() };
}

/** The whole master, with only the given sheets otherwise. */
export function planWith(
  workbook: Workbook,
  changed: readonly SheetPlan[],
  options: CopyOptions = {},
): CopyPlan {
  const sheets = workbook.sheets.map(
    (sheet) => changed.find(({ master }) => master === sheet) ?? wholeSheet(sheet),
  );
  return { sheets, options };
}
