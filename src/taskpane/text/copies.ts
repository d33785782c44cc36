// What a recipe gives: the preview, its findings, the finished copies, and culling in place.
import { listed, quoted, type WithheldItem } from "../../engine/index.ts";
import { cells, copies as copyCount, counted, files, list, number, rows, sheets } from "./counts.ts";

/** About as many characters of sheets' names as fit in a line of the pane. */
const ROOM_FOR_NAMES = 24;

/** About two lines of the pane. */
const ROOM_FOR_QUOTE = 70;

function clipped(quote: string): string {
  const characters = [...quote];
  return characters.length > ROOM_FOR_QUOTE ? `${characters.slice(0, ROOM_FOR_QUOTE).join("")}…` : quote;
}

export const copies = {
  holds: {
    title: "Each copy holds",
    /** What goes before the names of the sheets. */
    lines: {
      split: "Its own rows of",
      follow: "The matching rows of",
      cull: "Some rows of",
      own: "Only its own sheet among",
      redact: "All but others’ data on",
      whole: "All of",
      leaveOut: "Nothing of",
    },
    names(names: readonly string[]) {
      const fits = (count: number): boolean => names.slice(0, count).join(", ").length <= ROOM_FOR_NAMES;
      return list(names, names.length <= 2 || fits(names.length) ? names.length : fits(2) ? 2 : 1);
    },
    onlyThis: "Only this sheet",
    allSheets: "All sheets",
    change: "Change",
    changeLabel: "Change what becomes of each sheet",
    decisions: "Decided for you",
    why: "Show why",
    otherwise: (finding: string) => `Without this: ${finding}`,
    undo: "Undo",
    undoLabel: (outcome: string) => `Undo: ${outcome}`,
    withheldTitle: "Kept from other readers",
    withheld: ({ sheet, where, quote, isNobodys }: WithheldItem) =>
      `${isNobodys ? "Nobody gets" : "Each gets only their own part of"} ${where}${sheet ? ` on “${sheet}”` : ""}: “${clipped(quote)}”.`,
    give: "Give to everyone",
    giveLabel: (quote: string) => `Give to everyone: ${clipped(quote)}`,
    given: (sheet: string | undefined, quote: string | undefined) =>
      `Everyone gets ${quote === undefined ? "all" : `“${clipped(quote)}”`}${sheet ? ` ${quote === undefined ? "of" : "on"} “${sheet}”` : ""}.`,
    showAll: (count: number) => `Show ${number(count)} more`,
  },

  otherSheets: {
    title: "Other sheets",
    treatments: {
      split: "Split it too",
      follow: "Keep the matching rows",
      cull: "Keep only some rows",
      whole: "Keep whole",
      leaveOut: "Leave out",
    },
    suggested: "As suggested",
    follows: (sheet: string, column: string) => `Each row goes where its ${column} goes on “${sheet}”.`,
    forget: (sheet: string) => `Take ${sheet} out of the recipe`,
    keyColumn: (sheet: string) => `Column to split ${sheet} by`,
    edit: (sheet: string) => `Rows, columns and formulas of ${sheet}`,
  },

  unfinished: {
    nothing: "Choose a column to split by, or rows to keep, to see the copies here.",
    condition: "Finish the condition to see the copies.",
    split: "Finish choosing what to split by to see the copies.",
    recipients: "Choose the recipients’ columns to see the copies.",
    formula: "Type the formula to see the copies.",
    sheet: (name: string) => `Go to “${name}”`,
    marked: "Fix the marked field to see the copies.",
  },

  preview: {
    title: "Copies",
    pending: "Working out the copies…",
    noCopies: "No row is kept, so there is nothing to copy.",
    look: (name: string) => `Look at ${name}`,
    search: "Search copies",
    cells: "Cells of the copy",
    sheets: "Sheets of the copy",
    master: (name: string) => `${name}, as it is now`,
    noCells: "This sheet has no cells to show.",
    skipped: (count: number) => `${rows(count)} more`,
    onlyValues: "Only values are shown here. The copy also has its formats, charts and pictures.",
    tally(tally: { total: number; inCopies: number; inEveryCopy: number; leftOut: number }, sheetCount = 1) {
      const parts = [
        `${number(tally.inCopies)} in copies`,
        tally.inEveryCopy > 0 && `${number(tally.inEveryCopy)} in every copy`,
        tally.leftOut > 0 && `${number(tally.leftOut)} left out`,
      ];
      const where = sheetCount > 1 ? ` on ${sheets(sheetCount)}` : "";
      return `${rows(tally.total)}${where}: ${parts.filter(Boolean).join(", ")}`;
    },
    manyTitle: (count: number) => `Create ${files(count)}?`,
    createMany: "Create them all",
    many: "Each copy is a workbook of its own. For fewer, split by another column or untick some.",
    create: (count: number) => (count === 0 ? "Create copies" : `Create ${copyCount(count)}`),
  },

  warnings: {
    residue: "Other rows’ data may remain",
    goOn: "Go on anyway…",
    goOnTitle: "Send this data along?",
    goOnRisk: "Whoever gets a copy may be able to read data that is not theirs.",
    acknowledge: "Go on anyway",
    acknowledged: "You chose to go on anyway.",
    waiting: "Review the warning first",
    fixAll: "Apply the recommended fixes",
    others: "Check before you send",
    notes: counted("note"),
  },

  run: {
    title: "Creating copies",
    progress: (done: number, total: number) => `${number(done)} of ${copyCount(total)}`,
    ready: (count: number) => `${copyCount(count)} ready`,
    heldBack: "No copies yet",
    list: "Finished copies",
    open: "Open in Excel",
    openOne: (name: string) => `Open in Excel: ${name}`,
    downloadOne: (name: string) => `Download ${name}`,
    downloadAll: "Download all as ZIP",
    keepZip: "Keep this ZIP. Collect compares what comes back with it.",
    zipName: (workbook: string) => `${workbook} - copies.zip`,
    download: "Download",
    working: "One moment. If you are editing a cell, finish that first.",
    downloadInstead: "Download the copy instead.",
    browserInstead: "Continue in your browser instead.",
    opened: (name: string) => `Sent to Excel as a new, unnamed workbook. Save it there as “${name}”.`,
    openedBehind: "It may have opened behind this window.",
    downloaded: (name: string) => `Look for “${name}” in your downloads.`,
    emptyPivot: "A PivotTable stays empty at first",
    pivotEmpty: "PivotTable is empty",
    refreshPivot: "If a PivotTable is empty there, choose Data > Refresh All.",
    handedOver: "Handed over",
    noDownloads:
      "Excel cannot download files from an add-in here. For all copies in one ZIP, save the workbook and",
    inBrowser: "continue in your browser",
  },

  inPlace: {
    start: "Cull this sheet in place…",
    title: (sheet: string) => `Cull “${sheet}” in place?`,
    deletes: (count: number, kept: number) =>
      `This deletes ${rows(count)} from the open workbook and keeps ${number(kept)}.`,
    shifts: (columns: string) =>
      `Only the cells in columns ${columns} shift up. What stands beside them stays.`,
    writes: (count: number) => `It also writes ${cells(count)}.`,
    row: (row: number, texts: readonly string[]) => `Row ${row}: ${texts.join(" · ")}`,
    deletedRows: "Rows to be deleted",
    overwrites: (count: number, first: readonly { address: string; text: string }[]) =>
      `This replaces what is now in ${cells(count)}: ${listed(
        first.map(({ address, text }) => `${address} (${quoted(text)})`),
        count,
      )}.`,
    check: "Check before you go on",
    onlyThis: "Names, removed columns, other lists and the other options apply only to copies.",
    noUndo: "This version of Excel cannot undo it, and AutoSave may store it at once.",
    confirm: (count: number) => (count === 0 ? "Go on" : `Delete ${rows(count)}`),
    changed:
      "The sheet has changed since the preview, so nothing was deleted. Check the new figures and confirm again.",
    doneTitle: "Sheet culled",
    done: (count: number, sheet: string) => `Deleted ${rows(count)} from “${sheet}”.`,
  },
} as const;
