import { escape, MAIN, SPREADSHEETML, type PartSpec } from "../build.ts";
import { each, guid, OFFICE, zeroBased } from "./markup.ts";

export interface NoteSpec {
  cell: string;
  text: string;
  author?: string;
}

/** People are named as in the workbook's `persons`. */
export interface ThreadSpec extends Required<NoteSpec> {
  mention?: string;
  replies?: { text: string; author: string }[];
  /** The title of a task that is assigned in the thread. */
  task?: string;
}

const THREADS = `${OFFICE}/spreadsheetml/2018/threadedcomments`;
const personId = (name: string) =>
  guid([...name].reduce((hash, c) => (hash * 31 + c.charCodeAt(0)) % 1e11, 7));
const threadId = (sheet: number, thread: number, reply = 0) => guid(sheet * 1e8 + thread * 100 + reply);

/** For the workbook's `parts`: everyone who writes, or is mentioned, in a thread. */
export const persons = (...names: string[]): PartSpec => ({
  id: "persons",
  type: `${OFFICE}/2017/10/relationships/person`,
  name: "xl/persons/person.xml",
  contentType: "application/vnd.ms-excel.person+xml",
  content: `<personList xmlns="${THREADS}">${each([...new Set(names)], (name) => `<person displayName="${escape(name)}" id="${personId(name)}" userId="${escape(name)}" providerId="None"/>`)}</personList>`,
});

/** The note that stands in for a thread in older versions of Excel. */
export const legacyNote = (sheet: number, { cell, text, replies = [] }: ThreadSpec, i: number): NoteSpec => ({
  cell,
  text: [text, ...replies.map((reply) => reply.text)].join("\n"),
  author: `tc=${threadId(sheet, i)}`,
});

export function commentsPart(sheet: number, notes: NoteSpec[]): PartSpec {
  const authors = [...new Set(notes.map(({ author = "Sales" }) => author))];
  const comments = each(
    notes,
    ({ cell, text, author = "Sales" }) =>
      `<comment ref="${cell}" authorId="${authors.indexOf(author)}"><text><t>${escape(text)}</t></text></comment>`,
  );
  return {
    id: "comments",
    type: "comments",
    name: `xl/comments${sheet}.xml`,
    contentType: `${SPREADSHEETML}.comments+xml`,
    content: `<comments xmlns="${MAIN}"><authors>${each(authors, (author) => `<author>${escape(author)}</author>`)}</authors><commentList>${comments}</commentList></comments>`,
  };
}

/** A box four rows high, from the row above the note's. */
export function noteShape({ cell }: NoteSpec, id: number) {
  const { row, column } = zeroBased(cell);
  const top = Math.max(0, row - 1);
  return (
    `<v:shape id="_x0000_s${id}" type="#_x0000_t202" style="position:absolute;visibility:hidden" fillcolor="#ffffe1"><v:textbox/>` +
    `<x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/><x:Anchor>${column + 1}, 15, ${top}, 10, ${column + 3}, 15, ${top + 4}, 4</x:Anchor>` +
    `<x:Row>${row}</x:Row><x:Column>${column}</x:Column></x:ClientData></v:shape>`
  );
}

export function threadParts(sheet: number, threads: ThreadSpec[]): PartSpec[] {
  const comments = each(threads, ({ cell, text, author, mention, replies = [] }, i) => {
    const start = (name: string, reply: number) =>
      `<threadedComment ref="${cell}" dT="2024-03-01T12:00:00.00" personId="${personId(name)}" id="${threadId(sheet, i, reply)}"`;
    const mentions = mention
      ? `<mentions><mention mentionpersonId="${personId(mention)}" mentionId="${threadId(sheet, i, 99)}" startIndex="0" length="1"/></mentions>`
      : "";
    return (
      `${start(author, 0)}><text>${escape(text)}</text>${mentions}</threadedComment>` +
      each(
        replies,
        (reply, k) =>
          `${start(reply.author, k + 1)} parentId="${threadId(sheet, i)}"><text>${escape(reply.text)}</text></threadedComment>`,
      )
    );
  });
  const tasks = each(threads, ({ task, author }, i) =>
    task === undefined
      ? ""
      : `<Task id="${threadId(sheet, i, 98)}"><Anchor><Comment id="${threadId(sheet, i)}"/></Anchor><History><Event time="2024-03-01T12:00:00.00" id="${threadId(sheet, i, 97)}">` +
        `<Attribution userId="${escape(author)}" userName="${escape(author)}" userProvider="None"/><SetTitle title="${escape(task)}"/></Event></History></Task>`,
  );
  const threadsPart = {
    id: "threads",
    type: `${OFFICE}/2017/10/relationships/threadedComment`,
    name: `xl/threadedComments/threadedComment${sheet}.xml`,
    contentType: "application/vnd.ms-excel.threadedcomments+xml",
    content: `<ThreadedComments xmlns="${THREADS}">${comments}</ThreadedComments>`,
  };
  const tasksPart = {
    id: "tasks",
    type: `${OFFICE}/2019/04/relationships/documenttask`,
    name: `xl/documenttasks/documenttask${sheet}.xml`,
    contentType: "application/vnd.ms-excel.documenttasks+xml",
    content: `<Tasks xmlns="${OFFICE}/tasks/2019/documenttasks">${tasks}</Tasks>`,
  };
  return [...(comments ? [threadsPart] : []), ...(tasks ? [tasksPart] : [])];
}
