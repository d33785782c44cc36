import { formatAddress, parseArea } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import type { AddressMap } from "../../map/addressMap.ts";
import type { XmlElement } from "../../package/xmlElement.ts";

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

/** Clones of those comments in one of the master's lists whose cells stay, at their new addresses. */
export function keptComments(list: XmlElement, map: AddressMap): KeptComment[] {
  return commentsIn(list)
    .filter(({ area }) => map.has(area.top, area.left))
    .map(({ element, area }) => {
      const { row, column } = map.moveCell(area.top, area.left)!;
      return { comment: element.clone().set("ref", formatAddress(row, column)), rise: area.top - row };
    });
}
