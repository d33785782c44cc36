import type { Job } from "../job/planJob.ts";
import { writeMime } from "./mime.ts";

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
  return (sending.mails ?? []).map((mail) => ({
    fileName: mail.fileName,
    to: mail.to.map(({ address }) => address),
    cc: mail.cc.map(({ address }) => address),
    attachments: mail.copies.map((i) => copies[i]!.fileName),
  }));
}

/** Once all the copies are made. `bytesOf` gives one by its place among them. */
export async function* writeDrafts(
  job: Job,
  bytesOf: (copy: number) => Uint8Array | Promise<Uint8Array>,
): AsyncGenerator<MailDraft> {
  for (const [i, draft] of listDrafts(job).entries()) {
    const mail = job.sending.mails![i]!;
    const attachments = mail.copies.map(async (copy, at) => ({
      fileName: draft.attachments[at]!,
      bytes: await bytesOf(copy),
    }));
    yield { ...draft, bytes: writeMime(mail, await Promise.all(attachments)) };
  }
}
