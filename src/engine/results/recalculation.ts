import type { WorkingCopy, WorkingSheet } from "../copy/workingCopy.ts";
import { sameValue, type CellValue, type Result } from "../master/values.ts";
import { ShapeCost, type Budget } from "./budget.ts";
import { FormulaEvaluator } from "./formulaEvaluator.ts";
import type { Graph } from "./graph.ts";
import { NOT_STARTED } from "./ironCalc/calculator.ts";
import { MasterCheck, storedValue } from "./masterCheck.ts";
import type { Node } from "./node.ts";
import { asGrid, NoResult, Grid, Range, storable, UNKNOWN_INPUT, UNSUPPORTED } from "./operands.ts";
import type { PivotReader } from "./pivotData.ts";
import type { Program } from "./program.ts";
import type { CellSource } from "./reader.ts";
import { isStale } from "./staleness.ts";

/** How many formulas may wait for each other on the call stack. A longer chain is taken in stretches. */
const MOST_NESTED = 50;
const TOO_DEEP = new Error("The chain of formulas goes on.");

/** Settles the nodes of a graph, each when it is first read. */
export class Recalculation implements CellSource {
  private readonly evaluator: FormulaEvaluator;
  private readonly check: MasterCheck;
  private readonly costs = new Map<string, ShapeCost>();
  /** The nodes that have been begun, each waiting for the next. Those before `resumed` are off the call stack. */
  private readonly open: Node[] = [];
  private resumed = 0;
  /** Excel is set to round each result as its cell displays it. */
  private readonly roundsAsDisplayed: boolean;

  constructor(
    copy: WorkingCopy,
    private readonly graph: Graph,
    private readonly budget: Budget,
    readonly pivotData: PivotReader = () => undefined,
  ) {
    const lastSpilledRow = graph.blocks.reduce((last, { reach }) => Math.max(last, reach.bottom), 0);
    this.evaluator = new FormulaEvaluator(copy, this, budget, lastSpilledRow);
    this.check = MasterCheck.of(copy.workbook.original);
    this.roundsAsDisplayed = /^(0|false)$/.test(
      copy.workbook.xml.child("calcPr")?.get("fullPrecision") ?? "",
    );
  }

  /** Settles the graph's new formulas. The rarest shapes go first, so a long column cannot starve a summary. */
  async run(): Promise<void> {
    const groups = new Map<ShapeCost, Node[]>();
    for (const node of this.graph.newFormulas) {
      if (node.state !== "waiting" || !this.graph.holds(node)) continue;
      const cost = this.costOf(node.program!);
      cost.expected++;
      if (!groups.get(cost)?.push(node)) groups.set(cost, [node]);
    }
    const queue = [...groups.values()].sort((a, b) => a.length - b.length).flat();
    try {
      for (let next = 0; next < queue.length;) {
        try {
          this.resume();
          for (; next < queue.length; next++) this.settle(queue[next]!);
        } catch (error) {
          if (error === NOT_STARTED) await this.startCalculators();
          else if (error !== TOO_DEEP) throw error;
        }
      }
    } finally {
      this.evaluator.calculator.free();
      this.check.release();
    }
  }

  value(sheet: WorkingSheet, row: number, column: number): CellValue {
    let node = this.graph.nodeAt(sheet, row, column);
    if (!node) {
      const origin = sheet.map.origin(row, column);
      const value = origin && storedValue(sheet.master, origin.row, origin.column);
      if (value !== undefined) return value;
      const formula = sheet.master.formula(origin!.row, origin!.column);
      if (!formula) throw UNKNOWN_INPUT;
      node = this.graph.addMissing(sheet, row, column, formula);
    }
    this.settle(node);
    // One that is still open is part of a circle.
    if (node.value === undefined) throw node.reason ?? UNKNOWN_INPUT;
    return node.value;
  }

  differing(sheet: WorkingSheet, column: number): ReadonlyMap<number, unknown> | undefined {
    return this.graph.nodesOf(sheet).inColumn(column);
  }

  spill(sheet: WorkingSheet, row: number, column: number): Range | undefined {
    this.value(sheet, row, column);
    const { master, writes } = sheet;
    const array = master.cells.index.arrays.get(sheet.masterCell(row, column));
    if (!array || writes.has(row, column)) return undefined;
    return new Range(
      sheet,
      this.graph.nodeAt(sheet, row, column)?.block?.area ?? sheet.map.moveCells(array.area)!,
    );
  }

  private async startCalculators(): Promise<void> {
    this.evaluator.calculator.free();
    this.check.release();
    await this.evaluator.calculator.start();
    await this.check.evaluator.calculator.start();
  }

  private settle(node: Node): void {
    if (node.state !== "waiting") return;
    node.state = "open";
    if (this.open.push(node) - this.resumed > MOST_NESTED) throw TOO_DEEP;
    this.finish(node);
  }

  /** Takes up the nodes that were interrupted, the last first. */
  private resume(): void {
    while (this.open.length > 0) {
      this.resumed = this.open.length - 1;
      this.finish(this.open.at(-1)!);
    }
    this.resumed = 0;
  }

  private finish(node: Node): void {
    const { program, block, sheet, column, masterRow, masterColumn } = node;
    const stored = node.write ? undefined : sheet.master.value(masterRow, masterColumn);
    if (program) {
      node.isStale ??= isStale(node, program, this.graph, this.hasChanged);
      node.value = node.isStale || stored === undefined ? this.calculate(node, program) : stored;
    } else {
      const anchor = block!.anchor!;
      this.settle(anchor);
      node.isStale = anchor.isStale ?? true;
      node.reason = anchor.reason;
      node.value = block!.isRefilled ? storable(block!.valueAt(node.row, column)) : stored;
    }
    // A spill may have changed anywhere, and `A1#` names only its first cell.
    const isSame = stored !== undefined && sameValue(node.value, stored) && !(program && block);
    node.isChanged = node.isStale && !isSame;
    node.state = "settled";
    this.open.pop();
  }

  private readonly hasChanged = (node: Node): boolean => {
    this.settle(node);
    return node.isChanged || node.state === "open";
  };

  private calculate(node: Node, program: Program): Result {
    const { sheet, masterRow, masterColumn, block, write } = node;
    const { cells } = sheet.master;
    const outer = this.budget.cost;
    try {
      this.budget.begin(this.costOf(program));
      if (program.losesName(sheet.copy)) throw UNSUPPORTED;
      if (!write) this.check.require(sheet.master, program, masterRow, masterColumn);
      const asArray = write
        ? !!write.formula && !!write.asArray
        : cells.index.arrays.has(cells.find(masterRow, masterColumn));
      const values = this.evaluator.run(program, node, asArray);
      const value = storable((values instanceof Grid ? values.at(0, 0) : values) ?? 0);
      if (
        value === undefined ||
        (this.roundsAsDisplayed && typeof value === "number" && !Number.isInteger(value))
      )
        throw UNSUPPORTED;
      block?.fill(asGrid(values));
      return value;
    } catch (error) {
      // A RangeError is a formula nested too deeply to follow.
      if (!(error instanceof NoResult || error instanceof RangeError)) throw error;
      node.reason = error instanceof NoResult ? error : UNSUPPORTED;
      return undefined;
    } finally {
      this.budget.cost = outer;
    }
  }

  private costOf({ shape }: Program): ShapeCost {
    let cost = this.costs.get(shape);
    if (!cost) this.costs.set(shape, (cost = new ShapeCost()));
    return cost;
  }
}
