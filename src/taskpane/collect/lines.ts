// The review as lines, of which those that can be written have a tick.
import { baseName, type CollectReview, type Content, type MasterCell } from "../../engine/index.ts";
import { text } from "../text.ts";

const words = text.collect;

export type Section = keyof typeof words.sections;

export interface Line {
  readonly section: Section;
  /** Its place in that list of the review which it comes from. The sides of a conflict share one. */
  readonly index: number;
  readonly tick?: {
    readonly list: "edits" | "rows" | "notes";
    /** Which of a difference's offers it is. */
    readonly offer: number;
    readonly label: string;
  };
  readonly name: string;
  readonly place: string;
  readonly old?: string;
  readonly content: string;
  /** Why it is not taken, or what the cell held when it was sent. */
  readonly remark?: string;
  readonly files: readonly string[];
}

const shown = ({ text: displayed }: Pick<Content, "text">): string => displayed || words.empty;

/** File by file, but for conflicts, whose sides stay together. */
export function linesOf(review: CollectReview, { takesNotes }: { takesNotes: boolean }): Line[] {
  const { differences, newRows, deletedRows, addedNotes, notTaken } = review;
  const sheets = new Set(
    [...differences, ...addedNotes, ...deletedRows, ...newRows.map(({ into }) => into)].map(
      ({ sheet }) => sheet,
    ),
  );
  const placeOf = (sheet: string, address: string): string =>
    sheets.size > 1 ? `${sheet}!${address}` : address;
  const cell = ({ sheet, address, id, header }: MasterCell): Pick<Line, "name" | "place"> => ({
    name: words.cell(header, id),
    place: placeOf(sheet, address),
  });

  const edits = differences.flatMap((difference, index) =>
    difference.offers.flatMap((offer, at): Line | [] => {
      const { kind, old, sent } = difference;
      // A copy that kept the master's value is party to a conflict, but offers nothing to write.
      if (offer.value === old.value && offer.isError === old.isError) return [];
      const named = cell(difference);
      const tick = { list: "edits", offer: at, label: words.accept(named.place, shown(offer)) } as const;
      const remark = sent && words.sentAs(shown(sent));
      return {
        section: kind,
        index,
        tick,
        ...named,
        old: shown(old),
        content: shown(offer),
        remark,
        files: offer.files,
      };
    }),
  );
  const rows = newRows.map(({ id, into, cells, file }, index): Line => ({
    section: "newRow",
    index,
    tick: { list: "rows", offer: 0, label: words.addRow(id) },
    name: id,
    place: sheets.size > 1 ? into.sheet : "",
    content: cells.map(shown).join(" · "),
    files: [file],
  }));
  const deleted = deletedRows.map(({ id, sheet, row, file }, index): Line => ({
    section: "deletedRow",
    index,
    name: words.row(sheet, row),
    place: "",
    content: id,
    files: [file],
  }));
  const notes = addedNotes.map((note, index): Line => ({
    section: "note",
    index,
    tick: takesNotes ? { list: "notes", offer: 0, label: words.addNote(cell(note).place) } : undefined,
    ...cell(note),
    content: note.text,
    files: [note.file],
  }));
  const refused = notTaken.map((item, index): Line => ({
    section: "notTaken",
    index,
    name: item.header ? words.cell(item.header, item.id) : item.id,
    place: item.address ? `${item.sheet}!${item.address}` : "",
    content: item.address ? shown(item) : item.sheet,
    remark: words.reasons[item.reason],
    files: [item.file],
  }));

  const order = new Map(review.files.map(({ name }, at) => [name, at]));
  const rank = ({ section, files }: Line): number => (section === "conflict" ? 0 : order.get(files[0]!)!);
  return [...edits, ...rows, ...deleted, ...notes, ...refused].sort((a, b) => rank(a) - rank(b));
}

/** Without the ZIP that they came in. */
export function fileNames(files: readonly string[]): string {
  return files.map(baseName).join(", ");
}
