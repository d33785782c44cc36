import { contains } from "../common/address.ts";
import type { Draft } from "../draft/draft.ts";
import type { SheetDraft } from "../draft/sheetDraft.ts";
import { Formula } from "../formula/formula.ts";
import type { Prefix, Reference } from "../formula/reference.ts";
import { parseStructured, structuredArea } from "../formula/structured.ts";
import { movedTable } from "../map/movedTable.ts";
import type { Sheet } from "../master/sheet.ts";
import type { Table } from "../master/table.ts";
import type { DefinedName, Workbook } from "../master/workbook.ts";
import { constant, OPAQUE, parseExpression, type Expression } from "./expression.ts";
import { REF } from "./operands.ts";
import { parameterOf, takesMany } from "./signatures.ts";
import { masterArea, staysInRow, type Frame, type Target } from "./targets.ts";

/** Functions that read more than the cells they name. */
const LOOKS_FURTHER = ["INDIRECT", "OFFSET", "CELL", "FORMULATEXT", "ISFORMULA"];

const ofMaster = new WeakMap<Formula | DefinedName, Program | null>();

/** A formula with its names, tables and sheets looked up: what it reads, and how to calculate it. */
export class Program {
  /** All that it refers to, through defined names too. */
  readonly reads = new Set<Target>();
  /** The functions that it calls, through defined names too. */
  readonly functions: Set<string>;
  private readonly references: readonly Expression[];
  private readonly names = new Set<Program>();
  /** The sheets that stand before its names, as in `Data!Rate`. */
  private readonly owners: Sheet[] = [];
  // Most formulas of a master are never calculated, so these wait until they are asked for.
  private readonly known: {
    tree?: Expression;
    looksFurther?: boolean;
    dependsOnRow?: boolean;
    dependsOnColumn?: boolean;
    pivotReads?: ReadonlySet<Target>;
    shape?: string;
  } = {};

  private constructor(
    readonly formula: Formula,
    private readonly frame: Frame,
    private readonly workbook: Workbook,
    private readonly sheet: Sheet | null,
    private readonly copy?: SheetDraft,
  ) {
    this.functions = new Set(formula.functions);
    this.references = formula.references.map((reference) => this.lookUp(reference));
    // A function may be a LAMBDA with a name, and read cells of its own.
    for (const name of formula.functions) this.useName(workbook.findName(name, sheet));
  }

  /** One of the master's formulas. */
  static of(formula: Formula, sheet: Sheet): Program {
    if (!ofMaster.has(formula)) ofMaster.set(formula, new Program(formula, "master", sheet.workbook, sheet));
    return ofMaster.get(formula)!;
  }

  /** A formula in the addresses and sheet names of a copy. */
  static written(formula: Formula, copy: SheetDraft): Program {
    return new Program(formula, "copy", copy.master.workbook, copy.master, copy);
  }

  get tree(): Expression {
    return (this.known.tree ??= parseExpression(this.formula, this.references));
  }

  /** Its result can depend on cells outside `reads`. */
  get looksFurther(): boolean {
    return (this.known.looksFurther ??=
      LOOKS_FURTHER.some((name) => this.functions.has(name)) ||
      [...this.names].some((name) => name.looksFurther) ||
      ((this.functions.has("SUMIF") || this.functions.has("AVERAGEIF") || this.texts.includes(":")) &&
        widensRange(this.tree)));
  }

  /** Its result can change when it, or what it reads, only moves up or down. */
  get dependsOnRow(): boolean {
    return (this.known.dependsOnRow ??= this.dependsOnPlace("ROW", spansRows));
  }

  get dependsOnColumn(): boolean {
    return (this.known.dependsOnColumn ??= this.dependsOnPlace("COLUMN", spansColumns));
  }

  get readsPivot(): boolean {
    return this.functions.has("GETPIVOTDATA");
  }

  /** Those of `reads` that name one cell of a pivot table, and stand for all of it. */
  get pivotReads(): ReadonlySet<Target> {
    return (this.known.pivotReads ??= new Set(pivotTargets(this.tree, false)));
  }

  /** It passes over hidden rows and over others of its kind. */
  get isSubtotal(): boolean {
    return this.functions.has("SUBTOTAL") || this.functions.has("AGGREGATE");
  }

  /** The same for formulas that differ only in constants and single cells, and so take about as long. */
  get shape(): string {
    return (this.known.shape ??= [
      this.texts.replace(/[\d.]+/g, ""),
      ...[...this.reads]
        .filter(spansRows)
        .map((target) => `${target.sheets[0]!.name} ${sizeOf(target).rows}`),
    ].join());
  }

