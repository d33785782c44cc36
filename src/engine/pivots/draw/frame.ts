// The part of a pivot table that no data changes: how deep its header is, and the captions in it.
import type { Position } from "../../common/address.ts";
import type { CellValue, Result } from "../../master/values.ts";
import { decodeControls } from "../../package/escape.ts";
import { CannotDraw } from "./cannotDraw.ts";
import { VALUES, withoutValues, type Design, type Field } from "./design.ts";

export interface Frame {
  /** The last of these hold the items of the column fields. */
  readonly headerRows: number;
  /** The first of them under the captions of those fields. */
  readonly firstHeaderRow: number;
  readonly labelColumns: number;
  /** The least size of the body. */
  readonly height: number;
  readonly width: number;
  readonly captions: readonly (Position & { readonly value: CellValue })[];
}

/** The column of each row field's labels. */
export function labelColumnsOf(rows: readonly Field[]): number[] {
  let column = 0;
  return rows.map(({ isCompact }) => (isCompact ? column : column++));
}

/** As the master has it, so that it keeps the author's language and the quirks of the program that drew it. */
export function readFrame(
  { xml, rows, columns }: Design,
  size: { height: number; width: number },
  read: (at: Position) => Result,
): Frame {
  const location = xml.child("location")!;
  const [headerRows, labelColumns] = [location.count("firstDataRow"), location.count("firstDataCol")];
  const itemsTop = headerRows - columns.length;
  if (itemsTop < 0 || headerRows > size.height || labelColumns > size.width) throw new CannotDraw();
  if (rows.length > 0 && labelColumns !== labelColumnsOf(rows).at(-1)! + 1) throw new CannotDraw();
  const captions: Frame["captions"][number][] = [];
  for (let row = 0; row < headerRows + Number(rows.length === 0); row++) {
    for (let column = 0; column < (row < itemsTop ? size.width : labelColumns); column++) {
      const value = read({ row, column }) ?? null;
      if (value !== null) captions.push({ row, column, value });
    }
  }
  return {
    headerRows,
    firstHeaderRow: location.count("firstHeaderRow"),
    labelColumns,
    captions,
    height: rows.length === 0 ? size.height : headerRows,
    width: columns.length === 0 ? size.width : widthOf(captions, labelColumns),
  };
}

/** For a pivot table that has lost a field of its layout, and so cannot take the master's. */
export function newFrame({ xml, rows, columns, values }: Design): Frame {
  const captions: Frame["captions"][number][] = [];
  const put = (row: number, column: number, value: string): void =>
    void captions.push({ row, column, value });
  const captionOf = (name: string, usual: string): string => decodeControls(xml.get(name) ?? usual);
  const [isCompact, isClassic] = [xml.flag("compact", true), xml.flag("gridDropZones")];
  const showsFields = xml.flag("showHeaders", true);
  const onlyValue = values.length === 1 ? values[0]!.name : undefined;
  const hasColumnItems = withoutValues(columns).length > 0;
  const places = labelColumnsOf(rows);
  const labelColumns =
    rows.length > 0 ? places.at(-1)! + 1 : Number(isClassic || (hasColumnItems && !!onlyValue));
  const hasTopRow = hasColumnItems
    ? showsFields || (!!onlyValue && rows.length > 0)
    : isClassic && values.length > 0;
  const headerRows = Number(hasTopRow) + Math.max(1, columns.length);

  if (onlyValue && rows.length === 0 && hasColumnItems) put(headerRows, 0, onlyValue);
  else if (onlyValue) put(0, hasTopRow ? 0 : labelColumns, onlyValue);
  if (isClassic && columns.length === 0 && values.length > 0) put(headerRows - 1, labelColumns, "Total");
  if (showsFields && hasTopRow) {
    if (isCompact && hasColumnItems) put(0, labelColumns, captionOf("colHeaderCaption", "Column Labels"));
    else columns.forEach(({ name }, i) => put(0, labelColumns + i, name));
  }
  rows.forEach(({ name, index }, level) => {
    if (!showsFields || places[level] === places[level - 1]) return;
    const isFirst = level === 0 && isCompact && (index !== VALUES || rows.length > 1);
    put(headerRows - 1, places[level]!, isFirst ? captionOf("rowHeaderCaption", "Row Labels") : name);
  });
  const firstHeaderRow = columns.length === 0 ? headerRows : Number(hasTopRow);
  return {
    headerRows,
    firstHeaderRow,
    labelColumns,
    captions,
    height: headerRows,
    width: widthOf(captions, labelColumns),
  };
}

function widthOf(captions: readonly Position[], labelColumns: number): number {
  return captions.reduce((width, { column }) => Math.max(width, column + 1), labelColumns);
}
