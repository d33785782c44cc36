import { cellArea, rowsOf, type Area } from "../common/address.ts";
import type { WorkingCopy, WorkingSheet } from "../copy/workingCopy.ts";
import type { Formula } from "../formula/formula.ts";
import { sameValue } from "../master/values.ts";
import type { CellWrite } from "../plan/copyPlan.ts";
import { clearSpill, findBlocks, isSpilled, type ArrayBlock } from "./arrays.ts";
import { Node, Nodes } from "./node.ts";
import { Program } from "./program.ts";
import { isReachedByMaps, keptFills, reachedFills, TouchedColumns, type SheetFill } from "./reachedFills.ts";

type GrowingFill = Omit<SheetFill, "area"> & { readonly area: { -readonly [Side in keyof Area]: number } };

/** The cells of a copy whose values may not be the master's. One that has to be looked at again gets a new node. */
export class Graph {
  /** The nodes with formulas that have been added since they were last taken. */
  newFormulas: Node[] = [];
  /** The arrays that are still formulas. */
  blocks: readonly ArrayBlock[];
  /** By the sheet's position in the master. */
  private readonly sheets: Nodes[] = [];
  private masterFills: SheetFill[] | undefined;
  private readonly writtenFills: SheetFill[] = [];

  constructor(private readonly copy: WorkingCopy) {
    for (const { master } of copy.sheets) this.sheets[master.position] = new Nodes();
    this.blocks = copy.sheets.flatMap(findBlocks);
  }

  nodesOf({ master }: WorkingSheet): Nodes {
    return this.sheets[master.position]!;
  }

  nodeAt(sheet: WorkingSheet, row: number, column: number): Node | undefined {
    return this.nodesOf(sheet).at(row, column);
  }

  holds(node: Node): boolean {
    return this.nodeAt(node.sheet, node.row, node.column) === node;
  }

  takeNewFormulas(): Node[] {
    const nodes = this.newFormulas.filter((node) => this.holds(node));
    this.newFormulas = [];
    return nodes;
  }

  /** Adds all that the copy writes, and all of the master's formulas that it may reach. */
  addChanges(): void {
    const { copy, blocks } = this;
    if (!copy.changesCells && copy.sheets.every(({ unhidden }) => unhidden.length === 0))
      return this.addMissingArrays();
    const touched = new TouchedColumns();
    const written = copy.sheets.flatMap((sheet) => this.addNewWrites(sheet, touched));
    const seeds = formulasOf(
      blocks.filter(
        ({ isMissing, isDisturbed, array }) => isMissing || isDisturbed || array.kind === "dataTable",
      ),
    );
    this.addReached(
      touched,
      (fill) =>
        seeds.has(fill.program.formula) || fill.program.traits.sees("pivot table") || isReachedByMaps(fill),
    );
    for (const fill of written) this.writtenFills.push(fill);
  }

  /** Adds what has been written since, and all that it may reach. */
  addLaterChanges(rereadsPivots: boolean): void {
    for (const { sheet, array, isWrittenOver } of this.blocks) if (isWrittenOver) clearSpill(sheet, array);
    this.blocks = this.blocks.filter(({ isWrittenOver }) => !isWrittenOver);
    const touched = new TouchedColumns();
    const written = this.copy.sheets.flatMap((sheet) => this.addNewWrites(sheet, touched));
    const isWritten = touched.count > 0;
    if (!isWritten && !rereadsPivots) return;
    const seeds = formulasOf(
      this.blocks.filter((block) => block.mayBeBlocked || (isWritten && block.array.kind === "dataTable")),
    );
    this.addReached(
      touched,
      ({ program }) =>
        seeds.has(program.formula) ||
        program.traits.sees("pivot table") ||
        (isWritten && program.traits.looksFurther),
    );
    for (const fill of written) this.writtenFills.push(fill);
  }

  /** Adds the spills that have grown beyond their reach again, and all that they may reach. False if there are none. */
  addOutgrownSpills(): boolean {
    const seeds = formulasOf(this.blocks.filter(({ hasOutgrown }) => hasOutgrown));
    if (seeds.size === 0) return false;
    this.addReached(
      new TouchedColumns(),
      ({ program }) => seeds.has(program.formula) || program.traits.looksFurther,
    );
    return true;
  }

  /** Adds a formula that nothing reaches, but that the master stores no result for. */
  addMissing(sheet: WorkingSheet, row: number, column: number, formula: Formula): Node {
    const { row: masterRow, column: masterColumn } = sheet.map.origin(row, column)!;
    const node = new Node(sheet, row, column, masterRow, masterColumn, Program.of(formula, sheet.master));
    node.isStale = false;
    this.newFormulas.push(this.nodesOf(sheet).addUnchanged(node));
    return node;
  }

  /** Adds every such formula of a sheet, or of some of the master's columns. */
  addAllMissing(sheet: WorkingSheet, columns?: readonly number[]): void {
    const { master } = sheet;
    sheet.forEachFormula((formula, masterRow, masterColumn, row, column) => {
      if (columns?.includes(masterColumn) === false || master.value(masterRow, masterColumn) !== undefined)
        return;
      if (!this.nodeAt(sheet, row, column)) this.addMissing(sheet, row, column, formula);
    });
  }

  /** Adds the arrays that have no stored result, since the constants in their other cells then mean nothing. */
  private addMissingArrays(): void {
    const anchors = this.blocks
      .filter(({ isMissing }) => isMissing)
      .map((block) => ({
        block,
        node: this.addMissing(block.sheet, block.area.top, block.area.left, block.formula),
      }));
    for (const { block, node } of anchors) block.claim(node, this.nodesOf(block.sheet));
  }

