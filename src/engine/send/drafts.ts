import type { Job } from "../job/planJob.ts";
import type { PlannedMail } from "../recipients/planMails.ts";
import { writeMime, type Attachment } from "./mime.ts";

/** A mail that is ready to be opened and sent, as an .eml file. */
export interface MailDraft {
  /** With its extension. */
  readonly fileName: string;
  readonly to: readonly string[];
  readonly cc: readonly string[];
  /** The file names of its copies. */
  readonly attachments: readonly string[];
  readonly bytes: Uint8Array;
}

/** The drafts that a job will have. */
export function listDrafts({ copies, sending }: Job): Omit<MailDraft, "bytes">[] {
  return (sending.mails ?? []).map((mail) =>
    describe(
      mail,
      mail.copies.map((i) => copies[i]!.fileName),
    ),
  );
}

interface UnfinishedDraft {
  /** Its place among the job's drafts. */
  readonly index: number;
  readonly mail: PlannedMail;
  readonly attachments: Attachment[];
}

/** Writes each draft as soon as its copies are made, so that only those copies are held which a draft still awaits. */
export class DraftWriter {
  /** By the place of a copy, which is in at most one draft. */
  private readonly awaited = new Map<number, UnfinishedDraft>();

  constructor(job: Job) {
    for (const [index, mail] of (job.sending.mails ?? []).entries()) {
      const draft = { index, mail, attachments: [] };
      for (const copy of mail.copies) this.awaited.set(copy, draft);
    }
  }

  /** Takes the next copy with its place among the job's, and gives the draft that it completes, if any. */
  attach(copy: number, attachment: Attachment): { index: number; draft: MailDraft } | undefined {
    const unfinished = this.awaited.get(copy);
    if (!unfinished) return undefined;
    this.awaited.delete(copy);
    const { index, mail, attachments } = unfinished;
    attachments.push(attachment);
    if (attachments.length < mail.copies.length) return undefined;
    const names = attachments.map(({ fileName }) => fileName);
    return { index, draft: { ...describe(mail, names), bytes: writeMime(mail, attachments) } };
  }
}

function describe(mail: PlannedMail, attachments: readonly string[]): Omit<MailDraft, "bytes"> {
  return {
    fileName: mail.fileName,
    to: mail.to.map(({ address }) => address),
    cc: mail.cc.map(({ address }) => address),
    attachments,
  };
}
