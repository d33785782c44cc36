// The master's links to other workbooks, and what reads each. Formulas call a link by its number: `[1]Rates!B2`.
import { once } from "../../common/once.ts";
import { Formula } from "../../formula/formula.ts";
import type { Prefix, RangeReference } from "../../formula/reference.ts";
import type { Sheet, Workbook } from "../../master/workbook.ts";
import { decode } from "../../package/bytes.ts";
import type { XmlElement } from "../../package/xmlElement.ts";

const PREFIX = /^\[(\d+)\](.*)$/s;
const MENTION = /\[(\d+)\][^<>[\]!]{0,130}!/g;
/** The longest text that a formula can spell out. */
const MAX_LITERAL = 255;
/** Parts that can be very large, and have no formulas. */
const NO_FORMULAS = /pivotCacheRecords|comments/i;

export interface Link {
  readonly number: number;
  readonly part: string;
  readonly xml: XmlElement;
  /** The other workbook's name, without its folder. */
  readonly file: string;
  /** In lower case. */
  readonly sheetNames: readonly string[];
}

/** A reference into a linked workbook. */
export interface Use {
  readonly link: number;
  /** In lower case; null if any sheet may be meant. */
  readonly sheet: string | null;
  /** Null if it may read more than one cell. */
  readonly cell: RangeReference | null;
}

export const linksOf = once(({ xml, parts, part: owner }: Workbook): Link[] =>
  (xml.child("externalReferences")?.children() ?? []).flatMap((entry, i) => {
    const part = parts.target(owner, entry.relationshipId);
    if (!part) return [];
    const root = parts.xml(part);
    const path = parts.relationships(part)[0]?.target ?? root.child("ddeLink")?.get("ddeTopic") ?? "";
    const file = (path.split(/[\\/]/).findLast(Boolean) ?? `[${i + 1}]`).replaceAll("%20", " ");
    const sheetNames = root.findAll("sheetName").map((name) => name.get("val")?.toLowerCase() ?? "");
    return [{ number: i + 1, part, xml: root, file, sheetNames }];
  }),
);

/** A link's lists of stored values, one for each sheet. */
export const cachedSheets = once(({ xml }: Link) => xml.find("sheetDataSet")?.children("sheetData") ?? []);

export function nameOf(link: Link, list: XmlElement): string | undefined {
  return link.sheetNames[list.number("sheetId") ?? -1];
}

export const cellsOf = once(
  (list: XmlElement) => new Map(list.findAll("cell").map((cell, order) => [cell.get("r"), { cell, order }])),
);

/** The stored value of a cell in another workbook, as a formula would spell it. */
export function storedLiteral(workbook: Workbook, prefix: Prefix, address: string): string | undefined {
  const [, number, sheet] = PREFIX.exec(prefix.sheet) ?? [];
  const link = linksOf(workbook).find((each) => each.number === Number(number));
  const list = link && cachedSheets(link).find((each) => nameOf(link, each) === sheet!.toLowerCase());
  const cell = list && cellsOf(list).get(address)?.cell;
  const text = cell?.child("v")?.text;
  if (text === undefined) return undefined;
  const type = cell!.get("t") ?? "n";
  if (type === "b") return text === "1" ? "TRUE" : "FALSE";
  if (type === "n" || type === "e") return text.startsWith("-") ? `(${text})` : text;
  return text.length <= MAX_LITERAL ? `"${text.replaceAll('"', '""')}"` : undefined;
}

export const usesIn = once((formula: Formula): Use[] =>
  formula.references.flatMap((reference) => {
    const [, link, sheet] = PREFIX.exec(reference.prefix?.sheet ?? "") ?? [];
    if (!link) return [];
    const isRange = reference.kind === "range" && !sheet!.includes(":");
    // Two cells joined by ":" or passed to OFFSET stand for more.
    const isCell =
      isRange &&
      reference.shape === "cell" &&
      !formula.functions.includes("OFFSET") &&
      !formula.pieces.includes(":");
    return [
      { link: Number(link), sheet: isRange ? sheet!.toLowerCase() : null, cell: isCell ? reference : null },
    ];
  }),
);

/** Uses that do not go with a row: in names, rules, tables, charts and controls. */
export function standingUses(workbook: Workbook, deleted: ReadonlySet<Sheet>): Use[] {
  const names = workbook.names.filter(({ sheet }) => !sheet || !deleted.has(sheet));
  const sheets = workbook.sheets.filter((sheet) => !deleted.has(sheet));
  return [...names.flatMap(usesInName), ...sheets.flatMap(usesBesideCells)];
}

/** A sheet's distinct formulas that read other workbooks. */
export const linkedFills = once(({ fills }: Sheet) =>
  fills.filter(({ formula }) => formula.references.some(({ prefix }) => prefix?.external)),
);

const usesInName = once(({ formula }: { formula: string }): Use[] =>
  formula.includes("[") ? usesIn(Formula.parse(formula)).map((use) => ({ ...use, cell: null })) : [],
);

const usesBesideCells = once(({ part, xml, workbook: { parts } }: Sheet): Use[] => {
  const owned = [...(part ? parts.reachableFrom(part) : [])].filter(
    (other) => other !== part && /\.[xv]ml$/i.test(other) && !NO_FORMULAS.test(other),
  );
  const texts = [xml.toString(), ...owned.map((other) => decode(parts.bytes(other)))];
  const numbers = texts.flatMap((text) => [...text.matchAll(MENTION)].map(([, link]) => Number(link)));
  return [...new Set(numbers)].map((link) => ({ link, sheet: null, cell: null }));
});
