// Each cell of a redrawn pivot table takes its format from a model: the master's cell of the same kind of row and column.
import type { Position } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import type { Sheet } from "../../master/workbook.ts";
import { valueKey } from "../cache/itemValues.ts";
import type { Field } from "../draw/design.ts";
import type { Drawing } from "../draw/drawing.ts";
import { labelColumnsOf } from "../draw/frame.ts";
import type { Line } from "../draw/lines.ts";
import type { Original } from "../original.ts";

type Side = "rows" | "columns";

/** Gives the master's address of the model for a place in a copy's drawing. */
export function modelsFor(original: Original, drawing: Drawing): (at: Position) => Position {
  const { pivot, drawing: old } = original;
  const [rows, columns] = [modelLines(original, drawing, "rows"), modelLines(original, drawing, "columns")];
  const { headerRows, labelColumns } = drawing.frame;
  const itemsTop = headerRows - drawing.design.columns.length;
  const labels = modelLabelColumns(old, drawing);

  function modelRow(row: number): number {
    if (row >= headerRows) return old.frame.headerRows + (rows[row - headerRows] ?? 0);
    const isFromBottom = row >= itemsTop || row === headerRows - 1;
    return Math.max(0, isFromBottom ? row + old.frame.headerRows - headerRows : row);
  }

  function modelColumn(row: number, column: number): number {
    if (column < labelColumns) return labels[column] ?? 0;
    const line = row < itemsTop ? undefined : columns[column - labelColumns];
    if (line !== undefined) return old.frame.labelColumns + line;
    // Above the items no line tells the cells apart, and the last may have a border of its own.
    if (column === drawing.width - 1 && column > labelColumns) return old.width - 1;
    return Math.min(
      old.frame.labelColumns + column - labelColumns,
      Math.max(old.frame.labelColumns, old.width - 2),
    );
  }

  return ({ row, column }) => ({
    row: pivot.body.top + modelRow(row),
    column: pivot.body.left + modelColumn(row, column),
  });
}

/** The style that a cell shows, whether the file lists the cell or not. */
export function styleAt(sheet: Sheet, { row, column }: Position): number {
  const cell = sheet.cells.find(row, column);
  return cell < 0 ? sheet.columnStyle(column) : sheet.cells.style(cell);
}

/** The same for the same line in the master and in any copy. */
export function lineKey({ type, path }: Line, fields: readonly Field[]): string {
  return [
    type,
    ...path.map((position, level) => valueKey(fields[level]!.entries[position]?.label ?? null)),
  ].join("\n");
}

function modelLabelColumns(old: Drawing, { design: { rows } }: Drawing): number[] {
  const [before, models] = [labelColumnsOf(old.design.rows), [] as number[]];
  labelColumnsOf(rows).forEach((column, level) => {
    models[column] ??= before[old.design.rows.findIndex(({ name }) => name === rows[level]!.name)] ?? 0;
  });
  return models;
}

function modelLines(original: Original, drawing: Drawing, side: Side): (number | undefined)[] {
  const typical = typicalLines(original)[side];
  return drawing[side].map((_, i) =>
    typical.get(kindsOf(drawing, side, i).find((kind) => typical.has(kind)) ?? ""),
  );
}

/** What a line is, from the most telling to the least. A format that the user gave to one item so stays with it. */
function kindsOf(drawing: Drawing, side: Side, i: number): string[] {
  const { design } = drawing;
  const [lines, fields] = [drawing[side], design[side]];
  const line = lines[i]!;
  const { type, path, repeated } = line;
  const value = design.values[line.value ?? (design.values.length === 1 ? 0 : -1)]?.name ?? "";
  const field = fields[path.length - 1];
  const kind = `${type} ${field?.name} ${line.figures} ${value}`;
  const look = `${kind} ${repeated} ${typeof field?.entries[path.at(-1)!]?.label}`;
  // Without a pivot table style, borders are the cells' own, and depend on what is next to the line.
  const hasStyle = !!design.xml.child("pivotTableStyleInfo")?.get("name");
  const edges = hasStyle ? [] : [`${look} ${i === 0} ${lines[i + 1]?.type} ${lines[i + 1]?.repeated}`];
  const own = `${lineKey(line, fields)}\n${look}`;
  const alike = [
    look,
    kind,
    `${type} ${field?.name} ${line.figures}`,
    `${type} of ${value}`,
    `of ${value}`,
    type,
    "any",
  ];
  return [...edges.map((edge) => `${own} ${edge}`), ...edges, own, ...alike];
}

/** For each kind of line, one of the master's that has the formats which most of that kind have. */
const typicalLines = once(
  ({ pivot: { sheet, body }, drawing }: Original): Record<Side, Map<string, number>> => {
    const { frame, height, width } = drawing;
    const stylesOf = (side: Side, i: number): string =>
      Array.from({ length: side === "rows" ? width : height }, (_, at) => {
        const [row, column] = side === "rows" ? [frame.headerRows + i, at] : [at, frame.labelColumns + i];
        return styleAt(sheet, { row: body.top + row, column: body.left + column });
      }).join();
    const typical = (side: Side): Map<string, number> => {
      const [lines, most, counts] = [
        new Map<string, number>(),
        new Map<string, number>(),
        new Map<string, number>(),
      ];
      const looks = new Map<string, number>();
      drawing[side].forEach((_, i) => {
        const styles = stylesOf(side, i);
        const look = looks.get(styles) ?? looks.set(styles, i).get(styles)!;
        for (const kind of kindsOf(drawing, side, i)) {
          const count = (counts.get(`${look} ${kind}`) ?? 0) + 1;
          counts.set(`${look} ${kind}`, count);
          if (count <= (most.get(kind) ?? 0)) continue;
          most.set(kind, count);
          lines.set(kind, i);
        }
      });
      return lines;
    };
    return { rows: typical("rows"), columns: typical("columns") };
  },
);
