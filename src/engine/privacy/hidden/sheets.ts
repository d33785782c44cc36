import { once } from "../../common/once.ts";
import { foldName } from "../../common/text.ts";
import type { Sheet, Workbook } from "../../master/workbook.ts";
import type { Review } from "../../copy/feature.ts";
import { keptReads } from "../reads.ts";

/** Returns those that nothing needs. */
export function reviewHiddenSheets(job: Review): Sheet[] {
  const { workbook, deleted, lists, findings } = job;
  const hidden = workbook.sheets.filter((sheet) => sheet.hidden && !deleted.has(sheet) && hasContent(sheet));
  if (hidden.length === 0) return [];
  const needed = neededSheets(job);
  for (const sheet of hidden.filter((each) => !isShared(each, job))) {
    const isCut = lists.some((list) => list.sheet === sheet && list.common.removes());
    findings.add(needed.has(sheet) ? "neededHiddenSheet" : isCut ? "cutHiddenSheet" : "hiddenSheet", {
      sheet: sheet.name,
    });
  }
  return hidden.filter((sheet) => !needed.has(sheet));
}

export function servesMacros(sheet: Sheet, { workbook, recipe }: Review): boolean {
  return !recipe.leaveOut?.includes("macros") && (sheet.holdsMacros || codeOf(workbook).includes(sheet.name));
}

function isShared({ name }: Sheet, { recipe }: Review): boolean {
  return (recipe.shared ?? []).some((shared) => foldName(shared) === foldName(name));
}

function hasContent(sheet: Sheet): boolean {
  return sheet.lastUsedRow > 0 || sheet.xml.child("drawing") !== undefined;
}

/** The sheets that a reader sees or that the recipe is about, and all that those read. */
function neededSheets(job: Review): Set<Sheet> {
  const { workbook, recipe, lists, deleted } = job;
  const main = lists.find(({ shares }) => shares) ?? lists[0];
  const isWanted = (sheet: Sheet): boolean =>
    !sheet.hidden || isShared(sheet, job) || sheet === main?.sheet || servesMacros(sheet, job);
  const needed = new Set(workbook.sheets.filter((sheet) => !deleted.has(sheet) && isWanted(sheet)));
  for (const sheet of needed) {
    const followed = recipe.sheets.flatMap(({ follows }, i) =>
      follows && lists[i]!.sheet === sheet ? workbook.sheet(follows.sheet) : [],
    );
    for (const other of [
      ...keptReads(sheet, job).map((read) => read.sheet),
      ...followed,
      ...readByRecipe(sheet, job),
    ])
      if (!deleted.has(other)) needed.add(other);
  }
  return needed;
}

/** The sheets that the recipe's own formulas on a sheet name. */
function readByRecipe(sheet: Sheet, { workbook, recipe, lists }: Review): Sheet[] {
  const typed = recipe.sheets.flatMap(({ formulas = [] }, i) => (lists[i]!.sheet === sheet ? formulas : []));
  const text = typed.map(({ formula }) => formula.toLowerCase()).join(" ");
  const namesOn = (other: Sheet): string[] => [
    other.name.replaceAll("'", "''"),
    ...other.tables.map(({ name }) => name),
    ...workbook.names.filter(({ formula }) => formula.includes(other.name)).map(({ name }) => name),
  ];
  return text
    ? workbook.sheets.filter((other) => namesOn(other).some((name) => text.includes(name.toLowerCase())))
    : [];
}

/** A macro's source is compressed, but the texts in its compiled code are not. */
const codeOf = once(({ parts, part }: Workbook): string =>
  parts
    .related(part, "vbaProject")
    .map((project) => new TextDecoder("latin1").decode(parts.bytes(project)))
    .join(),
);
