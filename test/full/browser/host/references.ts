// Moves the plain references in a formula's text as Excel does, with none of the product's code.
const REFERENCE =
  /"[^"]*"|(?<![\w.\]])(?:('[^']+'|\w+)!)?(\$?[A-Z])(\$?)(\d+)(?::(\$?[A-Z])(\$?)(\d+))?(?![\w(])/g;

/** From `row` on, the cells of some columns move down by `by` rows. If that is negative, so many rows are deleted there. */
export interface Shift {
  sheet: string;
  row: number;
  by: number;
  left: number;
  right: number;
}

const columnOf = (letter: string): number => letter.charCodeAt(letter.length - 1) - 64;

/** `home` is the sheet that the formula stands on. */
export function shifted(formula: string, home: string, { sheet, row, by, left, right }: Shift): string {
  return formula.replace(REFERENCE, (text, name, from, fixesTop, top, to, fixesBottom, bottom) => {
    if (!from || (name?.replaceAll("'", "") ?? home) !== sheet) return text;
    if (columnOf(from) < left || columnOf(to ?? from) > right) return text;
    const first = Number(top) < row ? Number(top) : Math.max(row, Number(top) + by);
    const end = Number(bottom ?? top);
    const last = end < row ? end : Math.max(row - 1, end + by);
    const prefix = name ? `${name}!` : "";
    if (last < first) return `${prefix}#REF!`;
    return `${prefix}${from}${fixesTop}${first}${to ? `:${to}${fixesBottom}${last}` : ""}`;
  });
}

/** A formula as it is when copied some rows down. */
export function copied(formula: string, down: number): string {
  const rowOf = (dollar: string, row: string): string => dollar + (Number(row) + (dollar ? 0 : down));
  return formula.replace(REFERENCE, (text, name, from, fixesTop, top, to, fixesBottom, bottom) =>
    from
      ? `${name ? `${name}!` : ""}${from}${rowOf(fixesTop, top)}${to ? `:${to}${rowOf(fixesBottom, bottom)}` : ""}`
      : text,
  );
}
