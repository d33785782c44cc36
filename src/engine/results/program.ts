import { contains } from "../common/address.ts";
import type { WorkingCopy, WorkingSheet } from "../copy/workingCopy.ts";
import { Formula } from "../formula/formula.ts";
import type { Prefix, Reference } from "../formula/reference.ts";
import { parseStructured, structuredArea } from "../formula/structured.ts";
import { movedTable } from "../map/movedTable.ts";
import type { Table } from "../master/table.ts";
import type { DefinedName, Sheet, Workbook } from "../master/workbook.ts";
import { constant, OPAQUE, parseExpression, type Expression } from "./expression.ts";
import { REF } from "./operands.ts";
import { sizeOf, spansRows, type Frame, type Target } from "./targets.ts";
import { Traits } from "./traits.ts";

const ofMaster = new WeakMap<Formula | DefinedName, Program | null>();

/** A formula with its names, tables and sheets looked up. */
export class Program {
  /** All that it refers to, through defined names too. */
  readonly reads = new Set<Target>();
  /** The functions that it calls, through defined names too. */
  readonly functions: Set<string>;
  /** The defined names that it uses. */
  readonly names = new Set<Program>();
  /** It refers to cells of this workbook that cannot be looked up, as `!A1` in a defined name does. */
  hasUnknownCells = false;
  private readonly references: readonly Expression[];
  /** The sheets that stand before its names, as in `Data!Rate`. */
  private readonly owners: Sheet[] = [];
  // Most formulas of a master are never calculated, so these wait until they are asked for.
  private readonly known: { tree?: Expression; traits?: Traits; shape?: string } = {};

  private constructor(
    readonly formula: Formula,
    private readonly frame: Frame,
    private readonly workbook: Workbook,
    private readonly sheet: Sheet | null,
    private readonly copy?: WorkingSheet,
  ) {
    this.functions = new Set(formula.functions);
    this.references = formula.references.map((reference) => this.lookUp(reference));
    // A function may be a LAMBDA with a name, and read cells of its own.
    for (const name of formula.functions) this.useName(workbook.findName(name, sheet));
    // A table's column with a name that is too odd to be parsed is still somewhere in that table.
    if (formula.pieces.some((piece) => typeof piece === "string" && piece.includes("[")))
      for (const [start] of this.skeleton.matchAll(/[\p{L}\d_.]+\[/gu)) this.lookUpTable(`${start}#All]`);
  }

  /** One of the master's formulas. */
  static of(formula: Formula, sheet: Sheet): Program {
    if (!ofMaster.has(formula)) ofMaster.set(formula, new Program(formula, "master", sheet.workbook, sheet));
    return ofMaster.get(formula)!;
  }

  /** A formula in the addresses and sheet names of a copy. */
  static written(formula: Formula, copy: WorkingSheet): Program {
    return new Program(formula, "copy", copy.copy.workbook, copy.master, copy);
  }

  get tree(): Expression {
    return (this.known.tree ??= parseExpression(this.formula, this.references));
  }

  get traits(): Traits {
    return (this.known.traits ??= new Traits(this));
  }

  /** The same for formulas that differ only in constants and single cells, and so take about as long. */
  get shape(): string {
    return (this.known.shape ??= [
      this.skeleton.replace(/[\d.]+/g, ""),
      ...[...this.reads]
        .filter(spansRows)
        .map((target) => `${target.sheets[0]!.name} ${sizeOf(target).rows}`),
    ].join());
  }

  /** Whether it uses a name by way of a sheet that the copy does not have. */
  losesName(copy: WorkingCopy): boolean {
    return this.owners.some((sheet) => copy.deleted.has(sheet));
  }

  /** What stands between its references, without quoted text. */
  get skeleton(): string {
    const texts = this.formula.pieces.filter((piece) => typeof piece === "string");
    return texts.join("_").replace(/"[^"]*"/g, "");
  }

  private lookUp(reference: Reference): Expression {
    const { prefix } = reference;
    // "[0]!" stands for this workbook.
    const isOwn = prefix?.text === "[0]!";
    if (prefix?.external && !isOwn) return OPAQUE;
    if (reference.kind === "broken") return constant(REF);
    const sheets = isOwn ? [] : this.sheetsOf(prefix);
    if (reference.kind === "range") {
      this.hasUnknownCells ||= sheets.length === 0 && !prefix?.sheet;
      if (sheets.length === 0) return prefix?.sheet ? constant(REF) : OPAQUE;
      return this.read({
        kind: "range",
        sheets,
        range: reference,
        home: this.formula.home,
        frame: this.frame,
      });
    }
    const name = reference.kind === "name" && this.workbook.findName(reference.text, sheets[0] ?? null);
    if (name && prefix) this.owners.push(...sheets);
    return name ? this.useName(name) : this.lookUpTable(reference.text);
  }

  private sheetsOf(prefix: Prefix | null): Sheet[] {
    if (!prefix) return this.sheet ? [this.sheet] : [];
    const ends = [prefix.sheet, prefix.lastSheet ?? prefix.sheet].map(
      (name) =>
        (this.copy ? this.copy.copy.findSheet(name)?.master : this.workbook.findSheet(name))?.position ?? -1,
    );
    return ends.includes(-1) ? [] : this.workbook.sheets.slice(Math.min(...ends), Math.max(...ends) + 1);
  }

  private lookUpTable(text: string): Expression {
    const reference = parseStructured(text);
    const { sheet, table: original } =
      this.workbook.findTable(reference.table) ?? this.ownTable(reference.table);
    if (!sheet || !original) return OPAQUE;
    const table = withHeaders(original, this.copy?.copy.sheet(sheet));
    if (structuredArea({ ...reference, sections: [] }, table, 0))
      return this.read({ kind: "table", sheets: [sheet], table, reference });
    this.lookUpTable(`${reference.table}[#All]`);
    return OPAQUE;
  }

  /** `[Price]` names no table, and means the one that it stands in. */
  private ownTable(name: string): { sheet?: Sheet | null; table?: Table } {
    const { row, column } = this.formula.home;
    const table = this.sheet?.tables.find((each) => {
      const { area } = (this.copy ? movedTable(each, this.copy.map) : each) ?? {};
      return area && contains(area, row, column);
    });
    return name ? {} : { sheet: this.sheet, table };
  }

  private read(target: Target): Expression {
    this.reads.add(target);
    return { kind: "reference", target };
  }

  private useName(name: DefinedName | undefined): Expression {
    if (!name) return OPAQUE;
    if (!ofMaster.has(name)) {
      // A name may refer to itself.
      ofMaster.set(name, null);
      ofMaster.set(name, new Program(Formula.parse(name.formula), "name", this.workbook, name.sheet));
    }
    const program = ofMaster.get(name);
    if (!program) return OPAQUE;
    this.names.add(program);
    for (const target of program.reads) this.reads.add(target);
    this.owners.push(...new Set(program.owners));
    for (const used of program.functions) this.functions.add(used);
    return { kind: "name", body: program.tree };
  }
}

/** A table with the headers that the copy gives it. */
function withHeaders(table: Table, sheet: WorkingSheet | undefined): Table {
  if (!sheet || !table.hasHeader) return table;
  const columns = table.columns.map((name, i) => {
    const header = sheet.map.moveCell(table.area.top, table.area.left + i);
    return header && sheet.writes.has(header.row, header.column)
      ? sheet.text(header.row, header.column)
      : name;
  });
  return { ...table, columns };
}
