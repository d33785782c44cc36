// Several files of one copy are versions of one answer. One is used, and they are never merged.
import { listed, quoted } from "../../common/wording.ts";
import { append } from "../append.ts";
import { doubtOf, type Doubt } from "../doubts.ts";
import type { Ledger } from "../ledger.ts";
import type { FileReport } from "../types.ts";

/** A returned file that has been compared. */
export interface Arrival {
  readonly ledger: Ledger;
  readonly report: FileReport;
  /** The id of the copy that it comes from, if that is known. */
  readonly copy: string | undefined;
  /** The same for all files that are versions of one answer. */
  readonly reader: string | undefined;
  /** See `CopyMemory`. */
  readonly addressee?: string;
  readonly digest: string;
  /** It is the very file that was sent, so every other version is later. */
  readonly isUntouched: boolean;
  readonly modified: Date | undefined;
  readonly weakness: Weakness | undefined;
}

/** Why a file may not come from the copy that it fits best. */
export interface Weakness {
  readonly message: string;
  /** Its rows are not that copy's, so it is more likely some other workbook than a version. */
  readonly hasOtherRows: boolean;
}

/** A file whose answers are offered. */
export interface Chosen {
  readonly arrival: Arrival;
  /** The versions that are known to be out of date. Undefined if it may be out of date itself. */
  readonly replaces: readonly Arrival[] | undefined;
  /** It is not a weak match, or the user has confirmed it. */
  readonly isSure: boolean;
  /** What speaks against one of its answers because of the file that it is in. */
  doubtOn(mark: string): Doubt | undefined;
}

export interface Versions {
  /** From the oldest. */
  readonly chosen: readonly Chosen[];
  /** By file name. */
  readonly reports: ReadonlyMap<string, FileReport>;
}

/** `use` has the names of the files that the user chose. */
export function chooseVersions(arrivals: readonly Arrival[], use: readonly string[] = []): Versions {
  const groups = new Map<string | Arrival, Arrival[]>();
  for (const arrival of arrivals) append(groups, arrival.reader ?? arrival, arrival);
  const reports = new Map<string, FileReport>();
  const chosen = new Map<Arrival, Chosen>();
  for (const group of groups.values()) {
    const choice = chooseAmong(inOrder(group), use, reports);
    if (choice) chosen.set(choice.arrival, choice);
  }
  const used = inOrder(arrivals.filter((arrival) => chosen.has(arrival)));
  return { chosen: used.flatMap((arrival) => chosen.get(arrival) ?? []), reports };
}

function chooseAmong(
  group: readonly Arrival[],
  use: readonly string[],
  reports: Map<string, FileReport>,
): Chosen | undefined {
  const named = group.findLast(({ report }) => use.includes(report.name));
  const current = group.filter((arrival) => !isOutdated(arrival));
  const sure = current.filter(({ weakness }) => !weakness);
  const arrival = named ?? sure.at(-1) ?? current.at(-1);
  const weakness = named ? undefined : arrival?.weakness?.message;
  const rivals =
    named || !arrival
      ? []
      : current.filter((other) => !other.weakness?.hasOtherRows && mayBeLater(other, arrival));

  const versions = group.length > 1 ? group.map(({ report }) => report.name) : [];
  for (const each of group) {
    const standing: Pick<FileReport, "state" | "message"> =
      each === arrival
        ? { state: weakness ? "unsure" : "used", message: weakness ?? unknownOrder(rivals) }
        : { state: "otherVersion", message: whyUnused(each, arrival) };
    reports.set(each.report.name, { ...each.report, ...standing, versions });
  }
  if (!arrival) return undefined;
  const isCertain = rivals.length === 0 && !weakness;
  return {
    arrival,
    replaces: isCertain ? group.filter((other) => other !== arrival && !other.weakness) : undefined,
    isSure: !weakness,
    doubtOn(mark) {
      if (weakness) return doubtOf("weakMatch");
      return rivals.every(({ ledger }) => ledger.marks.has(mark)) ? undefined : doubtOf("version");
    },
  };
}

/** Whether an earlier collection has used a later version. */
function isOutdated({ ledger, report, digest, isUntouched }: Arrival): boolean {
  const { files = [], saved = null, state = "unchanged" } = ledger.history.memory ?? {};
  if (files.includes(digest)) return files.at(-1) !== digest;
  return isUntouched
    ? state !== "unchanged"
    : saved !== null && report.saved !== null && report.saved < saved;
}

/** What tells which file is later, the surest sign first. A sign counts only if all of the files have it. */
const SIGNS: readonly ((arrival: Arrival) => number | undefined)[] = [
  ({ isUntouched }) => Number(!isUntouched),
  ({ report: { saved }, isUntouched }) => (isUntouched ? 0 : saved === null ? undefined : Date.parse(saved)),
  ({ ledger, digest }) => Number(!ledger.history.memory?.files.includes(digest)),
  ({ modified }) => modified?.getTime(),
];

function comparerFor(arrivals: readonly Arrival[]): (a: Arrival, b: Arrival) => number {
  const signs = SIGNS.filter((sign) => arrivals.every((arrival) => sign(arrival) !== undefined));
  return (a, b) => signs.map((sign) => (sign(a) ?? 0) - (sign(b) ?? 0)).find(Boolean) ?? 0;
}

/** From the oldest. Where nothing tells, they stay as they were given. */
function inOrder(arrivals: readonly Arrival[]): Arrival[] {
  return arrivals.toSorted(comparerFor(arrivals));
}

function mayBeLater(other: Arrival, proposed: Arrival): boolean {
  return other.digest !== proposed.digest && comparerFor([other, proposed])(other, proposed) >= 0;
}

function unknownOrder(rivals: readonly Arrival[]): string | null {
  if (rivals.length === 0) return null;
  const names = listed(rivals.map(({ report }) => quoted(report.name)));
  return `${names} may be a later version of this file, so only what they agree on is ticked. Choose the one to use.`;
}

function whyUnused(unused: Arrival, used: Arrival | undefined): string {
  if (!used || isOutdated(unused)) return "A later version of this copy was collected before.";
  const name = quoted(used.report.name);
  if (unused.digest === used.digest) return `It is the same file as ${name}.`;
  return `${unused.weakness?.message ?? "It is another version of the same copy."} ${name} is used instead.`;
}
