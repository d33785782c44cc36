import type { XmlElement } from "../../package/xmlElement.ts";
import { baseOf } from "../cache/fields.ts";
import { CannotDraw } from "./cannotDraw.ts";
import { dateTest, kindOf, labelTest, numberTest } from "./criteria.ts";
import { byField, type PivotData } from "./data.ts";
import { listIn, withoutValues, type Design, type Field } from "./design.ts";
import { summarizer, type Figure } from "./summaries.ts";

/** Says which of the items under one parent stay, by their figures. */
type Sieve = (figures: readonly Figure[]) => boolean[];

/** The records and items that a pivot table's filters let through. */
export class Selection {
  private readonly filters: readonly XmlElement[];

  /** `sliced` are the fields that a slicer filters. What any other field hides counts only if it is in the layout. */
  constructor(
    private readonly design: Design,
    private readonly data: PivotData,
    private readonly sliced: readonly number[],
  ) {
    this.filters = listIn(design.xml, "filters");
  }

  /** The position of each record's item among a field's entries. */
  readonly positions = byField((field): Int32Array => {
    const byItem: number[] = [];
    this.design.field(field).entries.forEach(({ item }, position) => (byItem[item] ??= position));
    const positions = this.data.items(field).map((item) => byItem[item] ?? -1);
    if (positions.includes(-1)) throw new CannotDraw();
    return positions;
  });

  /** Whether each of a field's entries is shown. */
  readonly shown = byField((index): readonly boolean[] => {
    const { rows, columns, pages } = this.design;
    const field = this.design.field(index);
    const choice = pages.find((page) => page.field === field)?.choice;
    const isOnAxis = rows.includes(field) || columns.includes(field);
    const tests = isOnAxis ? this.filtersOn(index, "label").map(labelTest) : [];
    return field.entries.map(({ isHidden, label }, position) =>
      choice === undefined ? !isHidden && tests.every((test) => test(label)) : position === choice,
    );
  });

  /** The records that count. Totals leave out what a value filter hides. */
  records(): readonly number[] {
    let records = this.ofShownItems();
    for (const axis of [this.design.rows, this.design.columns].map(withoutValues)) {
      axis.forEach((field, level) => {
        for (const { value, sieve } of this.sievesOf(field))
          records = this.sift(records, axis.slice(0, level + 1), value, sieve);
      });
    }
    return records;
  }

  /** The records of items that are shown, whatever their figures, and whatever is chosen in the field `ignored`. */
  ofShownItems(ignored?: number): readonly number[] {
    const { design, data } = this;
    const laidOut = withoutValues([
      ...design.rows,
      ...design.columns,
      ...design.pages.map(({ field }) => field),
    ]);
    let records = data.everyRecord;
    for (const field of new Set([...laidOut.map(({ index }) => index), ...this.sliced])) {
      const shown = this.shown(field);
      if (field === ignored || !shown.includes(false)) continue;
      const positions = this.positions(field);
      records = records.filter((record) => shown[positions[record]!]);
    }
    // A timeline's field need not be in the layout.
    for (const filter of this.filters.filter((each) => kindOf(each) === "date")) {
      const dates = data.values(baseOf(data.fields, filter.number("fld") ?? -1));
      const test = dateTest(filter, data.date1904);
      records = records.filter((record) => test(dates[record]!));
    }
    return records;
  }

  private filtersOn(field: number, ...kinds: ReturnType<typeof kindOf>[]): XmlElement[] {
    return this.filters.filter((filter) => filter.number("fld") === field && kinds.includes(kindOf(filter)));
  }

  private sievesOf({ index, xml }: Field): { value: number; sieve: Sieve }[] {
    const sieves = this.filtersOn(index, "value", "top").map((filter) => {
      const top = filter.find("top10");
      const sieve: Sieve = top
        ? topSieve(filter.get("type")!, top.number("val") ?? 0, top.flag("top", true))
        : (figures) => figures.map((figure) => figure ?? 0).map(numberTest(filter));
      return { value: filter.number("iMeasureFld") ?? 0, sieve };
    });
    if (sieves.length > 0 || !xml.flag("autoShow")) return sieves;
    // The form of Excel 2003.
    const sieve = topSieve("count", xml.number("itemPageCount") ?? 10, xml.flag("topAutoShow", true));
    return [{ value: xml.number("rankBy") ?? 0, sieve }];
  }

  /** Sifts the items of the last of some nested fields, under each of their parents apart. */
  private sift(records: readonly number[], fields: readonly Field[], value: number, sieve: Sieve): number[] {
    const { field = -1, summary = "" } = this.design.values[value] ?? {};
    const summarize = summarizer(this.data, field, summary);
    const part = (all: readonly number[], { index }: Field): number[][] => [
      ...partition(all, this.positions(index)).values(),
    ];
    let parents = [records];
    for (const outer of fields.slice(0, -1)) parents = parents.flatMap((parent) => part(parent, outer));
    const kept = parents.flatMap((parent) => {
      const items = part(parent, fields.at(-1)!);
      const stays = sieve(items.map(summarize));
      return items.filter((_, i) => stays[i]).flat();
    });
    return kept.sort((a, b) => a - b);
  }
}

export function partition(records: readonly number[], positions: Int32Array): Map<number, number[]> {
  const parts = new Map<number, number[]>();
  for (const record of records) {
    const part = parts.get(positions[record]!);
    if (part) part.push(record);
    else parts.set(positions[record]!, [record]);
  }
  return parts;
}

/** The top or bottom items by count, or as many as reach a percentage or a sum. Those tied with the last stay too. */
function topSieve(type: string, amount: number, isTop: boolean): Sieve {
  return (figures) => {
    const ranked = figures
      .filter((figure) => typeof figure === "number")
      .sort((a, b) => (isTop ? b - a : a - b));
    const goal = type === "percent" ? (ranked.reduce((a, b) => a + b, 0) * amount) / 100 : amount;
    let reached = 0;
    const last =
      ranked.find((figure) => (reached += type === "count" ? 1 : figure) >= goal) ?? ranked.at(-1)!;
    return figures.map((figure) => typeof figure === "number" && (isTop ? figure >= last : figure <= last));
  };
}
