// What any input must give: a clear error or a sound result, and never another exception.
import {
  applyFixes,
  CopyCullError,
  planJob,
  readRecipe,
  readWorkbook,
  writeCopies,
  type Copy,
  type Job,
} from "../../../src/engine/index.ts";
import { nodePlatform } from "../../../src/node/platform.ts";
import { ReadBook } from "../../support/read.ts";
import { defects } from "../../support/soundness.ts";

/** Gives nothing if the work is refused. */
export async function unlessRefused<T>(work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof CopyCullError)) throw error;
    expect(error.message).toMatch(/^\S.*[.?]$/s);
    return undefined;
  }
}

export const open = (bytes: Uint8Array, password?: string) => readWorkbook(bytes, nodePlatform, password);

export async function copiesOf(job: Job): Promise<Copy[]> {
  const copies = [];
  for await (const copy of writeCopies(job)) copies.push(copy);
  return copies;
}

function defectsOf(bytes: Uint8Array): string[] {
  try {
    return defects(new ReadBook(bytes));
  } catch (error) {
    return [String(error)];
  }
}

/** A fault that the master has, such as a miscounted list in a part that no copy touches, is not the copy's. */
export function expectSound(copy: Uint8Array, master: Uint8Array) {
  const found = defectsOf(copy);
  if (found.length > 0 && defectsOf(master).length === 0) expect(found).toEqual([]);
}

/** Gives the copies, or none if they are refused. A recipe is a file's bytes or text, or what it holds but the version. */
export async function expectErrorOrSoundCopies(
  master: Uint8Array,
  recipe: object | string,
  { fix = false } = {},
): Promise<Copy[]> {
  const isFile = typeof recipe === "string" || ArrayBuffer.isView(recipe);
  const file = Buffer.from(isFile ? (recipe as string) : JSON.stringify({ version: 1, ...recipe }));
  const copies = await unlessRefused(async () => {
    const [workbook, read] = [await open(master), readRecipe(file)];
    return copiesOf(await planJob(workbook, fix ? (await applyFixes(workbook, read)).recipe : read));
  });
  for (const { bytes, password } of copies ?? []) if (!password) expectSound(bytes, master);
  return copies ?? [];
}
