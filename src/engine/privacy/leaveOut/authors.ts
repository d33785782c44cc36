// The places in which Excel writes down who worked on a workbook.
import type { WorkingCopy, WorkingSheet } from "../../copy/workingCopy.ts";
import { PACKAGE_ROOT } from "../../package/relationships.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { customPartsOf } from "./customXml.ts";

/** As Excel's Document Inspector has it. */
const ANONYMOUS = "Author";
/** The custom properties that Outlook, SharePoint and sensitivity labels fill with a name or an address. */
const PERSONAL =
  /^_(AuthorEmail|PreviousAdHocReviewCycleID|EmailSubject)|^MSIP_Label_.*_(Owner|SetBy)$|^display_urn|^(SharedWithUsers|Author|Editor|Owner)$/i;

export function removeAuthors(copy: WorkingCopy): void {
  const { workbook, parts, xml } = copy;
  const kinds = [
    "core-properties",
    "extended-properties",
    "extendedProperties",
    "custom-properties",
    "customProperties",
  ];
  for (const part of parts.related(PACKAGE_ROOT, ...kinds)) {
    const root = parts.xml(part);
    for (const field of root.children("creator", "lastModifiedBy", "Manager", "Company")) field.remove();
    for (const field of root.children("property")) if (PERSONAL.test(field.get("name") ?? "")) field.remove();
  }
  for (const { part, text } of customPartsOf(workbook)) if (text.includes("<UserInfo>")) parts.remove(part);

  xml.child("fileSharing")?.set("userName", undefined);
  // The folder that the master was saved in is mostly under its author's name.
  for (const wrapper of xml.children("AlternateContent")) if (wrapper.find("absPath")) wrapper.remove();
  xml.findAll("customWorkbookView").forEach((view, i) => {
    if (view.flag("personalView")) view.set("name", `${ANONYMOUS} ${i + 1} - Personal View`);
  });
  for (const part of parts.related(workbook.part, "pivotCacheDefinition"))
    parts.xml(part).set("refreshedBy", undefined);

  const people = parts.related(workbook.part, "person").flatMap((part) => parts.xml(part).children("person"));
  const mentioned = people.map((person) => person.get("displayName") ?? "");
  for (const person of people)
    person.set("displayName", ANONYMOUS).set("userId", ANONYMOUS).set("providerId", "None");
  for (const sheet of copy.sheets) removeFromSheet(sheet, mentioned);
}

function removeFromSheet(sheet: WorkingSheet, people: readonly string[]): void {
  const { parts } = sheet.copy;
  const withoutMentions = (element: XmlElement): void => {
    element.text = people.reduce(
      (text, name) => (name ? text.replaceAll(`@${name}`, `@${ANONYMOUS}`) : text),
      element.text,
    );
  };
  for (const part of sheet.related("comments")) {
    removeNoteAuthors(parts.xml(part));
    parts.xml(part).findAll("t").forEach(withoutMentions);
  }
  for (const part of sheet.related("threadedComment")) {
    parts.xml(part).findAll("text").forEach(withoutMentions);
    for (const mentions of parts.xml(part).findAll("mentions")) mentions.remove();
  }
  // A task is nothing without the people who gave and got it.
  for (const part of sheet.related("documenttask")) parts.remove(part);
  if (!sheet.master.xml.child("scenarios")) return;
  for (const scenario of sheet.xml.findAll("scenario"))
    scenario.set("user", undefined).set("comment", undefined);
}

function removeNoteAuthors(root: XmlElement): void {
  const authors = root.child("authors")?.children() ?? [];
  for (const comment of root.findAll("comment")) {
    // Excel begins a note with its author's name.
    const [first, name] = [comment.find("t"), authors[comment.number("authorId") ?? 0]?.text];
    if (name && first?.text.startsWith(`${name}:`)) first.text = ANONYMOUS + first.text.slice(name.length);
  }
  // The "author" of a thread's note is the thread's id.
  const named = authors.filter(({ text }) => !text.startsWith("tc="));
  named.forEach((author, i) => (author.text = i === 0 ? ANONYMOUS : `${ANONYMOUS} ${i + 1}`));
}
