// The fields of a pivot cache: the source's columns first, then groups and calculated fields.
import { decodeControls } from "../../package/escape.ts";
import type { XmlElement } from "../../package/xmlElement.ts";

/** A name in a calculated field's or item's formula, quoted or bare; or text, which names nothing. */
const WORD = /"[^"]*"|'((?:[^']|'')*)'|[^\s'"+\-*/^&=<>%(),[\]]+/g;

export function fieldsOf(cache: XmlElement): XmlElement[] {
  return cache.child("cacheFields")?.children("cacheField") ?? [];
}

export function nameOf(field: XmlElement): string {
  return decodeControls(field.get("name") ?? "");
}

/** Whether it is a column of the source, and so has a value in each record. */
export function isColumn(field: XmlElement): boolean {
  return field.flag("databaseField", true);
}

/** The items that pivot tables and slicers refer to: a field's groups if it has any, else its values. */
export function itemListOf(field: XmlElement | undefined): XmlElement | undefined {
  return field?.child("fieldGroup")?.child("groupItems") ?? field?.child("sharedItems");
}

/** The field whose values a field groups, or the field itself. */
export function baseOf(fields: readonly XmlElement[], field: number): number {
  return fields[field]?.child("fieldGroup")?.number("base") ?? field;
}

/** A formula with other text in place of the names for which `replace` gives any. */
export function replaceNames(formula: string, replace: (name: string) => string | undefined): string {
  return decodeControls(formula).replace(
    WORD,
    (word, quoted: string | undefined, at: number, all: string) => {
      const isName = !word.startsWith('"') && all[at + word.length] !== "(" && Number.isNaN(Number(word));
      return (isName ? replace(quoted?.replaceAll("''", "'") ?? word) : undefined) ?? word;
    },
  );
}

export function namesIn(formula: string): string[] {
  const names: string[] = [];
  replaceNames(formula, (name) => void names.push(name));
  return names;
}

export function findField(fields: readonly XmlElement[], name: string): number {
  return fields.findIndex((field) => nameOf(field).toLowerCase() === name.toLowerCase());
}
