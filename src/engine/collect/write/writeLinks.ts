import { formatAddress, type Position } from "../../common/address.ts";
import type { WorkingCopy } from "../../copy/workingCopy.ts";
import { dropUnusedLinks } from "../../features/tools/unusedLinks.ts";

/** A link for a cell, at the cell's address in the new master. It takes the place of any that the cell has. */
export interface LinkWrite extends Position {
  readonly sheet: string;
  readonly target: string;
}

const AFTER_LINKS =
  `printOptions pageMargins pageSetup headerFooter rowBreaks colBreaks customProperties cellWatches
  ignoredErrors smartTags drawing legacyDrawing legacyDrawingHF drawingHF picture oleObjects controls webPublishItems
  tableParts extLst`.split(/\s+/);

export function writeLinks(copy: WorkingCopy, links: readonly LinkWrite[]): void {
  for (const sheet of copy.sheets) {
    const own = links.filter((link) => link.sheet === sheet.name);
    const { part } = sheet.master;
    if (own.length === 0 || !part) continue;
    const list = sheet.xml.child("hyperlinks") ?? sheet.xml.add("hyperlinks", {}, AFTER_LINKS);
    const known = new Map(list.children().map((link) => [link.get("ref"), link]));
    for (const { row, column, target } of own) {
      const ref = formatAddress(row, column);
      known.get(ref)?.remove();
      // Excel keeps what follows the "#" apart from the address.
      const [address = "", ...location] = target.split("#");
      const { id, namespace } = copy.parts.addExternal(part, "hyperlink", asUri(address));
      list
        .add("hyperlink", { ref, "xmlns:r": namespace, "r:id": id })
        .set("location", location.join("#") || undefined);
    }
    dropUnusedLinks(copy, part);
  }
}

/** Excel repairs a file in which a target is no valid address, as one typed into a formula may be. */
function asUri(address: string): string {
  return address.replace(/[\s"<>\p{Cc}]/gu, encodeURIComponent);
}
