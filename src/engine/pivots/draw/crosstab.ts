import { once } from "../../common/once.ts";
import { Axis, type Group } from "./axis.ts";
import type { PivotData } from "./data.ts";
import type { Design } from "./design.ts";
import type { Selection } from "./selection.ts";
import { summarizer, type Figure, type Summarizer } from "./summaries.ts";

const WORTH_REMEMBERING = 50;

/** A pivot table's figures where any row meets any column, before "Show values as". */
export class Crosstab {
  readonly rows: Axis;
  readonly columns: Axis;
  private readonly innermostColumns: Group[];
  /** By value field and summary. */
  private readonly summarizers: Record<string, Summarizer>[] = [];

  constructor(
    readonly design: Design,
    private readonly data: PivotData,
    selection: Selection,
  ) {
    const records = selection.records();
    this.rows = new Axis(design.rows, records, selection);
    this.columns = new Axis(design.columns, records, selection);
    this.innermostColumns = new Array<Group>(data.records.count);
    for (const group of this.columns.levels.at(-1)!)
      for (const record of group.records) this.innermostColumns[record] = group;
  }

  /** `value` counts the value fields. A subtotal may have a `summary` of its own. */
  figure(row: Group | undefined, column: Group | undefined, value: number, summary?: string): Figure {
    const field = this.design.values[value];
    if (!row || !column || !field) return null;
    const summarize = ((this.summarizers[value] ??= {})[(summary ??= field.summary)] ??= this.summarizer(
      field.field,
      summary,
    ));
    const records = !column.parent
      ? row.records
      : !row.parent
        ? column.records
        : this.across(row).get(column);
    return summarize(records ?? []);
  }

  /** A total is asked for again with each figure that is shown as a share of it. */
  private summarizer(field: number, summary: string): Summarizer {
    const summarize = summarizer(this.data, field, summary);
    const remembered = once(summarize);
    return (records) => (records.length > WORTH_REMEMBERING ? remembered : summarize)(records);
  }

  /** A row's records under each column, subtotals included. */
  private readonly across = once((row: Group) => {
    const byColumn = new Map<Group, number[]>();
    for (const record of row.records) {
      for (let column = this.innermostColumns[record]!; column.parent; column = column.parent) {
        const records = byColumn.get(column);
        if (records) records.push(record);
        else byColumn.set(column, [record]);
      }
    }
    return byColumn;
  });
}
