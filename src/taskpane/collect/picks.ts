import type { Picked } from "../../worker/collect.ts";
import type { Line } from "./lines.ts";

/** The ticked lines, by what they would write. */
export type Picks = ReadonlyMap<string, Line>;

const keyOf = ({ tick, index }: Line): string => `${tick?.list} ${index}`;

/** Without the sent copies, only a fill is sure to undo nobody's work. A conflict always waits for the user. */
export function firstPicks(lines: readonly Line[], { knowsSent }: { knowsSent: boolean }): Picks {
  const isSafe = ({ section }: Line): boolean => (knowsSent ? section !== "conflict" : section === "fill");
  return withPicks(new Map(), lines.filter(isSafe), true);
}

export function isPicked(picks: Picks, line: Line): boolean {
  return picks.get(keyOf(line)) === line;
}

/** A cell takes one value, so ticking a side of a conflict unticks the other. */
export function withPicks(picks: Picks, lines: readonly Line[], on: boolean): Picks {
  const next = new Map(picks);
  for (const line of lines.filter(({ tick }) => tick)) {
    if (on) next.set(keyOf(line), line);
    else if (isPicked(picks, line)) next.delete(keyOf(line));
  }
  return next;
}

export function toPicked(picks: Picks): Picked {
  const of = (list: keyof Picked): Line[] =>
    [...picks.values()].filter(({ tick }) => tick!.list === list).sort((a, b) => a.index - b.index);
  return {
    edits: of("edits").map(({ index, tick }) => [index, tick!.offer]),
    rows: of("rows").map(({ index }) => index),
    notes: of("notes").map(({ index }) => index),
  };
}
