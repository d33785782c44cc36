import type { Draft } from "../draft/draft.ts";
import type { CellError, CellValue } from "../master/values.ts";
import type { Argument } from "./bench.ts";
import type { Budget } from "./budget.ts";
import { Calculator } from "./calculator.ts";
import type { Expression } from "./expression.ts";
import { FORMS } from "./forms/index.ts";
import { callLibrary } from "./library.ts";
import { Grid, Range, Union, UNSUPPORTED, VALUE, type Operand, type Values } from "./operands.ts";
import { OPERATORS } from "./operators.ts";
import type { Program } from "./program.ts";
import { Reader, type Source } from "./reader.ts";
import { parameterOf, takesMany } from "./signatures.ts";
import { locate, type Site } from "./targets.ts";
import { Totals } from "./totals.ts";

/** Where a part of a formula is calculated, and how. */
export interface Scope {
  readonly site: Site;
  /**
   * What becomes of a range where one value is wanted. A "plain" formula takes the cell in its own row or column. An
   * "array" formula takes them all, and so does a plain one in an argument that is "forced", as SUMPRODUCT's are.
   */
  readonly mode: "plain" | "forced" | "array";
  readonly locals?: ReadonlyMap<string, Operand>;
}

/** Follows a formula's references and applies its operators. Functions are IronCalc's, but for the `FORMS`. */
export class Evaluator {
  readonly reader: Reader;
  readonly totals: Totals;
  readonly calculator: Calculator;

  constructor(
    readonly draft: Draft,
    source: Source,
    readonly budget: Budget,
    lastSpilledRow: number = 0,
  ) {
    this.reader = new Reader(source, budget, lastSpilledRow);
    this.totals = new Totals(this.reader, budget);
    this.calculator = new Calculator(draft.workbook.platform, budget);
  }

  /** Throws a `Doubt` rather than guess. */
  run(program: Program, site: Site, asArray: boolean): Values {
    return this.values(program.tree, { site, mode: asArray ? "array" : "plain" });
  }

  /** A reference stays a reference. */
  operand(expression: Expression, scope: Scope): Operand {
    switch (expression.kind) {
      case "constant":
        return expression.value;
      case "omitted":
        return null;
      case "reference":
        return locate(expression.target, scope.site);
      case "name":
        return this.operand(expression.body, { site: scope.site, mode: "array" });
      case "call":
        this.budget.spend(2);
        return this.call(expression.name, expression.args, scope);
      default:
        if (expression.kind === "local" && scope.locals?.has(expression.name))
          return scope.locals.get(expression.name)!;
        throw UNSUPPORTED;
    }
  }

  /** For a place that wants one value. It may still get an array, and then has a result for each item. */
  values(expression: Expression, scope: Scope): Values {
    return this.valuesOf(this.operand(expression, scope), scope);
  }

  valuesOf(operand: Operand, { site, mode }: Scope): Values {
    if (operand instanceof Union) return VALUE;
    if (operand instanceof Grid) return operand.height * operand.width === 1 ? operand.at(0, 0) : operand;
    if (!(operand instanceof Range)) return operand;
    const { sheet, area } = operand;
    if (operand.isOneCell) return this.reader.source.value(sheet, area.top, area.left);
    if (mode !== "plain") return this.reader.grid(operand);
    const cell = intersect(operand, site);
    return cell instanceof Range ? this.reader.source.value(sheet, cell.area.top, cell.area.left) : cell;
  }

  /** For a place where an array would need more than is known here. */
  single(expression: Expression | undefined, scope: Scope): CellValue {
    const value = expression ? this.values(expression, scope) : null;
    if (value instanceof Grid) throw UNSUPPORTED;
    return value;
  }

  /** An argument of a function, for a parameter that takes a range. */
  many(name: string, index: number, expression: Expression, scope: Scope): Operand {
    const isForced = scope.mode === "plain" && parameterOf(name, index) === "a";
    return this.operand(expression, isForced ? { ...scope, mode: "forced" } : scope);
  }

  /** A range's values, or what else it is. */
  contents(operand: Operand): Values {
    if (operand instanceof Union) throw UNSUPPORTED;
    return operand instanceof Range ? this.reader.grid(operand) : operand;
  }

  /** Does `work` once, or once for each item of the arrays among `args`. */
  lift<T extends Operand>(args: readonly Values[], work: (values: readonly CellValue[]) => T): T | Grid {
    const grids = args.filter((arg) => arg instanceof Grid);
    if (grids.length === 0) return work(args as CellValue[]);
    const height = Math.max(...grids.map((grid) => grid.height));
    const width = Math.max(...grids.map((grid) => grid.width));
    const held = Math.max(
      ...grids.map((grid) => (grid.height === 1 || grid.height === height ? grid.heldRows : grid.height + 1)),
    );
    this.budget.spend(held * width);
    const itemAt = (down: number, across: number): CellValue => {
      const item: Operand = work(
        args.map((arg) => (arg instanceof Grid ? arg.stretchedAt(down, across) : arg)),
      );
      if (item instanceof Range && item.isOneCell)
        return this.reader.source.value(item.sheet, item.area.top, item.area.left);
      if (item instanceof Grid || item instanceof Range || item instanceof Union) throw UNSUPPORTED;
      return item;
    };
    return Grid.of(height, width, itemAt, held);
  }

  /** Calls a function of IronCalc's on operands, of which those for single values have been through `values`. */
  apply(name: string, operands: readonly (Operand | undefined)[]): Values {
    const isWhole = operands.map((operand, i) => operand === undefined || takesMany(parameterOf(name, i)));
    const args = operands.map((operand): Argument =>
      operand === undefined ? operand : this.contents(operand),
    );
    return this.lift(
      args.map((arg, i) => (isWhole[i] ? null : arg!)),
      (values) =>
        callLibrary(
          this,
          name,
          args.map((arg, i) => (isWhole[i] ? arg : values[i])),
        ),
    );
  }

  /** The arguments of a call, each as its parameter wants it. */
  operands(name: string, args: readonly Expression[], scope: Scope): (Operand | undefined)[] {
    return args.map((arg, i) => {
      if (arg.kind === "omitted") return undefined;
      const parameter = parameterOf(name, i);
      if (takesMany(parameter)) return this.many(name, i, arg, scope);
      return parameter ? this.values(arg, scope) : this.single(arg, { ...scope, mode: "array" });
    });
  }

  private call(name: string, args: readonly Expression[], scope: Scope): Operand {
    const operator = OPERATORS.get(name);
    if (operator) {
      const [a, b] = [this.values(args[0]!, scope), this.values(args[1]!, scope)];
      if (!(a instanceof Grid || b instanceof Grid)) return operator(a, b);
      return this.lift([a, b], (values) => operator(values[0]!, values[1]!));
    }
    const form = FORMS.get(name);
    return form ? form(this, args, scope, name) : this.apply(name, this.operands(name, args, scope));
  }
}

/** The one cell of a range that lies in the formula's row or column. */
export function intersect(range: Range, { row, column }: Site): Range | CellError {
  const { height, width, area } = range;
  const [down, across] = [height === 1 ? 0 : row - area.top, width === 1 ? 0 : column - area.left];
  return down >= 0 && down < height && across >= 0 && across < width ? range.part(down, across, 1, 1) : VALUE;
}
