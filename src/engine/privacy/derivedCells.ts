// Which of the master's formulas are calculated from dropped columns, directly or through other formulas.
import { LAST_ROW, overlaps, type Area } from "../common/address.ts";
import { onceWith } from "../common/once.ts";
import type { Formula } from "../formula/formula.ts";
import type { Reference } from "../formula/reference.ts";
import { blocksOf } from "../layout/blocksOf.ts";
import type { Sheet, Workbook } from "../master/workbook.ts";
import { areasInReach } from "./reach.ts";

export interface SheetColumn {
  readonly sheet: Sheet;
  readonly column: number;
}

/** Some cells of one column that give a dropped column away. */
interface Trace {
  readonly area: Area;
  readonly source: SheetColumn;
  /** Each cell is one cell of the source after plain arithmetic, such as Salary/12, so a reader can work it back. */
  readonly isReversible: boolean;
}

export interface DerivedCells extends Trace {
  readonly sheet: Sheet;
  readonly formula: Formula;
}

interface Input {
  readonly sheet: Sheet;
  readonly area: Area;
  /** It is the same in every row of the formula, as a rate is. */
  readonly isFixed: boolean;
}

interface Calculation {
  readonly sheet: Sheet;
  readonly area: Area;
  readonly formula: Formula;
  readonly inputs: readonly Input[];
}

const ROUNDS = /^(ROUND|ROUNDUP|ROUNDDOWN|MROUND|INT|TRUNC|ABS)$/;
const COMPARES = /[<>=]/;
/** These tell where cells are, or how many, and nothing of their values. */
const IGNORES_VALUES = /^(ROWS?|COLUMNS?|COUNTA?)$/;
/** What these read is not among their references. */
const READS_ELSEWHERE = /^(OFFSET|INDIRECT)$/;
/** What follows the table in `VLOOKUP(A2,Staff!A:E,5,FALSE)`. */
const COLUMN_NUMBER = /^\s*,\s*(\d+)\s*[,)]/;

/** `dropped` has the columns of each sheet, in tab order. */
export const derivedCells = onceWith(
  (workbook: Workbook, dropped: readonly (readonly number[])[]): DerivedCells[] => {
    const traces = new Traces();
    for (const sheet of workbook.sheets) {
      for (const column of dropped[sheet.position] ?? [])
        traces.add(sheet, { area: dataOf(sheet, column), source: { sheet, column }, isReversible: true });
    }

    const derived: DerivedCells[] = [];
    const open = new Set(workbook.sheets.flatMap(calculationsOn));
    let countBefore;
    do {
      countBefore = derived.length;
      for (const calculation of open) {
        const trace = traceOf(calculation, traces);
        if (!trace) continue;
        open.delete(calculation);
        traces.add(calculation.sheet, trace);
        derived.push({ ...trace, sheet: calculation.sheet, formula: calculation.formula });
      }
    } while (derived.length > countBefore);
    return derived;
  },
);

class Traces {
  /** For each sheet, by column. */
  private readonly bySheet = new Map<Sheet, Map<number, Trace[]>>();

  add(sheet: Sheet, trace: Trace): void {
    const columns = this.bySheet.get(sheet) ?? new Map<number, Trace[]>();
    const traces = columns.get(trace.area.left) ?? [];
    const above = traces.at(-1);
    // A column in which each cell has its own formula would otherwise make a long list to search.
    const goesOn =
      above?.area.bottom === trace.area.top - 1 &&
      above.source === trace.source &&
      above.isReversible === trace.isReversible;
    if (goesOn) traces[traces.length - 1] = { ...above, area: { ...above.area, bottom: trace.area.bottom } };
    else traces.push(trace);
    this.bySheet.set(sheet, columns.set(trace.area.left, traces));
  }

  find({ sheet, area }: Input): Trace | undefined {
    for (const [column, traces] of this.bySheet.get(sheet) ?? []) {
      if (column < area.left || column > area.right) continue;
      const found = traces.find((trace) => overlaps(trace.area, area));
      if (found) return found;
    }
    return undefined;
  }
}

