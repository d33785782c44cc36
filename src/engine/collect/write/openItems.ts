import type { CollectReview, OpenItem } from "../types.ts";

export type Verdict = "take" | "reject" | "open";

/** The verdict on an item, or on one of a difference's offers. */
export type Verdicts = (key: string, offer?: number) => Verdict;

const NOT_CHOSEN = "It was neither taken nor rejected.";
const DELETED = "The row was deleted from the copy, and is still in the master.";

/** All that is neither taken nor rejected. */
export function openItems(review: CollectReview, verdictOn: Verdicts): OpenItem[] {
  const isOpen = ({ key }: { key: string }): boolean => verdictOn(key) === "open";
  const cells = review.differences.flatMap(({ key, sheet, address, label, header, doubt, offers }) =>
    offers
      .filter((_, offer) => verdictOn(key, offer) === "open")
      .map(({ files, text, doubt: own }) => {
        const message = (own ?? doubt)?.message ?? NOT_CHOSEN;
        return { key, file: files.join(", "), sheet, address, label, header, text, message };
      }),
  );
  const rows = review.newRows.filter(isOpen).map(({ key, file, sheet, row, label, cells: own, doubt }) => {
    const text = own.map((cell) => cell.text).join(", ");
    const message = `A new row. ${doubt?.message ?? NOT_CHOSEN}`;
    return { key, file, sheet, address: `${row}:${row}`, label, header: "", text, message };
  });
  const deleted = review.deletedRows.filter(isOpen).map(({ key, file, sheet, row, label }) => {
    return { key, file, sheet, address: `${row}:${row}`, label, header: "", text: "", message: DELETED };
  });
  const notes = review.addedNotes
    .filter(isOpen)
    .map((note) => ({ ...note, message: `A note. ${note.doubt?.message ?? NOT_CHOSEN}` }));
  const refused = review.notTaken.filter((item) => item.reason !== "damaged" && isOpen(item));
  const others = [...notes, ...refused].map(({ key, file, sheet, address, label, header, text, message }) => {
    return { key, file, sheet, address, label, header, text, message };
  });
  return [...cells, ...rows, ...deleted, ...others];
}
