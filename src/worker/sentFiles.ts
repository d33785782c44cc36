// The files that the user gives for collecting, in the form that the engine reads.
import {
  readSenderList,
  readWorkbook,
  type CollectOptions,
  type Password,
  type ReturnedFile,
  type Workbook,
} from "../engine/index.ts";

/** What went out, and what the master remembers of it. */
export interface SentFiles extends Pick<CollectOptions, "passwords" | "memory"> {
  readonly sent?: readonly File[];
  /** The sender's list of each batch, whose passwords are tried after `passwords`. */
  readonly lists?: readonly File[];
}

export function toRead(files: readonly File[]): ReturnedFile[] {
  return files.map((file) => ({
    name: file.name,
    modified: new Date(file.lastModified),
    read: async () => new Uint8Array(await file.arrayBuffer()),
  }));
}

export async function sentOptions(master: Workbook, files: SentFiles): Promise<CollectOptions> {
  const passwords: Password[] = [...(files.passwords ?? [])];
  if (master.password) passwords.push({ file: "", password: master.password });
  for (const list of toRead(files.lists ?? []))
    passwords.push(...readSenderList(await readWorkbook(await list.read(), master.platform)));
  return { sent: files.sent && toRead(files.sent), passwords, memory: files.memory };
}
