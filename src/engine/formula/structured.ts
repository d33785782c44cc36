import { parseStructRef } from "@borgar/fx/xlsx";
import type { Area } from "../common/address.ts";

/** What a structured reference needs to know of a table. */
export interface TableShape {
  readonly area: Area;
  /** The area less the header and totals rows. */
  readonly body: Area;
  readonly hasHeader: boolean;
  readonly hasTotals: boolean;
  readonly columns: readonly string[];
}

/** `Sales[[#This Row],[Price]]`, taken apart. */
export interface StructuredReference {
  /** Empty in `[Price]`, which means the table that the formula stands in. */
  readonly table: string;
  /** Lower case and without "#": "all", "data", "headers", "totals", "this row". */
  readonly sections: readonly string[];
  /** None, one, or the two ends of a run. */
  readonly columns: readonly string[];
}

export function parseStructured(text: string): StructuredReference {
  const parsed = parseStructRef(text);
  return {
    table: parsed?.table ?? text.split("[")[0]!,
    sections: parsed?.sections ?? [],
    columns: parsed?.columns ?? [],
  };
}

/** As a file spells it, which knows no "@". */
export function formatStructured({ table, sections, columns }: StructuredReference): string {
  const items = sections.map((section) => `[#${section.replace(/\b\w/g, (letter) => letter.toUpperCase())}]`);
  if (columns.length > 0)
    items.push(columns.map((name) => `[${name.replace(/[[\]#'@]/g, "'$&")}]`).join(":"));
  const isSimple = items.length === 1 && columns.length < 2 && !/^\s|\s$|[,:]/.test(columns[0] ?? "");
  return table + (isSimple ? items[0]! : `[${items.join(",")}]`);
}

/** The cells meant, for a formula in `row`; null if the table has no such column or row. */
export function structuredArea(
  { sections, columns }: StructuredReference,
  table: TableShape,
  row: number,
): Area | null {
  const { area, body } = table;
  const offsets = columns.map((name) =>
    table.columns.findIndex((other) => other.toLowerCase() === name.toLowerCase()),
  );
  const rows: Record<string, number[]> = {
    all: [area.top, area.bottom],
    data: [body.top, body.bottom],
    headers: table.hasHeader ? [area.top] : [],
    totals: table.hasTotals ? [area.bottom] : [],
    "this row": row >= body.top && row <= body.bottom ? [row] : [],
  };
  const ends = (sections.length > 0 ? sections : ["data"]).flatMap((section) => rows[section] ?? []);
  if (ends.length === 0 || offsets.includes(-1)) return null;
  const sides = offsets.length > 0 ? offsets.map((offset) => area.left + offset) : [area.left, area.right];
  return {
    top: Math.min(...ends),
    left: Math.min(...sides),
    bottom: Math.max(...ends),
    right: Math.max(...sides),
  };
}
