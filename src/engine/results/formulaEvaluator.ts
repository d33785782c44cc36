import type { WorkingCopy, WorkingSheet } from "../copy/workingCopy.ts";
import type { Formula } from "../formula/formula.ts";
import { CellError, type CellValue } from "../master/values.ts";
import type { Budget } from "./budget.ts";
import { finite, toNumber, toText } from "./conversions.ts";
import type { Evaluator, Scope } from "./evaluator.ts";
import type { Expression } from "./expression.ts";
import { parameterAt, takesMany, type Computed, type ExcelFunction } from "./functions/definition.ts";
import { FUNCTIONS } from "./functions/index.ts";
import { OPERATORS } from "./functions/operators.ts";
import { Calculator } from "./ironCalc/calculator.ts";
import { Grid, Range, Union, UNSUPPORTED, VALUE, type Operand, type Values } from "./operands.ts";
import { Program } from "./program.ts";
import { Reader, type CellSource } from "./reader.ts";
import { Totals } from "./tally.ts";
import { locate, type Site } from "./targets.ts";

/** Follows a formula's references, and hands each function its arguments as it wants them. */
export class FormulaEvaluator implements Evaluator {
  readonly reader: Reader;
  readonly totals: Totals;
  readonly calculator: Calculator;
  readonly date1904: boolean;

  constructor(
    readonly copy: WorkingCopy,
    readonly cells: CellSource,
    readonly budget: Budget,
    lastSpilledRow: number = 0,
  ) {
    this.reader = new Reader(cells, budget, lastSpilledRow);
    this.totals = new Totals(this.reader, budget);
    this.calculator = new Calculator(copy.workbook.platform, budget);
    this.date1904 = copy.workbook.date1904;
  }

  /** Throws `NoResult` rather than guess. */
  run(program: Program, site: Site, asArray: boolean): Values {
    return this.values(program.tree, { site, mode: asArray ? "array" : "plain" });
  }

  compile(formula: Formula, sheet: WorkingSheet): Expression {
    return Program.written(formula, sheet).tree;
  }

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

  values(expression: Expression, scope: Scope): Values {
    return this.valuesOf(this.operand(expression, scope), scope);
  }

  valuesOf(operand: Operand, { site, mode }: Scope): Values {
    if (operand instanceof Union) return VALUE;
    if (operand instanceof Grid) return operand.height * operand.width === 1 ? operand.at(0, 0) : operand;
    if (!(operand instanceof Range)) return operand;
    if (!operand.isOneCell && mode !== "plain") return this.reader.grid(operand);
    const cell = operand.isOneCell ? operand : operand.cellInLineWith(site);
    return cell instanceof Range ? this.cells.value(cell.sheet, cell.area.top, cell.area.left) : cell;
  }

  single(expression: Expression | undefined, scope: Scope): CellValue {
    const value = expression ? this.values(expression, scope) : null;
    if (value instanceof Grid) throw UNSUPPORTED;
    return value;
  }

  contents(operand: Operand): Values {
    if (operand instanceof Union) throw UNSUPPORTED;
    return operand instanceof Range ? this.reader.grid(operand) : operand;
  }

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
        return this.cells.value(item.sheet, item.area.top, item.area.left);
      if (item instanceof Grid || item instanceof Range || item instanceof Union) throw UNSUPPORTED;
      return item;
    };
    return Grid.of(height, width, itemAt, held);
  }

  operands(name: string, args: readonly Expression[], scope: Scope): (Operand | undefined)[] {
    const definition = FUNCTIONS.get(name)!;
    return args.map((arg, i) => {
      const parameter = parameterAt(definition, i);
      if (!parameter) throw UNSUPPORTED;
      if (arg.kind === "omitted") return undefined;
      const isForced = parameter === "array" && scope.mode === "plain";
      const operand = this.operand(arg, isForced ? { ...scope, mode: "forced" } : scope);
      if (takesMany(parameter)) return operand;
      if (definition.isToolPak && operand instanceof Range && !operand.isOneCell) throw UNSUPPORTED;
      return this.valuesOf(operand, scope);
    });
  }

  apply(name: string, operands: readonly (Operand | undefined)[]): Values {
    const definition = FUNCTIONS.get(name) as Computed;
    const args = operands.map((operand) => (operand === undefined ? operand : this.contents(operand)));
    const isWhole = args.map((arg, i) => arg === undefined || takesMany(parameterAt(definition, i)));
    return this.lift(
      args.map((arg, i) => (isWhole[i] ? null : arg!)),
      (values) => {
        const converted: (Values | undefined)[] = [];
        for (let i = 0; i < args.length; i++) {
          const given = isWhole[i] ? args[i] : values[i];
          const arg = given instanceof Grid ? given : this.convert(given, definition, i);
          if (arg instanceof CellError && parameterAt(definition, i) !== "value" && !definition.keepsErrors)
            return arg;
          converted.push(arg);
        }
        const result = definition.compute(converted, this, name);
        return typeof result === "number" ? finite(result) : result;
      },
    );
  }

  private convert(
    value: CellValue | undefined,
    definition: ExcelFunction,
    index: number,
  ): CellValue | undefined {
    if (value === undefined && definition.hasOptions) return undefined;
    const parameter = parameterAt(definition, index);
    if (parameter === "text") return toText(value ?? null);
    if (parameter !== "number" && parameter !== "date") return value ?? null;
    return definition.isToolPak && typeof value === "boolean"
      ? VALUE
      : toNumber(value ?? null, this.date1904);
  }

  private call(name: string, args: readonly Expression[], scope: Scope): Operand {
    const operator = OPERATORS.get(name);
    if (operator) {
      const [a, b] = [this.values(args[0]!, scope), this.values(args[1]!, scope)];
      if (!(a instanceof Grid || b instanceof Grid)) return operator(a, b);
      return this.lift([a, b], (values) => operator(values[0]!, values[1]!));
    }
    const definition = FUNCTIONS.get(name);
    if (definition?.call) return definition.call(this, args, scope, name);
    if (!definition?.compute) throw UNSUPPORTED;
    return this.apply(name, this.operands(name, args, scope));
  }
}
