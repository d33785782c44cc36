// A review of returned files, as lines for the terminal.
import {
  baseName,
  counted,
  listed,
  quoted,
  type Accepted,
  type AcceptOptions,
  type CollectReview,
  type Content,
  type Difference,
  type FileReport,
  type MasterCell,
  type NotTaken,
  type RowId,
} from "../engine/index.ts";

/** How many items of a list are printed. `--json` has them all. */
const SHOWN = 20;

export function* describeReview(review: CollectReview, choice: AcceptOptions): Generator<string> {
  const { files, differences, notReturned, missingIds, repeatedIds } = review;
  const readable = files.filter(({ error }) => !error);
  const origins = new Set(readable.flatMap(({ sent }) => sent ?? []));
  if (origins.size > 0)
    yield `Returned: ${origins.size} of ${counted(origins.size + notReturned.length, "copy", "copies")}.`;
  if (notReturned.length > 0) yield `Not returned: ${someOf(notReturned, baseName)}.`;

  const sheets = new Set([review.sheet, ...[...differences, ...review.addedNotes].map(({ sheet }) => sheet)]);
  const place = ({ sheet, address, id, header }: MasterCell): string =>
    `${sheets.size > 1 ? `${sheet}!` : ""}${address} (${id}, ${header})`;
  const conflicts = differences.filter(({ kind }) => kind === "conflict");
  if (conflicts.length > 0) yield `${counted(conflicts.length, "conflict")}, left as in the master:`;
  yield* firstOf(conflicts, (conflict) => {
    const { old, sent, offers } = conflict;
    const sides = offers.map(
      (offer) => `${show(offer)} in ${listed(offer.files.slice(0, 2), offer.files.length)}`,
    );
    return `conflict ${place(conflict)}: ${show(old)}${sent ? ` (sent as ${show(sent)})` : ""} -> ${sides.join(" or ")}`;
  });

  const edits = new Map(files.map(({ name }): [string, Difference[]] => [name, []]));
  for (const difference of differences.filter(({ kind }) => kind !== "conflict")) {
    for (const name of difference.offers[0]!.files) edits.get(name)!.push(difference);
  }
  for (const file of readable) yield* describeFile(review, file, edits.get(file.name)!, place);

  if (repeatedIds.length > 0) yield `Repeated in the master, so not collected: ${idList(repeatedIds)}.`;
  if (missingIds.length > 0) yield `Missing from the returned files: ${idList(missingIds)}.`;
  if (!choice.changes && differences.some(({ kind }) => kind === "change"))
    yield "Changes were not applied. Add --overwrite to apply them.";
  if (!choice.addRows && review.newRows.length > 0)
    yield "New rows were not added. Add --add-rows to add them.";
  if (!choice.notes && review.addedNotes.length > 0)
    yield "Notes were not brought along. Add --notes to bring them.";
}

export function describeWritten(file: string, { edits, rows, notes }: Accepted): string {
  const parts = [
    counted(edits.length, "cell"),
    ...(rows.length > 0 ? [counted(rows.length, "new row")] : []),
    ...(notes.length > 0 ? [counted(notes.length, "note")] : []),
  ];
  return `Wrote ${file} with ${listed(parts)} collected.`;
}

function* describeFile(
  { newRows, deletedRows, addedNotes, notTaken }: CollectReview,
  file: FileReport,
  differences: readonly Difference[],
  place: (cell: MasterCell) => string,
): Generator<string> {
  const own = <T extends { readonly file: string }>(items: readonly T[]): T[] =>
    items.filter((item) => item.file === file.name);
  const fills = differences.filter(({ kind }) => kind === "fill");
  const changes = differences.filter(({ kind }) => kind === "change");
  yield `${file.name}: ${counted(file.matchedRows, "row")}, ${counted(fills.length, "fill")}, ${counted(changes.length, "change")}`;
  yield* firstOf(
    [...changes, ...fills],
    (edit) => `${edit.kind} ${place(edit)}: ${show(edit.old)} -> ${show(edit.offers[0]!)}`,
  );
  yield* firstOf(
    own(newRows),
    ({ into, cells }) => `new row for ${quoted(into.sheet)}: ${cells.map(show).join(", ")}`,
  );
  yield* firstOf(
    own(deletedRows),
    ({ sheet, row, id }) => `deleted row ${row} of ${quoted(sheet)} (${id}), left in the master`,
  );
  yield* firstOf(own(addedNotes), (note) => `note ${place(note)}: ${quoted(note.text)}`);
  const refused = own(notTaken);
  for (const message of new Set(refused.map((item) => item.message))) {
    yield `  Not taken. ${message}`;
    yield* firstOf(
      refused.filter((item) => item.message === message),
      describeRefused,
      "    ",
    );
  }
  if (file.missingColumns.length > 0) yield `  Columns not found: ${someOf(file.missingColumns, quoted)}.`;
}

function describeRefused({ sheet, address, id, header, text }: NotTaken): string {
  if (!address) return `sheet ${quoted(sheet)}`;
  return `${sheet}!${address}${header && ` (${id}, ${header})`}: ${text ? quoted(text) : "empty"}`;
}

function* firstOf<T>(
  items: readonly T[],
  line: (item: T) => string,
  indent: string = "  ",
): Generator<string> {
  for (const item of items.slice(0, SHOWN)) yield indent + line(item);
  if (items.length > SHOWN) yield `${indent}and ${items.length - SHOWN} more; --json lists them all`;
}

function show({ value, text }: Content): string {
  return value === null ? "empty" : typeof value === "string" ? quoted(text) : text;
}

function idList(ids: readonly RowId[]): string {
  return someOf(ids, ({ id, row }) => `${quoted(id)} (row ${row})`);
}

function someOf<T>(items: readonly T[], name: (item: T) => string): string {
  return listed(items.slice(0, SHOWN).map(name), items.length);
}
