import type { List } from "../lists/list.ts";
import { markOf, placeDigest, spelling } from "../memory/marks.ts";

/** How many of a mark's first characters say which list the row is in. */
const LIST_LENGTH = 2;

/** The marks of added rows. They go by what the rows hold, since a reader may sort them. Rows that are alike are counted. */
export function rowMarks(
  sent: List | undefined,
  list: List,
  places: readonly number[],
  fields: readonly number[] = list.givenFields,
): string[] {
  const counts = new Map<string, number>();
  const start = listDigest(sent);
  return places.map((place) => {
    const values = fields.map((field) => spelling(list.columns[field]!.result(list.rows[place]!)));
    // The order and the number of the master's columns may change between two collections.
    const content = values.filter(Boolean).sort().join("\0");
    const count = (counts.get(content) ?? 0) + 1;
    counts.set(content, count);
    return markOf(start + placeDigest(content, count).slice(LIST_LENGTH), content);
  });
}

export function isMarkOf(sent: List, mark: string): boolean {
  return mark.startsWith(listDigest(sent));
}

/** Without the sent copies there is only one list. */
function listDigest(sent: List | undefined): string {
  const where = sent ? [sent.sheet.position, sent.cells.firstRow, sent.cells.columns.find(Boolean) ?? 0] : [];
  return placeDigest(...where).slice(0, LIST_LENGTH);
}
