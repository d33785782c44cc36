import type { Line } from "../../src/taskpane/collect/lines.ts";
import {
  tally,
  toPicked,
  withLatestSides,
  withTicks,
  withVerdict,
} from "../../src/taskpane/collect/picks.ts";

const line = (
  key: string,
  offer: number,
  { isDefault = false, isDoubted = false, value = `${offer}` } = {},
) => ({ key, offer, value, tick: { counts: "cells", label: "", isDefault, isDoubted } }) as Line;

const safe = line("A1", 0, { isDefault: true });
const doubted = line("B1", 0, { isDoubted: true });
const [older, later] = [line("C1", 0), line("C1", 1)];
const LINES = [safe, doubted, older, later];
const NONE = new Map();

test("only what is safe is taken unless the user says otherwise", () => {
  expect(toPicked(NONE, LINES)).toEqual({ A1: 0, B1: "open", C1: "open" });
});

test("unticking rejects what was ticked from the start, and leaves the rest open", () => {
  const picks = withTicks(withTicks(NONE, LINES, true), LINES, false);
  expect(toPicked(picks, LINES)).toEqual({ A1: "reject", B1: "open", C1: "open" });
  expect(tally(picks, LINES)).toEqual({ cells: 0, rows: 0, notes: 0, rejected: 1 });
});

test("a cell takes one side of a conflict", () => {
  const picks = withTicks(withTicks(NONE, [later], true), [older], true);
  expect([toPicked(picks, LINES).C1, tally(picks, LINES).cells]).toEqual([0, 2]);
});

test("one side of a conflict can be rejected while the other stays open", () => {
  expect(toPicked(withVerdict(NONE, [later], "reject"), LINES).C1).toEqual(["open", "reject"]);
  expect(toPicked(withVerdict(NONE, [older, later], "reject"), LINES).C1).toBe("reject");
});

test("taking the latest of each conflict leaves out a value with a doubt", () => {
  const sides = [doubted, older, later];
  expect(toPicked(withLatestSides(NONE, sides), sides)).toEqual({ B1: "open", C1: 1 });
});

test("a tick stays with its value when comparing again changes the offers", () => {
  const picks = withTicks(NONE, [later], true);
  expect(toPicked(picks, [line("C1", 0, { value: "1" })])).toEqual({ C1: 0 });
  expect(toPicked(picks, [line("C1", 1, { value: "other" })])).toEqual({ C1: "open" });
});
