// The review as lines, of which those that can be written have a tick.
import type { Content, Doubt, MasterCell, NotTaken, OpenItem } from "../../engine/index.ts";
import type { ShownReview } from "../../worker/collect.ts";
import { words } from "../text/collect.ts";

export type Section = keyof typeof words.sections;

/** What is shown of a line. */
export interface LineText {
  readonly name: string;
  readonly place: string;
  readonly old?: string;
  readonly content: string;
  /** Why it is not ticked or not taken, or what the cell held when it was sent. */
  readonly remark?: string;
  readonly files: readonly string[];
}

export interface Line extends LineText {
  readonly section: Section;
  /** The item's. The sides of a conflict share one. */
  readonly key: string;
  /** Which of a difference's offers it is, and 0 for any other item. */
  readonly offer: number;
  /** Tells the sides of a conflict apart, also when their order has changed. */
  readonly value: string;
  readonly tick?: {
    readonly counts: "cells" | "rows" | "notes";
    readonly label: string;
    readonly isDefault: boolean;
    /** Something speaks against this very value, so no shortcut ticks it. */
    readonly isDoubted: boolean;
  };
  /** It is not taken, and the user can say where it goes. */
  readonly toPlace?: NotTaken;
}

const shown = ({ text }: Pick<Content, "text">): string => text || words.empty;

/** File by file, but for conflicts, whose sides stay together. */
export function linesOf(review: ShownReview, { takesNotes }: { takesNotes: boolean }): Line[] {
  const { differences, newRows, deletedRows, addedNotes, notTaken } = review;
  // Without the sent copies, a row or a note that seems new may be one that was deleted from the master.
  const knowsSent = review.status.length > 0;
  const sheets = new Set(
    [...differences, ...addedNotes, ...deletedRows, ...newRows.map(({ into }) => into)].map(
      ({ sheet }) => sheet,
    ),
  );
  const cell = ({ sheet, address, label, header }: MasterCell): Pick<Line, "name" | "place"> => ({
    name: words.cell(header, label),
    place: sheets.size > 1 ? `${sheet}!${address}` : address,
  });

  const edits = differences.flatMap((difference) =>
    difference.offers.flatMap((offer, at): Line | [] => {
      const { key, kind, old, sent, ticked } = difference;
      const { value, isError, link, doubt, files } = offer;
      // A copy that kept the master's value is party to a conflict, but offers nothing to write.
      if (value === old.value && isError === old.isError && link === undefined) return [];
      const named = cell(difference);
      const label = words.accept(named.place, shown(offer));
      return {
        section: kind === "conflict" ? kind : sectionFor(doubt, kind),
        key,
        offer: at,
        value: JSON.stringify([value, link]),
        tick: { counts: "cells", label, isDefault: ticked, isDoubted: doubt !== undefined },
        ...named,
        old: shown(old),
        content: shown(offer),
        remark: joined(
          sent && words.sentAs(sent.text),
          offer.withdraws && words.withdraws,
          link && words.linksTo(link),
          doubt?.message,
        ),
        files,
      };
    }),
  );
  const single = ({ key, file }: { key: string; file: string }) => ({
    key,
    offer: 0,
    value: "",
    files: [file],
  });
  const rows = newRows.map((row): Line => {
    const { label, into, cells, ticked, doubt } = row;
    return {
      ...single(row),
      section: sectionFor(doubt, "newRow"),
      tick: {
        counts: "rows",
        label: words.addRow(label),
        isDefault: ticked && knowsSent,
        isDoubted: !ticked,
      },
      name: doubt ? words.newRow(label) : label,
      place: sheets.size > 1 ? into.sheet : "",
      content: cells.map(shown).join(" · "),
      remark: doubt?.message,
    };
  });
  const deleted = deletedRows.map((row): Line => ({
    ...single(row),
    section: "deletedRow",
    name: words.row(row.sheet, row.row),
    place: "",
    content: row.label,
  }));
  const notes = addedNotes.map((note): Line => {
    const { name, place } = cell(note);
    const { ticked, doubt } = note;
    const tick = {
      counts: "notes",
      label: words.addNote(place),
      isDefault: ticked && knowsSent,
      isDoubted: !ticked,
    } as const;
    const section = takesNotes ? sectionFor(doubt, "note") : "note";
    return {
      ...single(note),
      section,
      tick: takesNotes ? tick : undefined,
      name: section === "note" ? name : words.noteOn(name),
      place,
      content: note.text,
      remark: doubt?.message,
    };
  });
  const refused = notTaken.map((item): Line => ({
    ...single(item),
    ...textOf(item),
    section: "notTaken",
    remark: item.reason === "notSplit" ? words.notSplit : item.message,
    toPlace: item.canPlace ? item : undefined,
  }));

  const order = new Map(review.files.map(({ name }, at) => [name, at]));
  const rank = ({ section, files }: Line): number => (section === "conflict" ? 0 : order.get(files[0]!)!);
  return [...edits, ...rows, ...deleted, ...notes, ...refused].sort((a, b) => rank(a) - rank(b));
}

/** Something that is not in the master, with the reason. */
export function textOf({ file, sheet, address, label, header, text, message }: OpenItem): LineText {
  return {
    name: words.cell(header, label),
    place: address ? `${sheet}!${address}` : "",
    content: address ? shown({ text }) : sheet,
    remark: message,
    files: [file],
  };
}

/** Doubtful lines stand apart, so that "Select all" of the others leaves them alone. */
function sectionFor(doubt: Doubt | undefined, otherwise: Section): Section {
  if (!doubt) return otherwise;
  return doubt.reason === "settled" || doubt.reason === "forgotten" ? "settled" : "doubtful";
}

function joined(...sentences: (string | undefined)[]): string | undefined {
  return sentences.filter(Boolean).join(" ") || undefined;
}
