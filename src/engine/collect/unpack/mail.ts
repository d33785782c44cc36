// What the two kinds of saved mail have in common.
import { CopyCullError } from "../../common/errors.ts";
import type { Enclosed } from "./enclosed.ts";

export interface Attachment extends Enclosed {
  /** The mail's text refers to it, as it does to a logo under a signature. */
  readonly isInText: boolean;
}

const PICTURE = /\.(png|jpe?g|gif|bmp|svg|webp|emz|wmz)$/i;
const DIGITAL_SIGNATURE = /^(smime\.p7s|signature\.asc)$/i;

/** The attachments that the sender added, without the pictures in the text and the digital signature. */
export function attachedFiles(attachments: readonly Attachment[]): Enclosed[] {
  const files = attachments.filter(
    ({ name, isInText }) => !(isInText && PICTURE.test(name)) && !DIGITAL_SIGNATURE.test(name),
  );
  if (files.length > 0) return files;
  throw new CopyCullError(
    "The mail has no attachment. If it has a link to the workbook, download that and add it. Otherwise ask for the workbook.",
  );
}

export function damagedMail(): CopyCullError {
  return new CopyCullError(
    "The mail is damaged. Save it again from your mail program, or save its attachment and add that.",
  );
}
