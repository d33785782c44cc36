// Applies the search to the texts that are not the content of a shared cell: in formulas, headers and the file's parts.
import { formatAddress, formatArea, type Area, type Position } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import { Formula } from "../../formula/formula.ts";
import type { Sheet, Workbook } from "../../master/workbook.ts";
import { isWithin, type Claim, type Copies } from "../copies.ts";
import type { Item, Removal } from "../items.ts";
import { namesIn } from "../leaveOut/unsupported.ts";
import type { SheetContent, TextInPart } from "./content.ts";
import type { LabelReader } from "./labels.ts";

export interface TextScope {
  readonly labels: LabelReader;
  /** The copies that get what belongs to some cells, or to no cell. */
  holdersOf(area: Area | undefined): Copies;
}

export function partItems(
  workbook: Workbook,
  sheet: Sheet | undefined,
  texts: readonly TextInPart[],
  scope: TextScope,
): Item[] {
  const claimed = texts.flatMap((found) => {
    const claim = scope.labels.readingOf(found.text).claim;
    const counts =
      claim && (found.isProse || claim.isProven) && !isWithin(scope.holdersOf(found.area), claim.readers);
    return counts ? { found, claim } : [];
  });
  const items = claimed.map(({ found, claim: { readers, isProven } }): Item => {
    const { text, part, place, area, isNote, isAuthor, extra, definedName, remove } = found;
    const note = isNote && area && { row: area.top, column: area.left };
    const isStuck = !remove || (definedName !== undefined && usedNames(workbook).has(definedName));
    const removal = note ? { note, readers } : { part, text, readers };
    return {
      kind: "mention",
      sheet,
      where: note ? `the note on ${formatAddress(note.row, note.column)}` : place,
      quote: text,
      name: found.choices ?? text,
      // The sender is often in the list too.
      isProven: isProven && !isAuthor,
      removals: isStuck ? [] : [removal],
      extra,
    };
  });
  return joinAlike(items);
}

/** The choices of one drop-down list are one item, and so is a text that stands in several places. */
function joinAlike(items: readonly Item[]): Item[] {
  const joined = new Map<string, Item & { removals: Removal[] }>();
  for (const item of items) {
    const id = JSON.stringify([item.name, item.isProven, item.removals.length]);
    const first = joined.get(id);
    if (first) first.removals.push(...item.removals);
    else joined.set(id, { ...item, removals: [...item.removals] });
  }
  return [...joined.values()];
}

export function formulaItems({ sheet, formulas }: SheetContent, scope: TextScope): Item[] {
  return formulas.flatMap(({ formula, area, text }): Item | [] => {
    const { claim, mentions } = scope.labels.readingOf(text);
    if (!claim || isWithin(scope.holdersOf(area), claim.readers)) return [];
    // A formula may well look for an ordinary word, such as "urgent", that only one record has.
    if (!claim.isProven && mentions.every(({ kind, isElaborate }) => kind === "record" && !isElaborate))
      return [];
    return {
      kind: "mention",
      sheet,
      where: `the formula in ${formatArea(area)}`,
      quote: text,
      name: text,
      // The figure may have nothing to do with the key: =SUMIF(A:A,"South",B:B)*1.19.
      isProven: claim.isProven && mentions.some(({ kind }) => kind !== "key"),
      removals: [{ formula, readers: claim.readers }],
    };
  });
}

/** A header stays, unless it certainly names a record. */
export function headerItems({ sheet, headers }: SheetContent, scope: TextScope): Item[] {
  return headers.flatMap(({ row, column, text }): Item | [] => {
    const { claim, mentions } = scope.labels.readingOf(text);
    const isCertain = (found: Claim | undefined): found is Claim =>
      !!found?.isProven && mentions.some(({ kind }) => kind !== "key");
    if (!isCertain(claim) || isWithin(scope.holdersOf(undefined), claim.readers)) return [];
    const cell: Position = { row, column };
    const removals = [{ cells: [cell], readers: claim.readers }];
    return {
      kind: "mention",
      sheet,
      where: formatAddress(row, column),
      quote: text,
      name: text,
      isProven: true,
      removals,
    };
  });
}

/** The defined names that a formula, a rule or another name uses. */
const usedNames = once((workbook: Workbook): Set<string> => {
  const inSheets = workbook.sheets.flatMap((sheet) => {
    const rules = sheet.xml
      .findAll("formula", "formula1", "formula2", "f")
      .map(({ text }) => Formula.parse(text));
    return [...sheet.fills.map(({ formula }) => formula), ...rules].flatMap((each) =>
      namesIn(each, sheet, workbook),
    );
  });
  const inNames = workbook.names.flatMap(({ formula, sheet }) =>
    namesIn(Formula.parse(formula), sheet, workbook),
  );
  return new Set([...inSheets, ...inNames].map(({ name }) => name));
});
