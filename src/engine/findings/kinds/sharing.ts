// Content outside the split lists that would reach a reader whose data it is not.
import { quoted } from "../../common/wording.ts";
import type { RecipeChange } from "../../recipe/changes.ts";
import type { Extra } from "../../recipe/types.ts";
import { columnName, dropColumns, type ColumnPlace } from "../columnPlaces.ts";
import { capitalized, kind, offer, oneOrMore, recommend, sheetNames, sheetsOf, some } from "../phrases.ts";
import type { Fix, Kind, OnSheet } from "../types.ts";

/** A table, a text or a tab that is not for every reader. */
export interface ItemPlace {
  readonly kind: "labelled" | "tab" | "mention" | "list" | "googleResults";
  /** Left out for what belongs to the whole file. */
  readonly sheet?: string;
  /** "A2:C9", "the note on B2". */
  readonly where: string;
  readonly quote: string;
  /** What tells it from the other items of its sheet, also in next month's file. */
  readonly name: string;
  /** No reader at all may have it. */
  readonly isNobodys: boolean;
  readonly extra?: Extra;
  /** The field of the recipe that withholds it. */
  readonly field: "redact" | "withhold";
  /** The change that gives it to everyone. */
  readonly sharing: RecipeChange;
}

/** `A2:C4 on sheet "Payouts" ("Xi, Legal, 12,345")`. */
function describe({ kind, sheet, where, quote }: ItemPlace): string {
  if (sheet === undefined) return `${where} (${quoted(quote)})`;
  return `${kind === "tab" ? "" : `${where} on `}sheet ${quoted(sheet)} (${quoted(quote)})`;
}

const onSheets = (places: readonly ItemPlace[]): OnSheet[] =>
  places.flatMap(({ sheet }) => (sheet === undefined ? [] : { sheet }));

function withholding(places: readonly ItemPlace[], label: string, outcome: string): Fix {
  const sheets = sheetsOf(onSheets(places));
  const change: RecipeChange = {
    ...(sheets.length > 0 && { [places[0]?.field ?? "withhold"]: sheets }),
    ...(places.some(({ sheet }) => sheet === undefined) && { leaveOut: ["recordText"] }),
  };
  return recommend(label, change, `${outcome} ${some(places, describe)}`);
}

function sharing(places: readonly ItemPlace[]): Fix {
  const shared = places.flatMap((place) => place.sharing.shared ?? []);
  const sharedContent = places.flatMap((place) => place.sharing.sharedContent ?? []);
  return offer(`Give ${oneOrMore(places, "it", "them")} to everyone`, {
    ...(shared.length > 0 && { shared }),
    ...(sharedContent.length > 0 && { sharedContent }),
  });
}

const ownersOnly = (places: readonly ItemPlace[]): Fix[] => [
  withholding(places, "Give each reader only their own part", "Each reader gets only their own part of"),
  sharing(places),
];

export const othersData = kind<ItemPlace>({
  code: "residue",
  stage: "lastResort",
  message: (places) => `Readers would see data that is not theirs in ${some(places, describe)}.`,
  fixes: ownersOnly,
});

export const perhapsOthersData = kind<ItemPlace>({
  code: "residue",
  isSuspicion: true,
  stage: "lastResort",
  message: (places) =>
    `Every reader would see ${some(places, describe)}, which may be about only some of them.`,
  fixes: ownersOnly,
});

export const unexplainedList = kind<ItemPlace>({
  code: "residue",
  isSuspicion: true,
  stage: "lastResort",
  message: (places) =>
    `Every reader would see ${some(places, describe)}. Nothing shows whose data that is, and no formula needs it.`,
  fixes: (places) => [withholding(places, "Leave it out of the copies", "No reader gets"), sharing(places)],
});

export const googleResults = kind<ItemPlace>({
  code: "residue",
  stage: "lastResort",
  message: (places) =>
    `Formulas from Google Sheets, such as ${some(places, describe)}, spell out results that came from removed rows. Excel cannot calculate them again.`,
  fixes: (places) => [
    withholding(places, "Empty those results", "No reader gets the results from Google Sheets in"),
  ],
});

export const keySheet = kind<ItemPlace>({
  code: "residue",
  message: (places) =>
    `${capitalized(sheetNames(onSheets(places)))} ${oneOrMore(places, "is named after one reader and has their", "are each named after one reader and have their")} data, but every copy gets ${oneOrMore(places, "it", "them all")}.`,
  fixes: (places) => [
    recommend(
      "Give each sheet only to the copy that it is named after",
      { keySheets: true },
      `${capitalized(sheetNames(onSheets(places)))} ${oneOrMore(places, "goes only to its own copy", "go only to their own copies")}`,
    ),
    offer(`Leave out ${sheetNames(onSheets(places))}`, { deleteSheets: sheetsOf(onSheets(places)) }),
    sharing(places),
  ],
});

const stuck: Kind<ItemPlace> = {
  code: "residue",
  message: (places) =>
    `Every reader would see ${some(places, describe)}, which names another reader's record. Other parts of the workbook depend on it, so it cannot be taken out by itself.`,
  fixes(places) {
    const leaveOut = [...new Set(places.flatMap(({ extra }) => extra ?? []))];
    const label = `Leave out ${some(leaveOut, (extra) => (extra === "queries" ? "queries and connections" : "links to other workbooks"))}`;
    return [...(leaveOut.length > 0 ? [recommend(label, { leaveOut })] : []), sharing(places)];
  },
};

export const cannotWithhold = kind(stuck);
export const perhapsCannotWithhold = kind({ ...stuck, isSuspicion: true });

export const withheld = kind<ItemPlace>({
  code: "removed",
  isNote: true,
  message(places) {
    const fromAll = places.filter(({ isNobodys }) => isNobodys);
    const fromOthers = places.filter(({ isNobodys }) => !isNobodys);
    const sentences = [
      fromOthers.length > 0 && `Each reader gets only their own part of ${some(fromOthers, describe)}.`,
      fromAll.length > 0 && `No reader gets ${some(fromAll, describe)}.`,
    ];
    return sentences.filter(Boolean).join(" ");
  },
  fixes: (places) => [sharing(places)],
});

export const copiedColumn = kind<ColumnPlace & { original: ColumnPlace }>({
  code: "residue",
  message: (places) =>
    `${capitalized(some(places, (place) => `column ${columnName(place)} on sheet ${quoted(place.sheet)} has the values of the removed column ${columnName(place.original)}`))}.`,
  fixes(places) {
    const columns = `${oneOrMore(places, "column", "columns")} ${some(places, columnName)}`;
    return [
      recommend(
        `Leave out ${columns} too`,
        dropColumns(places),
        `${capitalized(columns)} ${oneOrMore(places, "is", "are")} left out too`,
      ),
    ];
  },
});

export const spelledKey = kind<{ sheet?: string; where: string; key: string }>({
  code: "residue",
  isNote: true,
  message: (places) =>
    `${capitalized(some(places, ({ sheet, where, key }) => `${where}${sheet ? ` on sheet ${quoted(sheet)}` : ""} spells out ${quoted(key)}`))}, which the other copies will show too.`,
});
