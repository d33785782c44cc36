// What a workbook holds besides its sheets, and what leaving that out does to a copy.
import { quoted } from "../../common/wording.ts";
import type { Extra } from "../../recipe/types.ts";
import { capitalized, inCells, kind, offer, oneOrMore, recommend, sheetNames, some } from "../phrases.ts";
import type { Fix, InCells, InWorkbook, OnSheet } from "../types.ts";

const leaveOut = (extra: Extra, what: string, outcome: string): Fix[] => [
  recommend(`Leave out ${what}`, { leaveOut: [extra] }, outcome),
];

const leaveOutQueries = (): Fix[] =>
  leaveOut("queries", "queries and connections", "Queries and connections are left out; their cells stay");

export const dataModel = kind<InWorkbook>({
  code: "residue",
  message: () =>
    "The workbook's data model keeps its own copy of all its rows, and pivot tables built on it go on showing them.",
  fixes: () =>
    leaveOut("dataModel", "the data model", "The data model is left out, with what is built on it"),
});

export const connection = kind<{ name: string }>({
  code: "residue",
  message: (places) =>
    `Refreshing the ${oneOrMore(places, "connection", "connections")} ${some(places, ({ name }) => quoted(name))} may bring removed rows into a copy.`,
  fixes: leaveOutQueries,
});

export const powerQuery = kind<InWorkbook>({
  code: "residue",
  message: () => "The workbook keeps Power Query's queries, which may hold or fetch removed rows.",
  fixes: leaveOutQueries,
});

export const externalLink = kind<{ file: string }>({
  code: "residue",
  message: (places) =>
    `The link to ${some(places, ({ file }) => quoted(file))} keeps values from that file, which may belong to removed rows.`,
  fixes: () =>
    leaveOut(
      "externalLinks",
      "links to other workbooks",
      "Links to other workbooks are broken; their cells keep their values",
    ),
});

export const embeddedFile = kind<OnSheet>({
  code: "residue",
  message: (places) =>
    `${capitalized(sheetNames(places))} ${oneOrMore(places, "has", "have")} an embedded file, which goes into copies as it is and may hold removed rows.`,
  fixes: () => leaveOut("embeddedFiles", "embedded files", "Embedded files are left out"),
});

export const customXml = kind<{ part: string; text: string }>({
  code: "residue",
  message: (places) =>
    `Another program keeps removed text, such as ${quoted(places[0].text)}, in the workbook's part ${some(places, ({ part }) => part)}.`,
  fixes: () => leaveOut("customXml", "custom XML data", "Other programs' data is left out"),
});

/** Neither way out is safe for every organization, so none is recommended. */
export const sensitivityLabel = kind<{ name?: string }>({
  code: "sensitivity-label",
  message: ([{ name }]) =>
    `The workbook has ${name ? `the sensitivity label ${quoted(name)}` : "a sensitivity label"}. Copies show it, but lack any encryption that goes with it. ` +
    "Label each copy again in Excel if it must be protected.",
  fixes: () => [
    offer("Leave out the label", { leaveOut: ["sensitivityLabel"] }, "Copies have no sensitivity label"),
  ],
});

export const cubeFormulaLeftOut = kind<InCells>({
  code: "removed",
  isNote: true,
  message: (places) => `${inCells(places)} asked a data model or cube that is left out, and will be empty.`,
});

export const resultLeftOut = kind<InCells>({
  code: "removed",
  isNote: true,
  message: (places) =>
    `${inCells(places)} needed a link or macro that is left out, and will be empty, since the result for the copy's own rows is not known.`,
});
