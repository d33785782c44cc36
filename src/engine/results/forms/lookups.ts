import { CellError, type CellValue } from "../../master/values.ts";
import type { Evaluator } from "../evaluator.ts";
import { callLibrary } from "../library.ts";
import {
  asGrid,
  Grid,
  NA,
  Range,
  REF,
  Union,
  UNSUPPORTED,
  VALUE,
  type Operand,
  type Values,
} from "../operands.ts";
import { wholeNumbers, type Form } from "./form.ts";
import { GridIndex } from "./gridIndex.ts";

// A lookup is a search of one row or column, and then a reference. So it reads, and depends on, no other cells.

type Block = Range | Grid;

function blockOf(operand: Operand | undefined): Block | CellError {
  if (operand === undefined || operand instanceof Union) throw UNSUPPORTED;
  return operand instanceof Range || operand instanceof CellError ? operand : asGrid(operand);
}

/** A part of a block; one item of an array is that item. */
function partOf(block: Block, down: number, across: number, height: number, width: number): Operand {
  return block instanceof Grid && height * width === 1
    ? block.at(down, across)
    : block.part(down, across, height, width);
}

/** Where a value is in one row or column, from 0. `modes` are the last arguments of MATCH or XMATCH. */
function search(
  evaluator: Evaluator,
  name: string,
  wanted: CellValue,
  line: Block,
  modes: readonly number[],
): number | CellError {
  if (wanted instanceof CellError) return wanted;
  if (line.height > 1 && line.width > 1) return name === "MATCH" ? NA : VALUE;
  if (wanted === null && name === "MATCH") return NA;
  const grid = evaluator.contents(line) as Grid;
  const index = GridIndex.of(grid, evaluator.budget);
  const [mode, direction = 1] = modes;
  const hasWildcards = name === "MATCH" && typeof wanted === "string" && /[*?~]/.test(wanted);
  if (wanted !== null && mode === 0 && !hasWildcards && Math.abs(direction) === 1)
    return index.find(wanted).at(direction > 0 ? 0 : -1) ?? NA;
  const found =
    name === "MATCH" && mode === 1
      ? fromOne(index.findAtMost(wanted!) ?? NA)
      : callLibrary(evaluator, name, [wanted, grid, ...modes]);
  if (found instanceof CellError) return found;
  // Among the repeated rows that end a whole column, only the first was seen.
  if (typeof found !== "number" || (grid.heldRows < grid.height && found >= grid.heldRows)) throw UNSUPPORTED;
  return found - 1;
}

/** Does `work` for each value that is looked for. `defaults` stand for the numbers from `from` on that are missing. */
function lookUp(
  from: number,
  defaults: readonly number[],
  work: (
    evaluator: Evaluator,
    wanted: CellValue,
    block: Block,
    numbers: number[],
    rest: readonly (Operand | undefined)[],
    name: string,
  ) => Operand,
): Form {
  return (evaluator, args, scope, name) => {
    const operands = evaluator.operands(name, args, scope);
    const block = blockOf(operands[1]);
    // Left out after its comma, a number is 0 to the older functions.
    const given = defaults.map((otherwise, i) => {
      const operand = operands[from + i] as Values | undefined;
      return operand !== undefined
        ? operand
        : from + i < args.length && !name.startsWith("X")
          ? 0
          : otherwise;
    });
    return evaluator.lift([(operands[0] ?? null) as Values, ...given], ([wanted = null, ...values]) => {
      const numbers = wholeNumbers(values);
      if (wanted instanceof CellError) return wanted;
      if (block instanceof CellError) return block;
      return numbers instanceof CellError
        ? numbers
        : work(evaluator, wanted, block, numbers, operands.slice(2), name);
    });
  };
}

