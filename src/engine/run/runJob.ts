import { newRound, roundFile, type Round, type RoundCopy } from "../collect/round/round.ts";
import { Findings, toReport, type Finding } from "../findings/findings.ts";
import { buildCopy } from "../job/buildCopy.ts";
import type { Job } from "../job/planJob.ts";
import { requirePasswords, writeCopies, type Copy } from "../job/writeCopies.ts";
import { storedEntry, type ZipEntry } from "../package/zipFormat.ts";
import { writeZip } from "../package/zipWriter.ts";
import { DraftWriter, type MailDraft } from "../send/drafts.ts";
import { writeSenderList, type ListedCopy } from "../send/senderList.ts";
import { HeldBack, obstacles, type HandOver } from "./handOver.ts";

export interface RunOptions {
  readonly handOver: HandOver;
  /** With "nothing", each copy is built for its findings and is not written. */
  readonly makes: "nothing" | "copies" | "copiesAndDrafts";
  /** Also make the sender's list, which has the passwords. */
  readonly withList?: boolean;
  /** Also make the round: a ZIP of the copies with their round.json. All copies are then held until the end. */
  readonly withRound?: boolean;
}

/** An `index` is a place among the job's copies, or among its drafts. */
export type RunStep =
  | { readonly type: "checked"; readonly index: number }
  | { readonly type: "copy"; readonly index: number; readonly copy: Copy }
  | { readonly type: "draft"; readonly index: number; readonly draft: MailDraft }
  /** No finding holds the files back. */
  | { readonly type: "cleared"; readonly findings: readonly Finding[]; readonly round: Round }
  | { readonly type: "list"; readonly bytes: Uint8Array }
  | { readonly type: "round"; readonly bytes: Uint8Array };

/**
 * Makes a job's files, for every front. They come one at a time, so that memory does not grow with their number: the
 * copies in order, each draft after its last attachment, and then the sender's list and the round.
 *
 * The last copy may still bring a warning. So a caller puts the files aside until the step "cleared", in place of which
 * the run may throw `HeldBack`. Only with `handOver: "always"` can each file be passed on at once.
 */
export async function* runJob(job: Job, options: RunOptions): AsyncGenerator<RunStep> {
  const { handOver, makes, withList, withRound } = options;
  requirePasswords(job);
  const report = new Findings(job.findings);
  const listed: ListedCopy[] = [];
  const sent: RoundCopy[] = [];
  const entries: ZipEntry[] = [];

  if (makes === "nothing") {
    for (const [index, { plan }] of job.copies.entries()) {
      const copy = await buildCopy(job.workbook, plan);
      report.addAll(copy.findings);
      yield { type: "checked", index };
    }
  } else {
    const drafts = makes === "copiesAndDrafts" ? new DraftWriter(job) : undefined;
    for await (const copy of writeCopies(job, report)) {
      const index = listed.length;
      const { key, fileName, rows, to, password, bytes, stamp } = copy;
      listed.push({ key, fileName, rows, to, password });
      const cc = job.sending.recipients?.[index]?.cc.map(({ address }) => address) ?? [];
      if (stamp) sent.push({ key, files: [fileName], stamp, to: to ?? [], cc });
      if (withRound) entries.push(storedEntry(fileName, bytes));
      yield { type: "copy", index, copy };
      const finished = drafts?.attach(index, { fileName, bytes });
      if (finished) yield { type: "draft", ...finished };
    }
  }

  const findings = report.list();
  if (obstacles(findings, handOver).length > 0) throw new HeldBack(findings);
  const { warnings } = toReport(findings);
  const round = newRound({ date: new Date().toISOString(), recipe: job.recipe, warnings, copies: sent });
  yield { type: "cleared", findings, round };
  if (withList) yield { type: "list", bytes: await writeSenderList(listed, job.workbook.platform) };
  if (withRound) {
    const { fileName, bytes } = roundFile(round);
    yield { type: "round", bytes: writeZip([...entries, storedEntry(fileName, bytes)]) };
  }
}
