// A mail in the form that it travels in (MIME), as Gmail, Apple Mail and the new Outlook save it: an .eml file.
import type { Attachment as Part } from "postal-mime";
import { CopyCullError } from "../../common/errors.ts";
import { decode } from "../../package/bytes.ts";
import type { Enclosed } from "./enclosed.ts";
import { attachedFiles, damagedMail } from "./mail.ts";

/** Mail servers add many long headers, which come before those that say what the mail holds. */
const HEADER_BYTES = 2 ** 16;
/** No mail server takes a larger mail, and reading one needs several times its size in memory. */
const MAX_MAIL_BYTES = 2 ** 28;

/** Whether the bytes begin with a mail's headers. */
export function isMimeMail(bytes: Uint8Array): boolean {
  if (!/^\uFEFF?(From |[\w-]+:)/.test(decode(bytes.subarray(0, 100)))) return false;
  return /^\uFEFF?(mime-version|content-type|message-id|subject):/im.test(
    decode(bytes.subarray(0, HEADER_BYTES)),
  );
}

/** The mail's attachments, with its date. A forwarded mail is one of them. */
export async function readMimeMail(bytes: Uint8Array): Promise<Enclosed[]> {
  if (bytes.length > MAX_MAIL_BYTES) {
    throw new CopyCullError(
      "The mail is larger than 256 MiB, which is CopyCull's limit. Save its attachment and add that.",
    );
  }
  const { default: parser } = await import("postal-mime");
  const mail = await parser.parse(bytes, { forceRfc822Attachments: true }).catch(() => {
    throw damagedMail();
  });
  if (mail.headers.some(({ key, value }) => key === "x-unsent" && value === "1")) {
    throw new CopyCullError(
      "The mail is a draft that has not been sent, so its attachment is no answer. Add the reply to it.",
    );
  }
  const date = new Date(mail.date ?? NaN);
  return attachedFiles(
    mail.attachments.map((part) => {
      const content = new Uint8Array(part.content as ArrayBuffer);
      return {
        name: part.filename || nameFor(part),
        size: content.length,
        modified: Number.isNaN(date.getTime()) ? undefined : date,
        isInText: part.contentId !== undefined || part.disposition === "inline",
        read: () => content,
      };
    }),
  );
}

/** For a part that has no name: "image/png" → "attachment.png". */
function nameFor({ mimeType }: Part): string {
  if (mimeType === "message/rfc822") return "attached mail.eml";
  return mimeType.startsWith("image/") ? mimeType.replace("image/", "attachment.") : "attachment";
}
