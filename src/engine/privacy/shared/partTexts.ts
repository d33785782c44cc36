// Every text and attribute value of a workbook's parts, outside its cells, and how each can be taken out.
import { cellArea, parseAreas, around, type Area } from "../../common/address.ts";
import type { Parts } from "../../package/parts.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import { readSqref } from "../../features/tools/ranges.ts";
import { removeRule } from "../leaveOut/unsupported.ts";
import { constantsOf } from "./formulaTexts.ts";

export interface PartText {
  readonly text: string;
  /** "the page header", "a note". */
  readonly place: string;
  /** The cells that it comes and goes with. */
  readonly area: Area | undefined;
  /** A person typed it. Otherwise it may be a program's word, such as "center" or "Calibri". */
  readonly isProse: boolean;
  readonly isNote: boolean;
  /** It says who made the file or a note. */
  readonly isAuthor: boolean;
  /** All the choices of the drop-down list that it is one of. */
  readonly choices: string | undefined;
  /** The name that it is, or is the formula of. */
  readonly definedName: string | undefined;
  /** Undefined if other things depend on it, as on a table's name. */
  readonly remove: (() => void) | undefined;
}

/** These hold what cells show, and each copy has them written afresh from its own cells. */
const FROM_CELLS =
  /^(sheetData|strCache|numCache|multiLvlStrCache|dlblRangeCache|fld|rPh|TitlesOfParts|sharedItems|groupItems|items|sheets|sheetDataSet|ddeItems|oleItems)$/;
/** These name fonts, schemas and the like. */
const TECHNICAL =
  /^(xmlns.*|.*:(type|Ignorable|lang|space)|uri|typeface|fmtid|[cC]ontentType|style|ref|sqref|r|guid|.*[iI]d)$/;
const FONTS = /^(font|rPr|fontScheme|clrScheme|fmtScheme)$/;
/** Their text comes in runs and paragraphs, and is read as one. */
const RICH_TEXT = /^(txBody|rich|text|textbox)$/;
const FORMULAS = /^(f|formula[12]?|definedName|calculatedColumnFormula|totalsRowFormula|Fmla\w+)$/;
const PROSE =
  /^(descr|title|tooltip|display|prompt(Title)?|error(Title)?|comment|altText\w*|description|alt)$/;
const AUTHORS =
  /^(creator|lastModifiedBy|author|person|fileSharing|absPath|refreshedBy|user|userName|Manager|Company)$/;
/** These go as a whole, since a part of one is of no use. */
const WHOLES =
  /^(hyperlink|hlinkClick|hlinkHover|cfRule|dataValidation|definedName|property|scenario|protectedRange|calculatedColumnFormula|filterColumn|absPath)$/;
/** Formulas and other parts refer to these by name. */
const IDENTITIES =
  /^(table|tableColumn|pivotTableDefinition|cacheField|dataField|slicer\w*|timeline\w*|cellStyle|tableStyle\w*|numFmt|connection|queryTable\w*)$/;

const PLACES: readonly (readonly [RegExp, string])[] = [
  [/^headerFooter$/, "the page header or footer"],
  [/^(comment|threadedComment)$/, "a note"],
  [/^(hyperlink|hlinkClick|hlinkHover)$/, "a link"],
  [/^cfRule$/, "a conditional format"],
  [/^dataValidation$/, "a drop-down list or input rule"],
  [/^definedNames?$/, "a defined name"],
  [/^(Properties|coreProperties)$/, "a document property"],
  [/^chartSpace$/, "a chart"],
  [/^(txBody|textbox)$/, "a text box"],
  [/^(cNvPr|wsDr)$/, "a shape's or picture's description"],
  [/^table$/, "a table's settings"],
];

/** What the reading of a part passes over, because it is known to go only where it belongs. */
export type Skip = (element: XmlElement) => boolean;

export function textsIn(parts: Parts, part: string, skip: Skip = () => false): PartText[] {
  const found: PartText[] = [];
  const targets = new Map(
    parts.relationships(part).flatMap(({ id, external, target }) => (external ? [[id, target]] : [])),
  );

  const visit = (element: XmlElement): void => {
    const { name } = element;
    if (FROM_CELLS.test(name) || FONTS.test(name) || copiesCell(element) || skip(element)) return;
    const add = (text: string, isProse: boolean, remove: PartText["remove"], attribute = ""): void => {
      if (/[\p{L}\p{N}]/u.test(text)) found.push(describe(element, { text, isProse, remove }, attribute));
    };
    for (const [attribute, value] of Object.entries(element.attributes)) {
      const target = attribute.includes(":") ? targets.get(value) : undefined;
      if (target !== undefined) add(readableAddress(target), true, removalOfWhole(element));
      else if (isWorthReading(attribute, value) && !copiesHeader(element, attribute))
        add(value, PROSE.test(attribute) || name === "definedName", removalOf(element, attribute), attribute);
    }
    if (RICH_TEXT.test(name)) return add(richText(element), true, () => emptyRichText(element));
    const children = element.children();
    for (const child of children) visit(child);
    if (children.length > 0) return;
    const choices = typedChoices(element);
    if (choices) for (const choice of choices) add(choice, true, () => removeChoice(element, choice));
    else if (FORMULAS.test(name)) add(constantsOf(element.text), true, removalOfWhole(element));
    else if (!isBareNumber(element.text)) add(withoutHeaderCodes(element), true, removalOf(element));
  };
  visit(parts.xml(part));
  return found;
}

