// Reads a finished copy as a curious reader would: every part of the ZIP. It uses none of the product's code.
import { strFromU8, unzipSync } from "fflate";
import type { Generated } from "./generate.ts";

export interface FinishedCopy {
  key: string | null;
  bytes: Uint8Array;
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** Undoes the escapes of XML, of Excel's texts (_x0020_) and of web addresses (%20). */
function unescaped(xml: string) {
  return xml
    .replace(/&#(x?[\da-f]+);/gi, (_, code) => String.fromCodePoint(Number(`0${code}`)))
    .replace(/&(\w+);/g, (entity, name) => ENTITIES[name] ?? entity)
    .replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)))
    .replace(/(%[\da-f]{2})+/gi, (codes) => Buffer.from(codes.replaceAll("%", ""), "hex").toString());
}

/** A text whose format changes halfway is stored in several runs. */
const withRunsJoined = (xml: string) => xml.replace(/<\/(a:)?t><\/(a:)?r><(a:)?r>.*?<(a:)?t( [^>]*)?>/g, "");

function partsOf(bytes: Uint8Array) {
  return new Map(Object.entries(unzipSync(bytes)).map(([name, content]) => [name, strFromU8(content)]));
}

/** A number may have separators or trailing zeros, but is not found inside a longer number. */
function patternOf(value: string | number) {
  if (typeof value === "string") return new RegExp(value.replace(/[.*+?^${}()|[\]\\]/g, "\\$&"), "giu");
  const [whole, fraction] = String(value).split(".");
  const digits = whole.replace(/\B(?=(\d{3})+$)/g, ",?");
  const end = fraction ? `\\.${fraction}(000\\d*|0*)` : "(\\.0+)?";
  return new RegExp(`(?<!\\d|\\d\\.)${digits}${end}(?!\\.?\\d)`, "g");
}

/** Each place where a marker stands in a copy other than its owner's. */
export function findLeaks({ markers }: Pick<Generated, "markers">, copies: FinishedCopy[]) {
  return copies.flatMap(({ key, bytes }) => {
    const texts = [...partsOf(bytes)].map(([part, xml]) => ({
      part,
      text: `${part} ${unescaped(withRunsJoined(xml))}`,
    }));
    const foreign = markers.filter(({ owner }) => owner === null || owner !== key);
    return foreign.flatMap((marker) => {
      const pattern = patternOf(marker.value);
      return texts.flatMap(({ part, text }) =>
        [...text.matchAll(pattern)].map(() => ({ marker, key, part })),
      );
    });
  });
}

const elements = (xml: string, tag: string) =>
  xml.match(new RegExp(`<${tag}( [^>]*)?/>|<${tag}[ >].*?</${tag}>`, "gs")) ?? [];
const attribute = (xml: string, name: string) =>
  unescaped(new RegExp(` ${name}="([^"]*)"`).exec(xml)?.[1] ?? "");
const textOf = (xml: string) => unescaped(xml.replace(/<f[ >][^<]*<\/f>|<[^>]*>/g, ""));

/** The values in each row of a sheet, as text. A sheet that is left out has no rows. */
function rowsOf(parts: Map<string, string>, sheet: string) {
  const tab = elements(parts.get("xl/workbook.xml")!, "sheet").find(
    (xml) => attribute(xml, "name") === sheet,
  );
  if (!tab) return [];
  const links = elements(parts.get("xl/_rels/workbook.xml.rels")!, "Relationship");
  const target = attribute(
    links.find((xml) => attribute(xml, "Id") === attribute(tab, "r:id"))!,
    "Target",
  );
  const part = target.startsWith("/") ? target.slice(1) : `xl/${target}`;
  const strings = elements(parts.get("xl/sharedStrings.xml") ?? "", "si").map(textOf);
  const valueOf = (cell: string) =>
    attribute(cell, "t") === "s" ? strings[Number(textOf(cell))] : textOf(cell);
  return elements(parts.get(part)!, "row").map((row) => elements(row, "c").map(valueOf));
}

/** Each row that a reader needs and does not get. */
export function findLosses({ neededRows }: Pick<Generated, "neededRows">, copies: FinishedCopy[]) {
  const readers = new Set(neededRows.flatMap(({ key }) => key ?? []));
  return [...readers].flatMap((reader) => {
    const copy = copies.find(({ key }) => key === reader);
    if (!copy) return [`${reader} has no copy`];
    const parts = partsOf(copy.bytes);
    return neededRows
      .filter(({ key = reader }) => key === reader)
      .filter(
        ({ sheet, values }) =>
          !rowsOf(parts, sheet).some((row) => values.every((value) => row.includes(String(value)))),
      )
      .map(({ sheet, values }) => `${reader}'s copy lacks "${values.join(" | ")}" on sheet ${sheet}`);
  });
}