  private addReached(touched: TouchedColumns, isReached: (fill: SheetFill) => boolean): void {
    const spillsTo = new Map<Formula, number>();
    for (const { formula, reach } of this.blocks)
      spillsTo.set(formula, Math.max(reach.right, spillsTo.get(formula) ?? 0));
    this.masterFills ??= this.copy.sheets.flatMap(keptFills);
    for (const fill of reachedFills(
      [...this.masterFills, ...this.writtenFills],
      touched,
      isReached,
      spillsTo,
    )) {
      if (fill.isWritten) this.addWrittenFill(fill);
      else this.addMasterFill(fill);
    }

    const renewed = this.blocks.filter((block) => {
      const anchor = this.nodeAt(block.sheet, block.area.top, block.area.left);
      if (!anchor || anchor === block.anchor) return false;
      block.claim(anchor, this.nodesOf(block.sheet));
      return true;
    });
    for (const block of renewed)
      if (block.isDisturbed || this.reachesDataTable(block)) block.anchor!.isStale = true;
  }

  private addMasterFill({ sheet, program, area }: SheetFill): void {
    const { cells } = sheet.master;
    const { map, writes } = sheet;
    const nodes = this.nodesOf(sheet);
    for (const lane of map.lanes) {
      const [left, right] = [
        Math.max(area.left, lane.columns.first),
        Math.min(area.right, lane.columns.last),
      ];
      if (left > right) continue;
      lane.rows.forEachKept(rowsOf(area), (masterRow, row) => {
        for (let masterColumn = left; masterColumn <= right; masterColumn++) {
          if (cells.formula(cells.find(masterRow, masterColumn)) !== program.formula) continue;
          const column = map.columns.move(masterColumn);
          if (column !== null && !writes.has(row, column))
            this.newFormulas.push(nodes.add(new Node(sheet, row, column, masterRow, masterColumn, program)));
        }
      });
    }
  }

  private addWrittenFill({ sheet, program, area }: SheetFill): void {
    for (let row = area.top; row <= area.bottom; row++) {
      for (let column = area.left; column <= area.right; column++) {
        const node = this.nodeAt(sheet, row, column);
        if (node?.program === program) this.addWrite(sheet, row, column, node.write!, program);
      }
    }
  }

  /** Adds the writes that have no node yet, and gives their formulas. */
  private addNewWrites(sheet: WorkingSheet, touched: TouchedColumns): SheetFill[] {
    const fills = new Map<Formula, GrowingFill>();
    const nodes = this.nodesOf(sheet);
    let lastColumn = 0;
    sheet.writes.forEach((write, row, column) => {
      if (nodes.at(row, column)?.write === write || (!write.formula && isSpilled(write))) return;
      if (column !== lastColumn) touched.add(sheet, { first: column, last: column });
      lastColumn = column;
      const { formula } = write;
      if (!formula) return this.addWrite(sheet, row, column, write);
      if (!fills.has(formula)) {
        const program = Program.written(formula, sheet);
        fills.set(formula, { sheet, program, area: cellArea(row, column), isWritten: true });
      }
      // Writes come column by column, from the left.
      const { program, area } = fills.get(formula)!;
      area.top = Math.min(area.top, row);
      area.bottom = Math.max(area.bottom, row);
      area.right = column;
      this.addWrite(sheet, row, column, write, program);
    });
    return [...fills.values()];
  }

  private addWrite(
    sheet: WorkingSheet,
    row: number,
    column: number,
    write: CellWrite,
    program?: Program,
  ): void {
    const node = this.nodesOf(sheet).add(new Node(sheet, row, column, row, column, program));
    node.write = write;
    node.isStale = true;
    if (write.formula) this.newFormulas.push(node);
    else settleConstant(node, write);
  }

  /** A data table runs the formulas along its edges with other inputs, so it may change even where they do not. */
  private reachesDataTable({ sheet, array, area }: ArrayBlock): boolean {
    if (array.kind !== "dataTable") return false;
    const edges = ({ top, left, bottom, right }: Area): Area[] => [
      { top: top - 1, left: left - 1, bottom: top - 1, right },
      { top, left: left - 1, bottom, right: left - 1 },
    ];
    const { top, left } = array.area;
    return (
      sheet.map.alters({ ...array.area, top: Math.max(1, top - 1), left: Math.max(1, left - 1) }) ||
      edges(area).some((edge) => this.nodesOf(sheet).hasAnyIn(edge))
    );
  }
}

function formulasOf(blocks: readonly ArrayBlock[]): Set<Formula> {
  return new Set(blocks.map(({ formula }) => formula));
}

function settleConstant(node: Node, { value, isPending }: Extract<CellWrite, { value: unknown }>): void {
  const { sheet, row, column } = node;
  const { master } = sheet;
  const cell = sheet.masterCell(row, column);
  const formula = master.cells.formula(cell);
  node.value = isPending ? undefined : value;
  // A subtotal that has become a number is no longer passed over by others, and a spill no longer spills.
  const wasSpecial =
    formula !== undefined &&
    (Program.of(formula, master).traits.sees("hidden rows") || master.cells.index.arrays.has(cell));
  node.isChanged = wasSpecial || !sameValue(node.value, master.cells.value(cell));
  node.state = "settled";
}
