import type { Job, PlannedCopy } from "../plan/job.ts";
import type { Warning } from "../problems.ts";
import type { Warnings } from "../warnings.ts";
import { CopyWriter } from "./copyWriter.ts";
import { draftCopy } from "./draftCopy.ts";

/** How many copies may wait for the platform to deflate them while the next is spliced. */
const AHEAD = 3;

export interface Copy {
  /** As the cell displays it; null if the recipe does not split. */
  readonly key: string | null;
  /** With its extension. */
  readonly fileName: string;
  /** The data rows that it holds, by the master's sheet names. Protected rows do not count. */
  readonly rows: Readonly<Record<string, number>>;
  readonly bytes: Uint8Array;
  /** The whole job's warnings, then this copy's own. */
  readonly warnings: readonly Warning[];
}

/** Writes copies one at a time, in order. `report` gathers the copies' own warnings, each said once. */
export async function* writeCopies(
  job: Job,
  copies: readonly PlannedCopy[] = job.copies,
  report?: Warnings,
): AsyncGenerator<Copy> {
  const writer = new CopyWriter(job.workbook);
  const packing: Promise<Copy>[] = [];
  for (const { key, fileName, rows, plan } of copies) {
    const draft = await draftCopy(job.workbook, plan);
    report?.addAll(draft.warnings);
    const warnings = [...job.warnings, ...draft.warnings.list()];
    const copy = writer.write(draft).then((bytes) => ({ key, fileName, rows, bytes, warnings }));
    // A failure surfaces when its copy's turn comes, which it may never do.
    copy.catch(() => undefined);
    if (packing.push(copy) > AHEAD) yield await packing.shift()!;
  }
  while (packing.length > 0) yield await packing.shift()!;
}
