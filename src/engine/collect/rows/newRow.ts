// What a row that a reader added would be in the master, and where it would stand.
import { once } from "../../common/once.ts";
import { contentOf } from "../cells/content.ts";
import { typedIn } from "../cells/edit.ts";
import { doubtOf, type Doubt } from "../doubts.ts";
import { doubtAbout, type Entry, type Ledger, type ListRow } from "../ledger.ts";
import type { List } from "../lists/list.ts";
import type { MasterList } from "../lists/masterList.ts";
import { notesOn } from "../notes/readNotes.ts";
import type { NewRow } from "../types.ts";

/** The rows of one list in a returned file that have no partner. */
export interface Strangers {
  readonly ledger: Ledger;
  readonly list: List;
  readonly places: readonly number[];
  /** The list as it was sent, if that is known. */
  readonly sent?: List;
  /** A row that two files of the same origin add is one row. */
  readonly origin: unknown;
  /** The master's row of a record near a place, which says what group a new row is in. */
  neighbour(place: number): number | undefined;
}

export interface Stranger extends ListRow {
  readonly from: Strangers;
  readonly place: number;
  readonly mark: string;
}

export function newRow(stranger: Stranger, known: Doubt | undefined): Entry<NewRow> {
  const { list, row, from, place, mark } = stranger;
  const { ledger } = from;
  const { master } = list;
  const after = Math.min(
    master.endFor(() => from.neighbour(place)),
    endOfLabelledGroup(stranger) ?? Infinity,
  );
  let doubt = ledger.pastDoubt(mark) ?? known;
  const cells = list.fields.flatMap((field) => {
    const own = master.columns[field]!;
    const theirs = list.columns[field]!;
    const wasSentFilled = theirs.isFilledAt(row) && (from.sent?.columns[field]?.isFilledDown ?? !from.sent);
    if (theirs.result(row) === null || wasSentFilled || (own.isFilledDown && theirs.isCalculated(row)))
      return [];
    const edit = typedIn(theirs, row);
    if (own.isFilledDown || edit.reason) {
      ledger.refuseCell(stranger, field, edit.reason ?? "formula");
      return [];
    }
    const { value, link } = edit;
    const format = theirs.numberFormat(row);
    const header = master.title(field);
    const fault = doubtAbout({ value, link, format }, own, master.place.isEmpty ? after + 1 : after);
    doubt ??= fault && doubtOf(fault.reason, `${header}: ${fault.message}`);
    const content = contentOf(value, format, own.numberFormat(after), own.masterIs1904);
    return { ...content, ...(link !== undefined && { link }), column: own.column, header };
  });
  const notes = list.fields.flatMap((field) => {
    const note = notesOn(list.sheet).get(row, list.columns[field]!.column);
    return note ? { column: master.columns[field]!.column, text: note.texts.join("\n") } : [];
  });
  return {
    file: ledger.file,
    sheet: list.sheet.name,
    row,
    ...list.namesOf(row),
    into: { sheet: master.sheet.name, list: master.place, after },
    cells: [...unspokenKey(stranger), ...cells],
    notes,
    mark,
    doubt,
  };
}

const groupFieldOf = once((master: MasterList) => master.groupField);

/** Where a label stands once for a group, a row without one is in the group above it, unless that is new too. */
function endOfLabelledGroup({ list, from, place }: Stranger): number | undefined {
  const { master } = list;
  const field = groupFieldOf(master);
  const labels = list.columns[field ?? -1];
  if (field === undefined || !labels || field === master.unspokenKey) return undefined;
  let labelled = place;
  while (labelled >= 0 && labels.result(list.rows[labelled]!) === null) labelled--;
  const near = from.places.includes(labelled) ? undefined : from.neighbour(place);
  if (near === undefined) return undefined;
  const end = master.endOfGroup(field, near);
  return end === master.records.at(-1) ? undefined : end;
}

/** A new row belongs to its copy's reader, also where the copy does not say so in every row. */
function unspokenKey({ list, row, from, place }: Stranger): NewRow["cells"] {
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
