// A recipe's conditions as the builder shows them: groups of tests, with every `not` folded into the wording.
import type {
  Column,
  ColumnSummary,
  Comparison,
  Condition,
  FieldPath,
  Literal,
  PickedRows,
} from "../../engine/index.ts";

export type Operator = Comparison["op"];
export type Mode = "all" | "any" | "xor" | "notAll" | "none" | "notXor";

export interface Test {
  readonly subject: Comparison | PickedRows;
  readonly negated: boolean;
}

export interface TestGroup {
  readonly mode: Mode;
  readonly members: readonly Condition[];
  /** The way from the group to one of its members, for finding the field that an error names. */
  readonly pathTo: (index: number) => FieldPath;
}

const OPPOSITE = { all: "notAll", any: "none", xor: "notXor" } as const;
const JOINS = ["all", "any", "xor"] as const;

/** The condition as one test, or undefined if it is a group. */
export function asTest(condition: Condition): Test | undefined {
  const subject = "not" in condition ? condition.not : condition;
  return "op" in subject || "rows" in subject ? { subject, negated: "not" in condition } : undefined;
}

export function fromTest({ subject, negated }: Test): Condition {
  return negated ? { not: subject } : subject;
}

/** Any condition as a group: a lone test is a group of one. */
export function asGroup(condition: Condition | undefined): TestGroup {
  if (!condition || asTest(condition))
    return { mode: "all", members: condition ? [condition] : [], pathTo: () => [] };

  const negated = "not" in condition;
  const inner = negated ? condition.not : condition;
  const join = JOINS.find((name) => name in inner);
  if (!join) return { mode: "none", members: [inner], pathTo: () => ["not"] };
  return {
    mode: negated ? OPPOSITE[join] : join,
    members: (inner as Record<typeof join, Condition[]>)[join],
    pathTo: (index) => (negated ? ["not", join, index] : [join, index]),
  };
}

export function fromGroup(mode: Mode, members: readonly Condition[]): Condition {
  const join = JOINS.find((name) => name === mode || OPPOSITE[name] === mode)!;
  const joined = { [join]: members } as Condition;
  return join === mode ? joined : { not: joined };
}

export function testsIn(condition: Condition | undefined): Test[] {
  return asGroup(condition).members.flatMap((member) => asTest(member) ?? testsIn(member));
}

export function isFinished(condition: Condition): boolean {
  const subject = asTest(condition)?.subject;
  if (!subject) {
    const { members } = asGroup(condition);
    return members.length > 0 && members.every(isFinished);
  }
  if ("rows" in subject) return subject.rows.trim() !== "";
  if (subject.column === "") return false;
  if (subject.op === "in") return subject.value.length > 0;
  return subject.op === "blank" || ![subject.value].flat().includes("");
}

/** An operator as the list offers it: `"!blank"` is "is not blank". */
export type Offer = Operator | `!${Operator}`;

const ORDERED: readonly Offer[] = [">=", ">", "<=", "<", "=", "!=", "between", "!between"];
const LISTED: readonly Offer[] = ["in", "!in"];
const WORDED: readonly Offer[] = ["=", "!=", "contains", "!contains", "startsWith", "endsWith", "matches"];
const BLANK: readonly Offer[] = ["blank", "!blank"];

/** The tests that make sense for a column, the likeliest first. */
export function offersFor(type: ColumnSummary["type"] | undefined): readonly Offer[] {
  if (type === "number" || type === "date") return [...ORDERED, ...LISTED, ...BLANK];
  return type === "boolean" ? [...LISTED, ...BLANK] : [...LISTED, ...WORDED, ...BLANK];
}

export function readOffer(offer: Offer): { op: Operator; negated: boolean } {
  const negated = offer.startsWith("!") && offer !== "!=";
  return { op: (negated ? offer.slice(1) : offer) as Operator, negated };
}

export function toOffer(op: Operator, negated: boolean): Offer {
  return !negated ? op : op === "=" ? "!=" : `!${op}`;
}

/** A test of a column. What was typed for `previous` carries over where it still fits. */
export function newTest(column: Column, offer: Offer, previous?: Comparison): Test {
  const { op, negated } = readOffer(offer);
  const typed: Literal[] =
    previous && previous.op !== "blank" && previous.op !== "in" ? [previous.value].flat() : [];
  const [first = "", second = ""] = typed;
  switch (op) {
    case "blank":
      return { negated, subject: { column, op } };
    case "in":
      return { negated, subject: { column, op, value: previous?.op === "in" ? previous.value : [] } };
    case "between":
      return { negated, subject: { column, op, value: [first, second] } };
    default:
      return { negated, subject: { column, op, value: first } };
  }
}

export const UNCHOSEN: Condition = { column: "", op: "in", value: [] };
