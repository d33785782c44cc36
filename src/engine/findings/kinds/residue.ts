// Where removed data may stay because it cannot be cleaned.
import { quoted } from "../../common/wording.ts";
import { capitalized, kind, offer, oneOrMore, sheetNames, sheetsOf, some } from "../phrases.ts";
import type { Fix, InWorkbook, OnSheet } from "../types.ts";

/** A pivot table, or without a sheet a cache that none uses. */
interface PivotPlace {
  readonly sheet?: string;
  readonly name?: string;
}

interface SheetPlace extends OnSheet {
  readonly hidden: boolean;
}

const pivotNames = (places: readonly PivotPlace[]): string =>
  capitalized(
    some(places, ({ sheet, name = "" }) =>
      sheet
        ? `pivot table ${quoted(name)} on sheet ${quoted(sheet)}`
        : "a pivot cache that no pivot table uses",
    ),
  );

const sheetName = ({ sheet, hidden }: SheetPlace): string =>
  `${hidden ? "hidden sheet" : "sheet"} ${quoted(sheet)}`;

const leaveOutSheets = (places: readonly OnSheet[]): Fix =>
  offer(`Leave out ${sheetNames(places)}`, { deleteSheets: sheetsOf(places) });

export const dataModel = kind<InWorkbook>({
  code: "residue",
  message: () =>
    "The workbook's data model keeps its own copy of all its rows, and pivot tables built on it go on showing them. Delete the model from the master if copies must not hold them.",
});

export const connection = kind<{ name: string }>({
  code: "residue",
  message: (places) =>
    `Refreshing the ${oneOrMore(places, "connection", "connections")} ${some(places, ({ name }) => quoted(name))} may bring removed rows into a copy. ` +
    `Delete ${oneOrMore(places, "it", "them")} from the master under Data > Queries & Connections.`,
});

export const powerQuery = kind<InWorkbook>({
  code: "residue",
  message: () =>
    "The workbook keeps Power Query's queries, which may hold or fetch removed rows. Delete them from the master under Data > Queries & Connections.",
});

export const externalLink = kind<{ file: string }>({
  code: "residue",
  message: (places) =>
    `The link to ${some(places, ({ file }) => quoted(file))} keeps values from that file, which may belong to removed rows. Break the link in the master to be rid of them.`,
});

export const foreignPivot = kind<PivotPlace>({
  code: "residue",
  message: (places) =>
    `${pivotNames(places)} ${oneOrMore(places, "keeps", "keep")} data from outside the workbook, or from cells that are no longer there, which cannot be cut. Delete it from the master, or leave its sheet out.`,
});

export const pivotHeaderRemoved = kind<PivotPlace>({
  code: "residue",
  message: (places) =>
    `${pivotNames(places)} ${oneOrMore(places, "names its", "name their")} fields after a row that is removed, and keeps those names. Protect the header row of its source.`,
});

export const embeddedFile = kind<OnSheet>({
  code: "residue",
  message: (places) =>
    `${capitalized(sheetNames(places))} ${oneOrMore(places, "has", "have")} an embedded file, which goes into copies as it is. Check that it holds nothing of the removed rows.`,
});

export const customXml = kind<{ part: string; text: string }>({
  code: "residue",
  message: (places) =>
    `Another program keeps removed text, such as ${quoted(places[0].text)}, in the workbook's part ${some(places, ({ part }) => part)}. Remove custom XML data from the master under File > Info > Inspect Document.`,
});

export const unsplitSheet = kind<SheetPlace & { header: string; letter: string }>({
  code: "residue",
  message(places) {
    const { header, letter } = places[0];
    const has = oneOrMore(
      places,
      `has the column ${quoted(header)} (column ${letter}), but is`,
      `have the column ${quoted(header)}, but are`,
    );
    return `${capitalized(some(places, sheetName))} also ${has} not split, so every copy has the same rows of ${oneOrMore(places, "it. Split that sheet too, or leave it", "them. Split them too, or leave them")} out.`;
  },
  fixes: (places) => [
    offer(`Split ${sheetNames(places)} too`, {
      sheets: places.map(({ sheet, header }) => ({ name: sheet, splitBy: header })),
    }),
    leaveOutSheets(places),
  ],
});

type Repeat = SheetPlace & { text: string; address: string };

const repeats = (places: readonly Repeat[]): string =>
  capitalized(
    some(
      places,
      (place) =>
        `${sheetName(place)} keeps text that is removed elsewhere, such as ${quoted(place.text)} in ${place.address}`,
    ),
  );

export const repeatedOnWholeSheet = kind<Repeat>({
  code: "residue",
  message: (places) => `${repeats(places)}. Cut that sheet too, or leave it out.`,
  fixes: (places) => [leaveOutSheets(places)],
});

export const repeatedAroundData = kind<Repeat>({
  code: "residue",
  message: (places) => `${repeats(places)}. Clear those cells in the master.`,
});

export const spelledKey = kind<{ sheet?: string; where: string; key: string }>({
  code: "residue",
  message: (places) =>
    `${some(places, ({ sheet, where, key }) => `${where}${sheet ? ` on sheet ${quoted(sheet)}` : ""} spells out ${quoted(key)}`)}, which copies for other keys will show. Reword it in the master if they should not.`,
});
