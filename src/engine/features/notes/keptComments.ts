import { formatAddress, parseArea } from "../../address.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import type { RowMap } from "../../plan/rowMap.ts";
import { once } from "../../once.ts";

export interface KeptComment {
  readonly comment: XmlElement;
  /** How many rows it has moved up. */
  readonly rise: number;
}

const commentsIn = once((list: XmlElement) =>
  list.children("comment", "threadedComment").flatMap((element) => {
    const area = parseArea(element.get("ref") ?? "");
    return area ? { element, area } : [];
  }),
);

/** Clones of those comments in one of the master's lists whose rows stay, at their new addresses. */
export function keptComments(list: XmlElement, rows: RowMap): KeptComment[] {
  return commentsIn(list)
    .filter(({ area }) => rows.has(area.top))
    .map(({ element, area }) => {
      const row = rows.move(area.top)!;
      return { comment: element.clone().set("ref", formatAddress(row, area.left)), rise: area.top - row };
    });
}
