import type { CollectReview, FileReport, RowId } from "../../engine/index.ts";
import { text } from "../text.ts";

const words = text.collect;

/** What could not be matched, in one file or in all and in the master. */
export function notesOn(review: CollectReview, file?: string): string[] {
  const reports = review.files.filter(({ name }) => file === undefined || name === file);
  const inFiles = reports.flatMap((report) => fileNotes(report).map((note) => `${report.name}: ${note}`));
  if (file !== undefined) return inFiles;
  return [
    ...note(words.missingIds, ids(review.missingIds)),
    ...note(words.masterRepeats, ids(review.repeatedIds)),
    ...inFiles,
  ];
}

function fileNotes(report: FileReport): string[] {
  return [
    ...note(words.unknownIds, ids(report.unknownIds)),
    ...note(words.repeatedIds, ids(report.repeatedIds)),
    ...note(words.rowsWithoutId, report.rowsWithoutId.map(String)),
    ...note(words.unknownColumns, report.unknownColumns),
    ...note(words.missingColumns, report.missingColumns),
  ];
}

function ids(rows: readonly RowId[]): string[] {
  return [...new Set(rows.map(({ id }) => id))];
}

function note(about: string, items: readonly string[]): string[] {
  return items.length > 0 ? [`${about}: ${text.list(items)}.`] : [];
}
