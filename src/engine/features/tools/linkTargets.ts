// Links that lead to a place in the workbook. Excel leaves them behind when rows or names change; a copy does not.
import { columnsOf } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import type { WorkingSheet } from "../../copy/workingCopy.ts";
import { areaOf, formatPrefix, formatRange, parseRange } from "../../formula/reference.ts";
import { editPlace, leadsToPlace, relationshipsPart } from "../../package/relationships.ts";
import type { XmlElement } from "../../package/xmlElement.ts";

export interface MovedLocation {
  /** Null if its sheet is deleted. */
  readonly text: string | null;
  /** What it led to is gone. Where only its rows are, it leads to the row that takes their place. */
  readonly lost: boolean;
}

/** Unlike a formula, a link may leave out the quotes that its sheet's name needs. */
const LOCATION = /^(#?)(?:(?:'(.+)'|(.+))!)?(.*)$/s;

export function moveLocation(location: string, { copy, master }: WorkingSheet): MovedLocation {
  const [, hash, quotedName, bareName, place = ""] = LOCATION.exec(location)!;
  const name = quotedName?.replaceAll("''", "'") ?? bareName;
  const change = copy.mover.sheet(name ?? master.name);
  if (!change) return { text: location, lost: false };
  if (change.name === null) return { text: null, lost: true };
  const isRenamed = name !== undefined && change.name !== change.oldName;
  const start = isRenamed
    ? hash + formatPrefix(change.name)
    : location.slice(0, location.length - place.length);

  const range = /^\$?[a-z]{1,3}\$?\d+(:|$)|^\$?\d+:/i.test(place) ? parseRange(null, place) : null;
  if (!range || !change.map.movesCells) return { text: start + place, lost: false };
  const area = areaOf(range, 0, 0);
  const moved = change.map.moveArea(area);
  const { row, column } = change.map.nearest(area.top, area.left);
  const { top, bottom } = moved ?? { top: row, bottom: row };
  const { first, last } = change.map.columns.moveSpan(columnsOf(area)) ?? { first: column, last: column };
  return { text: start + formatRange(range, top, first, bottom, last), lost: !moved };
}

const hasInternalLinks = once((root: XmlElement) => root.children().some(leadsToPlace));

/** Moves a part's relationships of the form `#Data!A1`. Returns the ids of those that led to a deleted sheet. */
export function moveLinkTargets(owner: string, sheet: WorkingSheet): Set<string | undefined> {
  const { workbook, parts } = sheet.copy;
  const dead = new Set<string | undefined>();
  const part = workbook.parts.find(relationshipsPart(owner));
  if (!part || !hasInternalLinks(workbook.parts.xml(part))) return dead;
  for (const link of parts.xml(part).children().filter(leadsToPlace)) {
    editPlace(link, (location) => {
      const { text } = moveLocation(location, sheet);
      if (text === null) dead.add(link.get("Id"));
      return text ?? location;
    });
  }
  return dead;
}
