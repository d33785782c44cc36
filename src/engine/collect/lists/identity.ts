// The columns that say who or what a row is about, as far as the master alone shows them.
import { foldName } from "../../common/text.ts";
import { wordsTest } from "../../common/wordsTest.ts";
import { beginsAsName } from "../../layout/words.ts";
import { meaningOf, namesId } from "../../privacy/search/headerWords.ts";
import type { BaseList } from "./baseList.ts";

/** What is needed of one of the master's lists. */
interface RecordList extends Pick<BaseList, "fields" | "columns"> {
  readonly headers: readonly string[];
  readonly records: readonly number[];
  readonly idFields: readonly number[];
}

/** How far from the left a list has its id and its names. */
const REACH = 5;

/** How many records show what a column holds. */
const SAMPLE = 200;

/** "E1004", "INV-2024-17". */
const CODE = /^\p{L}{1,5}[-_/]?\d[\p{L}\d/_-]*$/u;

/** These are about a person, and are often the very thing that a reader is asked to correct. */
const CONTACT_DETAILS = wordsTest(
  "email mail address phone mobile iban adresse anschrift telefon courriel téléphone correo dirección teléfono adres",
);

/** A column near the left that is headed as an id, or one of the first two that holds codes, and in which nearly every record has a value of its own. */
export function findEvidentId(list: RecordList): number | undefined {
  return list.fields.slice(0, REACH).find((field) => {
    const column = list.columns[field]!;
    const header = foldName(list.headers[field]!);
    const isCode = (value: unknown): boolean => typeof value === "string" && CODE.test(value);
    if (
      column.formulaRows.length > 0 ||
      !(namesId(header) || (field < 2 && sampleOf(list, field).every(isCode)))
    )
      return false;
    const ids = list.records.map((row) => column.result(row)).filter((id) => id !== null);
    // Under "No" or "#", 1, 2, 3 only counts the rows, and is typed afresh when they are sorted. Not so under "Staff No".
    const onlyCounts =
      ids.every((id, i) => id === i + 1) && !/id\b|\bemp/.test(header) && meaningOf(header) !== "people";
    const isWhole = ids.every((id) => typeof id === "string" || Number.isInteger(id));
    return (
      ids.length > 0.9 * list.records.length && new Set(ids).size === ids.length && isWhole && !onlyCounts
    );
  });
}

/** The first column of people's or firms' names, with the next if the two are first name and surname. */
export function findPersonFields(list: RecordList): number[] {
  const holdsNames = (field: number): boolean => {
    const header = foldName(list.headers[field] ?? "");
    const meaning = meaningOf(header);
    if (
      !list.columns[field] ||
      list.idFields.includes(field) ||
      meaning === "things" ||
      CONTACT_DETAILS(header)
    )
      return false;
    const values = sampleOf(list, field);
    const names = values.filter(
      (value) =>
        typeof value === "string" && !CODE.test(value) && (meaning !== undefined || beginsAsName(value)),
    );
    return new Set(names).size * 2 > Math.min(list.records.length, SAMPLE);
  };
  const first = list.fields.slice(0, REACH).find(holdsNames);
  if (first === undefined) return [];
  const isPartOfName = (field: number): boolean =>
    /nam|nom|apellido/.test(foldName(list.headers[field] ?? ""));
  const isPair = isPartOfName(first) && isPartOfName(first + 1) && holdsNames(first + 1);
  const hasWholeNames = sampleOf(list, first).every((name) => typeof name === "string" && name.includes(" "));
  return isPair && !hasWholeNames ? [first, first + 1] : [first];
}

function sampleOf(list: RecordList, field: number): unknown[] {
  const column = list.columns[field]!;
  return list.records.slice(0, SAMPLE).flatMap((row) => column.result(row) ?? []);
}
