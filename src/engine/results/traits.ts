import type { Expression } from "./expression.ts";
import { parameterAt, takesMany, type Sight } from "./functions/definition.ts";
import { FUNCTIONS } from "./functions/index.ts";
import { sizeOf, spansColumns, spansRows, type Target } from "./targets.ts";

/** What a formula's traits are worked out from. `Program` describes each of these. */
interface Source {
  readonly tree: Expression;
  readonly skeleton: string;
  readonly reads: ReadonlySet<Target>;
  readonly functions: ReadonlySet<string>;
  readonly names: ReadonlySet<{ readonly traits: Traits }>;
  readonly hasUnknownCells: boolean;
}

/** What a formula's result depends on, beyond the values that it refers to. Most are never asked, so each waits. */
export class Traits {
  private readonly sights: readonly Sight[];
  private readonly known: {
    looksFurther?: boolean;
    dependsOnRow?: boolean;
    dependsOnColumn?: boolean;
    pivotReads?: ReadonlySet<Target>;
  } = {};

  constructor(private readonly program: Source) {
    this.sights = [...program.functions].flatMap((name) => FUNCTIONS.get(name)?.sees ?? []);
  }

  sees(sight: Sight): boolean {
    return this.sights.includes(sight);
  }

  /** It may read cells that it does not refer to. */
  get looksFurther(): boolean {
    const { program } = this;
    return (this.known.looksFurther ??=
      this.sees("any cell") ||
      program.hasUnknownCells ||
      [...program.names].some(({ traits }) => traits.looksFurther) ||
      ((this.sees("wider range") || program.skeleton.includes(":")) && widensRange(program.tree)));
  }

  /** It calls what may be a macro and gives it no cells, so that it must find its own. */
  get mayReadByMacro(): boolean {
    const { functions, reads } = this.program;
    return reads.size === 0 && [...functions].some((name) => !FUNCTIONS.has(name));
  }

  /** Its result can change when it, or what it reads, only moves up or down. */
  get dependsOnRow(): boolean {
    return (this.known.dependsOnRow ??= this.sees("row") || this.picksByPlace(spansRows));
  }

  get dependsOnColumn(): boolean {
    return (this.known.dependsOnColumn ??= this.sees("column") || this.picksByPlace(spansColumns));
  }

  /** The references that name one cell of a pivot table, and stand for all of it. */
  get pivotReads(): ReadonlySet<Target> {
    return (this.known.pivotReads ??= new Set(pivotTargets(this.program.tree, false)));
  }

  /** Whether a range stands where one value is wanted, so that the formula's own row or column picks the cell. */
  private picksByPlace(spans: (target: Target) => boolean): boolean {
    const picks = (expression: Expression, wantsOne: boolean, inArray: boolean): boolean => {
      if (expression.kind === "name") return wantsOne && picks(expression.body, true, inArray);
      if (expression.kind === "reference") return wantsOne && !inArray && spans(expression.target);
      if (expression.kind !== "call") return false;
      const definition = FUNCTIONS.get(expression.name);
      return expression.args.some((arg, i) => {
        const parameter = definition && parameterAt(definition, i);
        const isSingle = parameter === "branch" ? wantsOne : !!parameter && !takesMany(parameter);
        return picks(arg, isSingle, inArray || parameter === "array");
      });
    };
    return [...this.program.reads].some(spans) && picks(this.program.tree, true, false);
  }
}

/** `A1:INDEX(…)` covers the cells between its ends, and SUMIF adds a range as large as the one that it tests. */
function widensRange(expression: Expression): boolean {
  if (expression.kind !== "call") return expression.kind === "opaque";
  const { name, args } = expression;
  if (name === ":") return true;
  const isResized =
    FUNCTIONS.get(name)?.sees?.includes("wider range") && args.length > 2 && !isSameSize(args[0]!, args[2]!);
  return isResized || args.some(widensRange);
}

function isSameSize(a: Expression, b: Expression): boolean {
  if (a.kind === "name") return isSameSize(a.body, b);
  if (b.kind === "name") return isSameSize(a, b.body);
  if (a.kind !== "reference" || b.kind !== "reference") return false;
  const [first, second] = [sizeOf(a.target), sizeOf(b.target)];
  return first.rows === second.rows && first.columns === second.columns;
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
