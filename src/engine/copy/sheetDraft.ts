import type { Area, RowSpan } from "../address.ts";
import { Formula } from "../formula/formula.ts";
import type { XmlElement } from "../package/xmlElement.ts";
import type { CellWrite, SheetPlan } from "../plan/copyPlan.ts";
import type { RowMap } from "../plan/rowMap.ts";
import { CellMap } from "../sheet/cellMap.ts";
import type { Sheet } from "../sheet/sheet.ts";
import { describeFormat, displayText, type NumberFormat } from "../sheet/styles.ts";
import type { Result } from "../sheet/values.ts";
import type { Draft } from "./draft.ts";

/** A sheet of a copy in the making. Addresses are the copy's, unless a comment says otherwise. */
export class SheetDraft {
  readonly name: string;
  readonly rows: RowMap;
  readonly isSplit: boolean;
  /** Cells whose content is not the master's. */
  readonly writes: CellMap<CellWrite>;
  /** Results of formula cells, where they are not the master's. `undefined` stores none. */
  readonly results = new CellMap<Result>();
  /** The areas of spills that have changed size, by their formula's cell. */
  readonly spills = new CellMap<Area>();
  /** Blocks of the master's rows in which hidden rows are shown again. */
  readonly unhidden: RowSpan[] = [];

  constructor(
    readonly draft: Draft,
    readonly master: Sheet,
    plan: SheetPlan,
  ) {
    this.name = plan.name;
    this.rows = plan.rows;
    this.isSplit = plan.isSplit;
    this.writes = plan.writes.clone();
  }

  /** The copy's own tree of the sheet without its rows. Its addresses are the master's until a feature moves them. */
  get xml(): XmlElement {
    return this.master.part ? this.draft.parts.xml(this.master.part) : this.master.xml.clone();
  }

  /** The parts of these kinds that belong to the sheet. */
  related(...kinds: string[]): string[] {
    return this.master.part ? this.draft.parts.related(this.master.part, ...kinds) : [];
  }

  /** Whether any of the master's formulas on this sheet can read differently in the copy. */
  get hasMovedFormulas(): boolean {
    return this.master.fills.some(({ formula }) => this.draft.mover.reaches(formula, this.master.name));
  }

  /** Whether one of the master's rows is hidden in the copy. */
  staysHidden(origin: number): boolean {
    return (
      this.master.isHidden(origin) &&
      !this.unhidden.some(({ first, last }) => origin >= first && origin <= last)
    );
  }

  value(row: number, column: number): Result {
    const write = this.writes.get(row, column);
    if (write && !write.formula) return write.value;
    if (write || this.results.has(row, column)) return this.results.get(row, column);
    const origin = this.rows.origin(row);
    return origin === null ? null : this.master.value(origin, column);
  }

  /** The cell's formula in the copy's addresses and sheet names, to be read with `textAt(row, column)`. */
  formula(row: number, column: number): Formula | undefined {
    const write = this.writes.get(row, column);
    if (write) return write.formula;
    const origin = this.rows.origin(row);
    const formula = origin === null ? undefined : this.master.formula(origin, column);
    if (!formula) return undefined;
    const { text } = this.draft.mover.move(formula, { sheet: this.master.name, row: origin!, column });
    return Formula.parse(text, { row, column });
  }

  numberFormat(row: number, column: number): NumberFormat {
    const { numberFormat, style } = this.writes.get(row, column) ?? {};
    if (numberFormat) return describeFormat(numberFormat);
    return this.draft.workbook.styles.numberFormat(
      style ?? this.master.style(this.rows.origin(row) ?? 0, column),
    );
  }

  /** What the cell displays. */
  text(row: number, column: number): string {
    return displayText(this.value(row, column), this.numberFormat(row, column), this.draft.workbook.date1904);
  }
}
