import { NONE } from "../cells/codes.ts";
import { doubtOf, type Doubt } from "../doubts.ts";
import type { Ledger, ListRow } from "../ledger.ts";
import type { List } from "../lists/list.ts";
import type { MasterList } from "../lists/masterList.ts";
import { placeDigest } from "../memory/marks.ts";
import { placingRow } from "../placing.ts";
import type { Reason } from "../reasons.ts";
import { matchEditedRows } from "./editedRows.ts";
import { NO_ROW } from "./matching.ts";
import { newRow, type Stranger, type Strangers } from "./newRow.ts";
import { isMarkOf, rowMarks } from "./rowMarks.ts";
import { codesOf, matchSameRows } from "./sameRows.ts";

interface Candidate extends Stranger {
  readonly id: number;
  readonly content: string;
  /** The person's name, if the list has a column of names. */
  readonly name: string | undefined;
  readonly doubt: Doubt | undefined;
}

/**
 * Enters the new rows of one of the master's lists. `isFree` says which of the master's rows no copy accounts for: a
 * new row that is one of those has been collected before.
 */
export function enterNewRows(
  master: MasterList,
  all: readonly Strangers[],
  isFree: (masterPlace: number) => boolean,
): void {
  const usedBy = new Map<number, unknown>();
  const names = new Set(master.rows.map((_, place) => nameAt(master, place)));
  const candidates = all.flatMap((from): Candidate[] => {
    const { ledger, list, origin } = from;
    const places = from.places.filter((place) => isRecord(ledger, { list, row: list.rows[place]! }));
    const marks = rowMarks(from.sent, list, places);
    const hasChangedRows = listWithdrawnRows(from, new Set(marks), isFree);
    if (places.length === 0) return [];
    const fields = list.givenFields;
    const isOpen = (other: number): boolean => isFree(other) && (usedBy.get(other) ?? origin) === origin;
    const sides = { model: master, list, fields, places, isFree: isOpen };
    const matching = matchSameRows(sides);
    const there = new Set(places.filter((place) => matching.partners[place] !== NO_ROW));
    for (const other of matching.taken) usedBy.set(other, origin);
    matchEditedRows(sides, matching);
    // With its key, a row that another copy has just so was pasted from there.
    const pasted =
      list.columns[master.keyField ?? -1] && matchSameRows({ model: master, list, fields, places });

    const codes = codesOf(list, fields);
    return places.flatMap((place, i) => {
      const stranger = { list, row: list.rows[place]!, from, place, mark: marks[i]! };
      const refuse = (reason: Reason): void =>
        ledger.refuseRow(stranger, reason, placingRow(ledger, stranger));
      const id = list.ids?.codes[place] ?? NONE;
      const name = nameAt(list, place);
      const [holder] = master.ids?.places.get(id) ?? [];
      const isHeld =
        holder !== undefined && codesOf(master, fields).every((own, at) => own[holder] === codes[at]![place]);
      if (!ledger.admits(stranger.mark)) return [];
      if (there.has(place) || isHeld) ledger.alreadyThere.push(stranger.mark);
      else if (holder !== undefined && (master.isIdNamed || (name && name === nameAt(master, holder))))
        refuse("idTaken");
      else if (matching.partners[place] !== NO_ROW || matching.tied.has(place))
        refuse(master.isIdNamed && id === NONE ? "noId" : "alike");
      else {
        const reasons = [
          holder !== undefined && "idTaken",
          name !== undefined && id === NONE && names.has(name) && "nameTaken",
          !!pasted && pasted.partners[place] !== NO_ROW && "pasted",
          hasChangedRows && "addedBefore",
        ] as const;
        const reason = reasons.find((each) => each !== false);
        const content = codes.map((column) => column[place]).join();
        return { ...stranger, id, name, content, doubt: reason && doubtOf(reason) };
      }
      return [];
    });
  });
  for (const candidate of withoutRepeats(master, candidates))
    candidate.from.ledger.newRows.push(newRow(candidate, candidate.doubt));
}

function nameAt({ master, columns }: List, place: number): string | undefined {
  const codes = master.personFields.map((field) => columns[field]?.codes[place] ?? NONE);
  return codes.some((code) => code !== NONE) ? codes.join() : undefined;
}

/**
 * Lists the master's rows that an earlier version of a file added and that this one lacks. Says whether there were such
 * rows, since each may be among the new ones in another form.
 */
function listWithdrawnRows(
  { ledger, list, sent }: Strangers,
  marks: ReadonlySet<string>,
  isFree: (masterPlace: number) => boolean,
): boolean {
  const { master } = list;
  const lost = [...ledger.history.addedRows].filter(
    (mark) => sent && isMarkOf(sent, mark) && !marks.has(mark),
  );
  if (lost.length === 0) return false;
  const free = [...master.rows.keys()].filter(isFree);
  rowMarks(sent, master, free, list.givenFields).forEach((mark, i) => {
    const place = free[i]!;
    const isStillThere = list.ids?.places.has(master.ids?.codes[place] ?? NONE) ?? false;
    if (lost.includes(mark) && !isStillThere)
      ledger.deleteRow({ list: master, row: master.rows[place]! }, placeDigest("withdrawn", mark));
  });
  return true;
}

/** A row that holds only formulas is none. A total, or a line of text apart from the list, is said to be none. */
function isRecord(ledger: Ledger, at: ListRow): boolean {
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

/** One of each row that several files add. Rows that share a named id and differ are all refused. */
function withoutRepeats(master: MasterList, candidates: readonly Candidate[]): Candidate[] {
  const contents = new Map<number, Set<string>>();
  for (const { id, content } of candidates)
    contents.set(id, (contents.get(id) ?? new Set<string>()).add(content));
  const firstFiles = new Map<unknown, Map<string, Strangers>>();
  const firstWithName = new Map<string | undefined, Strangers>();
  const seenIds = new Set<number>();
  return candidates.flatMap((candidate) => {
    const { id, name, content, from } = candidate;
    const doubting = (reason: Doubt["reason"]): Candidate => ({ ...candidate, doubt: doubtOf(reason) });
    if (id !== NONE && contents.get(id)!.size > 1) {
      if (!master.isIdNamed) return doubting("idTaken");
      from.ledger.refuseRow(candidate, "idTaken");
      return [];
    }
    if (id !== NONE) {
      if (seenIds.has(id)) return [];
      seenIds.add(id);
      return candidate;
    }
    const first = firstFiles.get(from.origin) ?? new Map<string, Strangers>();
    firstFiles.set(from.origin, first.set(content, first.get(content) ?? from));
    if (first.get(content) !== from) return [];
    firstWithName.set(name, firstWithName.get(name) ?? from);
    return name !== undefined && firstWithName.get(name) !== from ? doubting("nameTaken") : candidate;
  });
}
