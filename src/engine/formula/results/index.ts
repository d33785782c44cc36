import type { Draft } from "../../copy/draft.ts";
import type { Sheet } from "../../sheet/sheet.ts";
import { sameValue } from "../../sheet/values.ts";
import { listed, quoted } from "../../wording.ts";
import type { Workbook } from "../../workbook.ts";
import { findBlocks } from "./arrays.ts";
import { Budget } from "./budget.ts";
import { Graph } from "./graph.ts";
import { storedValue, unchangedDraft } from "./masterCheck.ts";
import type { Node } from "./node.ts";
import { TOO_COSTLY } from "./operands.ts";
import { Recalculation } from "./recalculation.ts";

/** A spill that grows changes cells that others took to be empty, so they are calculated again. */
const MOST_ROUNDS = 3;

/** Makes every stored result of a copy right or absent, by filling each sheet's `results`. */
export async function storeResults(draft: Draft): Promise<void> {
  const { flatten } = draft.options;
  if (!flatten && !differs(draft)) return;
  const blocks = draft.sheets.flatMap(findBlocks);
  let graph: Graph;
  let round = 0;
  do {
    graph = new Graph(draft);
    graph.addChanges(blocks);
    if (flatten) for (const sheet of draft.sheets) addMissing(graph, sheet);
    if (graph.formulas.length === 0) return;
    await new Recalculation(draft, graph, Budget.forCopy(draft), blocks).run();
  } while (++round < MOST_ROUNDS && blocks.some(({ hasOutgrown }) => hasOutgrown));

  for (const { sheet, row, column, origin, value, isStale } of graph.formulas) {
    const isMasters =
      !sheet.writes.has(row, column) &&
      (isStale ? value !== undefined : true) &&
      sameValue(value, sheet.master.value(origin, column));
    // A picture that a formula gave stays only if nothing has reached the formula.
    if (!isMasters) sheet.results.set(row, column, value);
    else if (isStale && storedValue(sheet.master, origin, column) === undefined)
      sheet.results.set(row, column, value);
  }
  for (const block of blocks) if (block.isRefilled) block.store();
  warn(
    draft,
    graph.formulas.filter(({ value, isStale }) => value === undefined && (isStale || flatten)),
  );
}

/** The columns whose missing results have been looked for; null once all have. */
const supplied = new WeakMap<Sheet, Set<number> | null>();

/** Computes what it can of the results that the master does not store: in some columns of a sheet, or in all. */
export async function supplyResults(
  workbook: Workbook,
  only?: { sheet: Sheet; columns: readonly number[] },
): Promise<void> {
  const wanted = (only ? [only.sheet] : workbook.sheets).flatMap((sheet) => {
    const done = supplied.get(sheet);
    const columns = only?.columns.filter((column) => !done?.has(column));
    const hasFormulas = sheet.fills.some(
      ({ area }) => columns?.some((column) => column >= area.left && column <= area.right) ?? true,
    );
    return done !== null && hasFormulas ? [{ sheet, columns }] : [];
  });
  if (wanted.length > 0) {
    const draft = unchangedDraft(workbook);
    const graph = new Graph(draft);
    for (const { sheet, columns } of wanted) addMissing(graph, draft.sheet(sheet)!, columns);
    await new Recalculation(draft, graph, Budget.forMaster(workbook)).run();
    for (const {
      sheet: { master },
      row,
      column,
      value,
    } of graph.formulas) {
      if (value !== undefined) master.cells.supply(master.cells.find(row, column), value);
    }
  }
  if (!only) for (const sheet of workbook.sheets) supplied.set(sheet, null);
  else if (supplied.get(only.sheet) !== null)
    supplied.set(only.sheet, new Set([...(supplied.get(only.sheet) ?? []), ...only.columns]));
}

function differs({ sheets, losesData }: Draft): boolean {
  return (
    losesData ||
    sheets.some(
      ({ writes, unhidden, name, master }) => writes.size + unhidden.length > 0 || name !== master.name,
    )
  );
}

function addMissing(graph: Graph, sheet: Draft["sheets"][number], columns?: readonly number[]): void {
  const { master } = sheet;
  master.forEachFormula((formula, origin, column, row) => {
    if (columns?.includes(column) === false || master.value(origin, column) !== undefined) return;
    if (!graph.nodeAt(sheet, row, column)) graph.addMissing(sheet, row, column, origin, formula);
  }, sheet.rows);
}

function warn({ sheets, options, warnings }: Draft, leftOut: readonly Node[]): void {
  if (leftOut.length === 0) return;
  const affected = new Set(leftOut.map(({ sheet }) => sheet));
  const names = sheets.filter((sheet) => affected.has(sheet)).map(({ master }) => quoted(master.name));
  const cause = leftOut.some(({ doubt }) => doubt === TOO_COSTLY)
    ? "would take too long to calculate here"
    : "cannot be calculated here with confidence";
  const outcome = options.flatten
    ? "they stay formulas, with no stored result"
    : "they have no stored result";
  warnings.add(
    "not-calculated",
    `Some formulas on ${names.length > 1 ? "sheets" : "sheet"} ${listed(names.slice(0, 5), names.length)} ${cause}, so ${outcome}. ` +
      "Excel computes them on opening, once editing is enabled; previews show them empty.",
  );
}
