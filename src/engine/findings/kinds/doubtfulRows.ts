// Rows that may or may not be records. Each finding quotes their cells, and offers to give them a role.
import { listed, quoted } from "../../common/wording.ts";
import type { RecipeChange } from "../../recipe/changes.ts";
import type { RowKind, RowRole } from "../../recipe/types.ts";
import { kind, offer, onSheets, recommend, some } from "../phrases.ts";
import type { Fix } from "../types.ts";
import { changeLists, totalOf, type InList, type QuotedRow } from "./listPlaces.ts";

export interface Doubts extends InList {
  readonly count: number;
  /** The first of them. */
  readonly rows: readonly QuotedRow[];
  /** The recipe gives the list's last row. */
  readonly isUnderLastRow: boolean;
}

/** How many rows of a list a message quotes. So many notes also get a fix each. */
const QUOTED = 3;

const GUESSES: Record<RowKind, { readonly noun: string; readonly role: RowRole["role"] }> = {
  subheaders: { noun: "part of the header", role: "header" },
  repeatedHeaders: { noun: "part of the header", role: "header" },
  headings: { noun: "a heading", role: "heading" },
  subtotals: { noun: "a total", role: "total" },
  totals: { noun: "a total", role: "total" },
  notes: { noun: "a note", role: "everyone" },
};

export const doubtfulRows = kind<Doubts>({
  code: "layout",
  isNote: true,
  message: (places) =>
    `${mayBe(places)}. ${totalOf(places) === 1 ? "It is treated as data, and goes" : "Each is treated as data, and goes"} only to its own copy.`,
  fixes: (places) => [...asGuessed(places), ...asRecords(places)],
});

export const doubtfulRowsWithheld = kind<Doubts>({
  code: "layout",
  isNote: true,
  message: (places) =>
    `${mayBe(places)}, or one reader's data. Nothing says whose, so ${totalOf(places) === 1 ? "it is" : "they are"} in no copy.`,
  fixes: (places) => [...asGuessed(places), ...asRecords(places)],
});

export const doubtfulRowsWithoutKey = kind<Doubts>({
  code: "layout",
  isSuspicion: true,
  stage: "layout",
  message: (places) =>
    `${mayBe(places)}, or one reader's data. Nothing says whose, so it would make a copy that is for nobody.`,
  fixes: (places) => [recommend(LEAVE_OUT, recognizingNotes(places), LEFT_OUT), ...asGuessed(places)],
});

export const doubtfulRowsShared = kind<Doubts>({
  code: "layout",
  leaks: true,
  isSuspicion: true,
  stage: "layout",
  message: (places) => `${mayBe(places)}, or one reader's data. Under the list, it would be in every copy.`,
  fixes(places) {
    const open = places.filter(({ isUnderLastRow }) => !isUnderLastRow);
    const safe =
      open.length > 0
        ? [
            recommend(
              "Keep it from other readers",
              recognizingNotes(open),
              "Unclear rows go only to their own copy",
            ),
          ]
        : roleFix(places, "nobody", () => true).map((change) => recommend(LEAVE_OUT, change, LEFT_OUT));
    return [...safe, ...asGuessed(places)];
  },
});

const LEAVE_OUT = "Leave it out of the copies";
const LEFT_OUT = "Unclear rows that name no reader are in no copy";

/** `On sheet "A", row 7 ("Zoe | 5000") may be a total`. */
function mayBe(places: readonly Doubts[]): string {
  return onSheets(places, ({ rows, count }) => {
    const named = rows.slice(0, QUOTED).map(({ row, cells }) => `row ${row} (${quoted(cells.join(" | "))})`);
    const nouns = [...new Set(rows.map((row) => GUESSES[row.kind].noun))].join(" or ");
    return `${listed(named, count)} may ${count === 1 ? "" : "each "}be ${nouns}`;
  });
}

/** With any `recognize`, a list keeps its doubtful rows from other readers, next month's too. */
function recognizingNotes(places: readonly Doubts[]): RecipeChange {
  return changeLists(places, () => ({ recognize: ["notes"] }));
}

/** Notes are given to everyone one by one, since a footnote and a new starter's name may both be among them. */
function asGuessed(places: readonly Doubts[]): Fix[] {
  const rows = places.flatMap((place) => place.rows).filter(({ text }) => text !== undefined);
  const notes = rows.filter((row) => row.kind === "notes").slice(0, QUOTED);
  const forNotes = notes.flatMap((note) =>
    roleFix(places, "everyone", (row) => row === note).map((change) =>
      offer(`Give row ${note.row} to everyone`, change, `Row ${note.row} is in every copy`),
    ),
  );
  const kinds = new Set(rows.map((row) => row.kind).filter((rowKind) => rowKind !== "notes"));
  const forKinds = [...kinds].flatMap((rowKind) => {
    const { noun, role } = GUESSES[rowKind];
    const own = rows.filter((row) => row.kind === rowKind);
    const label = `Treat ${own.length === 1 ? "row" : "each of rows"} ${some(own, ({ row }) => String(row))} as ${noun}`;
    return roleFix(places, role, (row) => row.kind === rowKind).map((change) => offer(label, change));
  });
  return [...forKinds, ...forNotes];
}

function asRecords(places: readonly Doubts[]): Fix[] {
  const label = totalOf(places) === 1 ? "It is data" : "They are data";
  return roleFix(places, "record", () => true).map((change) =>
    offer(label, change, "Unclear rows count as data"),
  );
}

/** The change that gives some rows a role, or none if no text finds any of them. */
function roleFix(
  places: readonly Doubts[],
  role: RowRole["role"],
  isMeant: (row: QuotedRow) => boolean,
): RecipeChange[] {
  const rolesOf = ({ rows }: Doubts): RowRole[] =>
    [...new Set(rows.filter(isMeant).flatMap(({ text }) => text ?? []))].map((text) => ({ text, role }));
  const named = places.filter((place) => rolesOf(place).length > 0);
  return named.length > 0 ? [changeLists(named, (place) => ({ roles: rolesOf(place) }))] : [];
}
