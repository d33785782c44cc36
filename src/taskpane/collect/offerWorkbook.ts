import { openAsNewWorkbook } from "../../excel/file.ts";
import type { Host } from "../../excel/host.ts";
import { download } from "../download.ts";
import { text } from "../text.ts";

/** Downloads a workbook, or opens it in Excel where nothing can be downloaded. Gives the words that say so. */
export async function offerWorkbook(host: Host, file: Blob, name: string): Promise<string> {
  if (host.canDownload) download(file, name);
  else await openAsNewWorkbook(file);
  return host.canDownload ? text.run.downloaded(name) : text.run.opened(name);
}
