// The status list: who has answered.
import { digest } from "../../common/digest.ts";
import type { Platform } from "../../common/platform.ts";
import type { Workbook } from "../../master/workbook.ts";
import { writePlainWorkbook } from "../../writer/plainWorkbook.ts";
import { localTime } from "../localTime.ts";
import type { CopyMemory, Memory } from "../memory/memory.ts";
import { readMemory } from "../memory/storage.ts";
import { baseName } from "../returnedFiles.ts";
import type { CopyStatus, FileAnswers, FileReport } from "../types.ts";
import type { Round } from "./round.ts";

export const STATES: Readonly<Record<CopyStatus["state"], string>> = {
  notReturned: "Not returned",
  unchanged: "Returned unchanged",
  returned: "Returned",
  collected: "Collected",
};

/** What is known of a sent copy before it is opened. */
export interface Addressee extends Pick<CopyStatus, "file" | "key" | "to"> {
  /** What the memory knows it by. */
  readonly id: string;
  /** When its round was made. */
  readonly date: string | undefined;
}

/** Copies that are exactly alike have one stamp, and only their names tell them apart. */
export function copyIds(copies: readonly { readonly file: string; readonly stamp: string }[]): string[] {
  const counts = new Map<string, number>();
  for (const { stamp } of copies) counts.set(stamp, (counts.get(stamp) ?? 0) + 1);
  return copies.map(({ file, stamp }) => (counts.get(stamp) === 1 ? stamp : digest(stamp + file, 20)));
}

/** The status list as the master remembers it. No copy is opened, so no password is needed. */
export function roundStatus(master: Workbook, round: Round, setting?: unknown): CopyStatus[] {
  const memory = readMemory(master, setting);
  const copies = round.copies.map(({ files: [file = ""], ...copy }) => ({ ...copy, file, date: round.date }));
  const ids = copyIds(copies);
  return copies.map((copy, i) => rememberedStatus({ ...copy, id: ids[i]! }, memory));
}

/** The status list once some files have been compared. A reader for whom several rounds made a copy has one line. */
export function reviewStatus(
  copies: readonly (Addressee & { readonly reader: string })[],
  memory: Memory,
  files: readonly FileReport[],
  answers: readonly FileAnswers[],
): CopyStatus[] {
  const lines = new Map<string, CopyStatus>();
  for (const copy of copies) {
    const returned = files.filter(({ sent }) => sent === copy.file).map(({ name }) => name);
    const line = { ...rememberedStatus(copy, memory), returned };
    const answer = answers.find((each) => each.copy === copy.id && each.isSure);
    if (answer) {
      line.open = new Set(answer.items.map(({ mark }) => mark)).size;
      const isAsBefore = answer.before?.files.at(-1) === answer.versions.at(-1);
      const isCollected = answer.before?.state === "collected" && (isAsBefore || line.open === 0);
      line.state = isCollected
        ? "collected"
        : line.open + answer.alreadyThere.length > 0
          ? "returned"
          : "unchanged";
    }
    const other = lines.get(copy.reader);
    if (!other || other.state === "notReturned" || answer) lines.set(copy.reader, line);
  }
  return [...lines.values()];
}

function rememberedStatus(addressee: Addressee, memory: Memory): CopyStatus {
  const { file, key, to, id, date = "" } = addressee;
  const known = memory.copies[id];
  // A copy that has not changed since last month has last month's stamp, but its reader has yet to answer.
  const status = known && known.date >= date ? statusOf(known) : NOT_RETURNED;
  return { file, key, to, returned: [], ...status };
}

type Progress = Pick<CopyStatus, "state" | "collectedOn" | "open">;

const NOT_RETURNED: Progress = { state: "notReturned", collectedOn: null, open: 0 };

export function statusOf({ state, date, open }: CopyMemory): Progress {
  return { state, collectedOn: state === "collected" ? date : null, open };
}

export const STATUS_SHEET = {
  name: "Status",
  headers: ["Key", "File", "To", "Status", "Collected on", "Still open", "Returned as"],
};

export function writeStatusList(status: readonly CopyStatus[], platform: Platform): Promise<Uint8Array> {
  const rows = status.map(({ key, file, to, state, collectedOn, open, returned }) => [
    key,
    baseName(file),
    to.join("; "),
    STATES[state],
    collectedOn && localTime(collectedOn),
    open || null,
    returned.join("; "),
  ]);
  return writePlainWorkbook({ ...STATUS_SHEET, rows }, platform);
}
