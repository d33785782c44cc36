import { CopyCullError } from "../common/errors.ts";
import { encryptWorkbook, randomPassword } from "../encryption/index.ts";
import { Findings, toReport, type Report } from "../findings/findings.ts";
import { CopyWriter } from "../writer/copyWriter.ts";
import { buildCopy } from "./buildCopy.ts";
import type { Job } from "./planJob.ts";

/** How many copies may wait for the platform to deflate them while the next is spliced. */
const AHEAD = 3;

/** Its warnings and notes are the whole job's, with this copy's own. */
export interface Copy extends Report {
  /** As the cell displays it; null if the recipe does not split. */
  readonly key: string | null;
  /** With its extension. */
  readonly fileName: string;
  /** The data rows that it holds, by the master's sheet names. Protected rows do not count. */
  readonly rows: Readonly<Record<string, number>>;
  readonly bytes: Uint8Array;
  /** A digest of its content, which it carries as a document property, so that it is known when it comes back. */
  readonly stamp?: string;
  /** The addresses that it is for, if the recipe has `recipients`. */
  readonly to?: readonly string[];
  /** What opens it, if the recipe has `passwords`. A random one is kept nowhere else. */
  readonly password?: string;
}

/** Writes copies one at a time, in order. `report` gathers the copies' own findings. */
export async function* writeCopies(job: Job, report?: Findings): AsyncGenerator<Copy> {
  requirePasswords(job);
  const { workbook, sending } = job;
  const writer = new CopyWriter(workbook);
  const packing: Promise<Copy>[] = [];
  for (const [index, planned] of job.copies.entries()) {
    const { key, fileName, rows, plan } = planned;
    const copy = await buildCopy(workbook, plan);
    report?.addAll(copy.findings);
    const said = toReport(new Findings(job.findings, copy.findings).list());
    const recipient = sending.recipients?.[index];
    const password = sending.passwords === "random" ? randomPassword(workbook.platform) : recipient?.password;
    const lock = plan.options.staysMaster ? workbook.password : password;
    const written = plan.options.staysMaster
      ? writer.write(copy).then((bytes) => ({ bytes, stamp: undefined }))
      : writer.writeStamped(copy);
    const packed = written.then(async ({ bytes, stamp }): Promise<Copy> => ({
      key,
      fileName,
      rows,
      bytes: lock ? await encryptWorkbook(bytes, lock, workbook.platform) : bytes,
      ...(stamp && { stamp }),
      ...(recipient && { to: recipient.to.map(({ address }) => address) }),
      ...(password && { password }),
      ...said,
    }));
    // A failure surfaces when its copy's turn comes, which it may never do.
    packed.catch(() => undefined);
    if (packing.push(packed) > AHEAD) yield await packing.shift()!;
  }
  while (packing.length > 0) yield await packing.shift()!;
}

/** A copy that should have a password is never written without one. */
export function requirePasswords({ sending: { passwords, recipients }, findings }: Job): void {
  if (typeof passwords !== "object" || recipients!.every(({ password }) => password)) return;
  const { message } = findings.list((_, kind) => kind === "noPassword")[0]!;
  throw new CopyCullError(`${message} Use random passwords, or leave those copies out.`, ["passwords"]);
}
