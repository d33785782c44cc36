// round.json, which lies beside the copies of one run and says what went out to whom.
import { CopyCullError } from "../../common/errors.ts";
import type { Platform } from "../../common/platform.ts";
import type { Warning } from "../../findings/types.ts";
import { decode, encode } from "../../package/bytes.ts";
import { isEncrypted } from "../../package/identify.ts";
import { readZip, unpack } from "../../package/zipReader.ts";
import type { Recipe } from "../../recipe/types.ts";

const FILE_NAME = "round.json";
const VERSION = 1;

export interface RoundCopy {
  /** Null if the recipe does not split. */
  readonly key: string | null;
  /** Their names in the ZIP. The first is the workbook. */
  readonly files: readonly string[];
  readonly stamp: string;
  readonly to: readonly string[];
  readonly cc: readonly string[];
}

/** It never holds a password. */
export interface Round {
  readonly version: typeof VERSION;
  /** When the copies were made, in ISO form. */
  readonly date: string;
  readonly recipe: Recipe;
  /** Those that were open when the copies were made. */
  readonly warnings: readonly Warning[];
  readonly copies: readonly RoundCopy[];
}

export function newRound(contents: Omit<Round, "version">): Round {
  return { version: VERSION, ...contents };
}

export function roundFile(round: Round): { fileName: string; bytes: Uint8Array } {
  return { fileName: FILE_NAME, bytes: encode(`${JSON.stringify(round, null, 2)}\n`) };
}

export function isRoundFile(path: string): boolean {
  return path.split(/[\\/]/).at(-1) === FILE_NAME;
}

/** The round of a ZIP, or of a round.json by itself. Undefined for a workbook, and for a ZIP of nothing but copies. */
export async function readRound(bytes: Uint8Array, platform: Platform): Promise<Round | undefined> {
  if (/^\s*\{/.test(decode(bytes.subarray(0, 100)).replace("\ufeff", ""))) return parseRound(bytes);
  const entry = isEncrypted(bytes) ? undefined : readZip(bytes).find(({ name }) => isRoundFile(name));
  return entry && parseRound(await unpack(entry, platform));
}

export function parseRound(bytes: Uint8Array): Round {
  let round: Partial<Round>;
  try {
    round = { ...(JSON.parse(new TextDecoder().decode(bytes)) as Partial<Round> | null) };
  } catch {
    throw damagedRound();
  }
  const { version, date, copies } = round;
  if (typeof version === "number" && version > VERSION)
    throw new CopyCullError(`${FILE_NAME} was made by a newer CopyCull. Update CopyCull to use this round.`);
  const hasDate = typeof date === "string" && !Number.isNaN(Date.parse(date));
  if (version !== VERSION || !hasDate || !Array.isArray(copies) || !copies.every(isRoundCopy))
    throw damagedRound();
  return round as Round;
}

function isRoundCopy(copy: Partial<RoundCopy> | null): boolean {
  const isTexts = (list: unknown): boolean =>
    Array.isArray(list) && list.every((item) => typeof item === "string");
  return typeof copy?.stamp === "string" && isTexts(copy.files) && isTexts(copy.to) && !!copy.files?.length;
}

function damagedRound(): CopyCullError {
  return new CopyCullError(
    `${FILE_NAME} is damaged. Use the ZIP as CopyCull made it, or take that file out and give just the copies.`,
  );
}
