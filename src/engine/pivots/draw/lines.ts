// The rows or columns that an axis takes on the sheet: items, subtotals, blank rows and grand totals.
import type { Axis, Group } from "./axis.ts";
import { VALUES, type Field } from "./design.ts";
import { summaryOf } from "./summaries.ts";

/** In a path, a field under a collapsed item. */
export const SKIPPED = 1_048_832;

export interface Line {
  /** As the file names it: "data", "blank", "grand", or a subtotal's function. */
  readonly type: string;
  readonly group: Group;
  /** Its entry in each of the axis's fields that it reaches, the names of the value fields among them. */
  readonly path: readonly number[];
  /** How many of those the lines before it have already labelled. */
  readonly repeated: number;
  /** Its value field, if this axis tells them apart. */
  readonly value: number | undefined;
  /** A heading with its subtotal on top has figures too, but a chart plots only what has nothing under it. */
  readonly figures: "none" | "total" | "own";
  readonly summary?: string;
}

export interface AxisLayout {
  readonly fields: readonly Field[];
  readonly isDown: boolean;
  readonly hasGrandTotal: boolean;
}

type Step = Pick<Line, "group" | "path" | "value">;

export function linesOf(axis: Axis, { fields, isDown, hasGrandTotal }: AxisLayout): Line[] {
  const lines: Line[] = [];
  const valuesLevel = fields.findIndex(({ index }) => index === VALUES);
  const values = [...(fields[valuesLevel]?.entries.keys() ?? [])];
  const innermost = fields.map(({ index }) => index !== VALUES).lastIndexOf(true);
  let labelled = 0;

  function addItem({ group, path, value }: Step, figures: Line["figures"], summary?: string): void {
    lines.push({ group, path, value, type: "data", repeated: labelled, figures, summary });
    labelled = path.length;
  }

  function addTotals(step: Step, type: string, summary?: string): void {
    const repeated = Math.max(0, step.path.length - 1);
    for (const value of valuesLevel >= step.path.length ? values : [step.value])
      lines.push({ ...step, value, type, repeated, figures: "total", summary });
  }

  function addUnder(parent: Step, isCollapsed: boolean = false): void {
    const level = parent.path.length;
    const steps =
      level === valuesLevel
        ? values.map((value) => ({ group: parent.group, path: [...parent.path, value], value }))
        : [...parent.group.children].map(([at, group]) => ({
            group,
            path: [...parent.path, at],
            value: parent.value,
          }));
    for (const step of steps) {
      labelled = Math.min(labelled, level);
      if (isCollapsed || level === fields.length - 1) addItem(step, "own");
      else addParent(step, level);
    }
  }

  function addParent(step: Step, level: number): void {
    const { index, xml, entries, isOutline } = fields[level]!;
    const isCollapsed = level < innermost && entries[step.path[level]!]!.isCollapsed;
    const subtotals = level < innermost && !isCollapsed ? fields[level]!.subtotals : [];
    const hasHeading = isDown && isOutline;
    const isOnTop =
      hasHeading && valuesLevel < level && subtotals.length === 1 && xml.flag("subtotalTop", true);
    if (isCollapsed && valuesLevel < level) addItem(step, "own");
    else {
      if (hasHeading)
        addItem(step, isOnTop ? "total" : "none", isOnTop ? summaryOf(subtotals[0]!) : undefined);
      const skipped = new Array<number>(isCollapsed ? valuesLevel - level - 1 : 0).fill(SKIPPED);
      if (hasHeading) labelled += skipped.length;
      addUnder({ ...step, path: [...step.path, ...skipped] }, isCollapsed);
    }
    if (!isOnTop) for (const type of subtotals) addTotals(step, type, summaryOf(type));
    if (isDown && index !== VALUES && xml.flag("insertBlankRow") && lines.at(-1)?.type !== "blank")
      lines.push({ ...step, type: "blank", repeated: level, figures: "none" });
  }

  const whole = { group: axis.root, path: [], value: undefined };
  if (fields.length === 0) addItem(whole, "own");
  else addUnder(whole);
  if (hasGrandTotal && innermost >= 0) addTotals(whole, "grand");
  return lines;
}
