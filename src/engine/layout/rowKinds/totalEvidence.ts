// How sure it is that a row is a total, and no record whose figure happens to fit.
import { isPlainTotal } from "../totalRows.ts";
import { FEWEST_RECORDS, TELLING } from "./figures.ts";
import type { ListRows } from "./listRows.ts";
import type { TotalLabels } from "./totalLabels.ts";
import type { Evidence, TypedFigure } from "./types.ts";

/** A total has a label, and perhaps a unit or a remark. */
const MOST_LABELS = 2;

/** A row that may be a total, and what is known of it. */
export interface Candidate {
  readonly row: number;
  /** The records that it would be the total of. */
  readonly records: readonly number[];
  readonly labels: TotalLabels;
  readonly typed: readonly TypedFigure[];
  /** A formula in it works on those records. */
  readonly hasFormula: boolean;
}

/** The candidates with one label: how many there are, and how many of them add up. */
interface Tally {
  all: number;
  addingUp: number;
}

/** Weighs each of a list's candidates, with an eye on the others. */
export function weighTotals(list: ListRows, candidates: readonly Candidate[]): Map<number, Evidence> {
  const tallies = new Map<string, Tally>();
  const tallyOf = ({ labels }: Candidate): Tally => {
    const label = labels.own.map(({ text }) => text).join("\n");
    const tally = tallies.get(label) ?? { all: 0, addingUp: 0 };
    tallies.set(label, tally);
    return tally;
  };
  for (const candidate of candidates) {
    tallyOf(candidate).all++;
    if (candidate.hasFormula || addsUp(candidate)) tallyOf(candidate).addingUp++;
  }
  return new Map(candidates.map((candidate) => [candidate.row, weigh(list, candidate, tallyOf(candidate))]));
}

function weigh(list: ListRows, candidate: Candidate, alike: Tally): Evidence {
  const { row, labels, hasFormula } = candidate;
  const { table } = list.block;
  if (list.roles.get(row) === "total" || (table?.hasTotals && row === table.area.bottom)) return "stated";
  if (labels.saysTotal) return weighNamed(list, candidate, alike);
  // A row of one key that draws on the rows of others, such as a fee on everyone's costs, is that key's own.
  const hasOtherKey = labels.own.some(
    ({ column, word }) => column === list.labelColumn && !word && alike.all === 1 && list.recurs(row),
  );
  if (hasOtherKey || list.pattern.hasId(row)) return "weak";
  return hasFormula ? weighFormula(list, candidate) : weighTyped(list, candidate, alike);
}

/** A customer may be called Total, so a row that fills the columns also needs a figure or a look that fits. */
function weighNamed(list: ListRows, candidate: Candidate, alike: Tally): Evidence {
  const { row, records, typed } = candidate;
  const mostAddUp = alike.addingUp * 2 >= alike.all;
  const isStale = alike.all === 1 && typed.some(({ trueSum }) => trueSum !== undefined);
  const isSure = mostAddUp || isStale || list.isSparse(row) || list.standsOut(row, records);
  return isSure ? "stated" : "shape";
}

function weighFormula(list: ListRows, { row, records, labels, typed }: Candidate): Evidence {
  const { own, namesGroup } = labels;
  const [label] = own;
  if (label && own.every(({ word }) => word) && (own.length === 1 || list.isSparse(row))) return "stated";
  const isPlain = list.filled(row).some((column) => isPlainTotal(list.sheet.formula(row, column)));
  const isExplained = typed.every(({ is }) => is);
  if (isPlain && isExplained && own.length + Number(namesGroup) <= 1) return "stated";
  if (isPlain || !label || own.some(({ word }) => word)) return "shape";
  // A new starter's pay may be given as the average of everyone's.
  const mayBeName = list.pattern.namesRecords(label.column) && !list.standsOut(row, records);
  return own.length > 1 || mayBeName ? "weak" : "shape";
}

function weighTyped(list: ListRows, candidate: Candidate, alike: Tally): Evidence {
  const { row, records, labels, typed } = candidate;
  const { own, namesGroup } = labels;
  const hasWord = own.some(({ word }) => word);
  const standsOut = list.standsOut(row, records);
  if (!addsUp(candidate)) {
    const isStale = typed.some(({ trueSum }) => trueSum !== undefined);
    return hasWord && isStale && own.length === 1 ? "shape" : "weak";
  }
  const isBeyondChance = records.length >= FEWEST_RECORDS || alike.addingUp > 1;
  if (own.length > 0 && own.every(({ word }) => word === "whole")) return "stated";
  if (hasWord && own.length === 1 && !namesGroup && isBeyondChance) return "stated";
  if (hasWord && own.length <= MOST_LABELS) return "shape";
  if (standsOut || alike.addingUp > 1) return "shape";
  // Figures without any label are nobody's, unless one of them is an id.
  if (own.length === 0 && !namesGroup)
    return isBeyondChance && typed.every(({ is }) => is) ? "shape" : "weak";
  return own.length <= 1 && typed.filter(isTelling).length > 1 && isBeyondChance ? "shape" : "weak";
}

/** Whether a row that is no total is worth asking about. A full record with "total" in its description is not. */
export function isWorthAsking(list: ListRows, candidate: Candidate): boolean {
  const { row, labels, hasFormula } = candidate;
  if (labels.saysTotal || hasFormula) return true;
  return !list.pattern.hasId(row) && (addsUp(candidate) || labels.own.length <= 1);
}

function addsUp({ typed }: Candidate): boolean {
  return typed.some(isTelling);
}

function isTelling({ is, trueSum }: TypedFigure): boolean {
  return is !== undefined && TELLING.includes(is) && trueSum === undefined;
}
