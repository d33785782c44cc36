import type { Draft } from "../draft/draft.ts";
import type { Sheet } from "../master/sheet.ts";
import { sameValue } from "../master/values.ts";
import type { Workbook } from "../master/workbook.ts";
import { findBlocks, type ArrayBlock } from "./arrays.ts";
import { Budget } from "./budget.ts";
import { Graph } from "./graph.ts";
import { storedValue, unchangedDraft } from "./masterCheck.ts";
import type { Node } from "./node.ts";
import { Recalculation } from "./recalculation.ts";
import { warnOfLeftOut } from "./warning.ts";

/** A spill that grows fills cells that others took to be empty, so all is calculated again. */
const MOST_ROUNDS = 4;

/** The columns whose missing results have been looked for; "all" once every one has. */
const searched = new WeakMap<Sheet, ReadonlySet<number> | "all">();

/** Makes every stored result of a copy right or absent, by filling each sheet's `results`. */
export async function storeResults(draft: Draft): Promise<void> {
  const { flatten } = draft.options;
  const isChanged = draft.changesCells || draft.sheets.some(({ unhidden }) => unhidden.length > 0);
  if (!isChanged && !flatten) return;
  const blocks = draft.sheets.flatMap(findBlocks);
  const nodes = await calculate(draft, blocks, (graph) => {
    if (isChanged) graph.addChanges(blocks);
    else graph.addMissingArrays(blocks);
    if (flatten) for (const sheet of draft.sheets) graph.addAllMissing(sheet);
  });

  // A sheet without new results can go into the copy as it is.
  for (const node of nodes) if (!keepsResult(node)) node.sheet.results.set(node.row, node.column, node.value);
  for (const block of blocks) if (block.isRefilled) block.store();
  warnOfLeftOut(
    draft,
    nodes.filter(({ value, isStale }) => value === undefined && (isStale || flatten)),
  );
}

/** Computes what it can of the results that the master does not store: in some columns of a sheet, or in all. */
export async function supplyResults(
  workbook: Workbook,
  only?: { sheet: Sheet; columns: readonly number[] },
): Promise<void> {
  const sheets = (only ? [only.sheet] : workbook.sheets).filter((sheet) => needsSearch(sheet, only?.columns));
  if (sheets.length === 0) return;
  const draft = unchangedDraft(workbook);
  const blocks = draft.sheets.flatMap(findBlocks);
  const nodes = await calculate(draft, blocks, (graph) => {
    graph.addMissingArrays(blocks);
    for (const sheet of sheets) graph.addAllMissing(draft.sheet(sheet)!, only?.columns);
  });

  for (const { sheet, row, column, value, block } of nodes) {
    const { cells } = sheet.master;
    // With a result in its first cell, an array would pass for one whose other cells are filled in too.
    if (value !== undefined && !block?.hasOtherCells) cells.supply(cells.find(row, column), value);
  }
  for (const sheet of sheets) {
    const before = searched.get(sheet) ?? [];
    searched.set(sheet, only && before !== "all" ? new Set([...before, ...only.columns]) : "all");
  }
}

/** Settles the formulas that `populate` puts into a graph, and those without a result that they read. */
async function calculate(
  draft: Draft,
  blocks: readonly ArrayBlock[],
  populate: (graph: Graph) => void,
): Promise<Node[]> {
  for (let round = 1; ; round++) {
    const graph = new Graph(draft);
    populate(graph);
    if (graph.formulas.length > 0) await new Recalculation(draft, graph, Budget.forCopy(draft), blocks).run();
    if (round === MOST_ROUNDS || !blocks.some(({ hasOutgrown }) => hasOutgrown)) return graph.formulas;
  }
}

function keepsResult({ sheet, row, column, origin, value, isStale }: Node): boolean {
  if (sheet.writes.has(row, column)) return false;
  if (!isStale) return sameValue(value, sheet.master.value(origin, column));
  // Without a value it is rewritten, lest a placeholder 0 or a picture from a removed row stay.
  return value !== undefined && sameValue(value, storedValue(sheet.master, origin, column));
}

function needsSearch(sheet: Sheet, columns: readonly number[] | undefined): boolean {
  const before = searched.get(sheet);
  if (before === "all") return false;
  const fresh = columns?.filter((column) => !before?.has(column));
  if (fresh?.length === 0) return false;
  return sheet.fills.some(
    ({ area }) => fresh?.some((column) => column >= area.left && column <= area.right) ?? true,
  );
}
