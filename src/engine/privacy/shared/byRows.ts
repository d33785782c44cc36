// Rows that begin with, or otherwise hold, a key or a record's name.
import type { Sheet } from "../../master/workbook.ts";
import { jointClaim, NOBODY } from "../copies.ts";
import { headerOf, isTyped, type SharedCell } from "./cells.ts";
import { readersOf, type Label, type LabelledBlock, type LabelledRow, type Portion } from "./labels.ts";
import { holdsAmount } from "./typedFigures.ts";

/** Each labelled row goes to its own readers. If they make a list, its other rows go to nobody: their owner is unknown. */
export function portionsByRows({ hidden }: Sheet, { rows, uses }: LabelledBlock): Portion[] {
  const labelled = rows.filter(({ labels }) => labels.length > 0);
  if (labelled.length === 0) return [];
  const labels = labelled.flatMap((row) => row.labels);
  const isApart = uses.apartFrom(labels.map(({ cell }) => cell));
  const isDoubtful = doubtsAmong(labels);
  // Every reader may pick any key, or any state, from a drop-down list.
  const stays = (cell: SharedCell, row: LabelledRow): boolean =>
    isApart(cell) ||
    (uses.isChoice(cell) && !row.labels.some((label) => label.cell === cell && label.tellsAlone));

  const portions: Portion[] = [];
  const owned = new Set<LabelledRow>();
  for (const row of labelled) {
    const cells = row.cells.filter((cell) => !stays(cell, row));
    const content = cells.filter((cell) => isContent(cell, row));
    // A lookup that only translates keys, as from a region to its code, has nobody's data.
    const isHarmless = (cell: SharedCell): boolean => !cell.isFigure && uses.isNeeded(cell);
    if (content.every(isHarmless) && !row.labels.some(({ tellsAlone }) => tellsAlone)) continue;
    const figures = content.filter(({ isFigure }) => isFigure);
    const readers = row.labels.some(isDoubtful) ? NOBODY : readersOf(row.labels, figures.length > 0);
    portions.push({ cells, readers, isProven: isProven(row, figures, uses.isNeeded, hidden) });
    if (content.length > 0 && (figures.length > 0 || labelled.length > 1)) owned.add(row);
  }
  if (owned.size === 0) return portions;

  const header = headerOf(rows);
  const start = Math.min(
    header && header.labels.length === 0 ? header.row + 1 : Infinity,
    labelled[0]?.row ?? 0,
  );
  // One name among the rates that formulas read does not make them anybody's own.
  const staysToo = (cell: SharedCell): boolean => owned.size === 1 && uses.isNeeded(cell);
  // Among settings, "Owner 1: Ann" stands beside "Days to show: 120". That has a value where a list would have a name.
  const nameColumns = new Set(
    labels.flatMap(({ cell }) => (typeof cell.typed === "string" ? cell.column : [])),
  );
  const isSetting = ({ cells: [caption, value], figures }: LabelledRow): boolean =>
    typeof caption?.typed === "string" &&
    !nameColumns.has(caption.column) &&
    (!value || (nameColumns.has(value.column) && typeof value.typed !== "string")) &&
    !figures.some((cell) => cell !== value);
  const isUnowned = (row: LabelledRow): boolean => {
    if (row.labels.length > 0 || row.cells.some(staysToo) || isSetting(row)) return false;
    const typed = row.cells.filter(isTyped);
    const isCaptionOfFormulas = typed.length === 1 && row.cells.length > 1;
    return row.figures.length > 0 || (row.row >= start && !isCaptionOfFormulas && !isFootnote(row));
  };
  const cells = rows
    .filter(isUnowned)
    .flatMap((row) => row.cells.filter((cell) => isTyped(cell) && !stays(cell, row)));
  const hasProvenFigures = portions.some(
    (each) => each.isProven && each.cells.some(({ isFigure }) => isFigure),
  );
  return [...portions, { cells, readers: NOBODY, isProven: hasProvenFigures, isRest: true }];
}

/** What rows give away by themselves, such as an id in a sentence. It takes the rest of its row along. */
export function portionsByClaims(
  { rows, uses }: LabelledBlock,
  { withFigures, withRows }: Record<"withFigures" | "withRows", boolean>,
): Portion[] {
  const claimsOf = (row: LabelledRow): LabelledRow["textClaims"] =>
    withFigures ? [...row.textClaims, ...row.figureClaims] : row.textClaims;
  const claimed = rows.flatMap(claimsOf);
  if (!withRows) return claimed.map(({ cell, ...claim }) => ({ ...claim, cells: [cell] }));
  const isApart = uses.apartFrom(claimed.map(({ cell }) => cell));
  return rows.flatMap((row) => {
    const claim = jointClaim(claimsOf(row));
    return claim ? { ...claim, cells: row.cells.filter((cell) => !isApart(cell)) } : [];
  });
}

/** What a row has besides its labels and the number of a step. */
function isContent(cell: SharedCell, { labels, cells }: LabelledRow): boolean {
  const isStep = cell === cells[0] && typeof cell.typed === "number" && !cell.isFigure;
  return isTyped(cell) && !isStep && labels.every((label) => label.cell !== cell);
}

/** A lookup's small rates, by key or by a one-word name, may well be meant for everyone. Hidden amounts are not. */
function isProven(
  { labels }: LabelledRow,
  figures: readonly SharedCell[],
  isNeeded: (cell: SharedCell) => boolean,
  isHidden: boolean,
): boolean {
  const names = labels.filter(({ kind }) => kind !== "key" && kind !== "thing");
  if (names.some(({ isElaborate }) => isElaborate) || (names.length > 0 && labels.length > 1)) return true;
  if (labels.every(({ kind }) => kind === "thing")) return false;
  return figures.some((cell) => !isNeeded(cell) || ((names.length === 0 || isHidden) && holdsAmount(cell)));
}

/** Where "North" and "North East" both label rows, and only North is a key, the longer label is another region's. */
function doubtsAmong(labels: readonly Label[]): (label: Label) => boolean {
  const keys = labels.filter(({ kind }) => kind === "key");
  const spellingsByRest = new Map<string, Set<string>>();
  for (const { rest, spelling } of keys)
    spellingsByRest.set(rest, (spellingsByRest.get(rest) ?? new Set<string>()).add(spelling.toLowerCase()));
  const isUsual = (rest: string): boolean => rest === "" || (spellingsByRest.get(rest)?.size ?? 0) > 1;
  const haveUsual = new Set(
    keys.filter(({ rest }) => isUsual(rest)).map(({ spelling }) => spelling.toLowerCase()),
  );
  return ({ kind, rest, spelling }) =>
    kind === "key" && !isUsual(rest) && haveUsual.has(spelling.toLowerCase());
}

/** A sentence that fills a row by itself. */
function isFootnote({ cells: [first, second] }: LabelledRow): boolean {
  return !second && typeof first?.typed === "string" && /^[*(]|[.。]$/.test(first.typed.trim());
}
