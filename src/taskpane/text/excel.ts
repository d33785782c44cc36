// Getting the master, the ribbon's commands, and what can go wrong between the pane and Excel.
import { listed, quoted, type Thing } from "../../engine/index.ts";
import type { Difference, Differences, FaultKind } from "../../excel/faults.ts";

const THINGS: Record<Thing["kind"], (name: string) => string> = {
  formula: (address) => `the array formula in ${address}`,
  name: (name) => `the name “${name}”`,
  table: (name) => `the table “${name}”`,
  chart: (name) => `the chart “${name}”`,
  chartSheet: () => "the chart",
  pivot: (name) => `the data source of the PivotTable “${name}”`,
  printArea: () => "the print area",
  rule: () => "drop-down lists and conditional formats",
  control: () => "list boxes",
};

function difference({ sheet, address, found, expected }: Difference): string {
  const content = (value: unknown): string => (value === "" ? "nothing" : quoted(String(value)));
  const planned =
    typeof expected !== "object"
      ? content(expected)
      : "ranges" in expected
        ? `a formula${expected.ranges && ` that reads ${listed(expected.ranges.split(" "))}`}`
        : content(expected.result);
  return `On “${sheet}”, ${address} has ${content(found)}, and should have ${planned}.`;
}

export const excel = {
  master: {
    connecting: "Connecting to Excel…",
    reading: "Reading the workbook…",
    headline: "One copy for each team",
    pitch:
      "Split a workbook into copies that each hold only their own rows, with formulas and formatting intact.",
    privacy: "The master is not changed, and nothing leaves this device.",
    useOpen: "Read the open workbook",
    choose: "Choose a workbook file",
    another: "Change",
    anotherLabel: "Change the workbook",
    sample: "Try a sample",
    sampleName: "Sample orders.xlsx",
    sampleMissing: "The sample could not be fetched. Check your connection and try again.",
    oldExcel:
      "This version of Excel cannot hand the open workbook to an add-in. Save the workbook, then choose its file here.",
    noOfficeJs:
      "Microsoft’s office.js could not be loaded, so CopyCull cannot reach Excel. Check your connection and open the pane again, or choose the workbook’s file here.",
    lostMacros:
      "Excel handed over this workbook without its macros, so the copies will have none. To keep them, choose the workbook’s saved file in the pane.",
    useLastRead: "Use the workbook as last read, without any edits since",
    recipeWaiting: "Your recipe came along. Choose the workbook that it is for.",
    unreadable: (name: string) =>
      `“${name}” could not be read. It may have been moved or changed; choose it again.`,
  },

  visibleRows: {
    confirm: "Open the copy",
    confirmLeak: "Open it anyway",
    withheld: "The copy leaves out more than the hidden rows",
    usePane: "To choose for yourself what the copy holds, use “Split workbook”.",
    heldBack:
      "The copy may hold data that does not show. Use “Split workbook” to see the warning and fix it.",
    noMessage:
      "The message has not arrived from Excel. If it does not, close this and use “Split workbook” instead.",
    failed: "The visible rows were not copied",
    oldExcel:
      "This version of Excel cannot hand the workbook to an add-in. Use “Split workbook” on the saved file.",
  },

  editing: {
    noUndoGroup: "Excel cannot make this change one step of Undo. Nothing has been changed yet.",
    stoppedPartWay:
      "Excel stopped part-way, because it cannot make this change one step of Undo. If you stop here, the change stays half made.",
    finish: "Finish without Undo",
    stop: "Stop",
    undoNow:
      "To take it back, use Undo now: the next time CopyCull reads the workbook, Excel may forget the step.",
    undoLikely: "Undo can usually take it back straight afterwards. A backup is surer.",
    backupMacros: "A backup made here may lack the workbook’s macros. File > Save a Copy keeps them.",
    closingReads: "Closing this reads the workbook again, to update the preview.",
    undoLost: "Undo may not take all of it back.",
    check: (things: readonly Thing[]) => {
      const names = things.map(
        ({ kind, sheet, name = "" }) => THINGS[kind](name) + (sheet ? ` on “${sheet}”` : ""),
      );
      return `The new rows may be missing from ${listed([...new Set(names)])}. Check that in Excel, and extend the range by hand.`;
    },
    openBackup: "Open a backup first",
    downloadBackup: "Download a backup",
    openEarlier: "Open the workbook as it was",
    downloadEarlier: "Download it as it was",
    backupName: (workbook: string, extension: string) => `${workbook} - backup.${extension}`,
  },

  noDownloadYet: "If no download starts, save a copy of the workbook to this device and",

  details: {
    copy: "Copy details",
    copied: "Copied, with nothing from the workbook",
    toCopy: "Details to copy",
  },

  faults: {
    readRefused: "Excel would not hand over the workbook.",
    readInterrupted: "Excel stopped part-way through handing over the workbook.",
    openRefused: "Excel would not open the new workbook.",
    settingsRefused: "Excel would not store the recipe in this workbook. It may be read-only.",
    settingsFull:
      "A workbook holds about 1 MB of recipes, and this one would pass that. Delete a saved recipe, or export this one to a file.",
    dialogFailed: "Excel could not show CopyCull’s message. Check your connection, then try again.",
    tooLarge: "This is too large to pass to Excel from an add-in.",
    editingCell:
      "Excel is waiting for you to finish editing a cell. Press Enter or Esc there, then try again.",
    protectedSheet: "The sheet is protected. Choose Review > Unprotect Sheet, then try again.",
    filteredSheet: "A filter is hiding rows of the sheet. Choose Data > Clear, then try again.",
    pivotInTheWay: "A PivotTable stands in the way. Move it to another sheet, then try again.",
    sheetGone: "The sheet has been renamed or deleted. Read the workbook again.",
    staleFile:
      "The sheet no longer holds what CopyCull read, so CopyCull stopped. Someone may be editing it, or Excel may not have saved the latest edits. Wait a moment, then try again.",
    notAsPlanned: "Excel made the change, but the result is not what CopyCull planned.",
    undoRefused: "Stopped, since Excel cannot make this change one step of Undo.",
    noNotes: "This version of Excel does not let an add-in add notes. Leave the notes out, then try again.",
    accessDenied: "Excel did not allow that.",
    other: "Excel could not do that.",
  } satisfies Record<FaultKind, string>,
  excelSaid: (message: string) => `Excel said: ${message}`,
  differences: ({ count, first }: Differences) =>
    [
      ...first.map(difference),
      ...(count > first.length ? [`In all, ${count.toLocaleString("en")} cells differ.`] : []),
      "Use Undo now, or go back to the workbook as it was.",
    ].join(" "),
  partly: "Part of the change may have been made: check the sheet, and use Undo or your backup.",
  notLoaded: "CopyCull could not load completely. Check your connection, then close and reopen it.",
  unexpected: (message: string) => `CopyCull ran into a fault of its own: ${message}`,
} as const;
