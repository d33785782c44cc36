import {
  CopyCullError,
  readRound,
  reviewReturned,
  roundStatus,
  type CopyStatus,
  type Round,
  type Workbook,
} from "../engine/index.ts";
import { sentOptions, toRead, type SentFiles } from "./sentFiles.ts";

/** The status list before any returned file is read. The copies are opened only if no round describes them. */
export async function sentStatus(master: Workbook, files: SentFiles): Promise<readonly CopyStatus[]> {
  const rounds: Round[] = [];
  const loose: string[] = [];
  for (const file of toRead(files.sent ?? [])) {
    try {
      const round = /\.(zip|json)$/i.test(file.name) && (await readRound(await file.read(), master.platform));
      if (round) rounds.push(round);
      else loose.push(file.name);
    } catch (error) {
      throw error instanceof CopyCullError ? new CopyCullError(`${file.name}: ${error.message}`) : error;
    }
  }
  const described = new Set(rounds.flatMap(({ copies }) => copies.flatMap((copy) => copy.files)));
  if (!loose.every((name) => described.has(name)))
    return (await reviewReturned(master, [], await sentOptions(master, files))).status;

  // A reader for whom several rounds made a copy has one line, and has answered if any of them came back.
  const lines = new Map<string, CopyStatus>();
  for (const line of rounds.flatMap((round) => roundStatus(master, round, files.memory))) {
    const reader = JSON.stringify([line.key, line.file]);
    if (!lines.has(reader) || line.state !== "notReturned") lines.set(reader, line);
  }
  return [...lines.values()];
}
