// All that the address maps would give to more than one reader: cells, formulas, and the texts in the file's parts.
import { cellArea, contains, overlaps, spannedArea, type Area } from "../../common/address.ts";
import { CopyCullError } from "../../common/errors.ts";
import { once, onceWith } from "../../common/once.ts";
import type { Review, ReviewedList } from "../../copy/feature.ts";
import { ownPartsOf } from "../../features/properties/addInParts.ts";
import type { Formula } from "../../formula/formula.ts";
import type { Block } from "../../layout/block.ts";
import type { Sheet, Workbook } from "../../master/workbook.ts";
import { PACKAGE_ROOT } from "../../package/relationships.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import type { Extra } from "../../recipe/types.ts";
import { cutArea, type Holders } from "../holders.ts";
import { customPartsOf, valuesIn } from "../leaveOut/customXml.ts";
import { comparable, figuresIn, ID_DIGITS, isAmount, significantDigits } from "../search/figures.ts";
import type { Wanted } from "../search/recordIndex.ts";
import { Vocabulary } from "../search/words.ts";
import { sharedBlocks, type Passed } from "./blocks.ts";
import type { SharedBlock } from "./cells.ts";
import { constantsOf } from "./formulaTexts.ts";
import { areaOf, textsIn, type PartText } from "./partTexts.ts";
import { numberIn } from "./typedFigures.ts";

export interface TextInPart extends PartText {
  readonly part: string;
  readonly extra: Extra | undefined;
}

export interface FormulaText {
  readonly formula: Formula;
  readonly area: Area;
  readonly text: string;
}

export interface SheetContent {
  readonly sheet: Sheet;
  readonly blocks: readonly SharedBlock[];
  /** The header cells of its divided lists. */
  readonly headers: readonly { readonly row: number; readonly column: number; readonly text: string }[];
  readonly formulas: readonly FormulaText[];
  readonly texts: readonly TextInPart[];
}

export interface SharedContent {
  readonly sheets: readonly SheetContent[];
  /** Those that belong to no sheet. */
  readonly texts: readonly TextInPart[];
  readonly wanted: Wanted;
}

/** Kinds of parts that each copy has written afresh from its own cells, or that have a check of their own. */
const NOT_SEARCHED =
  /^(sharedStrings|calcChain|pivotCache\w+|(slicer|timeline)Cache|rdRich\w+|rdArray|rdSupporting\w+|richValueRel|sheetMetadata|customXml\w*|revision\w+|usernames|origin|theme\w*)$/;

const EXTRAS: Readonly<Record<string, Extra>> = {
  externalLink: "externalLinks",
  connections: "queries",
  queryTable: "queries",
  comments: "notes",
  threadedComment: "notes",
  person: "notes",
};

export function sharedContent(job: Review, holders: Holders, sheets: readonly Sheet[]): SharedContent {
  const { workbook, recipe } = job;
  const isKept = ({ extra, isAuthor }: TextInPart): boolean =>
    !recipe.leaveOut?.some((left) => left === extra || (left === "authors" && isAuthor));
  const contents = sheets.map((sheet): SheetContent => {
    const lists = holders.dividedLists.filter((list) => list.sheet === sheet);
    const records = lists.map(cutArea);
    return {
      sheet,
      blocks: sharedBlocks(sheet, passedOn(sheet, lists, job)),
      headers: lists.flatMap((list) => headersOf(list, job)),
      formulas: formulasOn(sheet).filter(({ area }) => !isInOneRecord(area, records)),
      texts: textsOn(sheet, records).filter(isKept),
    };
  });
  const texts = textsOfWorkbook(workbook).filter(isKept);
  return { sheets: contents, texts, wanted: wantedFor(workbook, contents, texts) };
}

function passedOn(sheet: Sheet, lists: readonly ReviewedList[], job: Review): Passed {
  const headers = lists.map(({ layout: { headers, columns } }) =>
    spannedArea({ first: headers.list.length > 0 ? headers.row : Infinity, last: headers.lastRow }, columns),
  );
  const named = job.lists
    .filter((list) => list.sheet === sheet)
    .flatMap(({ namedRows, layout }) => namedRows.map((span) => spannedArea(span, layout.columns)));
  const isNamed = (row: number): boolean => named.some(({ top, bottom }) => row >= top && row <= bottom);
  const others = lists.flatMap(({ layout, protectedRows }) =>
    layout.otherRows.filter(
      ({ row, kind, repeatsHeader }) =>
        row >= layout.firstRow &&
        kind !== "repeatedHeaders" &&
        !repeatsHeader &&
        !protectedRows.includes(row),
    ),
  );
  // A total that the recipe does not recognize has a warning of its own, whose fix is better than emptying it.
  const totals = lists.flatMap((list) => [...list.layout.otherRows, ...list.guessedRows]);
  return {
    areas: [...lists.map(cutArea), ...headers.filter(({ top }) => top < Infinity), ...named],
    exceptRows: others.map(({ row }) => row).filter((row) => !isNamed(row)),
    exceptAreas: lists
      .flatMap(({ layout: { block } }) => [...block.remarks, ...block.beside])
      .filter((area) => !lists.some(({ layout }) => layout.keepsToBlock && isOtherList(area, layout.block))),
    columns: job.commonTo(sheet).removedColumns,
    totals: totals.flatMap(({ row, typed = [] }) => typed.map(({ column }) => [row, column] as const)),
  };
}

