// What the user has decided about the lines of a review.
import type { Verdict } from "../../engine/index.ts";
import type { Picked } from "../../worker/collect.ts";
import type { Line } from "./lines.ts";

/** By a line's key and then its value, so that it outlasts comparing again. A line that is not here has its default. */
export type Picks = ReadonlyMap<string, ReadonlyMap<string, Verdict>>;

export function verdictOn(picks: Picks, { key, value, tick }: Line): Verdict {
  return picks.get(key)?.get(value) ?? (tick?.isDefault ? "take" : "open");
}

/** A cell takes one value, so taking a side of a conflict gives up the other. */
export function withVerdict(picks: Picks, lines: readonly Line[], verdict: Verdict): Picks {
  const next = new Map(picks);
  for (const { key, value } of lines) {
    const others = [...(next.get(key) ?? [])].filter(([, old]) => verdict !== "take" || old !== "take");
    next.set(key, new Map([...others, [value, verdict]]));
  }
  return next;
}

/** To untick what was ticked from the start is to reject it. Any other line is open again. */
export function withTicks(picks: Picks, lines: readonly Line[], on: boolean): Picks {
  const tickable = lines.filter(({ tick }) => tick);
  if (on) return withVerdict(picks, tickable, "take");
  const taken = tickable.filter((line) => verdictOn(picks, line) === "take");
  const wereTicked = taken.filter(({ tick }) => tick?.isDefault);
  return withVerdict(withVerdict(picks, taken, "open"), wereTicked, "reject");
}

/** Takes the latest of these sides of each conflict, unless there is a doubt about it. */
export function withLatestSides(picks: Picks, sides: readonly Line[]): Picks {
  const latest = [...new Map(sides.map((line) => [line.key, line])).values()];
  const sound = latest.filter(({ tick }) => !tick?.isDoubted);
  return withVerdict(picks, sound, "take");
}

export function toPicked(picks: Picks, lines: readonly Line[]): Picked {
  const byKey = new Map<string, Line[]>();
  for (const line of lines) byKey.set(line.key, [...(byKey.get(line.key) ?? []), line]);
  return Object.fromEntries(Array.from(byKey, ([key, sides]) => [key, decisionOn(picks, sides)]));
}

function decisionOn(picks: Picks, sides: readonly Line[]): Picked[string] {
  const taken = sides.find((line) => verdictOn(picks, line) === "take");
  if (taken) return taken.offer;
  const rejected = sides.filter((line) => verdictOn(picks, line) === "reject").map(({ offer }) => offer);
  if (rejected.length === sides.length) return "reject";
  if (rejected.length === 0) return "open";
  const length = Math.max(...rejected) + 1;
  return Array.from({ length }, (_, offer) => (rejected.includes(offer) ? "reject" : "open"));
}

export interface Tally {
  readonly cells: number;
  readonly rows: number;
  readonly notes: number;
  readonly rejected: number;
}

export function tally(picks: Picks, lines: readonly Line[]): Tally {
  const counts = { cells: 0, rows: 0, notes: 0, rejected: 0 };
  for (const line of lines) {
    const verdict = verdictOn(picks, line);
    if (verdict === "reject") counts.rejected++;
    if (verdict === "take" && line.tick) counts[line.tick.counts]++;
  }
  return counts;
}
