import type { CellValue } from "../../master/values.ts";
import type { Evaluator, Scope } from "../evaluator.ts";
import type { Expression } from "../expression.ts";
import type { Operand, Values } from "../operands.ts";

/** What a function is given in each place. An error there is the function's result, unless it takes any "value". */
interface Given {
  number: number;
  date: number;
  text: string;
  value: CellValue;
  /** A range or an array. A single cell is a grid too, unlike a value in the formula. */
  range: Values;
  /** The same, and calculated as an array even in a plain formula. */
  array: Values;
  /** May become the function's result as it is, like the branches of IF. */
  branch: never;
}

/** A range in place of a single value is intersected with the formula's row, or gives an array of results. */
export type Parameter = keyof Given;

/** What a result depends on, besides the values of the arguments. */
export type Sight = "any cell" | "wider range" | "row" | "column" | "sheets" | "hidden rows" | "pivot table";

export interface Signature {
  readonly takes?: readonly Parameter[];
  /** These follow any number of times. */
  readonly repeats?: readonly Parameter[];
  /** An argument that is left out after its comma gets its default. Otherwise it is 0 or "". */
  readonly hasOptions?: boolean;
  /** It came from the Analysis ToolPak, and takes neither TRUE nor a range for a number. */
  readonly isToolPak?: boolean;
  /** An error in place of an array is a value like any other. */
  readonly keepsErrors?: boolean;
  readonly sees?: readonly Sight[];
}

/** Gets its arguments uncalculated, so it can choose which cells are read or ask where they are. */
export type Call = (evaluator: Evaluator, args: readonly Expression[], scope: Scope, name: string) => Operand;

type Compute<Args> = (args: Args, evaluator: Evaluator, name: string) => Values;

export interface Computed extends Signature {
  readonly compute: Compute<readonly (Values | undefined)[]>;
  readonly call?: undefined;
  readonly isIronCalcs?: boolean;
}

/** All that is known of one of Excel's functions. With neither `compute` nor `call`, it is left to Excel. */
export type ExcelFunction = Computed | (Signature & { readonly call?: Call; readonly compute?: undefined });

export type Family = Readonly<Record<string, ExcelFunction>>;

type Arguments<Takes extends readonly Parameter[]> = { readonly [I in keyof Takes]?: Given[Takes[I]] };

/** A function of values, which are converted to what it takes. */
export function computed<const Takes extends readonly Parameter[]>(
  takes: Takes,
  compute: Compute<Arguments<Takes>>,
  more?: Signature,
): Computed {
  return { takes, compute: compute as Computed["compute"], ...more };
}

/** A function of any number of arguments of one kind. */
export function repeating<Kind extends Parameter>(
  kind: Kind,
  compute: Compute<readonly Given[Kind][]>,
  more?: Signature,
): Computed {
  return { repeats: [kind], compute: compute as Computed["compute"], ...more };
}

/** One definition for several names, which have spaces between them. */
export function each(names: string, definition: ExcelFunction): Family {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, definition]));
}

export function parameterAt({ takes = [], repeats = [] }: Signature, index: number): Parameter | undefined {
  return takes[index] ?? repeats[(index - takes.length) % repeats.length];
}

export function takesMany(parameter: Parameter | undefined): boolean {
  return parameter === "range" || parameter === "array";
}
