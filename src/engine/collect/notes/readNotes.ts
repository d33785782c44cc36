import { parseArea } from "../../common/address.ts";
import { CellMap } from "../../common/cellMap.ts";
import { once } from "../../common/once.ts";
import type { Sheet } from "../../master/workbook.ts";
import { decodeControls } from "../../package/escape.ts";
import type { XmlElement } from "../../package/xmlElement.ts";

export interface Note {
  /** A note's text, or each comment of a thread after its author's name. */
  readonly texts: readonly string[];
  readonly isThread: boolean;
}

/** The notes and the threads of comments on a sheet. */
export const notesOn = once(({ workbook, part }: Sheet): CellMap<Note> => {
  const { parts } = workbook;
  const notes = new CellMap<Note>();
  const elements = (owner: string | undefined, kind: string, name: string): XmlElement[] =>
    (owner ? parts.related(owner, kind) : []).flatMap((each) => parts.xml(each).findAll(name));

  for (const comment of elements(part, "comments", "comment")) {
    const area = parseArea(comment.get("ref") ?? "");
    if (area) notes.set(area.top, area.left, { texts: [noteText(comment)], isThread: false });
  }
  const comments = elements(part, "threadedComment", "threadedComment");
  if (comments.length === 0) return notes;
  const people = new Map(
    elements(workbook.part, "person", "person").map((person) => [
      person.get("id"),
      person.get("displayName"),
    ]),
  );
  const cells = new Map(comments.map((comment) => [comment.get("id"), comment.get("ref")]));
  for (const comment of comments) {
    const area = parseArea(comment.get("ref") ?? cells.get(comment.get("parentId")) ?? "");
    if (!area) continue;
    const known = notes.get(area.top, area.left);
    const text = [people.get(comment.get("personId")), tidy(comment.child("text")?.text ?? "")];
    const texts = [...(known?.isThread ? known.texts : []), text.filter(Boolean).join(": ")];
    notes.set(area.top, area.left, { texts, isThread: true });
  }
  return notes;
});

/** What a note says that an earlier one does not, or "". Some programs keep of a thread only the note that stands in for it. */
export function addedText(note: Note | undefined, earlier: Note | undefined): string {
  const known = earlier?.texts.join("\n") ?? "";
  const isKnown = (text: string): boolean =>
    `\n${known}\n`.includes(`\n${text}\n`) ||
    (earlier?.isThread === true && note!.texts.length === 1 && text.startsWith("[Threaded comment]"));
  return (note?.texts ?? [])
    .filter((text) => !isKnown(text))
    .map((text) => (known && text.startsWith(`${known}\n`) ? text.slice(known.length).trim() : text))
    .join("\n");
}

function noteText(comment: XmlElement): string {
  const runs = comment.findAll("t").filter(({ parent }) => parent?.name !== "rPh");
  return tidy(runs.map(({ text }) => text).join(""));
}

function tidy(text: string): string {
  return decodeControls(text).replace(/\r\n?/g, "\n").trim();
}
