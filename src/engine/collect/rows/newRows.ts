import { NONE } from "../cells/codes.ts";
import { contentOf } from "../cells/content.ts";
import { typedIn } from "../cells/edit.ts";
import type { Ledger, ReturnedRow } from "../ledger.ts";
import type { List } from "../lists/list.ts";
import type { MasterList } from "../lists/masterList.ts";
import { notesOn } from "../notes/readNotes.ts";
import type { Reason } from "../reasons.ts";
import type { NewRow } from "../types.ts";
import { matchEditedRows } from "./editedRows.ts";
import { NO_ROW } from "./matching.ts";
import { codesOf, matchSameRows } from "./sameRows.ts";

/** The rows of one list in a returned file that have no partner. */
export interface Strangers {
  readonly file: string;
  readonly list: List;
  readonly places: readonly number[];
  /** Files with the same origin are versions of one copy, and a row that both add is one row. */
  readonly origin: unknown;
  /** The master's row of a record near a place, which says what group a new row is in. */
  neighbour(place: number): number | undefined;
}

interface Candidate extends ReturnedRow {
  readonly from: Strangers;
  readonly place: number;
  readonly id: number;
  readonly content: string;
}

/**
 * Enters the new rows of one of the master's lists. `isFree` says which of the master's rows no copy accounts for: a
 * new row that is one of those has been collected before.
 */
export function enterNewRows(
  ledger: Ledger,
  master: MasterList,
  all: readonly Strangers[],
  isFree: (masterPlace: number) => boolean,
): void {
  const { idField = -1 } = master;
  const usedBy = new Map<number, unknown>();
  const candidates = all.flatMap((from): Candidate[] => {
    const { file, list, origin } = from;
    const places = from.places.filter((place) => isRecord(ledger, { file, list, row: list.rows[place]! }));
    if (places.length === 0) return [];
    const fields = list.givenFields;
    const isOpen = (other: number): boolean => isFree(other) && (usedBy.get(other) ?? origin) === origin;
    const sides = { model: master, list, fields, places, isFree: isOpen };
    const matching = matchSameRows(sides);
    const rest = places.filter((place) => matching.partners[place] === NO_ROW);
    for (const other of matching.taken) usedBy.set(other, origin);
    matchEditedRows(sides, matching);

    const codes = codesOf(list, fields);
    return rest.flatMap((place) => {
      const candidate = { file, list, row: list.rows[place]!, from, place };
      const id = list.columns[idField]?.codes[place] ?? NONE;
      const content = codes.map((column) => column[place]).join();
      const ids = master.columns[idField];
      const partner = matching.partners[place]!;
      const isAlike = partner !== NO_ROW || matching.tied.has(place);
      if (id !== NONE && ids!.places.has(id)) {
        const [other] = ids!.places.get(id)!;
        const isThere = codesOf(master, fields).every((column, i) => column[other!] === codes[i]![place]);
        if (!isThere) ledger.refuseRow(candidate, "idTaken");
      } else if (isAlike) ledger.refuseRow(candidate, ids && id === NONE ? "noId" : "alike");
      else return { ...candidate, id, content };
      return [];
    });
  });
  for (const candidate of withoutRepeats(ledger, candidates)) ledger.newRows.push(newRow(ledger, candidate));
}

/** A row that holds only formulas is none. A total, or a line of text apart from the list, is said to be none. */
function isRecord(ledger: Ledger, at: ReturnedRow): boolean {
  const { list, row } = at;
  const { master } = list;
  const filled = list.fields.filter((field) => list.columns[field]!.result(row) !== null);
  const typed = filled.filter(
    (field) => !(master.columns[field]!.isFilledDown && list.columns[field]!.isCalculated(row)),
  );
  const isHeader = typed.every((field) => list.columns[field]!.result(row) === master.headers[field]);
  if (typed.length === 0 || isHeader) return false;

  const hasTotal = (line: number): boolean =>
    list.fields.some((field) => list.columns[field]!.isTotal(line) && !master.isCumulative(field));
  const isApart = row > list.cells.firstRow && (list.sheet.isEmpty(row - 1) || hasTotal(row - 1));
  const isRemark = typed.length === 1 && list.fields.length > 1 && isApart;
  const reason: Reason | undefined = hasTotal(row) ? "total" : isRemark ? "outside" : undefined;
  if (reason) ledger.refuseRow(at, reason);
  return !reason;
}

/** One of each row that several files add. Rows that share an id and differ are all refused. */
function withoutRepeats(ledger: Ledger, candidates: readonly Candidate[]): Candidate[] {
  const contents = new Map<number, Set<string>>();
  for (const { id, content } of candidates)
    contents.set(id, (contents.get(id) ?? new Set<string>()).add(content));
  const firstFiles = new Map<unknown, Map<string, Strangers>>();
  const seenIds = new Set<number>();
  return candidates.filter((candidate) => {
    const { id, content, from } = candidate;
    if (id !== NONE) {
      if (contents.get(id)!.size === 1) return !seenIds.has(id) && seenIds.add(id);
      ledger.refuseRow(candidate, "idTaken");
      return false;
    }
    const first = firstFiles.get(from.origin) ?? new Map<string, Strangers>();
    firstFiles.set(from.origin, first.set(content, first.get(content) ?? from));
    return first.get(content) === from;
  });
}

function newRow(ledger: Ledger, candidate: Candidate): NewRow {
  const { file, list, row, from, place } = candidate;
  const { master } = list;
  const after = master.endFor(() => from.neighbour(place));
  const cells = list.fields.flatMap((field) => {
    const [own, theirs] = [master.columns[field]!, list.columns[field]!];
    const edit = typedIn(theirs, row);
    if (theirs.result(row) === null || (own.isFilledDown && theirs.isCalculated(row))) return [];
    if (own.isFilledDown || edit.reason) {
      ledger.refuseCell(candidate, field, edit.reason ?? "formula");
      return [];
    }
    const content = contentOf(
      edit.value,
      theirs.numberFormat(row),
      own.numberFormat(after),
      own.masterIs1904,
    );
    return { ...content, column: own.column, header: master.title(field) };
  });
  const notes = list.fields.flatMap((field) => {
    const note = notesOn(list.sheet).get(row, list.columns[field]!.column);
    return note ? { column: master.columns[field]!.column, text: note.texts.join("\n") } : [];
  });
  const into = { sheet: master.sheet.name, list: master.place, after };
  return {
    file,
    sheet: list.sheet.name,
    row,
    id: list.label(row),
    into,
    cells: [...unspokenKey(candidate), ...cells],
    notes,
  };
}

/** A new row belongs to its copy's reader, also where the copy does not say so in every row. */
function unspokenKey({ list, row, from, place }: Candidate): NewRow["cells"] {
  const { master } = list;
  const { unspokenKey: field } = master;
  if (field === undefined || (list.columns[field]?.result(row) ?? null) !== null) return [];
  const column = master.columns[field]!;
  const near = from.neighbour(place) ?? 0;
  const source = master.records.findLast((line) => line <= near && column.result(line) !== null);
  if (!source) return [];
  const format = column.numberFormat(source);
  const content = contentOf(column.result(source) ?? null, format, format, column.masterIs1904);
  return [{ ...content, column: column.column, header: master.title(field) }];
}
