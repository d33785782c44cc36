import { rowsOf, type Area } from "../common/address.ts";
import type { Draft } from "../draft/draft.ts";
import type { SheetDraft } from "../draft/sheetDraft.ts";
import type { Formula } from "../formula/formula.ts";
import { sameValue } from "../master/values.ts";
import type { CellWrite } from "../plan/copyPlan.ts";
import type { ArrayBlock } from "./arrays.ts";
import { Node, Nodes } from "./node.ts";
import { Range, Union } from "./operands.ts";
import { Program } from "./program.ts";
import { findSuspects, seesMore } from "./suspects.ts";
import { locate, masterArea } from "./targets.ts";

/** The cells of a copy whose values may not be the master's, and what makes one stale. */
export class Graph {
  /** Those with formulas. */
  readonly formulas: Node[] = [];
  /** By the sheet's position in the master. */
  private readonly sheets: Nodes[] = [];

  constructor(private readonly draft: Draft) {
    for (const { master } of draft.sheets) this.sheets[master.position] = new Nodes();
  }

  nodeAt(sheet: SheetDraft, row: number, column: number): Node | undefined {
    return this.nodesOf(sheet).at(row, column);
  }

  /** Adds all that the copy writes, and all of the master's formulas that it may reach. */
  addChanges(blocks: readonly ArrayBlock[]): void {
    for (const sheet of this.draft.sheets) this.addWrites(sheet);

    const reaches = new Map<Formula, Area>();
    const seeds = new Set<Formula>();
    for (const block of blocks) {
      const { array, reach, formula, isMissing } = block;
      reaches.set(formula, { ...reach, right: Math.max(reach.right, reaches.get(formula)?.right ?? 0) });
      if (isMissing || block.isDisturbed || array.kind === "dataTable") seeds.add(formula);
    }

    for (const { sheet, formula, program, area } of findSuspects(this.draft, reaches, seeds)) {
      const { cells } = sheet.master;
      sheet.rows.forEachKept(rowsOf(area), (origin, row) => {
        for (let column = area.left; column <= area.right; column++) {
          if (cells.formula(cells.find(origin, column)) === formula && !sheet.writes.has(row, column))
            this.formulas.push(this.nodesOf(sheet).add(new Node(sheet, row, column, origin, program)));
        }
      });
    }
    for (const block of blocks) {
      const anchor = this.nodeAt(block.sheet, block.area.top, block.area.left);
      if (anchor) block.claim(anchor, this.nodesOf(block.sheet));
    }
    for (const block of blocks) {
      if (block.anchor && (block.isDisturbed || this.reachesDataTable(block))) block.anchor.isStale = true;
    }
  }

  /** Adds a formula that nothing reaches, but that the master stores no result for. */
  addMissing(sheet: SheetDraft, row: number, column: number, origin: number, formula: Formula): Node {
    const node = new Node(sheet, row, column, origin, Program.of(formula, sheet.master));
    node.isStale = false;
    this.formulas.push(this.nodesOf(sheet).addUnchanged(node));
    return node;
  }

  /** Adds every such formula of a sheet, or of some of its columns. */
  addAllMissing(sheet: SheetDraft, columns?: readonly number[]): void {
    const { master } = sheet;
    sheet.forEachFormula((formula, origin, column, row) => {
      if (columns?.includes(column) === false || master.value(origin, column) !== undefined) return;
      if (!this.nodeAt(sheet, row, column)) this.addMissing(sheet, row, column, origin, formula);
    });
  }

  /** Adds the arrays that have no stored result, since the constants in their other cells then mean nothing. */
  addMissingArrays(blocks: readonly ArrayBlock[]): void {
    const anchors = blocks
      .filter(({ isMissing }) => isMissing)
      .map((block) => {
        const { sheet, area, array, formula } = block;
        return { block, node: this.addMissing(sheet, area.top, area.left, array.area.top, formula) };
      });
    for (const { block, node } of anchors) block.claim(node, this.nodesOf(block.sheet));
  }

  /** Whether one of the master's formulas reads anything other than it did there. */
  isStale(node: Node, program: Program, hasChanged: (input: Node) => boolean): boolean {
    if (seesMore(program, this.draft) || (node.row !== node.origin && program.feelsPlace)) return true;
    const inputs: Range[] = [];
    for (const target of program.reads) {
      const before = masterArea(target, node.origin, node.column);
      if (!before) continue;
      const after = locate(target, node);
      const ranges = after instanceof Union ? after.ranges : after instanceof Range ? [after] : [];
      if (ranges.length < target.sheets.length || !ranges.every((range) => isIntact(range, before, program)))
        return true;
      inputs.push(...ranges);
    }
    return inputs.some(({ sheet, area }) => this.nodesOf(sheet).anyChanged(area, hasChanged));
  }

  nodesOf({ master }: SheetDraft): Nodes {
    return this.sheets[master.position]!;
  }

  private addWrites(sheet: SheetDraft): void {
    if (sheet.writes.size === 0) return;
    const programs = new Map<Formula, Program>();
    const { master } = sheet;
    const hasPivots = !!master.part && master.workbook.parts.related(master.part, "pivotTable").length > 0;
    sheet.writes.forEach((write, row, column) => {
      const { formula } = write;
      if (formula && !programs.has(formula)) programs.set(formula, Program.written(formula, sheet));
      const node = this.nodesOf(sheet).add(
        new Node(sheet, row, column, row, formula && programs.get(formula)),
      );
      node.isStale = true;
      if (formula) this.formulas.push(node);
      else settleConstant(node, write, hasPivots);
    });
  }

  /** A data table runs the formulas along its edges with other inputs, so it may change even where they do not. */
  private reachesDataTable({ sheet, array, area }: ArrayBlock): boolean {
    if (array.kind !== "dataTable") return false;
    const { top, left, bottom, right } = area;
    const edges = [
      { top: top - 1, left: left - 1, bottom: top - 1, right },
      { top, left: left - 1, bottom, right: left - 1 },
    ];
    return (
      !sheet.rows.has(array.area.top - 1) ||
      edges.some((edge) => this.nodesOf(sheet).anyChanged(edge, () => true))
    );
  }
}

/** Whether a range of the copy holds the same cells as an area of the master, seen in the same way. */
function isIntact({ sheet, area, height }: Range, before: Area, program: Program): boolean {
  const { rows, unhidden } = sheet;
  if (rows.removes(rowsOf(before)) || height !== before.bottom - before.top + 1) return false;
  if (area.top !== rows.countBefore(before.top) + 1 || (area.top !== before.top && program.feelsPlace))
    return false;
  return (
    !program.isSubtotal || !unhidden.some(({ first, last }) => first <= before.bottom && last >= before.top)
  );
}

function settleConstant(
  node: Node,
  { value }: Extract<CellWrite, { value: unknown }>,
  hasPivots: boolean,
): void {
  const { master, rows } = node.sheet;
  const cell = master.cells.find(rows.origin(node.row) ?? 0, node.column);
  const formula = master.cells.formula(cell);
  // A cleared pivot table fills again when Excel opens the copy.
  node.value = value === null && hasPivots ? undefined : value;
  // A subtotal that has become a number is no longer passed over by others, and a spill no longer spills.
  const wasSpecial =
    formula !== undefined && (Program.of(formula, master).isSubtotal || master.cells.index.arrays.has(cell));
  node.isChanged = wasSpecial || !sameValue(node.value, master.cells.value(cell));
  node.state = "settled";
}
