// Applies the rules for shared cells to one sheet: labels first, then mentions, then whatever is left.
import { formatArea, type Position } from "../../common/address.ts";
import type { ReviewedList } from "../../copy/feature.ts";
import type { Sheet } from "../../master/workbook.ts";
import { isWithin, type Copies } from "../copies.ts";
import type { Item } from "../items.ts";
import { portionsByColumns } from "./byColumns.ts";
import { portionsByClaims, portionsByRows } from "./byRows.ts";
import { portionsBySections } from "./bySections.ts";
import { areaOf, isPrompt, isTyped, type SharedBlock, type SharedCell } from "./cells.ts";
import {
  withoutStrayKeys,
  type LabelledBlock,
  type LabelledRow,
  type LabelReader,
  type Portion,
} from "./labels.ts";
import { unexplainedLists } from "./unexplainedLists.ts";
import type { Uses } from "./uses.ts";

/** So many cells of a row are quoted. */
const QUOTED_CELLS = 4;
/** So many rows of figures make a list, which stays whole or goes whole. */
const LIST_ROWS = 3;

export interface SheetScope {
  readonly sheet: Sheet;
  /** Its divided lists. */
  readonly lists: readonly ReviewedList[];
  readonly labels: LabelReader;
  readonly uses: Uses;
  readonly nameHeaders: ReadonlySet<string>;
  /** Whether figures need a reason to stay. On a tab that is one reader's own, they have one. */
  readonly suspectsFigures: boolean;
  holdersOf(cell: Position): Copies;
  /** Whether a cell is taken for a remark on the record beside it. */
  goesWithRecord(cell: Position): boolean;
}

export function cellItems(shared: readonly SharedBlock[], scope: SheetScope): Item[] {
  const { sheet, labels, uses } = scope;
  const blocks = withoutStrayKeys(shared.map((block) => labels.read(block, uses.of(sheet, block))));
  const byColumns = portionsByColumns(sheet, blocks);
  const bySections = portionsBySections(
    sheet,
    blocks.filter((block) => !byColumns.has(block)),
  );

  const leaking = (portions: readonly Portion[] = []): Portion[] =>
    portions.filter(({ cells, readers }) => cells.some((cell) => !isWithin(scope.holdersOf(cell), readers)));
  const labelled = new Map<LabelledBlock, Portion[]>();
  const mentioned = new Map<LabelledBlock, Portion[]>();
  for (const block of blocks) {
    const headed = byColumns.get(block) ?? bySections.get(block);
    const found = headed ?? portionsByRows(sheet, block);
    // Where each labelled row goes to its own readers anyway, the block is no list of everyone's data.
    const portions = leaking(found).some(({ isRest }) => !isRest)
      ? found
      : found.filter(({ isRest }) => !isRest);
    const isWholeList =
      portions.length === 0 && block.rows.filter(({ figures }) => figures.length > 0).length >= LIST_ROWS;
    labelled.set(block, portions);
    mentioned.set(
      block,
      portionsByClaims(block, { withFigures: !isWholeList, withRows: !byColumns.has(block) }),
    );
  }

  const settled = new Set([...labelled.values(), ...mentioned.values()].flat().flatMap(({ cells }) => cells));
  const lists = scope.suspectsFigures
    ? unexplainedLists(blocks, {
        isSettled: (cell) => settled.has(cell) || scope.goesWithRecord(cell),
        showsOwnResult: (cell) => uses.showsOwnResult(sheet, cell),
        isLikeRecord: (row) => scope.lists.some((list) => isLikeRecord(row, list)),
        mayBeRecords: ({ area }) =>
          scope.lists.some(({ layout }) => layout.block.figuresUnder && area.top > layout.block.body.bottom),
        nameHeaders: scope.nameHeaders,
      })
    : new Map<LabelledBlock, Portion>();

  return blocks.flatMap((block) => {
    const [byLabel, byMention] = [leaking(labelled.get(block)), leaking(mentioned.get(block))];
    const list = leaking([lists.get(block) ?? []].flat());
    // A table is one thing to decide on. Sentences are decided one by one, unless they are many.
    const isTable = byLabel.some(({ cells }) => cells.length > 1) || byMention.length > LIST_ROWS;
    const owned = isTable
      ? itemsOf("labelled", sheet, block, [...byLabel, ...byMention])
      : [...byRow([...byLabel, ...byMention]).values()].flatMap((portions) =>
          itemsOf("mention", sheet, block, portions),
        );
    return [...owned, ...itemsOf("list", sheet, block, list)];
  });
}

/** Whether a row under a list has most of its columns filled, though the recipe takes it for none of its rows. */
function isLikeRecord({ row, cells }: LabelledRow, { layout, guessedRows }: ReviewedList): boolean {
  if (row <= layout.lastRow || row > layout.block.body.bottom) return false;
  if (
    [layout.otherRows, guessedRows].some(
      (others) => others.findLast((other) => other.row <= row)?.row === row,
    )
  )
    return false;
  const headed = new Set(layout.headers.list.map(({ column }) => column));
  const filled = cells.filter((cell) => headed.has(cell.column) && isTyped(cell) && !isPrompt(cell));
  return filled.length > 1 && filled.length * 3 >= headed.size * 2;
}

function byRow(portions: readonly Portion[]): Map<number | undefined, Portion[]> {
  const rows = new Map<number | undefined, Portion[]>();
  for (const portion of portions) {
    const row = portion.cells[0]?.row;
    rows.set(row, [...(rows.get(row) ?? []), portion]);
  }
  return rows;
}

/** One item for what is proven, and one for the cells that are only suspected. */
function itemsOf(
  kind: Item["kind"],
  sheet: Sheet,
  { rows }: LabelledBlock,
  portions: readonly Portion[],
): Item[] {
  const proven = portions.filter(({ isProven }) => isProven);
  const provenReaders = new Map(
    proven.flatMap(({ cells, readers }) => cells.map((cell) => [cell, readers] as const)),
  );
  const addsAnything = ({ cells, readers }: Portion): boolean =>
    cells.some((cell) => {
      const known = provenReaders.get(cell);
      return !known || !isWithin(known, readers);
    });
  const suspected = portions.filter((portion) => !portion.isProven && addsAnything(portion));
  return [proven, suspected].flatMap((own): Item | [] => {
    const cells = own.flatMap((portion) => portion.cells);
    const sample = cells.find(({ isFigure }) => isFigure) ?? cells.find(isTyped) ?? cells[0];
    if (!sample) return [];
    const inRow = rows.find(({ row }) => row === sample.row)?.cells ?? [];
    const quote = textOf(
      sheet,
      inRow.indexOf(sample) < QUOTED_CELLS ? inRow : inRow.slice(inRow.indexOf(sample)),
    );
    const name = kind === "mention" ? quote : textOf(sheet, rows[0]?.cells ?? []);
    const removals = own.map(({ cells, readers }) => ({ cells, readers }));
    return {
      kind,
      sheet,
      where: formatArea(areaOf(cells)),
      quote,
      name,
      isProven: own === proven,
      removals,
    };
  });
}

export function textOf(sheet: Sheet, cells: readonly SharedCell[]): string {
  const shown = cells.some(isTyped) ? cells.filter(isTyped) : cells;
  return shown
    .slice(0, QUOTED_CELLS)
    .map(({ row, column }) => sheet.text(row, column).trim())
    .join(", ");
}
