// The Collect tab.
import { STATES, type CopyStatus } from "../../engine/index.ts";
import { cells, copies, counted, files, number, rows } from "./counts.ts";

const answers = counted("answer");
const day = (date: string): string => new Date(date).toLocaleDateString(undefined, { dateStyle: "medium" });
const time = (date: string): string => new Date(date).toLocaleTimeString(undefined, { timeStyle: "short" });
/** "Budget - collected" is collected into again under the same name. */
const stem = (workbook: string): string => workbook.replace(/ - collected( ?\(\d+\))?$/, "");

export const words = {
  about:
    "Bring what people typed into their copies back into this workbook, also from saved mails. You see every cell before it is written.",
  addFiles: "Add returned files or a ZIP",
  addFolder: "Add a whole folder",
  files: "Returned files",
  removeFile: (name: string) => `Remove ${name}`,
  sent: "Copies as they were sent",
  sentHint: "With them, you see who has answered, and edits made here since then are safe.",
  addSent: "Add the sent ZIP",
  sentFiles: "Sent files",
  held: (count: number, date: string) => `${copies(count)} made here at ${time(date)}`,
  addList: "Add the list of passwords",

  options: "More options",
  changed: (count: number) => count > 0 && `${count} changed`,
  sheet: "Collect into",
  splitSheets: "Every sheet that was split",
  choosesId: "Choose what identifies a row",
  id: "Column that identifies a row",
  idHint: "Different in every row, such as an order number.",
  addIdPart: "Together with another column",
  idPart: (nth: number) => `Column ${nth} of the id`,
  removeIdPart: (nth: number) => `Remove column ${nth} of the id`,
  someColumns: "Take only some columns",
  columns: "Columns to take",
  compare: "Compare with the master",
  comparing: "Comparing",
  comparingAgain: "Comparing again…",
  progress: (done: number) => `${files(done)} read`,

  returns(status: readonly CopyStatus[]): string {
    const returned = status.filter(({ state }) => state !== "notReturned");
    return `${number(returned.length)} of ${copies(status.length)} returned`;
  },
  status: "Who has answered",
  searchStatus: "Search names or “not returned”",
  state: ({ state, collectedOn, open }: CopyStatus) =>
    STATES[state] +
    (state === "collected" && collectedOn ? ` ${day(collectedOn)}` : "") +
    (state === "collected" && open > 0 ? `, ${number(open)} still open` : ""),
  saveStatus: "Save this list",
  statusName: (workbook: string) => `${stem(workbook)} - status.xlsx`,

  title: (sheet: string) => `Returned for “${sheet}”`,
  missingRows: (count: number) => `No file has ${number(count)} of the master’s rows.`,
  missingColumns: (file: string, columns: string) => `${file} lacks these columns: ${columns}.`,
  unreadable: (count: number) => `${files(count)} could not be used`,
  showMore: (count: number) => `Show ${number(count)} more`,
  showFewer: "Show fewer",

  versions: (count: number, copy: string) => `${number(count)} versions of ${copy}`,
  versionToUse: "Version to use",
  version: (name: string, saved: string | null) => (saved ? `${name}, ${day(saved)} ${time(saved)}` : name),
  versionsHint: (saved: string | null) =>
    `Only this version is collected.${saved ? ` It was saved on ${day(saved)} at ${time(saved)}.` : ""}`,
  useFile: "Use this file",
  useAnyway: "Use this file anyway",
  headerGoesTo: (header: string) => `Where do the answers under “${header}” go?`,
  headerHint: "The master has no column of that name. Was it renamed?",
  noColumn: "Nowhere",

  show: "Show",
  allFiles: (count: number) => `All ${files(count)}`,
  fileOption: (name: string, count: number) => `${name} (${number(count)})`,
  nothing: "There is nothing new to collect.",
  /** In the order in which they are shown. */
  sections: {
    conflict: {
      title: "Conflicts",
      about: "Copies disagree, or the master has changed too. Tick the value to take.",
    },
    doubtful: { title: "To check", about: "Each is taken only if you tick it." },
    change: { title: "Changes", about: "Those that are ticked replace the master’s value." },
    fill: { title: "New entries", about: "The master’s cell is empty." },
    newRow: { title: "New rows", about: "They go at the end of their list." },
    deletedRow: { title: "Deleted rows", about: "They stay in the master." },
    note: { title: "Notes", about: "Notes and comments that were added to a copy." },
    notTaken: { title: "Not taken", about: "These differ too, and cannot be written as they are." },
    settled: { title: "Collected before", about: "Tick one to take it after all." },
  },
  changesWithoutSent:
    "Without the sent copies, a value may be just what the master had before you changed it. Tick those to take.",
  rowsWithoutSent:
    "Without the sent copies, a row that you deleted from the master shows here too. Tick those to add.",
  takeLatest: "Take the latest of each",
  takeFile: "Take all from this file",
  rejectAll: "Reject all",
  notSplit: "Its sheet was not split. Choose it under More options, in “Collect into”.",
  noNotes: "This version of Excel does not let CopyCull add notes.",
  sentAs: (value: string) => (value ? `Sent as ${value}.` : "Sent empty."),
  withdraws: "It takes back an answer that was collected.",
  linksTo: (target: string) => `Links to ${target}`,
  row: (sheet: string, row: number) => `Row ${row} of ${sheet}`,
  newRow: (label: string) => `New row: ${label}`,
  noteOn: (cell: string) => `Note on ${cell}`,
  cell: (header: string, label: string) => [label, header].filter(Boolean).join(": "),
  empty: "(empty)",
  accept: (address: string, value: string) => `Put ${value} in ${address}`,
  addRow: (label: string) => `Add the row ${label}`,
  addNote: (address: string) => `Add the note to ${address}`,
  what: (content: string, place: string) => (place ? `${content} (${place})` : content),
  reject: (what: string) => `Reject, and do not ask again: ${what}`,
  leaveOpen: (what: string) => `Leave open, and ask again: ${what}`,
  rejected: "Rejected",
  settled: (count: number) => `You took or rejected ${answers(count)} of these files before.`,
  showSettled: "Show them",
  hideSettled: "Hide them",

  placeShort: "Place",
  place: (what: string) => `Place by hand: ${what}`,
  placing: {
    title: "Where does this belong?",
    answer: "The answer",
    sheet: "Sheet of the master",
    cell: "Cell",
    row: "Row",
    hint: (isRow: boolean) => `Such as ${isRow ? "12" : "D12"}. You see the change before it is written.`,
    useSelection: "Use the cell that is selected in Excel",
    submit: "Place",
  },
  placed: (count: number) => `You placed ${answers(count)} by hand.`,
  unplace: "Undo that",

  /** Undefined if nothing is ticked. */
  amount(counts: { cells: number; rows: number; notes: number }): string | undefined {
    const parts = [
      counts.cells > 0 && cells(counts.cells),
      counts.rows > 0 && rows(counts.rows),
      counts.notes > 0 && counted("note")(counts.notes),
    ];
    return new Intl.ListFormat("en-GB").format(parts.filter((part) => part !== false)) || undefined;
  },
  write({ amount, hasNews, live }: { amount: string | undefined; hasNews: boolean; live: boolean }): string {
    if (!amount && hasNews)
      return live ? "Finish without changing a cell" : "Get the master with no cell changed";
    return live
      ? `Write ${amount ?? cells(0)} into the master`
      : `Get the master with ${amount ?? cells(0)} added`;
  },
  writing: "Writing…",
  done: "Collected",
  written: (amount: string) => `Wrote ${amount} into the master.`,
  noCellChanged: "No cell was changed.",
  remembered: "The master now remembers who has answered and what you rejected.",
  notesLeft:
    "The notes of new rows were left out, since this version of Excel does not let CopyCull add them.",
  notRemembered:
    "Excel would not store which answers were collected. The next collection may offer again what you rejected, so save the log.",
  cannotRemember:
    "Excel would not store anything in this workbook, which may be read-only. Nothing was changed.",
  goesOn: "Use that file as the master from now on, as this page does.",
  fileName: (workbook: string, extension: string) => `${stem(workbook)} - collected.${extension}`,
  stillOpen: "Still open",
  stillOpenHint: "These are not in the master. They are offered again when you next compare their files.",
  saveLog: "Save the log of this collection",
  logName: (workbook: string) => `${stem(workbook)} - log.xlsx`,
} as const;
