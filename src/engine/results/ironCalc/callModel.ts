import type { Model } from "@ironcalc/wasm";
import { formatArea } from "../../common/address.ts";
import { CellError, sameValue, type CellValue } from "../../master/values.ts";
import { STEPS, type Budget } from "../budget.ts";
import { asGrid, Grid, UNSUPPORTED, type Values } from "../operands.ts";

/** An argument for IronCalc; `undefined` is one left out. */
export type Argument = Values | undefined;

const [CALL, ECHO, INPUTS] = [0, 1, 2];
const [NUMBER, TEXT, BOOLEAN, ERROR] = [1, 2, 4, 16];

/** Error values that IronCalc shares with Excel. Its others, and #NAME?, mean that it lacks something. */
const ERRORS = /^#(DIV\/0!|N\/A|NULL!|NUM!|REF!|VALUE!|CALC!)$/;

/**
 * An IronCalc model that makes one function call. The arguments stand side by side on a sheet of their own, and
 * from one call to the next only what differs is entered.
 */
export class CallModel {
  /** How many cells were ever entered. The model keeps each for undoing. */
  entries = 0;
  private formula = "";
  private echo = "";
  /** For each argument, the values in its cells. */
  private readonly slots: CellValue[][] = [];

  constructor(
    private readonly model: Model,
    private readonly budget: Budget,
  ) {
    model.newSheet();
    model.newSheet();
  }

  /** Each argument must be as wide as in the call before. */
  call(name: string, args: readonly Argument[]): Values {
    // With single values only, the formula never changes.
    if (this.formula && !args.some((arg) => arg instanceof Grid)) {
      let column = 1;
      args.forEach((arg, i) => arg !== undefined && this.enter(i, asGrid(arg), column++));
      return this.evaluate();
    }
    let left = 1;
    const addresses = args.map((arg, i) => {
      if (arg === undefined) return "";
      const grid = asGrid(arg);
      const bottom = grid.height;
      this.enter(i, grid, left);
      const address = formatArea({ top: 1, left, bottom, right: left + grid.width - 1 });
      left += grid.width;
      // Some functions take only a range, which one cell's address is not.
      return `Sheet3!${address}${arg instanceof Grid && !address.includes(":") ? `:${address}` : ""}`;
    });
    const formula = `=${name}(${addresses.join(",")})`;
    if (formula !== this.formula) {
      this.budget.spend(STEPS.parse);
      this.model.setUserInput(CALL, 1, 1, (this.formula = formula));
      this.entries += 50;
    }
    return this.evaluate();
  }

  free(): void {
    this.model.free();
  }

  private enter(index: number, { width, values }: Grid, left: number): void {
    const slot = (this.slots[index] ??= []);
    const differing = [...values.keys()].filter((at) => !sameValue(slot[at] ?? null, values[at]));
    this.budget.spend(differing.length * STEPS.load);
    for (const at of differing) {
      const [row, column, value] = [Math.floor(at / width) + 1, left + (at % width), values[at]!];
      if (value === null) this.model.rangeClearContents(INPUTS, row, column, row, column);
      else this.model.setUserInput(INPUTS, row, column, typed(value));
      slot[at] = value;
    }
    this.entries += differing.length;
  }

  private evaluate(): Values {
    const { model } = this;
    this.calculate(this.echo || '=Sheet1!A1&""');
    const structure = model.getCellArrayStructure(CALL, 1, 1);
    const [width, height] =
      typeof structure === "object" && "DynamicAnchor" in structure ? structure.DynamicAnchor : [1, 1];
    if (width * height === 1) return this.read(1, 1);
    this.budget.spend(width * height * STEPS.load);
    if (!this.echo.includes("#")) this.calculate('=Sheet1!A1#&""');
    return Grid.of(height, width, (down, across) => this.read(down + 1, across + 1));
  }

  /** IronCalc shows a number to 15 digits at best, but joins it to text in full. The echo does that. */
  private calculate(echo: string): void {
    const cells = this.slots.reduce((sum, slot) => sum + slot.length, 0);
    this.budget.spend(STEPS.call + cells * STEPS.revisit);
    if (echo !== this.echo) this.model.setUserInput(ECHO, 1, 1, (this.echo = echo));
    this.model.evaluate();
  }

  private read(row: number, column: number): CellValue {
    const type = this.model.getCellType(CALL, row, column);
    const text = this.model.getFormattedCellValue(type === NUMBER ? ECHO : CALL, row, column);
    if (type === NUMBER && /^-?\d/.test(text)) return Number(text);
    if (type === TEXT) return text;
    if (type === BOOLEAN) return text === "TRUE";
    if (type === ERROR && ERRORS.test(text)) return new CellError(text);
    throw UNSUPPORTED;
  }
}

/** As a user would type it. The apostrophe keeps text from being read as a number or a formula. */
function typed(value: Exclude<CellValue, null>): string {
  if (typeof value === "string") return `'${value}`;
  if (!(value instanceof CellError)) return String(value);
  if (ERRORS.test(value.code)) return value.code;
  throw UNSUPPORTED;
}
