import { isLitter } from "../../engine/index.ts";

/** A file that is chosen again is listed once. Another file of the same name, such as a second answer, is kept too. */
export function withFiles(files: readonly File[], added: readonly File[]): File[] {
  const identity = ({ name, size, lastModified }: File): string => `${size} ${lastModified} ${name}`;
  const again = new Set(added.map(identity));
  return [...files.filter((file) => !again.has(identity(file))), ...added];
}

/** The files of a chosen folder and its subfolders, each named by its path: "Returns/North/answer.xlsx". */
export function filesOfFolder(files: readonly File[]): File[] {
  const inFolder = (path: string): string => path.slice(path.indexOf("/") + 1);
  return files
    .map(
      (file) => new File([file], file.webkitRelativePath || file.name, { lastModified: file.lastModified }),
    )
    .filter(({ name }) => !isLitter(inFolder(name)))
    .sort((a, b) => a.name.localeCompare(b.name));
}
