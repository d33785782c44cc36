// How a sheet is laid out: what stands around a list, and which of its rows are no data.
import { counted, quoted } from "../../common/wording.ts";
import type { RecipeChange } from "../../recipe/changes.ts";
import type { RowKind, SheetRecipe } from "../../recipe/types.ts";
import { capitalized, inCells, kind, offer, onSheets, recommend, sheetNames } from "../phrases.ts";
import type { InCells, Kind, OnSheet } from "../types.ts";
import { changeLists, inRows, totalOf, type InList, type InRows } from "./listPlaces.ts";

interface RowWords {
  readonly noun: string;
  readonly isOne: string;
  readonly areMore: string;
  readonly label: string;
  /** What becomes of one such row, and of several. */
  readonly goes: readonly [string, string];
}

const IN_EVERY_COPY = ["is in every copy", "are in every copy"] as const;
const WITH_GROUP = ["goes with its group", "go with their group"] as const;

const ROW_WORDS: Record<RowKind, RowWords> = {
  subheaders: {
    noun: "more header row",
    isOne: "a second header",
    areMore: "more of the header",
    label: "Keep as part of the header",
    goes: IN_EVERY_COPY,
  },
  repeatedHeaders: {
    noun: "repeated header row",
    isOne: "the header again",
    areMore: "the header again",
    label: "Show the header once",
    goes: ["is left out", "are left out"],
  },
  headings: {
    noun: "heading row",
    isOne: "a group's heading",
    areMore: "the headings of groups",
    label: "Keep headings with their group",
    goes: WITH_GROUP,
  },
  subtotals: {
    noun: "subtotal row",
    isOne: "a subtotal",
    areMore: "subtotals",
    label: "Keep subtotals with their group",
    goes: WITH_GROUP,
  },
  totals: {
    noun: "total row",
    isOne: "a total of everyone's rows",
    areMore: "totals of everyone's rows",
    label: "Give each copy its own total",
    goes: ["shows each copy's own figure", "show each copy's own figures"],
  },
  notes: {
    noun: "note",
    isOne: "a note or a line to sign",
    areMore: "notes or lines to sign",
    label: "Keep notes as notes",
    goes: ["is kept, and makes no copy", "are kept, and make no copy"],
  },
};

function recognizing(places: readonly InRows[], rowKind: RowKind): [string, RecipeChange, string] {
  const { noun, label, goes } = ROW_WORDS[rowKind];
  const count = totalOf(places);
  return [
    label,
    changeLists(places, () => ({ recognize: [rowKind] })),
    `${counted(count, noun)} ${goes[count === 1 ? 0 : 1]}`,
  ];
}

function misread(rowKind: RowKind): Kind<InRows> {
  const { isOne, areMore } = ROW_WORDS[rowKind];
  return {
    code: "layout",
    leaks: rowKind === "totals" || rowKind === "subtotals",
    stage: "layout",
    message: (places) =>
      `${inRows(places)} ${totalOf(places) === 1 ? `is ${isOne}, but is` : `are ${areMore}, but are`} ` +
      (rowKind === "totals" ? "not worked out afresh for each copy." : "taken for data."),
    fixes: (places) => [recommend(...recognizing(places, rowKind))],
  };
}

export const subheadersAsData = misread("subheaders");
export const repeatedHeadersAsData = misread("repeatedHeaders");
export const headingsAsData = misread("headings");
export const subtotalsAsData = misread("subtotals");
export const totalsAsData = misread("totals");
export const notesAsData = misread("notes");

export const figuresBesideTotals = kind<InRows>({
  code: "layout",
  leaks: true,
  isSuspicion: true,
  stage: "layout",
  message: (places) =>
    `${inRows(places)} ${totalOf(places) === 1 ? "has" : "have"} typed figures beside the totals. Every copy would show them as they are.`,
  fixes: (places) => [recommend(...recognizing(places, "totals"))],
});

