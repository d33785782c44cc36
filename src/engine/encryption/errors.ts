import { CopyCullError } from "../common/errors.ts";

const MESSAGES = {
  missing: "The file is encrypted, and needs its password to open.",
  wrong: "The password does not open the file. Check it, and mind that capitals count.",
};

/** The file may be sound, and the right password would open it. */
export class PasswordError extends CopyCullError {
  constructor(
    readonly reason: keyof typeof MESSAGES,
    message: string = MESSAGES[reason],
  ) {
    super(message);
  }
}

export function damaged(cause: string): CopyCullError {
  return new CopyCullError(
    `The file is encrypted, and damaged: ${cause}. Download it again, or ask for it again.`,
  );
}

export function unknownEncryption(): CopyCullError {
  return new CopyCullError(
    "The file is encrypted in a way that CopyCull cannot open. Open it in Excel and save a copy with a new password, or with none.",
  );
}
