// The sheet that is split: a list of people, laid out in one of the usual ways.
import { f, letter, type CellSpec, type SheetSpec, type TableSpec, type Value } from "../build.ts";
import type { Dice } from "./dice.ts";
import { RATES, sumOf, type Person, type Scene } from "./scene.ts";
import type { OddRecord } from "./spoils.ts";

export type Rows = SheetSpec["rows"];
type Field = keyof Person | "rate";

/** The key of the copy that rows without a key may go to. */
const NO_KEY = "(blank)";

export function chooseLayout(dice: Dice) {
  const naming = dice.pick<Field[]>([["name"], ["id", "name"], ["id", "name"], ["id", "name", "address"]]);
  const fields = naming.toSpliced(dice.between(0, naming.length), 0, "key");
  const rates = dice.pick(["none", "on a sheet", "beside"] as const);
  const rest: Field[] = rates === "none" ? ["figure"] : ["grade", "figure", "rate"];
  const order = dice.pick([
    "mixed",
    "mixed",
    "table",
    "table",
    "grouped",
    "subtotals",
    "typed once",
  ] as const);
  const totals =
    order === "table" ? (["none", "formula"] as const) : (["none", "formula", "typed", "stale"] as const);
  return {
    fields: [...fields, ...rest],
    rates,
    order,
    total: dice.pick(totals),
    hasTitle: dice.oneIn(2),
    hasFootnote: dice.oneIn(2),
  };
}

export type Layout = ReturnType<typeof chooseLayout>;

/** The records from the top. In a list of groups, those of one key stand together. */
function arrange(scene: Scene, { order }: Layout, odd: OddRecord[]): OddRecord[] {
  const at = (place: OddRecord["place"]) => odd.filter((record) => record.place === place);
  const body = [...at("first"), ...scene.dice.some([...scene.people, ...at(undefined)])];
  const end = [...at("last"), ...at("under the total")];
  if (order === "mixed" || order === "table") return [...body, ...end];
  const keysAtEnd = end.map(({ key }) => String(key));
  const keys = [...new Set(body.map(({ key }) => String(key)))];
  keys.sort((a, b) => keysAtEnd.indexOf(a) - keysAtEnd.indexOf(b));
  return [...keys.flatMap((key) => body.filter((record) => String(record.key) === key)), ...end];
}

/** `odd` has the spoiled records by their kinds. */
export class List {
  readonly rows: Rows = [];
  readonly tables: TableSpec[] = [];
  readonly records: OddRecord[];
  readonly headerRow: number;
  /** The last row of a record above the total. */
  readonly lastRow: number;
  /** The values of each row that all readers need. */
  readonly commonRows: Value[][] = [];

  constructor(
    private readonly scene: Scene,
    readonly layout: Layout,
    private readonly odd: Map<OddRecord, string>,
  ) {
    const { language } = scene;
    this.records = arrange(scene, layout, [...odd.keys()]);
    if (layout.hasTitle) this.addCommon([language.title]);
    if (layout.hasTitle) this.rows.push([]);
    this.addCommon(layout.fields.map((field) => language.headers[field]));
    this.headerRow = this.rows.length;

    const body = this.records.filter(({ place }) => place !== "under the total");
    this.addBody(body);
    this.lastRow = this.rows.length;
    if (layout.total !== "none") {
      const sum = sumOf(body) + (layout.total === "stale" ? 1000 : 0);
      this.addTotal(
        language.total,
        scene.mark(Number(sum.toFixed(2)), null, "total row"),
        this.headerRow + 1,
      );
    }
    if (layout.order === "table") {
      const ref = `A${this.headerRow}:${letter(layout.fields.length)}${this.rows.length}`;
      this.tables.push({ name: "People", ref, totals: layout.total !== "none" });
    }
    for (const record of this.records.slice(body.length)) this.addRecord(record, true);
    if (layout.hasFootnote) this.rows.push([]);
    if (layout.hasFootnote) this.addCommon([language.footnote]);
    if (layout.rates === "beside") this.addRatesBeside();
  }

