// A file and Excel spell one formula differently: `_xlfn.XOR([1]Rates!A1,B2)` is `XOR([Pay.xlsx]Rates!A1,B2)`.
// Its ranges in its own workbook are the same in both, so a formula is compared and changed by those alone.
import { formatArea, isOneCell, sameArea, type Area, type Position } from "../common/address.ts";
import { Formula } from "./formula.ts";
import { formatRange, type RangeReference, type Reference } from "./reference.ts";

const isOwnRange = (reference: Reference): reference is RangeReference =>
  reference.kind === "range" && !reference.prefix?.external;

/** Excel writes a closed workbook with its path, as in `'C:\[Pay.xlsx]Rates'!A1`. The tokenizer knows only a file's way. */
const TEXT_OR_LINK = /"(?:[^"]|"")*"|('(?:[^'[]|'')*\[(?:[^']|'')*'!)|'(?:[^']|'')*'!/g;
const LINK_MARK = /"(?:[^"]|"")*"|\[(\d+)\]LinkedByPath!/g;

/** A formula's text as a `Formula`, in which each link stands as a numbered mark, and those links. */
function parseShown(text: string): { formula: Formula; links: string[] } {
  const links: string[] = [];
  const marked = text
    .replace(/^=/, "")
    .replace(TEXT_OR_LINK, (all, link?: string) => (link ? `[${links.push(link)}]LinkedByPath!` : all));
  return { formula: Formula.parse(marked), links };
}

/** The ranges that a formula names in its own workbook when it stands in a cell, in the order of its text. */
export function rangesOf(formula: Formula, { row, column }: Position = formula.home): Area[] {
  return formula.references.filter(isOwnRange).map((range) => formula.areaAt(range, row, column));
}

/** The same for a formula's text, with or without its "=". */
export function rangesIn(text: string): Area[] {
  return rangesOf(parseShown(text).formula);
}

/** "C2:C9 F1": equal for two lists of ranges only if they are the same. */
export function rangeList(ranges: readonly Area[]): string {
  return ranges.map(formatArea).join(" ");
}

/** `text` with each range of `from` changed to its partner in `to`. Undefined if its ranges are not those of `from`. */
export function withRanges(text: string, from: readonly Area[], to: readonly Area[]): string | undefined {
  const { formula, links } = parseShown(text);
  if (rangeList(rangesOf(formula)) !== rangeList(from) || from.length !== to.length) return undefined;
  let count = 0;
  const changed = formula.respell((reference) => {
    const asItIs = formula.only(reference).textAt(formula.home.row, formula.home.column);
    if (!isOwnRange(reference)) return asItIs;
    const at = count++;
    const area = to[at]!;
    if (sameArea(area, from[at]!)) return asItIs;
    const shape = reference.shape === "cell" && !isOneCell(area) ? "area" : reference.shape;
    const range = formatRange({ ...reference, shape }, area.top, area.left, area.bottom, area.right);
    return (reference.prefix?.text ?? "") + range;
  });
  return `=${changed}`.replace(LINK_MARK, (all, number?: string) => links[Number(number) - 1] ?? all);
}
