import { encode } from "../package/bytes.ts";
import { crc32 } from "../package/zipFormat.ts";
import type { Recipe } from "../recipe/types.ts";
import { CellList } from "./cellList.ts";
import { KINDS, type KindName, type PlaceOf } from "./kinds/index.ts";
import type { CellSample, Fix, Kind, OnSheet, Places, Stage, Warning } from "./types.ts";

/** Something that the user should know of a job, at every place where it holds. Plain data. */
export interface Finding extends Warning {
  /** The same wherever this kind is found at these very places and cells, however it is worded. */
  readonly id: string;
  readonly kind: KindName;
  readonly isNote: boolean;
  readonly stage: Stage;
  readonly places: readonly object[];
  readonly fixes: readonly Fix[];
}

/** Findings as they are handed to a program. */
export interface Report {
  readonly warnings: readonly Warning[];
  readonly notes: readonly Warning[];
}

type CellKind = { [Name in KindName]: PlaceOf<Name> extends { cells: CellSample } ? Name : never }[KindName];

interface Entry {
  readonly place: object;
  readonly cells?: CellList;
}

/** Gathers findings. Each kind comes out once, in the order it arose, however many places and copies give it. */
export class Findings {
  /** That of the job's recipe, which decides how a suspicion is reported. It passes on to whatever gathers these. */
  recipeVersion: Recipe["version"] | undefined;
  /** Each kind's places, by their JSON. */
  private readonly byKind = new Map<KindName, Map<string, Entry>>();

  constructor(...others: readonly Findings[]) {
    for (const other of others) this.addAll(other);
  }

  add<Name extends Exclude<KindName, CellKind>>(kind: Name, place: PlaceOf<Name>): void {
    this.entry(kind, place, false);
  }

  /** A place with cells, to which the caller adds them. It counts only if there are any. */
  cells<Name extends CellKind>(kind: Name, place: Omit<PlaceOf<Name>, "cells">): CellList {
    return this.entry(kind, place, true).cells!;
  }

  addAll(other: Findings, counts: (kind: KindName) => boolean = () => true): void {
    this.recipeVersion ??= other.recipeVersion;
    for (const [kind, entries] of other.byKind) {
      if (!counts(kind)) continue;
      for (const { place, cells } of entries.values()) {
        if (cells?.size !== 0) this.entry(kind, place, !!cells).cells?.addAll(cells!);
      }
    }
  }

  /** `counts` leaves places out, and the findings that have no other. */
  list(counts: (place: Partial<OnSheet>, kind: KindName) => boolean = () => true): Finding[] {
    return [...this.byKind].flatMap(([kind, entries]) => {
      const found = [...entries.values()].filter(
        ({ place, cells }) => cells?.size !== 0 && counts(place, kind),
      );
      const [first, ...others] = found.map(({ place, cells }) =>
        cells ? { ...place, cells: cells.sample() } : place,
      );
      return first
        ? [{ id: idOf(kind, found), ...worded(kind, [first, ...others], this.recipeVersion) }]
        : [];
    });
  }

  /** A place as it is kept. */
  protected recorded(place: object): object {
    return place;
  }

  private entry(kind: KindName, given: object, hasCells: boolean): Entry {
    const place = this.recorded(given);
    const entries = this.byKind.get(kind) ?? new Map<string, Entry>();
    const id = JSON.stringify(place);
    const entry = entries.get(id) ?? { place, cells: hasCells ? new CellList() : undefined };
    this.byKind.set(kind, entries.set(id, entry));
    return entry;
  }
}

/** The order in which the places arose does not count. */
function idOf(kind: KindName, entries: readonly Entry[]): string {
  const places = entries.map(({ place, cells }) => JSON.stringify([place, cells?.checksum()])).sort();
  return `${kind}-${crc32(encode(places.join())).toString(16)}`;
}

function worded(
  name: KindName,
  places: Places<object>,
  version: Recipe["version"] | undefined,
): Omit<Finding, "id"> {
  const kind = KINDS[name] as Kind<object>;
  const { code, stage = "contents" } = kind;
  const isPlayedDown = kind.isSuspicion === true && version === 1;
  const isNote = isPlayedDown || kind.isNote === true;
  const fixes = kind.fixes?.(places) ?? [];
  return {
    kind: name,
    code,
    isNote,
    leaks: !isNote && (kind.leaks ?? code === "residue"),
    stage,
    places,
    message: kind.message(places),
    fixes: isPlayedDown ? fixes.map((fix) => ({ ...fix, recommended: false })) : fixes,
  };
}

export function toReport(findings: readonly Finding[]): Report {
  const toWarning = ({ code, message, leaks, fixes }: Finding): Warning => ({
    code,
    message,
    leaks,
    fixes: fixes.map(({ label, recommended }) => ({ label, recommended })),
  });
  return {
    warnings: findings.filter(({ isNote }) => !isNote).map(toWarning),
    notes: findings.filter(({ isNote }) => isNote).map(toWarning),
  };
}
