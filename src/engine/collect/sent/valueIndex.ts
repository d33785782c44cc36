import type { Result } from "../../master/values.ts";
import type { Workbook } from "../../master/workbook.ts";
import { append } from "../append.ts";
import { valuesOn } from "../lists/pairSheets.ts";

/** Which of some workbooks hold each value. The fewer do, the more it weighs; one that all hold weighs nothing. */
export class ValueIndex {
  /** For each workbook, the weight of all its values. */
  readonly weights: readonly number[];
  private readonly holders = new Map<Result, number[]>();

  constructor(private readonly workbooks: readonly Workbook[]) {
    workbooks.forEach((workbook, i) => {
      for (const value of valuesIn(workbook)) append(this.holders, value, i);
    });
    this.weights = this.weigh(this.holders.values());
  }

  /** For each workbook, the weight of the values that another has too. */
  sharedWith(other: Workbook): number[] {
    return this.weigh(Array.from(valuesIn(other), (value) => this.holders.get(value) ?? []));
  }

  private weigh(all: Iterable<readonly number[]>): number[] {
    const { length } = this.workbooks;
    const weights = new Array<number>(length).fill(0);
    for (const holders of all) {
      const weight = Math.log(length / holders.length);
      for (const i of holders) weights[i]! += weight;
    }
    return weights;
  }
}

function valuesIn({ sheets }: Workbook): Set<Result> {
  return sheets.reduce((values, sheet) => valuesOn(sheet, values), new Set<Result>());
}
