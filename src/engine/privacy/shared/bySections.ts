// Rows that stand under a heading with a key or a name, as in a card or a budget for each.
import { foldName } from "../../common/text.ts";
import type { Sheet } from "../../master/workbook.ts";
import { areSame, NOBODY } from "../copies.ts";
import { meaningOf } from "../search/headerWords.ts";
import { wordsOf } from "../search/words.ts";
import { cellsOf, isPrompt, isTyped, type SharedCell } from "./cells.ts";
import {
  areAlike,
  readersOf,
  type Label,
  type LabelledBlock,
  type LabelledRow,
  type Portion,
} from "./labels.ts";

interface Section {
  readonly block: LabelledBlock;
  readonly heading: LabelledRow;
  readonly label: Label;
  /** With the heading. */
  readonly rows: LabelledRow[];
}

/** The portions of the blocks that are clearly laid out in this way. */
export function portionsBySections(
  sheet: Sheet,
  blocks: readonly LabelledBlock[],
): Map<LabelledBlock, Portion[]> {
  const byBlock = new Map(blocks.map((block) => [block, sectionsOf(block)]));
  const all = [...byBlock.values()].flat();
  const portions = new Map<LabelledBlock, Portion[]>();
  for (const [block, sections] of byBlock) {
    const isClear = (section: Section): boolean =>
      isTitle(section) || isForm(section) || all.some((other) => arePeers(section, other));
    if (sections.length === 0 || !sections.every(isClear)) continue;
    const isProven = sections.some(({ rows }) => rows.some(({ figures }) => figures.length > 0));
    const own = sections.flatMap((section): Portion[] => {
      const end = endOf(sheet, section, sections);
      return [
        {
          cells: cellsOf(section.rows.slice(0, end)),
          readers: readersOf(section.heading.labels, true),
          isProven,
        },
        { cells: cellsOf(section.rows.slice(end)).filter(isTyped), readers: NOBODY, isProven },
      ];
    });
    portions.set(block, own);
  }
  return portions;
}

/** None if any figure stands above the first label, or beside one, or if a label has no rows of its own. */
function sectionsOf(block: LabelledBlock): Section[] {
  const sections: Section[] = [];
  for (const row of block.rows) {
    const [label] = row.labels;
    const current = sections.at(-1);
    const isSameOwner =
      label && current && areSame(readersOf(row.labels, true), readersOf(current.heading.labels, true));
    if (!label || isSameOwner) {
      if (current) current.rows.push(row);
      else if (!isBare(row)) return [];
    } else if (isBare(row) && !block.uses.isChoice(label.cell))
      sections.push({ block, heading: row, label, rows: [row] });
    else return [];
  }
  const hasContent = ({ rows }: Section): boolean =>
    rows.some(({ labels, cells }) => labels.length === 0 && cells.some(isTyped));
  return sections.every(hasContent) && hasData(sections) ? sections : [];
}

/** Captions beside formulas are the same for everyone, and the formulas show each copy's own results. */
function hasData(sections: readonly Section[]): boolean {
  const cells = cellsOf(sections.flatMap(({ rows }) => rows));
  const isFilledIn = ({ cells: [caption, value] }: LabelledRow): boolean =>
    !!caption && isPrompt(caption) && !!value && isTyped(value);
  return (
    cells.some(({ isFigure }) => isFigure) ||
    cells.every(isTyped) ||
    sections.some(({ rows }) => rows.slice(1).some(isFilledIn))
  );
}

/** Whether a row has no figure, but for one that a prompt asks for: "No: 11". */
function isBare({ cells, figures }: LabelledRow): boolean {
  return figures.every((figure) => {
    const before = cells[cells.indexOf(figure) - 1];
    return !!before && isPrompt(before);
  });
}

/** A key that stands alone at the top of its block. */
function isTitle({ block, heading, label }: Section): boolean {
  return heading === block.rows[0] && heading.cells.length === 1 && label.rest === "" && label.kind === "key";
}