/** A column from its first record down. Its header, and a rate above the list, are not its data. */
function dataOf(sheet: Sheet, column: number): Area {
  const list = blocksOf(sheet).find(({ body }) => column >= body.left && column <= body.right);
  return { top: list?.body.top ?? 1, left: column, bottom: LAST_ROW, right: column };
}

/** One for each column of each fill. */
function calculationsOn(sheet: Sheet): Calculation[] {
  const { cells } = sheet;
  return sheet.fills.flatMap(({ formula, area: filled }) => {
    const array = cells.index.arrays.get(cells.find(filled.top, filled.left));
    const { top, left, bottom, right } = array?.area ?? filled;
    const calculations: Calculation[] = [];
    for (let column = left; column <= right; column++) {
      const area = { top, left: column, bottom, right: column };
      calculations.push({ sheet, area, formula, inputs: inputsOf(formula, array ? filled : area, sheet) });
    }
    return calculations;
  });
}

function inputsOf(formula: Formula, cells: Area, sheet: Sheet): Input[] {
  if (formula.functions.some((name) => READS_ELSEWHERE.test(name) || sheet.workbook.findName(name, sheet)))
    return areasInReach(formula, cells, sheet).map((read) => ({ ...read, isFixed: false }));

  return formula.pieces.flatMap((piece, at) => {
    if (typeof piece === "string") return [];
    const call = callAround(formula, at);
    if (IGNORES_VALUES.test(call.name)) return [];
    const next = formula.pieces[at + 1];
    const isLookedUp = call.name === "VLOOKUP" && call.argument === 2 && typeof next === "string";
    const number = isLookedUp ? COLUMN_NUMBER.exec(next)?.[1] : undefined;
    return areasInReach(formula.only(piece), cells, sheet).flatMap((read) => {
      const areas = number ? lookedUp(read.area, Number(number)) : [read.area];
      return areas.map((area) => ({ sheet: read.sheet, area, isFixed: isFixed(piece) }));
    });
  });
}

/** VLOOKUP reads only two columns of its table: the first, and the one with the given number. */
function lookedUp(table: Area, number: number): Area[] {
  return [table.left, table.left + number - 1].map((column) => ({ ...table, left: column, right: column }));
}

function isFixed(reference: Reference): boolean {
  return reference.kind === "range" ? !reference.top.slides : reference.kind === "name";
}

/** The function of which one of a formula's pieces is an argument. Arguments count from 1. */
function callAround({ pieces, functions }: Formula, at: number): { name: string; argument: number } {
  const calls: { name: string; argument: number }[] = [];
  const before = functions.length > 0 ? pieces.slice(0, at) : [];
  const text = before.map((piece) => (typeof piece === "string" ? piece : " ")).join("");
  for (const [token] of text.replace(/"[^"]*"|\{[^}]*\}/g, "").matchAll(/[\w.]*\(|[),]/g)) {
    const call = calls.at(-1);
    if (token === ")") calls.pop();
    else if (token !== ",") calls.push({ name: token.slice(0, -1).toUpperCase(), argument: 1 });
    else if (call) call.argument++;
  }
  return calls.at(-1) ?? { name: "", argument: 0 };
}

function traceOf({ area, formula, inputs }: Calculation, traces: Traces): Trace | undefined {
  for (const input of inputs) {
    const found = traces.find(input);
    if (!found) continue;
    const isSame = (other: Input): boolean =>
      other.sheet === input.sheet && other.area.left === input.area.left;
    const readsNothingElse = !input.isFixed && inputs.every((other) => other.isFixed || isSame(other));
    const isReversible = found.isReversible && readsNothingElse && isArithmetic(formula);
    return { area, source: found.source, isReversible };
  }
  return undefined;
}

function isArithmetic({ functions, pieces }: Formula): boolean {
  return (
    functions.every((name) => ROUNDS.test(name)) &&
    pieces.every((piece) => typeof piece !== "string" || !COMPARES.test(piece))
  );
}
