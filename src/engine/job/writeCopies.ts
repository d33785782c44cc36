import { Findings, toReport, type Report } from "../findings/findings.ts";
import { CopyWriter } from "../writer/copyWriter.ts";
import { draftCopy } from "./draftCopy.ts";
import type { Job, PlannedCopy } from "./planJob.ts";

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
}

/** Writes copies one at a time, in order. `report` gathers the copies' own findings. */
export async function* writeCopies(
  job: Job,
  copies: readonly PlannedCopy[] = job.copies,
  report?: Findings,
): AsyncGenerator<Copy> {
  const writer = new CopyWriter(job.workbook);
  const packing: Promise<Copy>[] = [];
  for (const { key, fileName, rows, plan } of copies) {
    const draft = await draftCopy(job.workbook, plan);
    report?.addAll(draft.findings);
    const said = toReport(new Findings(job.findings, draft.findings).list());
    const copy = writer.write(draft).then((bytes) => ({ key, fileName, rows, bytes, ...said }));
    // A failure surfaces when its copy's turn comes, which it may never do.
    copy.catch(() => undefined);
    if (packing.push(copy) > AHEAD) yield await packing.shift()!;
  }
  while (packing.length > 0) yield await packing.shift()!;
}
