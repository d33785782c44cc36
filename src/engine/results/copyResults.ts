import type { WorkingCopy } from "../copy/workingCopy.ts";
import type { Sheet } from "../master/workbook.ts";
import { sameValue } from "../master/values.ts";
import { Budget } from "./budget.ts";
import { Graph } from "./graph.ts";
import { storedValue } from "./masterCheck.ts";
import type { Node } from "./node.ts";
import { TOO_COSTLY, UNAVAILABLE } from "./operands.ts";
import type { PivotReader } from "./pivotData.ts";
import { Recalculation } from "./recalculation.ts";

/** A spill that grows fills cells that others took to be empty, so those are calculated again. */
const MOST_ROUNDS = 4;

/** The results of one copy, kept up to date with its writes. */
export class CopyResults {
  private readonly graph: Graph;
  private readPivot: PivotReader | undefined;
  private hasBegun = false;
  /** Some have since been calculated again, and are no longer in the graph. */
  private readonly leftOut: Node[] = [];

  constructor(private readonly copy: WorkingCopy) {
    this.graph = new Graph(copy);
  }

  /** Calculates all that the copy changes; from the second call on, all that the new writes reach. */
  async update(readPivot: PivotReader | undefined): Promise<void> {
    const { copy, graph } = this;
    const { flatten } = copy.options;
    const rereadsPivots = readPivot !== undefined && readPivot !== this.readPivot;
    this.readPivot = readPivot ?? this.readPivot;
    if (this.hasBegun) graph.addLaterChanges(rereadsPivots);
    else {
      graph.addChanges();
      if (flatten) for (const sheet of copy.sheets) graph.addAllMissing(sheet);
    }
    this.hasBegun = true;

    for (const node of await this.calculate()) {
      store(node);
      if (node.value === undefined && (node.isStale || flatten)) this.leftOut.push(node);
    }
  }

  /** Calculates the formulas that the master stores no result for, and stores nothing. */
  async calculateMissing(sheets: readonly Sheet[], columns?: readonly number[]): Promise<Node[]> {
    this.graph.addChanges();
    for (const sheet of sheets) this.graph.addAllMissing(this.copy.sheet(sheet)!, columns);
    return this.calculate();
  }

  /** Names sheets and not cells, so that the copies of a job say the same. */
  reportLeftOut(): void {
    const { sheets, options, findings } = this.copy;
    const nodes = this.leftOut.filter((node) => this.graph.holds(node));
    const affected = new Set(nodes.map(({ sheet }) => sheet));
    const reasons = new Set(nodes.map(({ reason }) => reason));
    const cause = reasons.has(UNAVAILABLE) ? "unavailable" : reasons.has(TOO_COSTLY) ? "costly" : "unsure";
    for (const { master } of sheets.filter((sheet) => affected.has(sheet)))
      findings.add(options.flatten ? "notFlattened" : "notCalculated", { sheet: master.name, cause });
  }

  /** Settles the graph's new formulas, and those without a result that they read. */
  private async calculate(): Promise<Node[]> {
    const { copy, graph } = this;
    for (let round = 1; graph.newFormulas.length > 0; round++) {
      await new Recalculation(copy, graph, Budget.forCopy(copy), this.readPivot).run();
      if (round === MOST_ROUNDS || !graph.addOutgrownSpills()) break;
    }
    return graph.takeNewFormulas();
  }
}

/** A sheet without new results can go into the copy as it is. */
function store(node: Node): void {
  const { sheet, row, column, masterRow, masterColumn, value, block } = node;
  if (!keepsResult(node)) sheet.results.set(row, column, value);
  else if (sheet.results.has(row, column))
    sheet.results.set(row, column, storedValue(sheet.master, masterRow, masterColumn));
  if (block?.isRefilled) block.store();
}

function keepsResult({ sheet, row, column, masterRow, masterColumn, value, isStale }: Node): boolean {
  if (sheet.writes.has(row, column)) return false;
  if (!isStale) return sameValue(value, sheet.master.value(masterRow, masterColumn));
  // Without a value it is rewritten, lest a placeholder 0 or a picture from a removed row stay.
  return value !== undefined && sameValue(value, storedValue(sheet.master, masterRow, masterColumn));
}
