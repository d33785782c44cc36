import { displayText, GENERAL, type NumberFormat } from "../../master/styles.ts";
import { CellError, type CellValue } from "../../master/values.ts";
import type { Content } from "../types.ts";

/** A value with its `own` format, as it would stand in a cell that has the `masters`. */
export function contentOf(
  value: CellValue,
  own: NumberFormat,
  masters: NumberFormat,
  date1904: boolean,
): Content {
  if (value instanceof CellError) return { value: value.code, isError: true, text: value.code };
  const isClock = ({ showsDate, showsTime }: NumberFormat): boolean => showsDate || showsTime;
  const isPlain = masters.code === GENERAL || masters.code === "@";
  const needsFormat =
    typeof value === "number" &&
    own.code !== masters.code &&
    (isClock(own) !== isClock(masters) || (isPlain && own.code.includes("%")));
  const text = displayText(value, needsFormat ? own : masters, date1904);
  return needsFormat
    ? { value, text, numberFormat: own.code, regionalFormat: own.regional }
    : { value, text };
}

export function valueOf({ value, isError }: Content): CellValue {
  return isError ? new CellError(String(value)) : value;
}