  /** The rate table, with its header. */
  get rates(): Value[][] {
    const { grade, rate } = this.scene.language.headers;
    return [[grade, rate], ...Object.entries(RATES)];
  }

  /** A field's cells, as a formula on another sheet refers to them. */
  range(field: Field) {
    const column = this.column(field);
    return `'${this.scene.language.sheet}'!$${column}$${this.headerRow + 1}:$${column}$${this.lastRow}`;
  }

  /** Those of a record's values that the list has, and that tell it from the others. */
  valuesOf(person: Person) {
    const fields = (["id", "name", "address", "figure"] as const).filter((field) =>
      this.layout.fields.includes(field),
    );
    return fields.flatMap((field) => person[field] ?? []);
  }

  private column(field: Field) {
    return letter(this.layout.fields.indexOf(field) + 1);
  }

  private addCommon(values: Value[]) {
    this.rows.push([...values]);
    this.commonRows.push(values);
  }

  private addBody(body: OddRecord[]) {
    const { scene, layout } = this;
    let start = { index: 0, row: this.rows.length + 1 };
    for (const [i, record] of body.entries()) {
      if (record.isSum) record.figure = sumOf(body.slice(0, i));
      this.addRecord(record, layout.order !== "typed once" || i === start.index || Boolean(record.gap));
      if (String(body[i + 1]?.key) === String(record.key)) continue;
      const sum = sumOf(body.slice(start.index, i + 1));
      if (layout.order === "subtotals" && record.key !== undefined && sum > 0)
        this.addTotal(
          `${record.key} ${scene.language.total}`,
          scene.mark(sum, record.key, "subtotal row"),
          start.row,
        );
      start = { index: i + 1, row: this.rows.length + 1 };
    }
  }

  private addRecord(record: OddRecord, showsKey: boolean) {
    const { scene } = this;
    for (let i = 0; i < (record.gap ?? 0); i++) this.rows.push([]);
    const kind = this.odd.get(record) ?? "record";
    for (const value of this.valuesOf(record)) {
      const isWords = value === record.figure && typeof value === "string";
      if (!isWords) scene.mark(value, record.key ?? NO_KEY, kind);
    }
    const cellOf = (field: Field): Value | CellSpec => {
      if (field === "key") return showsKey ? record.key : undefined;
      if (field === "rate") return record.grade && this.rateFormula(record.grade);
      if (field === "figure" && record.figure) return { v: record.figure, format: scene.figureFormat };
      return record[field];
    };
    this.rows.push(this.layout.fields.map(cellOf));
  }

  private rateFormula(grade: string) {
    const { fields, rates } = this.layout;
    const beside = `$${letter(fields.length + 2)}$${this.headerRow + 1}:$${letter(fields.length + 3)}$${this.headerRow + 3}`;
    const table = rates === "beside" ? beside : "Rates!$A$2:$B$4";
    return f(`VLOOKUP(${this.column("grade")}${this.rows.length + 1},${table},2,FALSE)`, RATES[grade]);
  }

  private addTotal(label: string, sum: number, firstRow: number) {
    const { fields, total, order } = this.layout;
    const range = `${this.column("figure")}${firstRow}:${this.column("figure")}${this.rows.length}`;
    const formula = order === "subtotals" ? `SUBTOTAL(9,${range})` : `SUM(${range})`;
    const row: Rows[number] = [label];
    row[fields.indexOf("figure")] = total === "formula" ? f(formula, sum) : sum;
    this.rows.push(row);
  }

  private addRatesBeside() {
    for (const [i, line] of this.rates.entries()) {
      const row = this.rows[this.headerRow - 1 + i];
      row.length = this.layout.fields.length + 1;
      row.push(...line);
    }
  }
}