export interface TypedTotal extends OnSheet {
  readonly address: string;
  readonly text: string;
}

export const totalDoesNotAddUp = kind<TypedTotal & { sum: string }>({
  code: "layout",
  isNote: true,
  message: (places) =>
    `${onSheets(places, ({ address, text, sum }) => `the total in ${address} is ${text}, but its rows add up to ${sum}`)}. Each copy gets the sum of its own rows.`,
});

export const totalEmptied = kind<TypedTotal>({
  code: "layout",
  isNote: true,
  message: (places) =>
    `${onSheets(places, ({ address, text }) => `${address} (${quoted(text)})`)} will be empty in the copies. A figure that is typed into a total row stays only if it can be worked out for the copy's own rows.`,
});

export const noHeader = kind<InList & { row: number; isGiven: boolean }>({
  code: "layout",
  leaks: true,
  stage: "layout",
  message: (places) =>
    `${onSheets(places, ({ row }) => `row ${row}`)} is taken for the header and goes to every copy, but looks like data.`,
  fixes: (places) => [
    recommend(
      "Treat the first row as data",
      changeLists(places, ({ row, isGiven }) => ({
        hasHeader: false,
        ...(isGiven && { headerRow: undefined, firstRow: row }),
      })),
      "The list has no header, so every row is data",
    ),
  ],
});

const toBlock = (places: readonly InList[]): RecipeChange => changeLists(places, () => ({ block: true }));

export const besideData = kind<InList & InCells>({
  code: "beside-data",
  leaks: true,
  stage: "layout",
  message: (places) => `${inCells(places)} beside the list will go with removed rows.`,
  fixes: (places) => [
    recommend(
      "Keep what is beside the list in place",
      toBlock(places),
      "What is beside the list stays in place",
    ),
  ],
});

export const chartsBeside = kind<InList>({
  code: "beside-data",
  isNote: true,
  stage: "layout",
  message: (places) => `On ${sheetNames(places)}, charts or text boxes beside the list shrink with its rows.`,
  fixes: (places) => [
    recommend("Keep charts in place", toBlock(places), "Charts beside the list stay in place"),
  ],
});

export const remarksBeside = kind<InList & InCells & { columns: string }>({
  code: "beside-data",
  isNote: true,
  message: (places) =>
    `${inCells(places)} beside the list may be about their own rows, so they go only where those do.`,
  fixes: (places) => [
    offer(
      "Keep them in every copy",
      changeLists(places, ({ columns }) => ({ block: columns })),
    ),
  ],
});

export const listUnder = kind<InList & { row: number }>({
  code: "layout",
  leaks: true,
  stage: "layout",
  message: (places) =>
    `${onSheets(places, ({ row }) => `another list from row ${row}`)} is taken for more rows of the one above it.`,
  fixes: (places) => [
    recommend("End the list above the next one", toBlock(places), "The list ends above the next one"),
  ],
});

/** No header proves that it is another list. */
export const figuresUnder = kind({ ...listUnder, isSuspicion: true });

export const rowsUnderTable = kind<InList & { row: number }>({
  code: "residue",
  stage: "layout",
  message: (places) =>
    `${onSheets(places, ({ row }) => `the list goes on under its table, from row ${row}`)}. Every copy would have those rows.`,
  fixes: (places) => [
    recommend("Take in the rows under the table", toBlock(places), "Rows under the table count as its own"),
  ],
});

export const sameFormula = kind<InList & { example: string; formulas: SheetRecipe["formulas"] }>({
  code: "same-formula",
  message: (places) =>
    `${capitalized(sheetNames(places))}: the rule ${quoted(places[0].example)} puts that very formula in every row. Write {row} for the number of each row.`,
  fixes: (places) => [
    offer(
      "Fill the formula down",
      changeLists(places, ({ formulas }) => ({ formulas })),
    ),
  ],
});
