import type { Platform } from "../common/platform.ts";
import { damaged } from "../package/damage.ts";
import type { Package } from "../package/package.ts";
import { PartWindow } from "../package/partWindow.ts";
import { foreignEncoding } from "../package/xml.ts";
import { piecesOf } from "../package/zipReader.ts";
import { scanSheet, type ScannedSheet } from "./scan.ts";

/** Stands in for the part of a sheet that has none, such as an old macro module. */
const NO_PART = new TextEncoder().encode("<none/>");

/** A sheet as the workbook lists it. */
export interface Tab {
  readonly name: string;
  readonly hidden: boolean;
  readonly part: string | undefined;
}

export function tabsOf(parts: Package, workbookPart: string): Tab[] {
  const links = new Map([...parts.relationships(workbookPart)].reverse().map((link) => [link.id, link]));
  return (parts.xml(workbookPart).child("sheets")?.children("sheet") ?? []).map((entry, position) => {
    const [name, link] = [entry.get("name"), links.get(entry.relationshipId!)];
    if (!name || (!link && entry.relationshipId !== ""))
      throw damaged(`its list of sheets is broken at sheet ${position + 1}`);
    return { name, hidden: (entry.get("state") ?? "visible") !== "visible", part: link?.target };
  });
}

/** Indexes each sheet, after which the package keeps only its XML without the rows. */
export async function readSheets(
  parts: Package,
  tabs: readonly Tab[],
  stringCount: number,
  platform: Platform,
): Promise<ScannedSheet[]> {
  async function read({ name, part }: Tab): Promise<ScannedSheet> {
    const scan = (window: PartWindow): Promise<ScannedSheet> =>
      scanSheet(window, part ?? "", name, stringCount);
    if (!part) return scan(PartWindow.onAll(NO_PART));
    if (!parts.isPacked(part)) return scan(PartWindow.onAll(parts.bytes(part)));
    const entry = parts.entry(part);
    const pieces = piecesOf(entry, platform);
    try {
      const window = await PartWindow.onPieces(pieces, entry.size);
      if (!foreignEncoding(window.bytes)) return await scan(window);
    } catch {
      // A row may be too long for the window. If the fault is the file's, reading it whole finds the place.
    } finally {
      await pieces.return(undefined);
    }
    return scan(PartWindow.onAll(await parts.unpack(part, platform)));
  }

  const sheets: ScannedSheet[] = [];
  for (const tab of tabs) sheets.push(await read(tab));
  tabs.forEach(({ part }, i) => part && parts.standIn(part, sheets[i]!.shell));
  return sheets;
}
