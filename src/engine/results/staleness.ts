import { columnsOf, rowsOf, type Area, type Span } from "../common/address.ts";
import type { LineMap } from "../map/lineMap.ts";
import type { Graph } from "./graph.ts";
import type { Node } from "./node.ts";
import { Range, Union } from "./operands.ts";
import { isPivotChanged } from "./pivotData.ts";
import type { Program } from "./program.ts";
import { seesMore } from "./reachedFills.ts";
import { locate, masterArea } from "./targets.ts";

/** Whether one of the master's formulas reads anything other than it did there. */
export function isStale(
  node: Node,
  program: Program,
  graph: Graph,
  hasChanged: (input: Node) => boolean,
): boolean {
  const { sheet, row, column, masterRow, masterColumn } = node;
  if (seesMore(program, sheet.copy)) return true;
  if (
    (row !== masterRow && program.traits.dependsOnRow) ||
    (column !== masterColumn && program.traits.dependsOnColumn)
  )
    return true;
  const inputs: Range[] = [];
  for (const target of program.reads) {
    const before = masterArea(target, masterRow, masterColumn);
    if (!before) continue;
    const after = locate(target, node);
    const ranges = after instanceof Union ? after.ranges : after instanceof Range ? [after] : [];
    if (ranges.length < target.sheets.length || !ranges.every((range) => isIntact(range, before, program)))
      return true;
    if (
      program.traits.sees("pivot table") &&
      program.traits.pivotReads.has(target) &&
      ranges.some(isPivotChanged)
    )
      return true;
    inputs.push(...ranges);
  }
  return inputs.some((range) => graph.nodesOf(range.sheet).anyChanged(range.area, hasChanged));
}

/** Whether a range of the copy holds the same cells as an area of the master, seen in the same way. */
function isIntact({ sheet, area, height, width }: Range, before: Area, program: Program): boolean {
  const { map } = sheet;
  if (height !== before.bottom - before.top + 1 || width !== before.right - before.left + 1) return false;
  if (area.top !== before.top && program.traits.dependsOnRow) return false;
  if (area.left !== before.left && program.traits.dependsOnColumn) return false;
  // Cells that shift beside others leave their rows, hidden or not, behind.
  if (program.traits.sees("hidden rows") && (map.lanes.length > 1 || sheet.showsAgain(rowsOf(before))))
    return false;
  if (map.keepsRowsWhole) return landsOn(map.rows, rowsOf(before), area.top);
  return (
    landsOn(map.columns, columnsOf(before), area.left) &&
    map.lanes.every(
      ({ columns, rows }) =>
        columns.first > before.right || columns.last < before.left || landsOn(rows, rowsOf(before), area.top),
    )
  );
}

/** Whether some of the master's lines are all kept, and follow each other from a line of the copy on. */
function landsOn(lines: LineMap, span: Span, copyLine: number): boolean {
  if (lines.removes(span) || lines.nearest(span.first) !== copyLine) return false;
  return lines.additions.length === 0 || lines.nearest(span.last) === copyLine + span.last - span.first;
}