/** What stands beside one list may be another, which is divided too. */
function isOtherList(area: Area, { body, remarks }: Block): boolean {
  return overlaps(area, body) && !remarks.includes(area);
}

function headersOf({ sheet, layout: { headers } }: ReviewedList, job: Review): SheetContent["headers"] {
  const { columns } = job.commonTo(sheet);
  return headers.list.flatMap(({ column }) => {
    const rows = Array.from({ length: headers.lastRow - headers.row + 1 }, (_, i) => headers.row + i);
    return rows.flatMap((row) => {
      const text = sheet.value(row, column);
      return typeof text === "string" && columns.has(column) ? { row, column, text } : [];
    });
  });
}

function isInOneRecord(area: Area, records: readonly Area[]): boolean {
  return area.top === area.bottom && records.some((list) => contains(list, area.top, area.left));
}

const formulasOn = once(({ fills }: Sheet): FormulaText[] =>
  fills.flatMap(({ formula, area }) => {
    // Without a reference or a function it counts as a typed value. Google's results have a check of their own.
    if (formula.references.length + formula.functions.length === 0) return [];
    if (formula.functions.some((name) => name.endsWith("DUMMYFUNCTION"))) return [];
    const text = constantsOf(formula);
    return text === "" ? [] : { formula, area, text };
  }),
);

const textsOn = onceWith((sheet: Sheet, records: readonly Area[]): TextInPart[] => {
  // A record's link is part of it, and a filter keeps only the values that the copy's own rows have.
  const goesWithRecords = (element: XmlElement): boolean =>
    element.name === "hyperlink"
      ? isInOneRecord(areaOf(element) ?? cellArea(0, 0), records)
      : /^(autoFilter|nsvFilter)$/.test(element.name) && records.length > 0;
  return sheet.part ? textsFrom(sheet.workbook, sheet.part, new Set(), goesWithRecords) : [];
});

const textsOfWorkbook = once((workbook: Workbook): TextInPart[] => {
  const passed = new Set([...workbook.sheets.flatMap(({ part }) => part ?? []), ...ownPartsOf(workbook)]);
  return textsFrom(workbook, PACKAGE_ROOT, passed);
});

/** The texts of a part and of all that it leads to. */
function textsFrom(
  { parts }: Workbook,
  start: string,
  passed: ReadonlySet<string>,
  skip?: (element: XmlElement) => boolean,
): TextInPart[] {
  const kinds = new Map([[start, ""]]);
  for (const owner of kinds.keys()) {
    for (const { kind, target, external } of parts.relationships(owner)) {
      const isNew = !external && !kinds.has(target) && !passed.has(target) && parts.has(target);
      if (isNew && !NOT_SEARCHED.test(kind)) kinds.set(target, kind);
    }
  }
  return [...kinds].flatMap(([part, kind]) => {
    if (!/\.(xml|vml)$/i.test(part)) return [];
    try {
      return textsIn(parts, part, skip).map((text) => ({ ...text, part, extra: EXTRAS[kind] }));
    } catch (error) {
      // Excel cannot read a damaged part either, so it shows nobody anything.
      if (error instanceof CopyCullError) return [];
      throw error;
    }
  });
}

function wantedFor(
  workbook: Workbook,
  sheets: readonly SheetContent[],
  texts: readonly TextInPart[],
): Wanted {
  const words = new Vocabulary();
  const numbers = new Set<number>();
  const addNumber = (number: number): void => {
    if (isAmount(number) || !Number.isInteger(number)) numbers.add(comparable(number));
  };
  const addText = (text: string, isProse = true): void => {
    words.add(text);
    if (!isProse) return;
    // A round number with no word beside it, as a rule's threshold is, tells of no record.
    const hasWords = /\p{L}/u.test(text);
    for (const figure of figuresIn(text))
      if (hasWords || significantDigits(figure) >= ID_DIGITS) addNumber(figure);
  };
  for (const content of sheets) {
    addText(content.sheet.name);
    for (const { rows } of content.blocks) {
      for (const { cells } of rows) {
        for (const cell of cells) {
          if (typeof cell.typed === "string") addText(cell.typed);
          if (cell.isFigure) addNumber(numberIn(cell) ?? 0);
        }
      }
    }
    for (const { text } of [...content.headers, ...content.formulas]) addText(text);
  }
  for (const { text, isProse } of [...sheets.flatMap((content) => content.texts), ...texts])
    addText(text, isProse);
  for (const value of customPartsOf(workbook).flatMap(valuesIn)) addText(value);
  return { words, numbers };
}
