// A mail as Outlook for Windows saves it: an .msg file ([MS-OXMSG]). It is a compound file with a folder for each
// attachment, and a stream for each property that has no fixed size. The libraries for it need Node.
import { CopyCullError } from "../../common/errors.ts";
import { viewOf } from "../../encryption/binary.ts";
import { readCompoundFile, type CompoundEntry } from "../../encryption/compoundFile.ts";
import { isCompoundFileWith } from "../../package/identify.ts";
import { MAX_NESTING, type Enclosed } from "./enclosed.ts";
import { attachedFiles, damagedMail, type Attachment } from "./mail.ts";

const ATTACHMENT = "__attach_version1.0_";
/** Followed by a property's id and type, in four hexadecimal digits each. */
const PROPERTY = "__substg1.0_";
const CONTENT = `${PROPERTY}37010102`;
const ATTACHED_MAIL = `${PROPERTY}3701000D`;
const ID = { longName: "3707", shortName: "3704", displayName: "3001", contentId: "3712" };
const TEXT_TYPES = { "001F": "utf-16le", "001E": "windows-1252" };
const MAX_TEXT_BYTES = 2048;

/** The stream of the properties that have a fixed size: a header, and then a record for each. */
const FIXED = { name: "__properties_version1.0", header: 32, attachedHeader: 24, record: 16, value: 8 };
const MAX_FIXED_BYTES = 2 ** 16;
const SENT_AT = 0x0039_0040;
/** Windows counts time in steps of 100 nanoseconds since 1601. */
const WINDOWS_TIME = { start: Date.UTC(1601, 0, 1), stepsPerMs: 10_000n };

export function isOutlookMail(bytes: Uint8Array): boolean {
  return isCompoundFileWith(bytes, FIXED.name);
}

/** The mail's attachments and those of the mails that are attached to it, each with the date of its own mail. */
export function readOutlookMail(bytes: Uint8Array): Enclosed[] {
  return attachedFiles(attachmentsOf(readCompoundFile(bytes, damagedMail).root, 0));
}

function attachmentsOf(mail: CompoundEntry, depth: number): Attachment[] {
  if (depth > MAX_NESTING) throw damagedMail();
  const modified = sentAt(mail, depth === 0 ? FIXED.header : FIXED.attachedHeader);
  const folders = [...mail.children().values()].filter(({ name }) => name.startsWith(ATTACHMENT));
  return folders
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((folder) => {
      const name =
        textOf(folder, ID.longName) ||
        textOf(folder, ID.displayName) ||
        textOf(folder, ID.shortName) ||
        "attachment";
      const attachedMail = folder.children().get(ATTACHED_MAIL);
      const inner = attachedMail ? attachmentsOf(attachedMail, depth + 1) : [];
      if (inner.length > 0) return inner.map((file) => ({ ...file, name: `${name}/${file.name}` }));
      const content = folder.children().get(CONTENT);
      const isInText = textOf(folder, ID.contentId) !== "";
      return { name, modified, isInText, size: content?.size ?? 0, read: content?.read ?? refuseLink };
    });
}

function refuseLink(): never {
  throw new CopyCullError(
    "The attachment holds no file: it is a link, a picture or a mail without attachments. If it leads to a workbook, save that and add it.",
  );
}

/** A property's text, or "". */
function textOf(folder: CompoundEntry, id: string): string {
  for (const [type, encoding] of Object.entries(TEXT_TYPES)) {
    const stream = folder.children().get(PROPERTY + id + type);
    if (stream && stream.size <= MAX_TEXT_BYTES)
      return new TextDecoder(encoding).decode(stream.read()).replaceAll("\0", "");
  }
  return "";
}

function sentAt(mail: CompoundEntry, header: number): Date | undefined {
  const stream = mail.children().get(FIXED.name);
  if (!stream || stream.size > MAX_FIXED_BYTES) return undefined;
  const records = viewOf(stream.read());
  for (let at = header; at + FIXED.record <= records.byteLength; at += FIXED.record) {
    if (records.getUint32(at, true) !== SENT_AT) continue;
    const steps = records.getBigUint64(at + FIXED.value, true);
    return new Date(WINDOWS_TIME.start + Number(steps / WINDOWS_TIME.stepsPerMs));
  }
  return undefined;
}
