// A review of returned files, as lines for the terminal.
import {
  baseName,
  counted,
  listed,
  quoted,
  STATES,
  type Accepted,
  type AcceptOptions,
  type CollectReview,
  type Content,
  type CopyStatus,
  type Difference,
  type Doubt,
  type FileReport,
  type MasterCell,
  type NotTaken,
  type RowId,
} from "../engine/index.ts";

/** How many items of a list are printed. `--json` has them all. */
const SHOWN = 20;

const STATE_WIDTH = Math.max(...Object.values(STATES).map(({ length }) => length));

/** What the lines of one report share. */
interface Context {
  readonly review: CollectReview;
  /** The keys of all that is neither taken nor rejected. */
  readonly open: ReadonlySet<string>;
  readonly rejected: (key: string) => boolean;
  readonly place: (cell: MasterCell) => string;
}

/** An edit as a line, with the reason that it is held back. */
interface Entry {
  readonly key: string;
  readonly line: string;
  readonly doubt: Doubt | undefined;
}

export function* describeReview(
  review: CollectReview,
  accepted: Accepted,
  choice: AcceptOptions,
): Generator<string> {
  const { files, differences, newRows, addedNotes, missingIds, repeatedIds } = review;
  const sheets = new Set([review.sheet, ...[...differences, ...addedNotes].map(({ sheet }) => sheet)]);
  const context: Context = {
    review,
    open: new Set(accepted.open.map(({ key }) => key)),
    rejected: (key) => choice.items?.[key] === "reject",
    place: ({ sheet, address, label, header }) =>
      `${sheets.size > 1 ? `${sheet}!` : ""}${address}${rowAndColumn(label, header)}`,
  };
  yield* describeStatus(accepted.status);
  yield* describeConflicts(context, accepted);

  const edits = new Map(files.map(({ name }): [string, Difference[]] => [name, []]));
  for (const difference of differences.filter(({ kind }) => kind !== "conflict")) {
    for (const name of difference.offers[0]!.files) edits.get(name)!.push(difference);
  }
  for (const file of files) if (!file.error) yield* describeFile(context, file, edits.get(file.name)!);

  if (repeatedIds.length > 0) yield `Repeated in the master, so not collected: ${idList(repeatedIds)}.`;
  if (missingIds.length > 0) yield `Missing from the returned files: ${idList(missingIds)}.`;
  for (const { header, choices } of review.unmatchedHeaders) {
    const renamed = `--header ${quoted(`${header}=${choices.length === 1 ? choices[0] : "NEW HEADER"}`)}`;
    yield `The master has no column ${quoted(header)}. If it was renamed, add ${renamed}.`;
  }
  const isOpen = ({ key }: { key: string }): boolean => context.open.has(key);
  if (!choice.changes && differences.some((edit) => edit.kind === "change" && isOpen(edit)))
    yield "Changes were not applied. Add --overwrite to apply them.";
  if (!choice.addRows && newRows.some(isOpen)) yield "New rows were not added. Add --add-rows to add them.";
  if (!choice.notes && addedNotes.some(isOpen))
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

/** A line for every copy, however many there are. */
function* describeStatus(status: readonly CopyStatus[]): Generator<string> {
  if (status.length === 0) return;
  const returned = status.filter(({ state }) => state !== "notReturned");
  yield `Returned: ${returned.length} of ${counted(status.length, "copy", "copies")}.`;
  for (const { state, file, to, open } of status) {
    const details = [baseName(file), ...to, ...(open > 0 ? [`${open} still open`] : [])];
    yield `  ${STATES[state].padEnd(STATE_WIDTH)}  ${details.join(", ")}`;
  }
}

function* describeConflicts({ review, open, place }: Context, { edits }: Accepted): Generator<string> {
  const taken = new Map(edits.map(({ difference, offer }) => [difference, offer]));
  const describe = (conflict: Difference): string => {
    const { old, sent, offers } = conflict;
    const sides = offers.map(
      (offer) => `${show(offer)} in ${listed(offer.files.slice(0, 2), offer.files.length)}`,
    );
    return `conflict ${place(conflict)}: ${show(old)}${sent ? ` (sent as ${show(sent)})` : ""} -> ${sides.join(" or ")}`;
  };
  const conflicts = review.differences.filter(({ kind }) => kind === "conflict");
  const unsettled = conflicts.filter(({ key }) => open.has(key));
  const settled = conflicts.filter(({ key }) => !open.has(key));

  if (unsettled.length > 0)
    yield `${counted(unsettled.length, "conflict")}, left as in the master. Settle conflicts with --prefer, or one with --take or --reject and its key:`;
  yield* firstOf(unsettled, (conflict) => {
    const doubts = new Set(conflict.offers.flatMap(({ doubt }) => doubt?.message ?? []));
    return [`${describe(conflict)} [${conflict.key}]`, ...doubts].join(" ");
  });
  if (settled.length > 0) yield `${counted(settled.length, "conflict")} settled:`;
  yield* firstOf(settled, (conflict) => {
    const offer = taken.get(conflict);
    return `${describe(conflict)}; ${offer ? `took ${show(offer)}` : "kept the master's"}`;
  });
}

function* describeFile(
  { review, open, rejected, place }: Context,
  file: FileReport,
  differences: readonly Difference[],
): Generator<string> {
  if (file.state === "otherVersion") {
    yield `${file.name}: not used. ${file.message} To use it, name it with --use.`;
    return;
  }
  const own = <T extends { readonly file: string }>(items: readonly T[]): T[] =>
    items.filter((item) => item.file === file.name);
  const fills = differences.filter(({ kind }) => kind === "fill");
  const changes = differences.filter(({ kind }) => kind === "change");
  const counts = [
    counted(file.matchedRows, "row"),
    counted(fills.length, "fill"),
    counted(changes.length, "change"),
    ...(file.settled > 0 ? [`${file.settled} settled earlier`] : []),
  ];
  yield `${file.name}: ${counts.join(", ")}`;
  if (file.message) yield `  ${file.message} To use all of this file, name it with --use.`;

  const cells = [...changes, ...fills].map((edit): Entry => {
    const offer = edit.offers[0]!;
    const line = `${edit.kind} ${place(edit)}: ${show(edit.old)} -> ${show(offer)}`;
    return { key: edit.key, line: offer.withdraws ? `${line} (withdrawn)` : line, doubt: offer.doubt };
  });
  const rows = own(review.newRows).map(({ key, into, cells: values, doubt }): Entry => {
    return { key, line: `new row for ${quoted(into.sheet)}: ${values.map(show).join(", ")}`, doubt };
  });
  const notes = own(review.addedNotes).map((note): Entry => {
    return { key: note.key, line: `note ${place(note)}: ${quoted(note.text)}`, doubt: note.doubt };
  });
  const isHeld = ({ key, doubt }: Entry): boolean => doubt !== undefined && open.has(key);
  for (const entries of [cells, rows, notes]) {
    const others = entries.filter((entry) => !isHeld(entry));
    yield* firstOf(others, ({ key, line }) => (rejected(key) ? `rejected ${line}` : line));
  }
  yield* firstOf(
    own(review.deletedRows),
    ({ sheet, row, label }) => `deleted row ${row} of ${quoted(sheet)} (${label}), left in the master`,
  );
  yield* byReason(
    [...cells, ...rows, ...notes].filter(isHeld),
    ({ doubt }) => `Held back. ${doubt?.message} Use --take or --reject with its key.`,
    ({ key, line }) => `${line} [${key}]`,
  );
  yield* byReason(own(review.notTaken), ({ message }) => `Not taken. ${message}`, describeRefused);
  if (file.missingColumns.length > 0) yield `  Columns not found: ${someOf(file.missingColumns, quoted)}.`;
}

function* byReason<T>(
  items: readonly T[],
  reasonOf: (item: T) => string,
  line: (item: T) => string,
): Generator<string> {
  for (const reason of new Set(items.map(reasonOf))) {
    yield `  ${reason}`;
    const alike = items.filter((item) => reasonOf(item) === reason);
    yield* firstOf(alike, line, "    ");
  }
}

function describeRefused({ sheet, address, label, header, text }: NotTaken): string {
  if (!address) return `sheet ${quoted(sheet)}`;
  return `${sheet}!${address}${header && rowAndColumn(label, header)}: ${text ? quoted(text) : "empty"}`;
}

function rowAndColumn(label: string, header: string): string {
  const names = [label, header].filter(Boolean);
  return names.length > 0 ? ` (${names.join(", ")})` : "";
}

function* firstOf<T>(
  items: readonly T[],
  line: (item: T) => string,
  indent: string = "  ",
): Generator<string> {
  for (const item of items.slice(0, SHOWN)) yield indent + line(item);
  if (items.length > SHOWN) yield `${indent}and ${items.length - SHOWN} more; --json lists them all`;
}

function show({ value, text, link }: Content): string {
  const shown = value === null ? "empty" : typeof value === "string" ? quoted(text) : text;
  return link === undefined ? shown : `${shown}, linked to ${link}`;
}

function idList(ids: readonly RowId[]): string {
  return someOf(ids, ({ id, row }) => `${quoted(id)} (row ${row})`);
}

function someOf<T>(items: readonly T[], name: (item: T) => string): string {
  return listed(items.slice(0, SHOWN).map(name), items.length);
}