const inTable = lookUp(2, [0, 1], (evaluator, wanted, table, [index = 0, isSorted], _, name) => {
  const isDown = name === "VLOOKUP";
  const line = isDown ? table.part(0, 0, table.height, 1) : table.part(0, 0, 1, table.width);
  const found = search(evaluator, "MATCH", wanted, line, [isSorted ? 1 : 0]);
  if (found instanceof CellError) return found;
  if (index < 1 || index > (isDown ? table.width : table.height)) return index < 1 ? VALUE : REF;
  return valueIn(evaluator, table, isDown ? found : index - 1, isDown ? index - 1 : found);
});

function valueIn(evaluator: Evaluator, block: Block, down: number, across: number): CellValue {
  if (block instanceof Grid) return block.at(down, across);
  return evaluator.reader.source.value(block.sheet, block.area.top + down, block.area.left + across);
}

const fromOne = (found: number | CellError): CellValue => (found instanceof CellError ? found : found + 1);

export const LOOKUPS: Record<string, Form> = {
  VLOOKUP: inTable,
  HLOOKUP: inTable,

  MATCH: lookUp(2, [1], (evaluator, wanted, line, modes) =>
    fromOne(search(evaluator, "MATCH", wanted, line, modes.map(Math.sign))),
  ),

  LOOKUP: lookUp(3, [], (evaluator, wanted, table, _, [returned]) => {
    const { height, width } = table;
    const isDown = height >= width;
    const line = isDown ? table.part(0, 0, height, 1) : table.part(0, 0, 1, width);
    const found = search(evaluator, "MATCH", wanted, line, [1]);
    if (found instanceof CellError) return found;
    if (returned === undefined)
      return valueIn(evaluator, table, isDown ? found : height - 1, isDown ? width - 1 : found);
    const block = blockOf(returned);
    if (block instanceof CellError) return block;
    if (Math.min(block.height, block.width) > 1 || found >= block.height * block.width) throw UNSUPPORTED;
    return block.width === 1 ? valueIn(evaluator, block, found, 0) : valueIn(evaluator, block, 0, found);
  }),

  XMATCH: lookUp(2, [0, 1], (evaluator, wanted, line, modes) =>
    fromOne(search(evaluator, "XMATCH", wanted, line, modes)),
  ),

  XLOOKUP: lookUp(4, [0, 1], (evaluator, wanted, line, modes, [returned, otherwise]) => {
    const block = blockOf(returned);
    if (block instanceof CellError) return block;
    const isDown = line.width === 1 && line.height === block.height;
    if (!isDown && (line.height > 1 || line.width !== block.width)) return VALUE;
    const found = search(evaluator, "XMATCH", wanted, line, modes);
    if (found instanceof CellError)
      return found.code === NA.code && otherwise !== undefined ? otherwise : found;
    return isDown ? partOf(block, found, 0, 1, block.width) : partOf(block, 0, found, block.height, 1);
  }),

  INDEX(evaluator, args, scope, name) {
    if (args.length < 2 || args.length > 3) throw UNSUPPORTED;
    const [first, ...indexes] = evaluator.operands(name, args, scope);
    const block = blockOf(first);
    if (block instanceof CellError) return block;
    if (scope.mode !== "array" && indexes.some((index) => index instanceof Grid)) throw UNSUPPORTED;
    return evaluator.lift(
      indexes.map((index) => (index ?? null) as Values),
      (values) => {
        const numbers = wholeNumbers(values);
        if (numbers instanceof CellError) return numbers;
        const { height, width } = block;
        if (numbers.length === 1 && height > 1 && width > 1) throw UNSUPPORTED;
        const [row = 0, column = 0] = numbers.length === 1 && height === 1 ? [1, ...numbers] : numbers;
        if (row < 0 || column < 0) return VALUE;
        if (row > height || column > width) return REF;
        // 0 stands for all of them.
        return partOf(
          block,
          Math.max(0, row - 1),
          Math.max(0, column - 1),
          row ? 1 : height,
          column ? 1 : width,
        );
      },
    );
  },
};
