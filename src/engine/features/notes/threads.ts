import { once } from "../../common/once.ts";
import type { WorkingCopy, WorkingSheet } from "../../copy/workingCopy.ts";
import { XmlElement } from "../../package/xmlElement.ts";
import { keptComments } from "./keptComments.ts";

/** A reply need not name its cell: it belongs to its thread. */
const repliesWithoutCell = once((root: XmlElement) =>
  root.children("threadedComment").filter((reply) => !reply.get("ref")),
);

/** Threaded comments, and the tasks that were assigned in them. */
export function moveThreads(sheet: WorkingSheet): void {
  const { parts, workbook } = sheet.copy;
  const ids = new Set<string | undefined>();
  for (const part of sheet.related("threadedComment")) {
    const master = workbook.parts.xml(part);
    const kept = keptComments(master, sheet).map(({ comment }) => comment);
    for (const comment of kept) ids.add(comment.get("id"));
    const replies = repliesWithoutCell(master).filter((reply) => ids.has(reply.get("parentId")));
    const all = [...kept, ...replies.map((reply) => reply.clone())];
    if (kept.length === 0) parts.remove(part);
    else parts.replace(part, XmlElement.of(master.tag, master.attributes, all));
  }
  for (const part of sheet.related("documenttask")) {
    const root = parts.xml(part);
    for (const task of root.children("Task")) if (!ids.has(task.find("Comment")?.get("id"))) task.remove();
    if (!root.child("Task")) parts.remove(part);
  }
}

const personsIn = once((threads: XmlElement) =>
  threads
    .findAll("threadedComment", "mention")
    .map((each) => each.get("personId") ?? each.get("mentionpersonId")),
);

export function dropUnusedPersons({ workbook, parts, sheets }: WorkingCopy): void {
  for (const part of workbook.parts.related(workbook.part, "person")) {
    if (!workbook.parts.xml(part).child("person")) continue;
    const used = new Set(
      sheets
        .flatMap((sheet) => sheet.related("threadedComment"))
        .flatMap((threads) => personsIn(parts.edited(threads) ?? workbook.parts.xml(threads))),
    );
    if (used.size === 0) parts.remove(part);
    else
      for (const person of parts.xml(part).children("person"))
        if (!used.has(person.get("id"))) person.remove();
  }
}
