import { CopyCullError } from "../../common/errors.ts";
import type { Platform } from "../../common/platform.ts";
import type { Workbook } from "../../master/workbook.ts";
import { baseName, openSent } from "../returnedFiles.ts";
import { isRoundFile, parseRound, readRound, type Round } from "../round/round.ts";
import { copyIds, type Addressee } from "../round/status.ts";
import { traitsOf, type Traits } from "../round/traits.ts";
import type { Password, ReturnedFile } from "../types.ts";

/** A workbook that went out, with what its round says of it. */
export interface SentFile extends Addressee {
  readonly name: string;
  readonly workbook: Workbook;
  readonly traits: Traits;
  /** The same for the copies that several rounds made for one reader. */
  readonly reader: string;
}

/** Opens the sent copies, which may be loose or in ZIP files, with their round.json or without. */
export async function readSent(
  files: readonly ReturnedFile[],
  platform: Platform,
  passwords: readonly Password[] | undefined,
  onFile?: (name: string) => void | Promise<void>,
): Promise<SentFile[]> {
  const rounds: Round[] = [];
  const loaded: ReturnedFile[] = [];
  for (const file of files) {
    const bytes = await file.read();
    const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b;
    const round = isRoundFile(file.name)
      ? parseRound(bytes)
      : isZip && (await roundIn(file.name, bytes, platform));
    if (round) rounds.push(round);
    if (!isRoundFile(file.name)) loaded.push({ name: file.name, read: () => bytes });
  }

  const opened = new Map<string, Pick<SentFile, "name" | "workbook" | "traits">>();
  for await (const file of openSent(loaded, platform, passwords)) {
    const { name } = file;
    if ("error" in file) throw new CopyCullError(`The sent copy ${name} cannot be used. ${file.error}`);
    const traits = traitsOf(file.workbook);
    // Two rounds have the same copy where nothing of it has changed.
    const sameness = `${traits.digest} ${plainName(name)}`;
    if (!opened.has(sameness)) opened.set(sameness, { name, workbook: file.workbook, traits });
    await onFile?.(name);
  }

  const entries = rounds
    .toSorted((a, b) => Date.parse(a.date) - Date.parse(b.date))
    .flatMap(({ date, copies }) => copies.map((copy) => ({ ...copy, date })));
  const copies = [...opened.values()];
  const ids = copyIds(
    copies.map(({ name, traits }) => ({ file: plainName(name), stamp: traits.stamp ?? traits.digest })),
  );
  return copies.map((copy, i) => {
    const stamped = entries.filter(({ stamp }) => stamp === copy.traits.stamp);
    const entry = stamped.find(({ files: [file] }) => file === plainName(copy.name)) ?? stamped[0];
    const reader = entry ? JSON.stringify([entry.key, entry.files[0]]) : copy.name;
    return {
      ...copy,
      id: ids[i]!,
      file: copy.name,
      key: entry?.key ?? null,
      to: entry?.to ?? [],
      date: entry?.date,
      reader,
    };
  });
}

/** A file's name without its folders, and without the number that tells it from another of that name. */
export function plainName(path: string): string {
  return baseName(path).replace(/ \(\d+\)$/, "");
}

async function roundIn(name: string, bytes: Uint8Array, platform: Platform): Promise<Round | undefined> {
  try {
    return await readRound(bytes, platform);
  } catch (error) {
    if (error instanceof CopyCullError)
      throw new CopyCullError(`The sent file ${name} cannot be used. ${error.message}`);
    throw error;
  }
}
