// Places where somebody typed a key, which no cut can reach.
import { formatAddress, formatArea, type Area } from "../../common/address.ts";
import { once } from "../../common/once.ts";
import { quoted } from "../../common/wording.ts";
import type { Sheet } from "../../master/sheet.ts";
import type { Workbook } from "../../master/workbook.ts";
import { PACKAGE_ROOT } from "../../package/relationships.ts";
import type { XmlElement } from "../../package/xmlElement.ts";
import type { Review } from "../../copy/feature.ts";
import { readSqref } from "../../features/tools/ranges.ts";
import { literalsOf } from "../reach.ts";
import { drawnParts, typedText } from "./passages.ts";
import type { RemovedText } from "./removedText.ts";
import { phrasesOf } from "./values.ts";

const HEADER_CODE = /&"[^"]*"|&K\w{6}|&\d+|&[A-Z]/g;

/** Typed text. Each kind of place is noted once on a sheet. */
interface Typed {
  readonly kind: string;
  /** "the formula in B2". */
  readonly place: string;
  /** All that could be a key in it. */
  readonly phrases: readonly string[];
  /** The cells that it belongs to. */
  readonly area?: Area;
}

export function reviewTypedText(
  { workbook, lists, deleted, findings }: Review,
  removed: RemovedText,
  settled: ReadonlySet<Sheet>,
): void {
  if (lists.every(({ keyColumns }) => keyColumns.length === 0)) return;
  const warn = (
    texts: readonly Typed[],
    sheet: string | undefined,
    staysIn: (area: Area) => boolean,
  ): void => {
    const said = new Set<string>();
    for (const { kind, place, phrases, area } of texts) {
      if (said.has(kind) || (area && !staysIn(area))) continue;
      const key = phrases.find((phrase) => removed.hasKey(phrase));
      if (key === undefined) continue;
      said.add(kind);
      findings.add("spelledKey", { sheet, where: place, key: key.trim() });
    }
  };
  for (const sheet of workbook.sheets.filter((other) => !deleted.has(other) && !settled.has(other))) {
    const common = lists.find((list) => list.sheet === sheet)?.common;
    // What belongs to one data row goes only where that row goes.
    warn(typedOn(sheet), sheet.name, ({ top, bottom }) => top < bottom || (common?.has(top) ?? true));
  }
  warn(typedIn(workbook), undefined, () => true);
}

const typedOn = once((sheet: Sheet): Typed[] => {
  const { xml, fills, name, workbook } = sheet;
  const prose = (kind: string, texts: readonly string[]): Typed => ({
    kind,
    place: kind,
    phrases: texts.flatMap(phrasesOf),
  });
  const paragraphs = drawnParts(sheet).flatMap((part) =>
    workbook.parts.xml(part).findAll("p").map(typedText),
  );

  return [
    ...fills.flatMap(({ formula, area }): Typed[] => {
      const phrases = formula.pieces.flatMap((piece) => (typeof piece === "string" ? literalsOf(piece) : []));
      const place = `the formula in ${formatAddress(area.top, area.left)}`;
      return phrases.length > 0 ? [{ kind: "formula", place, phrases, area }] : [];
    }),
    ...xml.findAll("dataValidation", "conditionalFormatting").flatMap(typedInRule),
    prose(
      "the header or footer",
      (xml.child("headerFooter")?.children() ?? []).map(({ text }) => text.replace(HEADER_CODE, " ")),
    ),
    prose("a text box or chart", paragraphs),
    { kind: "tab", place: "the tab", phrases: [name] },
  ];
});

function typedInRule(rule: XmlElement): Typed[] {
  const [area, ...others] = readSqref(rule);
  if (!area) return [];
  const literals = rule
    .findAll("formula", "formula1", "formula2", "f")
    .flatMap(({ text }) => literalsOf(text));
  const isList = rule.get("type") === "list";
  const kind = isList
    ? "drop-down list"
    : rule.name === "dataValidation"
      ? "validation"
      : "conditional format";
  const phrases = isList ? literals.flatMap((list) => list.split(",")) : literals;
  return [
    {
      kind,
      place: `the ${kind} in ${formatArea(area)}`,
      phrases,
      area: others.length > 0 ? undefined : area,
    },
  ];
}

const typedIn = once(({ names, parts }: Workbook): Typed[] => [
  ...names.map(({ name, formula }) => ({
    kind: "name",
    place: `the name ${quoted(name)}`,
    phrases: [...literalsOf(formula), ...(name.startsWith("_xl") ? [] : phrasesOf(name))],
  })),
  ...parts
    .related(PACKAGE_ROOT, "core-properties", "custom-properties", "customProperties")
    .flatMap((part) => parts.xml(part).children("title", "subject", "description", "keywords", "property"))
    .filter((property) => !property.get("linkTarget"))
    .map(({ name, text, attributes }) => ({
      kind: "property",
      place: `the document property ${quoted(attributes.name ?? name)}`,
      phrases: phrasesOf(text),
    })),
]);