  /** Whether it uses a name by way of a sheet that the copy does not have. */
  losesName(draft: Draft): boolean {
    return this.owners.some((sheet) => draft.deleted.has(sheet));
  }

  private dependsOnPlace(asker: string, spans: (target: Target) => boolean): boolean {
    const { functions, reads } = this;
    return (
      functions.has(asker) ||
      functions.has("SINGLE") ||
      ([...reads].some(spans) && intersects(this.tree, spans, true, false))
    );
  }

  /** What stands between its references, without quoted text. */
  private get texts(): string {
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
        (this.copy ? this.copy.draft.findSheet(name)?.master : this.workbook.findSheet(name))?.position ?? -1,
    );
    return ends.includes(-1) ? [] : this.workbook.sheets.slice(Math.min(...ends), Math.max(...ends) + 1);
  }

  private lookUpTable(text: string): Expression {
    const reference = parseStructured(text);
    const { sheet, table: original } =
      this.workbook.findTable(reference.table) ?? this.ownTable(reference.table);
    if (!sheet || !original) return OPAQUE;
    const table = withHeaders(original, this.copy?.draft.sheet(sheet));
    if (!structuredArea({ ...reference, sections: [] }, table, 0)) return OPAQUE;
    return this.read({ kind: "table", sheets: [sheet], table, reference });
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
function withHeaders(table: Table, sheet: SheetDraft | undefined): Table {
  if (!sheet || !table.hasHeader) return table;
  const columns = table.columns.map((name, i) => {
    const header = sheet.map.moveCell(table.area.top, table.area.left + i);
    return header && sheet.writes.has(header.row, header.column)
      ? sheet.text(header.row, header.column)
      : name;
  });
  return { ...table, columns };
}

function spansRows(target: Target): boolean {
  return !staysInRow(target) && (target.kind === "table" || target.range.shape !== "cell");
}

function spansColumns(target: Target): boolean {
  return target.kind === "table" ? target.reference.columns.length !== 1 : target.range.shape !== "cell";
}

function pivotTargets(expression: Expression, isPivot: boolean): Target[] {
  if (expression.kind === "reference") return isPivot ? [expression.target] : [];
  if (expression.kind === "name") return pivotTargets(expression.body, isPivot);
  if (expression.kind !== "call") return [];
  const { name, args } = expression;
  // LET may give the pivot table's cell a name.
  return args.flatMap((arg, i) =>
    pivotTargets(arg, isPivot || name === "LET" || (name === "GETPIVOTDATA" && i === 1)),
  );
}

function sizeOf(target: Target): { rows: number; columns: number } {
  const { row, column } = target.kind === "range" ? target.home : { row: target.table.body.top, column: 1 };
  const area = masterArea(target, row, column);
  return area
    ? { rows: area.bottom - area.top + 1, columns: area.right - area.left + 1 }
    : { rows: 0, columns: 0 };
}

/** `A1:INDEX(…)` covers the cells between its ends, and SUMIF adds a range as large as the one that it tests. */
function widensRange(expression: Expression): boolean {
  if (expression.kind !== "call") return false;
  const { name, args } = expression;
  if (name === ":") return true;
  const size = (arg: Expression | undefined): string | undefined =>
    arg?.kind === "name"
      ? size(arg.body)
      : arg?.kind === "reference"
        ? JSON.stringify(sizeOf(arg.target))
        : undefined;
  const isResized =
    /^(SUM|AVERAGE)IF$/.test(name) && args.length > 2 && (size(args[0]) ?? "") !== size(args[2]);
  return isResized || args.some(widensRange);
}

/** Whether a range stands where one value is wanted, so that the formula's own row or column picks the cell. */
function intersects(
  expression: Expression,
  spans: (target: Target) => boolean,
  wantsOne: boolean,
  inArray: boolean,
): boolean {
  if (expression.kind === "name") return wantsOne && intersects(expression.body, spans, true, inArray);
  if (expression.kind === "reference") return wantsOne && !inArray && spans(expression.target);
  if (expression.kind !== "call") return false;
  const { name, args } = expression;
  return args.some((arg, i) => {
    if (name === "IF" || name === "CHOOSE") return intersects(arg, spans, i === 0 || wantsOne, inArray);
    const parameter = /^[-+*/^&=<>]|^last/.test(name) ? "v" : parameterOf(name, i);
    return intersects(arg, spans, !!parameter && !takesMany(parameter), inArray || parameter === "a");
  });
}
