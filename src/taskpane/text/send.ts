// Locking, passwords and mail drafts, and one workbook in place of many.
import { copies, counted, list } from "./counts.ts";

const drafts = counted("draft");

export const send = {
  title: "Protect and send",

  lock: {
    label: "Lock the sheet, except some columns",
    list: "Columns to type in",
    search: "Search columns to type in",
    hint: "This guards against slips. It keeps nothing secret, and anyone can take it off. Readers can filter and add notes, but cannot sort or add rows.",
  },

  passwords: {
    label: "Password to open",
    options: { none: "None", random: "A random one for each copy", column: "From a column" },
    column: "Password column",
    randomHint: "You get the passwords in a list, to pass on by phone or chat.",
    columnHint: "That column is in no copy.",
  },

  recipients: {
    title: "Recipients",
    sheet: "Sheet with the addresses",
    key: "Matched to a copy by",
    to: "To",
    cc: "Cc",
    noCc: "Nobody",
    everyAddress: "Send a copy to every address on its rows",
    list: "Who gets what",
    nobody: "No address",
    addresses: (to: readonly string[], cc: readonly string[]) =>
      list(to) + (cc.length > 0 ? `, Cc ${list(cc)}` : ""),
  },

  mail: {
    label: "Write a mail draft for each recipient",
    needsSplit: "Drafts and passwords from a column need a split, with a file for each.",
    subject: "Subject",
    body: "Message",
    firstSubject: "{workbook}: {key}",
    firstBody: "Hello,\n\nYour copy of {workbook} is attached.\n",
    hint: "{key} stands for what a copy is split by. A header in braces, such as {Name}, stands for the recipient’s cell.",
    sample: "First draft",
    sampleTo: (addresses: string) => `To: ${addresses}`,
    programs:
      "CopyCull sends nothing. Outlook for Windows and Thunderbird are reported to open a draft ready to send. Outlook for Mac and Apple Mail show it read-only.",
    needsBrowser: "Excel cannot download these files here. You will be led to your browser for them.",
  },

  output: {
    title: "Files or sheets",
    options: { files: "A file for each", sheets: "One workbook, with a sheet for each" },
    summary: "sheets",
    fileName: "{workbook} - split",
    hint: "One workbook also keeps the master’s own list and its other sheets, so it keeps nobody’s rows private.",
    holds: "One workbook holds",
    holdsSplit: "All rows, and a sheet for each, of",
  },

  results: {
    ready: (copyCount: number, draftCount: number) => `${copies(copyCount)} and ${drafts(draftCount)} ready`,
    passwordsFirst: "Download the passwords first",
    passwords: "Download the passwords again",
    list: "Download the list of recipients",
    listName: (workbook: string, hasPasswords: boolean) =>
      `${workbook} - ${hasPasswords ? "passwords" : "recipients"}.xlsx`,
    keepList: "Nothing else opens these copies. Keep the list, and do not send it with them.",
    downloadDraft: (name: string) => `Download the draft with ${name}`,
  },

  unlock: {
    title: (name?: string) => `Password for ${name ? `“${name}”` : "this workbook"}`,
    label: "Password",
    hint: "It is only used here, and is not stored.",
    wrong: "That password is wrong. Mind that capitals count.",
    open: "Open",
  },
} as const;