function describe(
  element: XmlElement,
  own: Pick<PartText, "text" | "isProse" | "remove">,
  attribute: string,
): PartText {
  const path = pathTo(element);
  const names = path.map(({ name }) => name);
  return {
    ...own,
    place: PLACES.find(([pattern]) => names.some((name) => pattern.test(name)))?.[1] ?? "the file's settings",
    area: path.map(areaOf).find(Boolean),
    isNote: names.some((name) => name === "comment" || name === "threadedComment"),
    choices: attribute === "" ? typedChoices(element)?.join(", ") : undefined,
    definedName: element.name === "definedName" ? element.get("name") : undefined,
    isAuthor: AUTHORS.test(element.name) || AUTHORS.test(attribute),
  };
}

/** From the element up to the root. */
function pathTo(element: XmlElement): XmlElement[] {
  const path = [element];
  for (let parent = element.parent; parent; parent = parent.parent) path.push(parent);
  return path;
}

export function areaOf(element: XmlElement): Area | undefined {
  if (element.name.endsWith("CellAnchor")) {
    // A picture goes with the row that it begins in. A text box or a chart stays.
    const from = element.child("pic") && element.child("from");
    return from && cellArea(Number(from.child("row")?.text) + 1, Number(from.child("col")?.text) + 1);
  }
  const isOnCell = /^(hyperlink|comment|threadedComment)$/.test(element.name);
  const areas = isOnCell ? parseAreas(element.get("ref") ?? "") : readSqref(element);
  return areas.length > 0 ? areas.reduce(around) : undefined;
}

/** The newer kinds of chart, and document properties that are linked to a cell, keep the value that they last read. */
function copiesCell({ name, parent }: XmlElement): boolean {
  if (parent?.get("linkTarget") !== undefined) return true;
  return (name === "lvl" || name === "v") && parent?.child("f") !== undefined;
}

/** A table's column has the name that its header cell shows, and follows that cell. */
function copiesHeader({ name }: XmlElement, attribute: string): boolean {
  return /^(tableColumn|queryTableField)$/.test(name) && /name$|Label$/i.test(attribute);
}

function isWorthReading(attribute: string, value: string): boolean {
  if (PROSE.test(attribute)) return true;
  const isReference = /^\$?[A-Z]{1,3}\$?\d+(:\$?[A-Z]{1,3}\$?\d+)?$|!\$?[A-Z]|^\{[\da-f-]{36}\}$/i.test(
    value,
  );
  return !TECHNICAL.test(attribute) && !isBareNumber(value) && (attribute === "text" || !isReference);
}

/** Sizes, positions, counts and time stamps. One equal number alone is a coincidence anyway. */
function isBareNumber(text: string): boolean {
  if (/^\d{4}-\d\d-\d\dT[\d:.+Z-]+$/.test(text)) return true;
  return /^[\s\d.,eE+-]*$/.test(text) && !/^\s*\d+(-\d+){2,}\s*$/.test(text);
}

/** "mailto:ann%40example.org?subject=INV%2D7" as a person would read it. */
function readableAddress(target: string): string {
  try {
    return decodeURIComponent(target);
  } catch {
    return target;
  }
}

function withoutHeaderCodes({ text, parent }: XmlElement): string {
  return parent?.name === "headerFooter"
    ? text.replace(/&"[^"]*"|&K[\w+-]{6}|&\d+|&[A-Z]/g, " ").trim()
    : text;
}

function richText(element: XmlElement): string {
  const paragraphs = element.findAll("p");
  if (paragraphs.length === 0) return element.text;
  const typed = (paragraph: XmlElement): string =>
    paragraph
      .children("r", "br")
      .map((run) => (run.name === "br" ? " " : run.text))
      .join("");
  return paragraphs.map(typed).join("\n");
}

function emptyRichText(element: XmlElement): void {
  const paragraphs = element.findAll("p");
  if (paragraphs.length === 0) element.text = "";
  for (const run of paragraphs.flatMap((paragraph) => paragraph.children("r", "br"))) run.remove();
}

/** The choices of a drop-down list that are typed into its rule: "Ann,Bo,Cy". */
function typedChoices(element: XmlElement): string[] | undefined {
  const isList = FORMULAS.test(element.name) && wholeOf(element)?.get("type") === "list";
  return isList ? /^"(.*)"$/s.exec(element.text)?.[1]?.split(",") : undefined;
}

function removeChoice(element: XmlElement, choice: string): void {
  const left = typedChoices(element)?.filter((other) => other !== choice) ?? [];
  if (left.length > 0) element.text = `"${left.join(",")}"`;
  else removalOfWhole(element)?.();
}

function wholeOf(element: XmlElement): XmlElement | undefined {
  return pathTo(element).find(({ name }) => WHOLES.test(name));
}

function removalOfWhole(element: XmlElement): PartText["remove"] {
  const whole = wholeOf(element);
  if (!whole) return undefined;
  if (whole.name === "cfRule" || whole.name === "dataValidation")
    return () => whole.parent && removeRule(whole);
  // Excel keeps the master's folder in a block of its own, which may not be left empty.
  return () => (whole.name === "absPath" ? whole.parent?.parent : whole)?.remove();
}

function removalOf(element: XmlElement, attribute?: string): PartText["remove"] {
  if (attribute !== undefined && PROSE.test(attribute)) return () => element.set(attribute, undefined);
  if (wholeOf(element)) return removalOfWhole(element);
  if (attribute === undefined) return () => (element.text = "");
  return IDENTITIES.test(element.name) ? undefined : () => element.set(attribute, "Withheld");
}