/** Captions and their values, the first of which says whom they are about: "Employee: Ann Lee". */
function isForm({ heading, label, rows }: Section): boolean {
  const caption = heading.cells[heading.cells.indexOf(label.cell) - 1];
  const text = foldName(String(caption?.typed ?? ""));
  const namesPerson = wordsOf(text).length <= 2 && ["people", "names"].includes(meaningOf(text) ?? "");
  return (
    label.tellsAlone && namesPerson && rows.filter(({ cells }) => cells.length > 1).length * 2 > rows.length
  );
}

/** Whether two readers' sections are built alike. One alone could be a list in which a row lacks its figure. */
function arePeers(a: Section, b: Section): boolean {
  if (areAlike(a.label, b.label) || a.label.rest !== b.label.rest) return false;
  const standsAlone = ({ block, heading }: Section): boolean =>
    heading.cells.length === 1 &&
    (heading === block.rows[0] || (a.block === b.block && a.label.kind === "key"));
  return (standsAlone(a) && standsAlone(b)) || sharesCaptions(a, b);
}

function sharesCaptions(a: Section, b: Section): boolean {
  const [own, others] = [captionsOf(a.rows), captionsOf(b.rows)];
  const shared = [...own].filter((caption) => others.has(caption));
  return shared.length > 0 && shared.length * 2 >= Math.min(own.size, others.size);
}

function captionsOf(rows: readonly LabelledRow[]): Set<string> {
  const isCaption = (cell: SharedCell, { labels }: LabelledRow): boolean =>
    typeof cell.typed === "string" && !cell.isFigure && labels.every((label) => label.cell !== cell);
  return new Set(
    rows.flatMap((row) =>
      row.cells.filter((cell) => isCaption(cell, row)).map(({ typed }) => foldName(String(typed))),
    ),
  );
}

/**
 * How many of a section's rows are surely its own. It ends at a row that is laid out like its heading, which may be that
 * of a key without records. The last one also ends above what may be the total of them all.
 */
function endOf(sheet: Sheet, section: Section, sections: readonly Section[]): number {
  const { heading, label, rows } = section;
  const others = sections.filter((other) => other !== section);
  const known = captionsOf(others.slice(0, 3).flatMap((other) => other.rows));
  const isKnown = ({ typed }: SharedCell): boolean => known.has(foldName(String(typed)));
  const columns = heading.cells.map(({ column }) => column).join();
  const style = sheet.style(heading.row, label.cell.column);

  const isLikeHeading = (row: LabelledRow, i: number): boolean =>
    i > 1 &&
    row.labels.length === 0 &&
    isBare(row) &&
    row.cells.map(({ column }) => column).join() === columns &&
    sheet.style(row.row, label.cell.column) === style &&
    !row.cells.some((cell) => cell.column === label.cell.column && isKnown(cell));
  const isLast = others.length > 0 && section === sections.at(-1);
  const isExtra = ({ cells: [first], figures }: LabelledRow, i: number): boolean =>
    isLast &&
    i > 1 &&
    i >= rows.length - 2 &&
    figures.length > 0 &&
    !!first &&
    !isKnown(first) &&
    looksLikeTotal(rows.slice(1, i), rows[i]);
  const end = rows.findIndex((row, i) => isLikeHeading(row, i) || isExtra(row, i));
  return end < 0 ? rows.length : end;
}

/** Whether a row has a figure that is at least as large as those above it together. */
function looksLikeTotal(above: readonly LabelledRow[], row: LabelledRow | undefined): boolean {
  const sumIn = (column: number): number =>
    cellsOf(above).reduce(
      (sum, cell) => sum + (cell.column === column && typeof cell.typed === "number" ? cell.typed : 0),
      0,
    );
  return !!row?.figures.some(({ column, typed }) => typeof typed === "number" && typed >= sumIn(column));
}
