// What the part builders share.
import { RELATIONSHIPS, type PartSpec } from "../build.ts";

export const OFFICE = "http://schemas.microsoft.com/office";
export const DRAWINGML = "http://schemas.openxmlformats.org/drawingml/2006";
export const MC = 'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"';
export const XDR = `xmlns:xdr="${DRAWINGML}/spreadsheetDrawing"`;
export const A_AND_R = `xmlns:a="${DRAWINGML}/main" xmlns:r="${RELATIONSHIPS}"`;

export const each = <T>(items: readonly T[], write: (item: T, i: number) => string) =>
  items.map(write).join("");

export const guid = (number: number) => `{00000000-0000-4000-8000-${String(number).padStart(12, "0")}}`;

/** "B3" as drawings count it, from 0. */
export const zeroBased = (cell: string) => ({
  column: cell.charCodeAt(0) - 65,
  row: Number(cell.slice(1)) - 1,
});

/** The top-left corner of a cell, or with "B3+5" the spot 5 points below it. */
export function marker(tag: string, spot: string) {
  const [cell, points = 0] = spot.split("+");
  const { row, column } = zeroBased(cell);
  return `<${tag}><xdr:col>${column}</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>${row}</xdr:row><xdr:rowOff>${Number(points) * 12_700}</xdr:rowOff></${tag}>`;
}

const PIXEL =
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==";

/** A one-pixel picture whose bytes end in `label`, so that a search can find it. Equal labels share a part. */
export const image = (id: string, label: string): PartSpec => ({
  id,
  type: "image",
  name: `xl/media/${Buffer.from(label).toString("hex")}.png`,
  contentType: "image/png",
  content: Buffer.concat([Buffer.from(PIXEL, "base64"), Buffer.from(label)]),
});
