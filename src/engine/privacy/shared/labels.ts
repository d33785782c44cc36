// What the cells of a shared block say about whose they are.
import type { Area } from "../../common/address.ts";
import { inBoth, type Claim, type Copies } from "../copies.ts";
import { isAmount, readingsOf } from "../search/figures.ts";
import type { Mention, RecordSearch } from "../search/recordSearch.ts";
import { readText, type Reading } from "../search/textClaims.ts";
import { lengthOfWords } from "../search/words.ts";
import { cellsOf, type SharedBlock, type SharedCell, type SharedRow } from "./cells.ts";
import { holdsAmount, numberIn } from "./typedFigures.ts";
import type { BlockUses } from "./uses.ts";

/** A cell with more words, or more letters, beside a name is a sentence and no label. */
const [LABEL_WORDS, LABEL_LETTERS] = [4, 40];
/** Among so few figures, a number that begins a row and equals a key is that key. */
const FEW_FIGURES = 3;

/** A cell that names a key or a record, alone or in a few words: "North", "North total", "Ann Lee". */
export interface Label extends Mention {
  readonly cell: SharedCell;
}

export interface CellClaim extends Claim {
  readonly cell: SharedCell;
}

export interface LabelledRow extends SharedRow {
  readonly labels: readonly Label[];
  /** What its texts give away each by itself, such as an id in a sentence. */
  readonly textClaims: readonly CellClaim[];
  /** Its figures, but for those that are labels. */
  readonly figures: readonly SharedCell[];
  /** Those of them that are a record's, or a total of all records. */
  readonly figureClaims: readonly CellClaim[];
}

export interface LabelledBlock {
  readonly area: Area;
  readonly rows: readonly LabelledRow[];
  readonly uses: BlockUses;
}

/** Some cells, and who may have them. A cell that is in several portions goes only to those who may have them all. */
export interface Portion extends Claim {
  readonly cells: readonly SharedCell[];
  /** It is what is left of a table once the labelled rows are given out. */
  readonly isRest?: boolean;
}

export class LabelReader {
  private readonly readings = new Map<string, Reading>();

  constructor(private readonly search: RecordSearch) {}

  read(block: SharedBlock, uses: BlockUses): LabelledBlock {
    const numbers = this.numberLabels(block);
    return { area: block.area, rows: block.rows.map((row) => this.readRow(row, numbers, uses)), uses };
  }

  readingOf(text: string): Reading {
    const reading = this.readings.get(text) ?? readText(text, this.search);
    if (this.readings.size < 50_000) this.readings.set(text, reading);
    return reading;
  }

  private readRow(row: SharedRow, numbers: ReadonlyMap<SharedCell, Label>, uses: BlockUses): LabelledRow {
    const labels: Label[] = [];
    const textClaims: CellClaim[] = [];
    for (const cell of row.cells) {
      const number = numbers.get(cell);
      if (number) labels.push(number);
      if (number || typeof cell.typed !== "string" || readingsOf(cell.typed).length > 0) continue;
      const { mentions, claim } = this.readingOf(cell.typed);
      // Goods are there for everyone to look up.
      if (mentions.length > 0 && mentions.every(({ kind }) => kind === "thing") && uses.isNeeded(cell))
        continue;
      for (const mention of mentions) if (isLabel(mention)) labels.push({ ...mention, cell });
      if (claim) textClaims.push({ ...claim, cell });
    }
    const figures = row.cells.filter((cell) => cell.isFigure && !labels.some((label) => label.cell === cell));
    const figureClaims = figures.flatMap((cell) => this.claimOnFigure(cell, row, uses) ?? []);
    return { ...row, labels, textClaims, figures, figureClaims };
  }

