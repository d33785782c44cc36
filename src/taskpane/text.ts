// Every word of the interface, by area. The engine words its own errors and findings, and manifest.xml the ribbon.
// The Collect tab's words, in text/collect.ts, load with that tab.
import { copies } from "./text/copies.ts";
import { list, number, rows } from "./text/counts.ts";
import { editor } from "./text/editor.ts";
import { excel } from "./text/excel.ts";
import { send } from "./text/send.ts";

export const text = {
  number,
  rows,
  list,
  product: "CopyCull",
  tabs: { split: "Split", collect: "Collect" },
  collectTab: {
    loading: "Loading…",
    notLoaded: "The Collect tab could not be loaded. Check your connection.",
    tryAgain: "Try again",
  },
  back: "Back",
  cancel: "Cancel",
  close: "Close",
  chooseColumn: "Choose a column…",
  columns: "Columns",
  more: "More",
  waitingForExcel: "Waiting for Excel…",
  andMore: (count: number) => `And ${number(count)} more.`,
  changed: (count: number) => `${number(count)} changed`,
  selectAll: "Select all",
  ticked: (count: number, total: number) => `${number(count)} of ${number(total)}`,
  noMatch: "Nothing matches.",
  notFound: (name: string) => `${name} (not found)`,
  hidden: (name: string) => `${name} (hidden)`,
  column: (letter: string) => `Column ${letter}`,
  ...excel,
  ...editor,
  ...copies,
  send,
} as const;
