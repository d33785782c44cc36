import { encryptWorkbook } from "../../encryption/index.ts";
import { toReport, type Report } from "../../findings/findings.ts";
import { buildCopy } from "../../job/buildCopy.ts";
import type { Workbook } from "../../master/workbook.ts";
import { CopyWriter } from "../../writer/copyWriter.ts";
import { memoryAfter, writeMemory } from "../memory/storage.ts";
import { writeNotes } from "../notes/writeNotes.ts";
import type { Accepted } from "../types.ts";
import { planCollected } from "./planCollected.ts";
import { writeLinks } from "./writeLinks.ts";

/** The master with what is accepted, and the results that depend on it right or absent. It keeps its password, and remembers this collection. */
export async function writeCollected(
  master: Workbook,
  accepted: Accepted,
): Promise<Report & { bytes: Uint8Array }> {
  const { plan, notes, links } = planCollected(master, accepted);
  const copy = await buildCopy(master, plan);
  writeNotes(copy, notes);
  writeLinks(copy, links);
  writeMemory(copy, memoryAfter(master, accepted));
  const plain = await new CopyWriter(master).write(copy);
  const bytes =
    master.password === null ? plain : await encryptWorkbook(plain, master.password, master.platform);
  return { bytes, ...toReport(copy.findings.list()) };
}
