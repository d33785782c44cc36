import { formatAddress } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import type { WorkingCopy } from "../../copy/workingCopy.ts";
import type { Formula } from "../../formula/formula.ts";
import type { Sheet, Workbook } from "../../master/workbook.ts";
import { relationshipsPart } from "../../package/relationships.ts";
import { XmlElement } from "../../package/xmlElement.ts";
import type { Feature } from "../../copy/feature.ts";
import { itemsOf, removeFromList, withoutLists } from "../tools/longLists.ts";
import {
  cachedSheets,
  cellsOf,
  linkedFills,
  linksOf,
  nameOf,
  standingUses,
  usesIn,
  type Link,
  type Use,
} from "./links.ts";

/** What a link points to once nothing uses it, where later links rely on its keeping its number. */
const NO_FILE = "removed.xlsx";

/** A link keeps the values that it last read from the other workbook. A copy has only those that it reads itself. */
export const externalLinks: Feature = {
  review(job) {
    const { workbook, deleted, findings } = job;
    if (linksOf(workbook).length === 0 || !job.removesData || job.recipe.leaveOut?.includes("externalLinks"))
      return;
    const uses = possibleUses(workbook, deleted);
    for (const link of linksOf(workbook)) {
      const staysWhole = (list: XmlElement): boolean =>
        itemsOf(list).length > 0 && isReadWhole(link, list, uses);
      if (!cachedSheets(link).some(staysWhole) && !link.xml.child("ddeLink")?.find("val")) continue;
      findings.add("externalLink", { file: link.file });
    }
  },

  parts(copy) {
    const links = linksOf(copy.workbook);
    if (links.length === 0 || !copy.removesData || copy.options.leaveOut?.includes("externalLinks")) return;
    const { uses, cells } = usesInCopy(copy);
    const isAbandoned = ({ number }: Link): boolean =>
      usedInMaster(copy.workbook).has(number) && !uses.some(({ link }) => link === number);
    const lastNeeded = links.findLastIndex((link) => !isAbandoned(link));
    links.forEach((link, i) => {
      if (i > lastNeeded) return removeLink(link, copy);
      keepReadCells(link, uses, cells, copy);
      if (isAbandoned(link)) forgetFile(link, copy);
    });
  },
};

/** Addresses that are read one by one, by link number and sheet name: "1 rates". */
type ReadCells = Map<string, Set<string>>;

function possibleUses(workbook: Workbook, deleted: ReadonlySet<Sheet>): Use[] {
  const fills = workbook.sheets.filter((sheet) => !deleted.has(sheet)).flatMap(linkedFills);
  return [...standingUses(workbook, deleted), ...fills.flatMap(({ formula }) => usesIn(formula))];
}

const usedInMaster = once(
  (workbook: Workbook) => new Set(possibleUses(workbook, new Set()).map(({ link }) => link)),
);

function usesInCopy(copy: WorkingCopy): { uses: Use[]; cells: ReadCells } {
  const uses = new Set(standingUses(copy.workbook, copy.deleted));
  const cells: ReadCells = new Map();
  const note = (formula: Formula, row: number, column: number): void => {
    for (const use of usesIn(formula)) {
      uses.add(use);
      if (!use.cell) continue;
      const key = `${use.link} ${use.sheet}`;
      const { top, left } = formula.areaAt(use.cell, row, column);
      cells.set(key, (cells.get(key) ?? new Set<string>()).add(formatAddress(top, left)));
    }
  };
  for (const sheet of copy.sheets) {
    sheet.writes.forEach(({ formula }, row, column) => formula && note(formula, row, column));
    if (linkedFills(sheet.master).length > 0) sheet.forEachFormula(note);
  }
  return { uses: [...uses], cells };
}

/** Which cells a lookup reads in a range cannot be told without calculating it. */
function isReadWhole(link: Link, list: XmlElement, uses: readonly Use[]): boolean {
  const name = nameOf(link, list);
  return uses.some((use) => use.link === link.number && !use.cell && (use.sheet ?? name) === name);
}

const startLink = withoutLists("sheetData");

function keepReadCells(link: Link, uses: readonly Use[], cells: ReadCells, copy: WorkingCopy): void {
  const lists = cachedSheets(link);
  const kept = lists.map((list) => {
    if (isReadWhole(link, list, uses)) return undefined;
    const addresses = cells.get(`${link.number} ${nameOf(link, list)}`) ?? [];
    const found = [...addresses].flatMap((address) => cellsOf(list).get(address) ?? []);
    return found.length < cellsOf(list).size ? found.sort((a, b) => a.order - b.order) : undefined;
  });
  if (!kept.some(Boolean)) return;

  const copies = startLink(copy, link.part).findAll("sheetData");
  lists.forEach((list, i) => {
    if (!kept[i]) return copies[i]!.replaceWith([list.clone()]);
    const rows = new Map<XmlElement, XmlElement>();
    for (const { cell } of kept[i]) {
      const row = cell.parent!;
      if (!rows.has(row)) rows.set(row, copies[i]!.insert(new XmlElement(row.tag, row.attributes)));
      rows.get(row)!.insert(cell.clone());
    }
  });
}

function removeLink({ part }: Link, { workbook, parts, xml }: WorkingCopy): void {
  for (const entry of xml.findAll("externalReference")) {
    if (parts.target(workbook.part, entry.relationshipId) === part) removeFromList(entry);
  }
  parts.remove(part);
}

/** The names of a file and of its sheets can tell whose row read it. */
function forgetFile({ part }: Link, { workbook, parts }: WorkingCopy): void {
  const book = parts.xml(part).child("externalBook");
  const links = workbook.parts.find(relationshipsPart(part));
  if (!book || !links) return;
  book.findAll("sheetName").forEach((name, i) => name.set("val", `Sheet${i + 1}`));
  for (const extra of book.children("definedNames", "alternateUrls")) extra.remove();
  for (const link of parts.xml(links).children()) {
    if (link.get("Id") === book.relationshipId) link.set("Target", NO_FILE);
    else link.remove();
  }
}
