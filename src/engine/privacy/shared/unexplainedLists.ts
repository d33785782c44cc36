// Typed figures that name nobody, and that nothing needs. They could be anyone's, so they go to nobody.
import { foldName } from "../../common/text.ts";
import { NOBODY } from "../copies.ts";
import { meaningOf } from "../search/headerWords.ts";
import { wordsOf } from "../search/words.ts";
import { cellsOf, headerOf, isPrompt, isTyped, type SharedCell } from "./cells.ts";
import type { LabelledBlock, LabelledRow, Portion } from "./labels.ts";
import { holdsAmount } from "./typedFigures.ts";

/** So many figures side by side are a list, and so are two amounts. */
const LIST_FIGURES = 3;
/** Text may have an occasional figure: one in so many of its rows, and an amount in so many. */
const [ROWS_FOR_FIGURE, ROWS_FOR_AMOUNT] = [4, 10];
/** A name has no more words. */
const NAME_WORDS = 4;

export interface ListSigns {
  /** Whether a cell has a reason to stay, or an owner. */
  isSettled(cell: SharedCell): boolean;
  showsOwnResult(cell: SharedCell): boolean;
  /** Whether a row stands under a divided list, and is filled as its records are. */
  isLikeRecord(row: LabelledRow): boolean;
  /** Whether only a guess keeps a block from being more rows of the list above it. */
  mayBeRecords(block: LabelledBlock): boolean;
  /** The headers of the divided lists' ids and names, as `foldName` gives them. */
  readonly nameHeaders: ReadonlySet<string>;
}

export function unexplainedLists(
  blocks: readonly LabelledBlock[],
  signs: ListSigns,
): Map<LabelledBlock, Portion> {
  const figures = new Map(
    blocks.map((block) => [
      block,
      block.rows.flatMap((row) =>
        row.figures.filter((cell) => !block.uses.isNeeded(cell) && !signs.isSettled(cell)),
      ),
    ]),
  );
  const figuresIn = (block: LabelledBlock): SharedCell[] => figures.get(block) ?? [];
  const lists = new Set(blocks.filter((block) => isList(block, figuresIn(block), signs)));
  const rest = blocks.filter((block) => !lists.has(block));
  // Among readers' own figures, a stray amount is likely their total.
  const isAmongOwned = blocks.some(({ rows }) =>
    rows.some((row) => row.figures.some((cell) => holdsAmount(cell) && signs.isSettled(cell))),
  );
  if (!areOccasional(rest.flatMap(figuresIn), rest, isAmongOwned))
    for (const block of rest) if (figuresIn(block).length > 0) lists.add(block);

  const portions = new Map<LabelledBlock, Portion>();
  for (const block of blocks) {
    const rows = lists.has(block) ? rowsOfList(block) : block.rows.filter(signs.isLikeRecord);
    const cells = rows.flatMap((row) => cellsToWithhold(row, block, signs));
    if (cells.length === 0) continue;
    // One figure that equals a record's is a coincidence, and two are none.
    const isProven =
      signs.mayBeRecords(block) ||
      block.rows.filter(({ figureClaims }) => figureClaims.length > 0).length > 1;
    portions.set(block, { cells, readers: NOBODY, isProven });
  }
  return portions;
}

function isList(block: LabelledBlock, figures: readonly SharedCell[], signs: ListSigns): boolean {
  const amounts = figures.filter(holdsAmount);
  if (figures.length >= LIST_FIGURES || amounts.length > 1) return true;
  const header = headerOf(block.rows);
  if (!header) return false;
  if (header.cells.length > 2 && amounts.some(({ row }) => row > header.row)) return true;
  return header.cells.some((cell) => headsPeople(cell, block, signs));
}

/** Whether a header says that its column has people, and names stand under it that nothing accounts for. */
function headsPeople(
  { row, column, typed }: SharedCell,
  { rows, uses }: LabelledBlock,
  signs: ListSigns,
): boolean {
  const header = foldName(String(typed));
  if (wordsOf(header).length > 2 || (meaningOf(header) !== "people" && !signs.nameHeaders.has(header)))
    return false;
  const under = cellsOf(rows).filter((cell) => cell.column === column && cell.row > row && isTyped(cell));
  const isName = (cell: SharedCell): boolean =>
    wordsOf(String(cell.typed)).length <= NAME_WORDS && !uses.isNeeded(cell) && !signs.isSettled(cell);
  return under.length > 1 && under.every(isName);
}

function areOccasional(
  figures: readonly SharedCell[],
  blocks: readonly LabelledBlock[],
  isAmongOwned: boolean,
): boolean {
  const rows = blocks.flatMap((block) => block.rows);
  const textRows = rows.filter((row) => row.figures.length === 0).length;
  // An amount some rows under a key could be that key's.
  const hasHeading = blocks.some(({ uses, rows: [first, second] }) =>
    first?.labels.some(({ rest, cell }) => rest === "" && !second && !uses.isChoice(cell)),
  );
  const mostAmounts = hasHeading || isAmongOwned ? 0 : Math.max(1, textRows / ROWS_FOR_AMOUNT);
  return (
    figures.length <= Math.max(2, textRows / ROWS_FOR_FIGURE) &&
    figures.filter(holdsAmount).length <= mostAmounts
  );
}

/** Without its titles, its header, and the lines of text under it. */
function rowsOfList({ rows }: LabelledBlock): LabelledRow[] {
  const header = headerOf(rows);
  const isListed = (row: LabelledRow): boolean =>
    row.figures.length > 0 || (row !== header && row.cells.length > 1 && !row.cells.some(isPrompt));
  return rows
    .slice(rows.findIndex(isListed), rows.findLastIndex(isListed) + 1)
    .filter((row) => row !== header);
}

/** A row that also has something for everyone loses only its typed figures. */
function cellsToWithhold(row: LabelledRow, { uses }: LabelledBlock, signs: ListSigns): SharedCell[] {
  const isOfUse = (cell: SharedCell): boolean =>
    isTyped(cell) ? uses.isNeeded(cell) : signs.showsOwnResult(cell);
  const cells = row.cells.some(isOfUse) ? row.figures.filter((cell) => !uses.isNeeded(cell)) : row.cells;
  return cells.filter((cell) => !signs.isSettled(cell));
}
