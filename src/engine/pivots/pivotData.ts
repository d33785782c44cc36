// GETPIVOTDATA, which reads a figure only if the pivot table shows it.
import { contains } from "../common/address.ts";
import type { WorkingCopy } from "../copy/workingCopy.ts";
import type { CellValue, Result } from "../master/values.ts";
import { REF_ERROR, type PivotQuestion, type PivotReader } from "../results/index.ts";
import { nameOf } from "./cache/fields.ts";
import { valueKey } from "./cache/itemValues.ts";
import type { Axis } from "./draw/axis.ts";
import { labelText } from "./draw/criteria.ts";
import { withoutValues, type Field } from "./draw/design.ts";
import type { Drawing } from "./draw/drawing.ts";
import type { Line } from "./draw/lines.ts";
import { blockOf } from "./model.ts";
import { originalOf } from "./original.ts";
import { outcomeOf } from "./outcome.ts";

const UNSURE = "unsure";

export function pivotReader(copy: WorkingCopy): PivotReader {
  return (question) => {
    const { places, redrawn, waiting, emptied } = outcomeOf(copy);
    const { sheet, cell } = question;
    const [pivot] =
      [...places].find(([each, body]) => {
        const block = { ...body, top: body.top - (each.body.top - blockOf(each).top) };
        return each.sheet === sheet.master && contains(block, cell.row, cell.column);
      }) ?? [];
    if (!pivot || waiting.has(pivot) || emptied.has(pivot)) return undefined;
    const drawing = (redrawn.get(pivot) ?? originalOf(pivot))?.drawing;
    return drawing && answer(drawing, question);
  };
}

function answer(drawing: Drawing, { dataField, items }: PivotQuestion): Result {
  const { design, data, table } = drawing;
  const isNamed = (name: string, wanted: string): boolean =>
    name.trim().toLowerCase() === wanted.trim().toLowerCase();
  const byName = design.values.findIndex(({ name }) => isNamed(name, dataField));
  const value =
    byName >= 0
      ? byName
      : design.values.findIndex(({ field }) => isNamed(nameOf(data.fields[field]!), dataField));
  if (value < 0) return REF_ERROR;

  const fields = withoutValues([
    ...design.rows,
    ...design.columns,
    ...design.pages.map(({ field }) => field),
  ]);
  const picks = new Map<Field, number>();
  for (const { field: name, item } of items) {
    const field = fields.find(
      (each) => isNamed(each.name, name) || isNamed(nameOf(data.fields[each.index]!), name),
    );
    const position = field && positionOf(item, field, drawing);
    if (position === UNSURE) return undefined;
    if (!field || position === undefined) return REF_ERROR;
    const page = design.pages.find((each) => each.field === field);
    if (page && page.choice !== position) return page.choice === undefined ? undefined : REF_ERROR;
    picks.set(field, position);
  }
  const [row, column] = [
    lineOf(table.rows, drawing.rows, picks, value),
    lineOf(table.columns, drawing.columns, picks, value),
  ];
  if (row === UNSURE || column === UNSURE) return undefined;
  return row && column ? (drawing.figure(row, column) ?? 0) : REF_ERROR;
}

function positionOf(
  item: CellValue,
  { index, entries }: Field,
  { data }: Drawing,
): number | undefined | typeof UNSURE {
  const texts = [valueKey(item), valueKey(labelText(item))];
  const found = entries.findIndex(
    ({ label }) => texts.includes(valueKey(label)) || texts.includes(valueKey(labelText(label))),
  );
  if (found >= 0) return found;
  const unit = data.fields[index]!.child("fieldGroup")?.child("rangePr")?.get("groupBy");
  // Months and quarters go by their numbers.
  if ((unit === "months" || unit === "quarters") && typeof item === "number")
    return entries.some((entry) => entry.item === item)
      ? entries.findIndex((entry) => entry.item === item)
      : undefined;
  // Excel also reads text as a date, in the reader's regional form, and finds a range by its first value.
  const isRanged = unit !== "years" && !!data.fields[index]!.child("fieldGroup")?.child("rangePr");
  const mayBeRead =
    typeof item === "string" && /\d/.test(item) && entries.some(({ label }) => typeof label === "number");
  return isRanged || mayBeRead || item === null || item === "" ? UNSURE : undefined;
}

function lineOf(
  axis: Axis,
  lines: readonly Line[],
  picks: ReadonlyMap<Field, number>,
  value: number,
): Line | undefined | typeof UNSURE {
  const path = axis.fields.flatMap((field) => picks.get(field) ?? []);
  // An inner item without its parents is found only where it is the one of its name.
  if (axis.fields.slice(0, path.length).some((field) => !picks.has(field))) return UNSURE;
  const group = axis.find(path);
  const own = lines.filter(
    (line) => line.group === group && line.figures !== "none" && (line.value ?? value) === value,
  );
  return own.length > 1 ? UNSURE : own[0];
}