  /** A number is a label where others in its row or its column are too, or where it is too long to be chance. */
  private numberLabels({ rows }: SharedBlock): Map<SharedCell, Label> {
    const candidates = cellsOf(rows).flatMap((cell): Label[] => {
      const { typed } = cell;
      const readings =
        typeof typed === "number" ? [typed] : typeof typed === "string" ? readingsOf(typed) : [];
      return readings.flatMap((number) => {
        const owner = this.search.ownerOfNumber(number);
        const spelling = String(number);
        return owner && !owner.isCommonplace
          ? { ...owner, cell, spelling, rest: "", isElaborate: spelling.length > 3 }
          : [];
      });
    });
    if (candidates.length === 0) return new Map();
    const figures = cellsOf(rows).filter(({ isFigure }) => isFigure);
    const isMostOf = (line: (cell: SharedCell) => number): ((cell: SharedCell) => boolean) => {
      const found = countBy(candidates.map(({ cell }) => line(cell)));
      const all = countBy(figures.map(line));
      return (cell) => (found.get(line(cell)) ?? 0) >= Math.max(2, (all.get(line(cell)) ?? 0) / 4);
    };
    const [inColumn, inRow] = [isMostOf(({ column }) => column), isMostOf(({ row }) => row)];
    const firsts = new Set(rows.map(({ cells }) => cells[0]));
    const isLong = ({ spelling, kind, cell }: Label): boolean =>
      spelling.replace(/0+$/, "").length > 3 ||
      (kind === "key" && firsts.has(cell) && figures.length <= FEW_FIGURES);
    const labels = candidates.filter((label) => inColumn(label.cell) || inRow(label.cell) || isLong(label));
    return new Map(labels.map((label) => [label.cell, label]));
  }

  private claimOnFigure(cell: SharedCell, { cells }: SharedRow, uses: BlockUses): CellClaim | undefined {
    const number = numberIn(cell);
    if (number === undefined) return undefined;
    let claim = this.search.claimOnFigure(number);
    if (this.search.isRecordFigure(number)) {
      // A price is in the records because they look it up.
      if (uses.isNeeded(cell)) return undefined;
      const texts = cells.flatMap(({ typed }) => (typeof typed === "string" ? typed : []));
      claim = this.search.claimOnPair(number, texts) ?? claim;
    }
    return claim && { ...claim, cell };
  }
}

/** Who may have what stands with one or more labels. */
export function readersOf(labels: readonly Label[], hasFigures: boolean): Copies {
  return labels.map((label) => (hasFigures ? label.soleReaders : label.readers)).reduce(inBoth);
}

export function areAlike(a: Label, b: Label): boolean {
  return a.spelling.toLowerCase() === b.spelling.toLowerCase();
}

/**
 * A key inside a longer label may be another word: "Sales tax" is not about the Sales team. It counts where another
 * key labels something on the sheet too, or where an amount stands beside it.
 */
export function withoutStrayKeys(blocks: readonly LabelledBlock[]): readonly LabelledBlock[] {
  const labels = blocks.flatMap(({ rows }) => rows.flatMap((row) => row.labels));
  const [first, ...others] = labels.filter(({ kind }) => kind === "key");
  if (!first || others.some((other) => !areAlike(first, other))) return blocks;
  const isStray = ({ kind, rest, tellsAlone }: Label): boolean =>
    kind === "key" && !tellsAlone && rest !== "";
  const withoutStrays = (row: LabelledRow): LabelledRow =>
    row.figures.some(holdsAmount) ? row : { ...row, labels: row.labels.filter((label) => !isStray(label)) };
  return blocks.map((block) => ({ ...block, rows: block.rows.map(withoutStrays) }));
}

function isLabel({ kind, rest, isElaborate }: Mention): boolean {
  if (kind === "thing") return isElaborate && rest === "";
  if (rest === "") return true;
  const words = rest.split(" ");
  const isShort =
    lengthOfWords(words) <= LABEL_LETTERS && words.filter((word) => word.length > 1).length <= LABEL_WORDS;
  return isShort && (kind !== "record" || isElaborate) && !words.some((word) => isAmount(Number(word)));
}

function countBy(lines: readonly number[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const line of lines) counts.set(line, (counts.get(line) ?? 0) + 1);
  return counts;
}
