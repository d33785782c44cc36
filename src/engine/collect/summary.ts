// Puts the ledgers of the files that are used together into one review.
import { digest } from "../common/digest.ts";
import type { Workbook } from "../master/workbook.ts";
import { append } from "./append.ts";
import { isSame } from "./cells/damage.ts";
import { doubtOf, type Doubt } from "./doubts.ts";
import type { Claim } from "./ledger.ts";
import { OUTCOMES, type Outcome } from "./memory/memory.ts";
import type { Chosen } from "./round/versions.ts";
import type {
  AddedNote,
  CollectReview,
  DeletedRow,
  Difference,
  FileAnswers,
  MarkedItem,
  MasterCell,
  NewRow,
  NotTaken,
  Offer,
} from "./types.ts";

export type Summary = Pick<
  CollectReview,
  "differences" | "newRows" | "deletedRows" | "addedNotes" | "notTaken" | "answers"
>;

/** Without the sent copies: the files that disagree with some claims by having kept the master's value. */
export type Objectors = (cell: MasterCell, claimants: readonly string[]) => string[];

/** A claim, and the items of its file to which it is added. */
interface FiledClaim extends Claim {
  readonly file: string;
  readonly items: MarkedItem[];
}

export function summarize(master: Workbook, chosen: readonly Chosen[], objectors?: Objectors): Summary {
  const claims = new Map<string, FiledClaim[]>();
  const notes = new Map<string, AddedNote>();
  const newRows: NewRow[] = [];
  const deletedRows: DeletedRow[] = [];
  const notTaken: NotTaken[] = [];

  const answers = chosen.map((choice): FileAnswers => {
    const { ledger, copy, addressee = "", report } = choice.arrival;
    const items: MarkedItem[] = [];
    const enter = (mark: string, ifTaken: Outcome, key: string = ledger.keyOf(mark)): string => {
      items.push({ key, mark, ifTaken });
      return key;
    };
    for (const claim of ledger.claims) {
      const doubt = choice.doubtOn(claim.mark) ?? claim.doubt;
      append(claims, keyOfCell(claim.cell), { ...claim, doubt, file: ledger.file, items });
    }
    for (const { mark, doubt, ...row } of ledger.newRows)
      newRows.push({ ...row, key: enter(mark, OUTCOMES.addedRow), ...tick(choice.doubtOn(mark) ?? doubt) });
    for (const { mark, doubt, ...note } of ledger.notes) {
      const key = enter(mark, OUTCOMES.left, `${keyOfCell(note)} ${digest(note.text, 10)}`);
      if (!notes.get(key)?.ticked) notes.set(key, { ...note, key, ...tick(choice.doubtOn(mark) ?? doubt) });
    }
    for (const { mark, ...row } of ledger.deletedRows)
      deletedRows.push({ ...row, key: enter(mark, OUTCOMES.left) });
    for (const { mark, ...item } of ledger.notTaken) {
      // Damage on the way is nobody's answer, so it does not keep a file open.
      const key = item.reason === "damaged" ? ledger.keyOf(mark) : enter(mark, OUTCOMES.left);
      notTaken.push({ ...item, key });
    }
    return {
      file: ledger.file,
      copy: copy ?? null,
      addressee,
      isSure: choice.isSure,
      saved: report.saved,
      versions: choice.replaces ? [...choice.replaces, choice.arrival].map((each) => each.digest) : [],
      before: ledger.history.memory ?? null,
      alreadyThere: ledger.alreadyThere,
      items,
    };
  });

  const positions = new Map(master.sheets.map(({ name, position }) => [name, position]));
  const differences = Array.from(claims.values(), (all) => differenceOf(all, objectors)).sort(
    (a, b) => positions.get(a.sheet)! - positions.get(b.sheet)! || a.row - b.row || a.column - b.column,
  );
  return { differences, newRows, deletedRows, addedNotes: [...notes.values()], notTaken, answers };
}

function keyOfCell({ sheet, address }: MasterCell): string {
  return `${sheet}!${address}`;
}

function tick(doubt: Doubt | undefined): Pick<NewRow, "ticked" | "doubt"> {
  return doubt ? { ticked: false, doubt } : { ticked: true };
}

/** The claims are for one cell, from the oldest file to the latest. */
function differenceOf(claims: readonly FiledClaim[], objectors: Objectors | undefined): Difference {
  const { cell, old } = claims[0]!;
  const key = keyOfCell(cell);
  const groups: FiledClaim[][] = [];
  for (const claim of claims) {
    const at = groups.findIndex(([other]) => isSameAnswer(other!, claim));
    groups.push([...(at < 0 ? [] : groups.splice(at, 1).flat()), claim]);
  }
  const offers = groups.map((group): Offer => {
    const { content, doubt } = group.find((claim) => !claim.doubt) ?? group[0]!;
    return { ...content, files: [...new Set(group.map(({ file }) => file))], ...(doubt && { doubt }) };
  });
  const objecting =
    objectors?.(
      cell,
      offers.flatMap(({ files }) => files),
    ) ?? [];
  if (objecting.length > 0) offers.push({ ...old, files: objecting });

  const sent = claims.find((claim) => claim.sent)?.sent;
  const kind = offers.length > 1 || sent ? "conflict" : old.value === null ? "fill" : "change";
  groups.forEach((group, offer) => {
    for (const { items, mark, isOverOthers } of group) {
      const isAlone = kind !== "conflict" && !isOverOthers && offers[offer]!.files.length === 1;
      items.push({ key, offer, mark, ifTaken: isAlone ? OUTCOMES.taken : OUTCOMES.takenOverOthers });
    }
  });
  const doubt =
    kind === "conflict"
      ? doubtOf("conflict")
      : (offers[0]!.doubt ?? (kind === "change" && objectors ? doubtOf("noSentCopy") : undefined));
  return { kind, ...cell, old, ...(sent && { sent }), offers, key, ...tick(doubt) };
}

function isSameAnswer(a: Claim, b: Claim): boolean {
  return isSame(a.value, b.value) && a.content.link === b.content.link;
}
