import { CellError, type CellValue } from "../../master/values.ts";
import { wholeNumbers } from "../conversions.ts";
import type { Evaluator } from "../evaluator.ts";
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
import type { Comparable } from "../order.ts";
import type { Call, ExcelFunction, Family } from "./definition.ts";
import { isNA } from "./information.ts";
import {
  canBeHalved,
  findExact,
  findLike,
  findNearest,
  findSorted,
  type Block,
  type Found,
} from "./search.ts";

// A lookup is a search of one row or column, and then a reference. So it reads, and depends on, no other cells.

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

/** As MATCH searches: 0 for an equal value, 1 in an ascending line, -1 in a descending one. */
function match(evaluator: Evaluator, wanted: Comparable, line: Block, type: number): Found {
  if (wanted === null || (line.height > 1 && line.width > 1)) return NA;
  return type === 0
    ? findLike(evaluator, line, wanted, false)
    : findSorted(evaluator, line, wanted, Math.sign(type));
}

/** As XMATCH searches. */
function xMatch(
  evaluator: Evaluator,
  wanted: Comparable,
  line: Block,
  [mode = 0, direction = 1]: number[],
): Found {
  if (line.height > 1 && line.width > 1) return VALUE;
  if (mode < -1 || mode > 2 || direction === 0 || Math.abs(direction) > 2) throw UNSUPPORTED;
  const find = (isLast: boolean): Found =>
    Math.abs(mode) === 1
      ? findNearest(evaluator, line, wanted, mode, isLast)
      : (mode === 2 ? findLike : findExact)(evaluator, line, wanted, isLast);
  if (Math.abs(direction) === 1) return find(direction < 0);
  // Halving finds the same as going through, if the line is sorted and the value is there only once.
  if (mode === 2 || !canBeHalved(evaluator, line, wanted, Math.sign(direction)) || find(false) !== find(true))
    throw UNSUPPORTED;
  return find(false);
}

/** Does `work` for each value that is looked for. `defaults` stand for the numbers from `from` on that are missing. */
function lookUp(
  from: number,
  defaults: readonly number[],
  work: (
    evaluator: Evaluator,
    wanted: Comparable,
    block: Block,
    numbers: number[],
    rest: readonly (Operand | undefined)[],
    name: string,
  ) => Operand,
): Call {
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
  const found = match(evaluator, wanted, line, isSorted ? 1 : 0);
  if (found instanceof CellError) return found;
  if (index < 1 || index > (isDown ? table.width : table.height)) return index < 1 ? VALUE : REF;
  return valueIn(evaluator, table, isDown ? found : index - 1, isDown ? index - 1 : found);
});

function valueIn(evaluator: Evaluator, block: Block, down: number, across: number): CellValue {
  if (block instanceof Grid) return block.at(down, across);
  return evaluator.cells.value(block.sheet, block.area.top + down, block.area.left + across);
}

const fromOne = (found: Found): CellValue => (found instanceof CellError ? found : found + 1);

const inVector = lookUp(3, [], (evaluator, wanted, table, _, [returned]) => {
  const { height, width } = table;
  const isDown = height >= width;
  const line = isDown ? table.part(0, 0, height, 1) : table.part(0, 0, 1, width);
  const found = match(evaluator, wanted, line, 1);
  if (found instanceof CellError) return found;
  if (returned === undefined)
    return valueIn(evaluator, table, isDown ? found : height - 1, isDown ? width - 1 : found);
  const block = blockOf(returned);
  if (block instanceof CellError) return block;
  if (Math.min(block.height, block.width) > 1 || found >= block.height * block.width) throw UNSUPPORTED;
  return block.width === 1 ? valueIn(evaluator, block, found, 0) : valueIn(evaluator, block, 0, found);
});

const xLookup = lookUp(4, [0, 1], (evaluator, wanted, line, modes, [returned, otherwise]) => {
  const block = blockOf(returned);
  if (block instanceof CellError) return block;
  const isDown = line.width === 1 && line.height === block.height;
  if (!isDown && (line.height > 1 || line.width !== block.width)) return VALUE;
  const found = xMatch(evaluator, wanted, line, modes);
  if (found instanceof CellError) return isNA(found) && otherwise !== undefined ? otherwise : found;
  return isDown ? partOf(block, found, 0, 1, block.width) : partOf(block, 0, found, block.height, 1);
});

const byIndex: Call = (evaluator, args, scope, name) => {
  if (args.length < 2 || args.length > 3) throw UNSUPPORTED;
  const [first, ...indexes] = evaluator.operands(name, args, scope);
  const block = blockOf(first);
  if (block instanceof CellError) return block;
  if (scope.mode !== "array" && indexes.some((each) => each instanceof Grid)) throw UNSUPPORTED;
  return evaluator.lift(
    indexes.map((each) => (each ?? null) as Values),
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
};

const tableLookup: ExcelFunction = { takes: ["value", "range", "number", "number"], call: inTable };

export const LOOKUPS: Family = {
  VLOOKUP: tableLookup,
  HLOOKUP: tableLookup,
  LOOKUP: { takes: ["value", "array", "array"], call: inVector },
  XLOOKUP: { takes: ["value", "array", "array", "range", "number", "number"], call: xLookup },
  INDEX: { takes: ["array", "number", "number"], call: byIndex },
  MATCH: {
    takes: ["value", "range", "number"],
    call: lookUp(2, [1], (evaluator, wanted, line, [type = 1]) =>
      fromOne(match(evaluator, wanted, line, type)),
    ),
  },
  XMATCH: {
    takes: ["value", "array", "number", "number"],
    call: lookUp(2, [0, 1], (evaluator, wanted, line, modes) =>
      fromOne(xMatch(evaluator, wanted, line, modes)),
    ),
  },
};
